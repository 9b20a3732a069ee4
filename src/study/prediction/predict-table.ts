import { rowOf, type Matrix } from '../../base/math/matrix';
import { sum } from '../../base/math/statistics';
import { ignoreProgress, type Progress } from '../../base/progress';
import { counted } from '../../base/wording';
import { formatDate } from '../../data/columns/dates';
import { encodeTable } from '../../data/encoding/encode-table';
import { givenText } from '../../data/given-cells';
import type { TableFormat } from '../../data/read-options';
import type { Cell, Table } from '../../data/table';
import { freeName, tableAsCsv, type ExtendedTable } from '../../data/writing/write-table';
import { clustersOf } from '../../kfc/clustering/partition';
import { groupsOutputs } from '../../kfc/groups/groups';
import { divergenceOf, inTargetUnits, predict } from '../../kfc/model';
import { decideAll } from '../../kfc/training/outputs';
import { predictRows } from './predict-rows';
import { thresholdText, type Predictor } from './predictor';

const PREVIEW_ROWS = 50;

export interface PredictedTable {
  /** The given names, then the added ones. */
  header: string[];
  given: Table;
  /** One array for each added column. */
  added: ArrayLike<Cell>[];
  givenCount: number;
  preview: (string | number)[][];
  rowCount: number;
  csv: string;
  /** Says so if `csv` has cells that were guarded against running as formulas. */
  csvNotes: string[];
  /** How many rows have each flag. */
  flagged: { fallback: number; outOfRange: number };
  format: TableFormat | null;
  notes: string[];
  /** What the columns named after the divergences are. */
  candidatesNote: string;
}

type AddedColumn = [name: string, value: (row: number) => string | number];

/** What `writeTable` needs of the predictions. */
export function withPredictions({
  header,
  given,
  added,
}: Pick<PredictedTable, 'header' | 'given' | 'added'>): ExtendedTable {
  const names = header.slice(given.columns.length);
  return { table: given, added: added.map((cells, i) => ({ name: names[i], cells })), title: 'Predictions' };
}

function candidatesNote({ model }: Predictor, hasUnseen: boolean): string {
  const what = `Columns such as "${divergenceOf(model.candidates[0])}_prediction" hold what one divergence’s clusters and their local models predict alone.`;
  if (model.oldBlend) return `${what} They are for comparison: "prediction" is no average of them.`;
  return model.consensus
    ? `${what} "prediction" is their consensus${model.blend ? ', weighed with trees' : ''}.${hasUnseen ? ' Where a label is unknown, it alone is averaged over the known ones.' : ''}`
    : what;
}

/** The rows as given, with KFC's prediction and what lies behind it. */
export function predictTable(
  predictor: Predictor,
  table: Table,
  progress: Progress = ignoreProgress,
): PredictedTable {
  const { model, encoder, classes, isDate } = predictor;
  const { x, gaps, unseen, unseenCounts, notes } = encodeTable(encoder, table, predictor.target);
  const kfc = predictRows(predictor, x, progress, unseen);
  const candidates = predict(model, x, model.candidates.map(divergenceOf));
  const { lines } = kfc;
  const readable =
    model.groups &&
    decideAll(inTargetUnits(model, groupsOutputs(model.groups, x, classes.length)), classes.length);
  const shown = (value: number): string | number =>
    classes.length > 0 ? classes[value] : isDate ? formatDate(Math.round(value)) : value;
  const interval = (name: string, bounds?: Float64Array): AddedColumn[] =>
    bounds ? [[name, (i) => shown(bounds[i])]] : [];
  const added: AddedColumn[] = [
    ['prediction', (i) => shown(kfc.values[i])],
    ...interval('lower_90', kfc.bounds?.lower),
    ...interval('upper_90', kfc.bounds?.upper),
    ...classes.map((label, c): AddedColumn => [`share_${label}`, (i) => rowOf(kfc.outputs, i)[c]]),
    ['fallback', (i) => kfc.fallback[i]],
    ['filled_in', (i) => gaps[i]],
    ['out_of_range', (i) => kfc.outOfRange[i]],
    ...candidates.flatMap(({ id, values }, m): AddedColumn[] => {
      const clusters = clustersOf(model.candidates[m].partition, x);
      return [
        [`${id}_prediction`, (i) => shown(values[i])],
        [`${id}_cluster`, (i) => clusters[i] + 1],
      ];
    }),
    ['group', (i) => kfc.groupNames[kfc.groups[i]]],
    ['group_probability', (i) => kfc.groupProbabilities[i]],
    ['unseen', (i) => unseenCounts[i]],
    ...(readable ? [['groups_prediction', (i) => shown(readable[i])] satisfies AddedColumn] : []),
    ...(lines ? kfc.groupNames : []).flatMap((_, k): AddedColumn[] => [
      [`line_${k + 1}_prediction`, (i) => shown(rowOf(lines?.answers as Matrix, i)[k])],
      [`line_${k + 1}_share`, (i) => rowOf(lines?.shares as Matrix, i)[k]],
    ]),
  ];

  const given = table.columns.map(({ name }) => name);
  const columns = {
    header: [...given, ...added.map(([name]) => freeName(name, table))],
    given: table,
    added: added.map(([, value]) => Array.from({ length: table.rowCount }, (_, i) => value(i))),
  };
  const threshold = thresholdText(predictor);
  const csv = tableAsCsv(withPredictions(columns));
  return {
    ...columns,
    givenCount: given.length,
    preview: Array.from({ length: Math.min(PREVIEW_ROWS, table.rowCount) }, (_, i) => [
      ...table.columns.map((column) => givenText(column, i)),
      ...columns.added.map((cells) => cells[i]),
    ]),
    rowCount: table.rowCount,
    flagged: { fallback: sum(kfc.fallback), outOfRange: sum(kfc.outOfRange) },
    format: table.format ?? null,
    csv: csv.text,
    csvNotes: csv.notes,
    candidatesNote: candidatesNote(predictor, unseen.size > 0),
    notes: [
      ...(table.layoutNotes ?? []),
      ...notes,
      ...(threshold ? [threshold] : []),
      ...(lines
        ? [
            'The rows follow several lines, and no column says which. The columns "line_…" hold each one’s answer and share.',
          ]
        : []),
      ...['prediction', 'group']
        .filter((name) => given.includes(name))
        .map(
          (name) => `The file has a column "${name}" already, so the new one is "${freeName(name, table)}".`,
        ),
    ],
  };
}

/** The notes, and what the flags say. */
export function predictionNotes({ notes, flagged, candidatesNote }: PredictedTable): string[] {
  const warnings: [number, string][] = [
    [flagged.fallback, 'had no training row near enough for the kernel to weigh (column "fallback")'],
    [
      flagged.outOfRange,
      'lay well outside the training range, where the model has no evidence (column "out_of_range")',
    ],
  ];
  return [
    ...notes,
    ...warnings.filter(([count]) => count > 0).map(([count, what]) => `${counted(count, 'row')} ${what}.`),
    candidatesNote,
  ];
}
