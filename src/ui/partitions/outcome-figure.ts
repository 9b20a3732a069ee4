// Where no groups say anything about it: where the target is high and low.
import { rowsMeeting, take } from '../../base/math/matrix';
import { extent, sum } from '../../base/math/statistics';
import { remembered } from '../../base/remembered';
import { capitalised, counted } from '../../base/wording';
import type { Examples } from '../../kfc/training/examples';
import { wildRows } from '../../kfc/training/learning';
import { subjectOf } from '../../study/explaining/group-words';
import {
  areApart,
  bandsOf,
  cellsOf,
  LEAST_ROWS,
  tellingPair,
  type Bands,
  type BandWords,
  type Cell,
} from '../../study/explaining/outcome-grid';
import { axisTitle, givenValues, valueText } from '../../study/explaining/predictors';
import { shareText } from '../../study/explaining/profiling/profile';
import { formatNumber } from '../../study/report/format';
import type { FigureSpec } from '../charts/figure-spec';
import { axis, baseLayout, colourScale, font, plain } from '../charts/layout';
import { blended } from '../charts/look';
import type { GroupsModel, PlottedRows } from './clusterwise';

const HEIGHT = 340;
/** Of the lowest and the highest cell. The numbers stay readable on both. */
const TINTS = [0.05, 0.75];
/** In pixels. */
const LETTER_WIDTH = 6.4;

/** The target, or whether a row is of the followed class. */
export function heightsOf({ y, classCount }: Examples, followed: number): Float64Array {
  return classCount > 0 ? y.map((label) => Number(label === followed)) : y;
}

/** Null if the feature is a code, or its rows are too few to be divided. */
function readableBands({ features, valuesOf, rows }: PlottedRows, place: number): Bands | null {
  if (place < 0 || features[place].isCoded || rows.y.length < 8 * LEAST_ROWS) return null;
  const bands = bandsOf(features[place], valuesOf(place));
  return bands.count > 1 ? bands : null;
}

function findOutcomePlaces(plotted: PlottedRows, followed: number): number[] {
  const { features, valuesOf, rows } = plotted;
  const read = features.flatMap((feature, place) => {
    const bands = readableBands(plotted, place);
    return bands ? [{ place, feature, bands: valuesOf(place).map(bands.bandOf), words: bands.words }] : [];
  });
  const pair = tellingPair(
    read.map(({ bands }) => bands),
    heightsOf(rows, followed),
    read.map(({ feature }) => feature.source ?? feature.name),
  ).map((place) => read[place]);
  // The names of levels read best down the side.
  const wordiness = ({ feature, words }: (typeof pair)[number]): number =>
    feature.isCategory ? words().labels.join('').length : 0;
  return pair.sort((a, b) => wordiness(a) - wordiness(b)).map(({ place }) => place);
}

/** The finding and two figures all ask, and the search reads every column. */
const placesFound = new WeakMap<Examples, number[][]>();

/** The features to lay across and up; none if there aren't two. */
export function outcomePlaces(plotted: PlottedRows, followed: number): number[] {
  const byClass = remembered(placesFound, plotted.rows, () => []);
  return (byClass[followed] ??= findOutcomePlaces(plotted, followed));
}

/** Whether these are two features that a person can read, in enough rows. */
export function hasOutcomeGrid(plotted: PlottedRows, places: number[]): boolean {
  return places.length === 2 && places.every((place) => readableBands(plotted, place));
}

/** Breaks a tick's label at its spaces, into at most two lines. */
function twoLines(label: string, letters: number): string {
  const at = label.length > letters ? label.lastIndexOf(' ', letters) : -1;
  const lines = at > 0 ? [label.slice(0, at), label.slice(at + 1)] : [label];
  return lines.map((line) => plain(line, Math.max(letters, 7))).join('<br>');
}

interface OutcomeGrid {
  bands: BandWords[];
  cells: Cell[];
  /** The cells with the lowest and the highest mean; null if they differ no more than by chance. */
  extremes: Cell[] | null;
  subject: string;
  amount: (cell: Cell) => string;
  place: (cell: Cell) => string;
}

/** Over the features at two `places`, from all the rows. */
function outcomeGrid(
  { features, valuesOf, split }: PlottedRows,
  places: number[],
  followed: number,
): OutcomeGrid {
  const { names, train } = split;
  const isRate = train.classCount > 0;
  const bands = places.map((place) => bandsOf(features[place], valuesOf(place)));
  const words = bands.map((each) => each.words());
  const wild = new Set(isRate ? [] : wildRows(train.y));
  const rows = rowsMeeting(train.y.length, (row) => !wild.has(row));
  const heights = take(heightsOf(train, followed), rows);
  const cells = cellsOf(
    places.map((place, j) => take(givenValues(split, features, place), rows).map(bands[j].bandOf)),
    heights,
  );
  const rising = cells.toSorted((a, b) => a.mean - b.mean);
  return {
    bands: words,
    cells,
    extremes: areApart(cells, heights, features.length) ? [rising[0], rising[rising.length - 1]] : null,
    subject: `${isRate ? '' : 'mean of '}${subjectOf(names, followed)}`,
    amount: ({ mean }) =>
      isRate ? shareText(mean) : names.isDate ? valueText(names, mean) : formatNumber(mean),
    place: (cell) => cell.bands.map((band, j) => words[j].conditions[band]).join(', '),
  };
}

