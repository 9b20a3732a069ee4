// K: the rows on the columns that decide their clusters, for one partition or for several side by side.
import { take } from '../../base/math/matrix';
import { extent, mean, sum } from '../../base/math/statistics';
import { withoutGaps } from '../../data/columns/summary';
import type { GroupsKind } from '../../kfc/groups/groups';
import { rowsInside } from '../../kfc/training/folds';
import { columnsText } from '../../study/explaining/group-words';
import { shareText } from '../../study/explaining/profiling/profile';
import { formatCount, shorten } from '../../study/report/format';
import type { ResultTable } from '../../study/report/tables';
import type { Drawing, FigureSpec, Trace } from '../charts/figure-spec';
import { columnsFor, gridLayout } from '../charts/grid';
import { axis, inPanel, plain } from '../charts/layout';
import { cycle, SYMBOLS, type Look } from '../charts/look';
import { MOST_LEGEND_ENTRIES } from '../charts/points';
import { kindOf, type Clustering, type ClusterwiseModel } from './clusterwise';
import type { Projection } from './projection';
import { cloudShape, cloudTraces, regionsOf, regionTraces, unseenFeatures, type Outline } from './regions';
import { gapNote, rowMarks, strideOf, SURE } from './scales';

/** In pixels. */
const LETTER_WIDTH = 6.2;
const LEAST_PANEL = 170;

interface Panel {
  /** Plain text. */
  heading: string;
  traces: (look: Look) => Trace[];
}

/** Under every Bregman divergence a cell's centre is the mean of its rows. */
function centreTrace(
  { palette, scale }: Look,
  { clusters, labels }: Clustering,
  { scales }: Projection,
): Trace {
  const [x, y] = scales.map(({ positions }) =>
    clusters.map((_, k) => mean(withoutGaps(take(positions, rowsInside(labels as Int32Array, k))))),
  );
  return {
    type: 'scatter',
    mode: 'markers',
    x,
    y,
    text: clusters.map(({ name }) => plain(name)),
    marker: {
      size: 8 * scale,
      color: palette.background,
      symbol: clusters.map(({ style }) => cycle(SYMBOLS, style)),
      line: { color: palette.ink, width: 1.75 },
    },
    hovertemplate: 'Centre of %{text}<extra></extra>',
  };
}

function panelsOf(clustering: Clustering, name: string, projection: Projection, stride: number): Panel[] {
  const { facets, scales } = projection;
  const count = clustering.clusters.length;
  // Many would hide the rows, and among levels a mean is no place.
  const hasCentres =
    clustering.division?.kind === 'cells' &&
    count > 1 &&
    count <= MOST_LEGEND_ENTRIES &&
    facets.length === 1 &&
    !scales.some(({ lanes }) => lanes);
  return facets.map(({ heading, holds }, facet) => {
    // Out of sight, a figure is described but not drawn.
    let regions: Outline[] | undefined;
    return {
      heading: [name, heading].filter(Boolean).join(': '),
      traces: (look) => [
        ...regionTraces(look, clustering, (regions ??= regionsOf(clustering, projection, facet))),
        ...cloudTraces(look, clustering, projection),
        ...rowMarks(look, clustering, scales, stride, holds),
        ...(hasCentres ? [centreTrace(look, clustering, projection)] : []),
      ],
    };
  });
}

function drawPanels(look: Look, { scales: [across, up], facets }: Projection, panels: Panel[]): Drawing {
  // The facets of one partition stay on one row.
  const fitting =
    facets.length > 1
      ? facets.length * columnsFor(look, panels.length / facets.length, LEAST_PANEL * facets.length)
      : Math.max(2, columnsFor(look, panels.length, LEAST_PANEL));
  const columns = look.isCompact && panels.length === 4 ? 2 : Math.min(panels.length, fitting);
  const room = (look.width / look.scale - 60) / columns;
  const letters = Math.floor(room / LETTER_WIDTH);
  const frame = { showgrid: false, showline: true, mirror: true, linecolor: look.palette.grid };
  const grid = panels.map(({ heading }, index) => {
    const [isLeft, isLowest] = [index % columns === 0, index + columns >= panels.length];
    return {
      heading: plain(heading, letters),
      xaxis: axis(look, isLowest ? shorten(across.title, letters) : '', {
        ...frame,
        nticks: room < 200 ? 4 : 6,
        ...across.attributes,
        showticklabels: isLowest,
        automargin: across.lanes !== null,
        ...(index > 0 && { matches: 'x' }),
      }),
      yaxis: axis(look, isLeft ? shorten(up.title, panels.length > columns ? 22 : 48) : '', {
        ...frame,
        nticks: 6,
        ...up.attributes,
        showticklabels: isLeft,
        automargin: up.textOf !== null,
        ...((up.lanes?.length ?? 0) > 14 && { tickfont: { size: 9 * look.scale } }),
        ...(index > 0 && { matches: 'y' }),
      }),
    };
  });
  return {
    traces: panels.flatMap(({ traces }, index) =>
      traces(look).map((trace) => ({ ...trace, ...inPanel(index) })),
    ),
    layout: gridLayout(look, grid, {
      columns,
      panelHeight: Math.min(300, Math.max(150, 0.9 * room)),
      margin: { l: 48, r: 8, t: panels.some(({ heading }) => heading) ? 22 : 8, b: 42 },
      gap: { x: 10, y: 28 },
    }),
  };
}

