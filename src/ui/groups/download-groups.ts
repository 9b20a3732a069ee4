// The rows that the groups were found in, each with its group's name.
import { rowOf } from '../../base/math/matrix';
import { encodeTable } from '../../data/encoding/encoder';
import type { Table } from '../../data/table';
import { writeCsv } from '../../data/writing/write-csv';
import { writeTable, type WrittenFile } from '../../data/writing/write-table';
import { groupsOf, type Groups } from '../../kfc/groups/groups';
import type { Split } from '../../study/scoring/split';

/** The user's own file, whole and in its own dialect. As in predictions, `filled_in` counts a row's gaps. */
export function tableWithGroups(
  table: Table,
  { encoder }: Pick<Split, 'encoder'>,
  groups: Groups,
  names: string[],
): Promise<WrittenFile> {
  const { x, gaps } = encodeTable(encoder, table);
  const added = [
    { name: 'group', cells: Array.from(groupsOf(groups, x), (group) => names[group]) },
    ...(gaps.some(Boolean) ? [{ name: 'filled_in', cells: gaps }] : []),
  ];
  return writeTable({ table, added, title: 'Groups' }, 'same');
}

/** A simulation has no file, so its training rows are written out. */
export function simulationWithGroups({ train, names: own }: Split, groups: Groups, names: string[]): string {
  const rows = Array.from(groupsOf(groups, train.x), (group, i) => [
    ...rowOf(train.x, i),
    own.classes[train.y[i]] ?? train.y[i],
    names[group],
  ]);
  return writeCsv([...own.inputs, own.target, 'group'], rows);
}
