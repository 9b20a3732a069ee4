// Rows laid along axes: numbers as they are, dates with dates for ticks, and levels in lanes.
import { randomStream } from '../../base/math/random';
import { extent } from '../../base/math/statistics';
import { counted } from '../../base/wording';
import { formatDate } from '../../data/columns/dates';
import { withoutGaps } from '../../data/columns/summary';
import { compareLabels } from '../../data/dataset/levels';
import {
  axisTitle,
  isSmallCount,
  valueText,
  type NamedFeature,
  type Writing,
} from '../../study/explaining/predictors';
import { shareText } from '../../study/explaining/profiling/profile';
import type { Range } from '../../study/scene/raster';
import type { Names } from '../../study/scoring/split';
import { scaleOf, type LogAxes, type Scale } from '../charts/axes';
import type { Trace } from '../charts/figure-spec';
import { plain } from '../charts/layout';
import type { Look } from '../charts/look';
import { groupRows, pointTraces, strideFor, thinned } from '../charts/points';
import type { Clustering, ClusterwiseModel, PlottedRows } from './clusterwise';

const DAY_MS = 86_400_000;
const MOST_DATE_TICKS = 4;
/** Rows are spread over this much of a lane, so that they don't hide each other. */
const LANE_FILL = 0.7;
const LONGEST_TICK = 14;
/** Of a row whose cluster is a pure guess, and of one whose cluster is sure. */
const OPACITY = { least: 0.1, most: 0.7 };

/** A row whose group is less likely than this is called unsure. */
export const SURE = 0.8;

/** A predictor, the target or a derived axis. */
export type Variable = Writing & Pick<NamedFeature, 'name' | 'levels' | 'isCoded'>;

export interface VariableScale {
  title: string;
  /** For a caption, if the title needs explaining. */
  note?: string;
  /** Where each row is drawn; NaN for a gap. */
  positions: Float64Array;
  /** A row's value in words, where its position doesn't say it. */
  textOf: ((row: number) => string) | null;
  /** For Plotly's axis. */
  attributes: Scale & Record<string, unknown>;
  /** The levels in their lanes' order; null for a number. */
  lanes: number[] | null;
  /** The value that a position stands for, where rows are spread out around theirs. */
  valueAt: ((position: number) => number) | null;
}

export function targetVariable({ target, classes, isDate, unit }: Names): Variable {
  return { name: target, levels: classes, isDate, unit };
}

/** The first days of years or months where the span allows, or else whole days. */
export function dateTicks([low, high]: Range): { tickvals: number[]; ticktext: string[] } {
  const start = new Date(low * DAY_MS);
  const first = 12 * start.getUTCFullYear() + start.getUTCMonth();
  const months = (high - low) / 30.4;
  const sizes =
    months < 2 ? [1 / 24, 1 / 4, 1, 2, 7, 14, 28] : [1, 2, 3, 6, 12, 24, 60, 120, 240, 600, 1200, 6000];
  const step = sizes.find((size) => (months < 2 ? high - low : months) / size <= MOST_DATE_TICKS) ?? 12_000;
  const tickvals = Array.from({ length: MOST_DATE_TICKS + 2 }, (_, i) => {
    if (months < 2) return (Math.floor(low / step) + i) * step;
    return new Date(0).setUTCFullYear(0, (Math.floor(first / step) + i) * step) / DAY_MS;
  }).filter((day) => day >= low && day <= high);
  const length = months < 2 ? 16 : step < 12 ? 7 : 4;
  return { tickvals, ticktext: tickvals.map((day) => formatDate(day).slice(0, length)) };
}

export function laneTicks(names: string[]): Scale & Record<string, unknown> {
  return {
    type: 'linear',
    tickvals: [...names.keys()],
    ticktext: names.map((name) => plain(name, LONGEST_TICK)),
    range: [-0.5, names.length - 0.5],
    showgrid: false,
  };
}

export function jittered(values: Float64Array, width: number, name: string): Float64Array {
  const random = randomStream(0, 'jitter', name);
  return values.map((value) => value + width * (random() - 0.5));
}

