// The rows that the groups were found in, each with its group's name and how likely that group is.
import { rowOf } from '../../base/math/matrix';
import { gapCounts, type Dataset } from '../../data/dataset/dataset';
import type { Table } from '../../data/table';
import { writeCsv } from '../../data/writing/write-csv';
import { writeTable, type WrittenFile } from '../../data/writing/write-table';
import { tableWithGroups } from '../../study/explaining/summary';
import type { TableDescription } from '../../study/run/exploration';

/** The user's own file, whole and in its own dialect. As in predictions, `filled_in` counts a row's gaps. */
export function fileWithGroups(
  table: Table,
  dataset: Dataset,
  { found, split }: TableDescription,
  names: string[],
): Promise<WrittenFile> {
  const grouped = tableWithGroups(table, dataset, found, names);
  const used = dataset.predictors.filter((own) => split.encoder.inputs.some(({ name }) => name === own.name));
  const gaps = new Float64Array(table.rowCount).fill(NaN);
  gapCounts(used, dataset.rowCount).forEach((count, at) => (gaps[dataset.tableRows?.[at] ?? at] = count));
  const filled = gaps.some((count) => count > 0) ? [{ name: 'filled_in', cells: gaps }] : [];
  return writeTable({ ...grouped, added: [...grouped.added, ...filled] }, 'same');
}

/** A simulation has no file, so its training rows are written out. */
export function simulationWithGroups(
  { split: { train, names: own }, found }: TableDescription,
  names: string[],
): string {
  const rows = Array.from(found.labels, (group, i) => [
    ...rowOf(train.x, i),
    own.classes[train.y[i]] ?? train.y[i],
    names[group],
    found.probabilities[i],
  ]);
  return writeCsv([...own.inputs, own.target, 'group', 'group_probability'], rows);
}