function sizesTable(models: ClusterwiseModel[]): ResultTable {
  const { features } = models[0].plotted;
  const numbers = models[0].deciding.map((place) => features[place]).filter(({ isCategory }) => !isCategory);
  return {
    header: ['Cluster', 'Partition', 'Rows', 'Share', ...numbers.map(({ name }) => `Mean ${name}`)],
    rows: models.flatMap(({ clusters, label }) =>
      clusters
        .toSorted((a, b) => a.style - b.style)
        .map(({ name, rows, centre }) => [
          name,
          label,
          rows,
          shareText(rows / sum(clusters.map((each) => each.rows))),
          ...numbers.map(({ first }) => centre[first]),
        ]),
    ),
  };
}

/** How to read the picture, and what it leaves out. */
function notesOn(model: ClusterwiseModel, projection: Projection): string {
  const { plotted, clusters, labels, certainties } = model;
  const shape = cloudShape(model, projection);
  const notes = [...new Set(projection.scales.flatMap(({ note }) => (note ? [` ${note}`] : [])))];
  const unseen =
    clusters.length === 1 || notes.length > 0
      ? []
      : unseenFeatures(model, projection).map((place) => plotted.features[place].name);
  const [marks, rows] = [Math.ceil(labels.length / strideOf(model)), sum(clusters.map(({ rows }) => rows))];
  return [
    ...notes,
    shape ? ` Each ${shape} holds most of a group.` : '',
    unseen.length > 0 ? ` Not shown: ${columnsText(unseen)}.` : '',
    certainties && extent(certainties)[0] < SURE ? ' Faint marks are unsure.' : '',
    marks + plotted.wildCount < rows
      ? ` Marks show ${formatCount(marks)} of the ${formatCount(rows)} rows.`
      : '',
    gapNote(plotted, projection.scales),
  ].join('');
}

const GROUP_WORDS: Record<GroupsKind, [title: string, summary: string]> = {
  rules: ['The groups', 'Each mark is a row, in its group’s colour.'],
  curve: ['The curve’s pieces', 'Each mark is a row, in its piece’s colour.'],
  clusters: ['The groups', ''],
  lines: ['The groups', ''],
  none: ['No groups', 'One model serves all these rows.'],
};

function wordsFor(models: ClusterwiseModel[]): [title: string, summary: string] {
  const [model] = models;
  const { label, clusters, score } = model;
  const kind = kindOf(model);
  if (kind) return GROUP_WORDS[kind];
  if (models.length > 1)
    return [
      'The partitions',
      'The candidate with the least test error comes first. Any outlined marks are the centres.',
    ];
  return [
    'The clusters',
    clusters.length > 1
      ? `${label} cuts the training rows into ${clusters.length} clusters. With a model in each, its test error in this one run is ${score}.`
      : 'With K = 1, all rows are one cluster.',
  ];
}

/** `known` groups stand first, to compare. */
export function partitionFigure(
  models: ClusterwiseModel[],
  known: Clustering | null,
  projection: Projection,
): FigureSpec {
  const [title, summary] = wordsFor(models);
  const nameOf = ({ id, label, nmi }: ClusterwiseModel): string =>
    nmi !== null && models.length > 1
      ? `${label}, NMI ${Math.round(nmi)}`
      : id === 'groups' && !known
        ? ''
        : label;
  const panels = [
    ...(known ? panelsOf(known, known.label, projection, strideOf(models[0])) : []),
    ...models.flatMap((model) => panelsOf(model, nameOf(model), projection, strideOf(model))),
  ];
  return {
    title,
    summary: (summary + notesOn(models[0], projection)).trim() || 'Each mark is a row.',
    table: () => sizesTable(models),
    draw: (look) => drawPanels(look, projection, panels),
  };
}