/** With `rankOf`, a category's lanes are in the order of that number, and else in the order of their names. */
export function scaleFor(
  variable: Variable,
  values: Float64Array,
  logAxes: LogAxes,
  rankOf: (level: number) => number = () => 0,
): VariableScale {
  const { name, levels, isDate } = variable;
  const present = withoutGaps(values);
  const common = {
    title: variable.isCoded ? `${name}, as a score` : axisTitle(variable),
    textOf: (row: number) => valueText(variable, values[row]),
    lanes: null,
  };
  if (levels.length > 0) {
    const lanes = [...new Set(present)].sort(
      (a, b) => rankOf(a) - rankOf(b) || compareLabels(levels[a], levels[b]),
    );
    return {
      ...common,
      positions: jittered(
        values.map((level) => lanes.indexOf(level)),
        LANE_FILL,
        name,
      ),
      attributes: laneTicks(lanes.map((level) => levels[level])),
      lanes,
      valueAt: (position) => lanes[Math.max(0, Math.min(lanes.length - 1, Math.round(position)))],
    };
  }
  if (!isDate && isSmallCount(present)) {
    const [low, high] = extent(present);
    const ticks = { tick0: low, dtick: high - low < 7 ? 1 : 2, tickformat: 'd' };
    return {
      ...common,
      positions: jittered(values, LANE_FILL, name),
      attributes: { type: 'linear', range: [low - 0.5, high + 0.5], ...ticks },
      valueAt: Math.round,
    };
  }
  const scale = scaleOf(present, isDate ? 'off' : logAxes);
  return {
    ...common,
    ...(!isDate && !variable.isYear && { textOf: null }),
    positions: values,
    attributes: { ...scale, ...(isDate && dateTicks(scale.range)) },
    valueAt: null,
  };
}

/** Every plotted row of the groups gets a mark, since those are read row by row. Candidates share small panels. */
export function strideOf({ id, labels }: ClusterwiseModel): number {
  return id === 'groups' ? 1 : strideFor(labels.length);
}

/** A mark per `stride` rows, in its cluster's colour and shape, and as faint as that is unsure. A row with a gap has none. */
export function rowMarks(
  look: Look,
  { labels, clusters, certainties, plotted }: Clustering,
  scales: VariableScale[],
  stride: number,
  isShown: (row: number) => boolean = () => true,
): Trace[] {
  const hasPlace = (row: number): boolean =>
    isShown(row) && scales.every(({ positions }) => !Number.isNaN(positions[row]));
  const groups = groupRows(
    labels,
    clusters.map(({ name }) => name),
    clusters.map(({ style }) => style),
  ).map((group) => ({ ...group, rows: group.rows.filter(hasPlace) }));
  const coordinates = scales.map(({ positions }) => positions);
  const traces = pointTraces(look, groups, coordinates, look.palette.clusters, {
    datasetRows: plotted.datasetRows,
  });
  const hover = scales.map(
    ({ title, textOf }, j) => `${plain(title)}: %{${textOf ? ['text', 'hovertext'][j] : `${'xy'[j]}:,.6~r`}}`,
  );
  return thinned(traces, stride).map((trace, g) => {
    const rows = Array.from(trace.rowIndices ?? []);
    const [text, hovertext] = scales.map(({ textOf }) =>
      textOf ? rows.map((row) => plain(textOf(row))) : '',
    );
    const opacity = certainties
      ? rows.map((row) => Math.max(OPACITY.least, OPACITY.most * certainties[row] ** 2))
      : OPACITY.most;
    return {
      ...trace,
      text,
      hovertext,
      marker: { ...(trace.marker as object), opacity },
      customdata: certainties && rows.map((row) => plain(shareText(certainties[row]))),
      hovertemplate: `<b>${plain(groups[g].name)}</b>${certainties ? ', %{customdata} sure' : ''}<br>${hover.join('<br>')}<extra></extra>`,
    };
  });
}

/** Says how many rows have no mark. */
export function gapNote({ wildCount }: PlottedRows, scales: VariableScale[]): string {
  const { length } = scales[0].positions.filter((_, row) =>
    scales.some(({ positions }) => Number.isNaN(positions[row])),
  );
  const note = (count: number, flaw: string): string =>
    count === 0 ? '' : ` ${counted(count, 'row')} with ${flaw} ${count === 1 ? 'isn’t' : 'aren’t'} drawn.`;
  return note(length, 'a gap') + note(wildCount, 'a wild value');
}