/** With no groups, the grid takes their place. Where one model serves all clusters of classes, it takes that model's. */
export function tellsOutcome({ summary }: GroupsModel): boolean {
  return summary.sharesModel && (summary.kind === 'none' || summary.classes.length > 0);
}

/** Where the target is lowest and highest, if that is more than chance. */
export function outcomeFinding({ plotted, summary: { followed } }: GroupsModel): string | null {
  const places = outcomePlaces(plotted, followed);
  if (places.length === 0) return null;
  const { extremes, subject, amount, place } = outcomeGrid(plotted, places, followed);
  return (
    extremes &&
    `The ${subject} runs from ${extremes.map((cell) => `${amount(cell)} (${place(cell)})`).join(' to ')}.`
  );
}

export function outcomeFigure(plotted: PlottedRows, places: number[], followed: number): FigureSpec {
  const { features } = plotted;
  const { bands, cells, extremes, subject, amount, place } = outcomeGrid(plotted, places, followed);
  const hasBlanks = cells.length < bands[0].labels.length * bands[1].labels.length;
  return {
    title: extremes ? 'Where it is high and low' : 'Much the same everywhere',
    summary: [
      extremes
        ? `From ${extremes.map(amount).join(' to ')}, as seen in ${counted(sum(cells.map(({ rows }) => rows)), 'row')}.`
        : 'The cells differ no more than chance would have it.',
      hasBlanks ? ` Blank: under ${LEAST_ROWS} rows.` : '',
    ].join(''),
    table: () => ({
      header: [...places.map((each) => features[each].name), 'Rows', capitalised(subject)],
      rows: cells
        .toSorted((a, b) => a.bands[0] - b.bands[0] || a.bands[1] - b.bands[1])
        .map((cell) => [...cell.bands.map((band, j) => bands[j].labels[band]), cell.rows, amount(cell)]),
    }),
    draw(look) {
      const { amounts, background, ink } = look.palette;
      const grid = <T>(of: (cell: Cell) => T, blank: T): T[][] =>
        bands[1].labels.map((_, up) =>
          bands[0].labels.map((__, across) => {
            const cell = cells.find((each) => each.bands[0] === across && each.bands[1] === up);
            return cell ? of(cell) : blank;
          }),
        );
      const letters = [
        Math.floor((look.width / look.scale - 110) / bands[0].labels.length / LETTER_WIDTH),
        14,
      ];
      const [xaxis, yaxis] = bands.map(({ labels }, j) =>
        axis(look, axisTitle(features[places[j]]), {
          tickvals: [...labels.keys()],
          ticktext: labels.map((label) => twoLines(label, letters[j])),
          tickangle: 0,
          showgrid: false,
          fixedrange: true,
        }),
      );
      // Chance differences don't get the whole range of colours.
      const [zmin, zmax] = extent(extremes?.map(({ mean }) => mean) ?? heightsOf(plotted.rows, followed));
      return {
        traces: [
          {
            type: 'heatmap',
            z: grid<number | null>(({ mean }) => mean, null),
            text: grid((cell) => plain(amount(cell).replace('under ', '<').replace('over ', '>')), ''),
            hovertext: grid(
              (cell) => `${plain(place(cell), 90)}<br>${plain(amount(cell))} in ${counted(cell.rows, 'row')}`,
              '',
            ),
            texttemplate: '%{text}',
            textfont: font(look, 12, ink),
            hoverinfo: 'text',
            hoverongaps: false,
            xgap: 2,
            ygap: 2,
            zmin,
            zmax,
            colorscale: colourScale(TINTS.map((tint) => blended(amounts[2], background, tint))),
            showscale: false,
          },
        ],
        layout: baseLayout(look, HEIGHT, {
          margin: { l: 48 * look.scale, r: 8, t: 22 * look.scale, b: 42 * look.scale },
          xaxis,
          yaxis,
          annotations: [
            {
              text: plain(capitalised(subject)),
              ...{ x: 0, y: 1, xref: 'paper', yref: 'paper', xanchor: 'left', yanchor: 'bottom' },
              showarrow: false,
              font: font(look, 11, ink),
            },
          ],
        }),
      };
    },
  };
}
