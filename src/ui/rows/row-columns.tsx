// What the table of rows holds: each column's cells on screen, its order, and its cells in the download.
import { rowOf, type Matrix } from '../../base/math/matrix';
import { formatDate } from '../../data/columns/dates';
import type { Dataset } from '../../data/dataset/dataset';
import { levelVariable } from '../../data/dataset/levels';
import { holdsNumbers, type Column, type Table } from '../../data/table';
import type { AddedColumn } from '../../data/writing/write-table';
import { decideAll } from '../../kfc/training/outputs';
import { standardDeviation } from '../../base/math/statistics';
import { groupDigits } from '../../base/wording';
import { shareText } from '../../study/explaining/profiling/profile';
import { formatNumber } from '../../study/report/format';
import { Swatch } from '../results/Swatch';
import { givenColumn, widthFor, type VirtualColumn } from './VirtualTable';

const SWATCH_WIDTH = 20;

export interface RowColumn extends VirtualColumn {
  /** What each row is sorted by. NaN comes last either way. */
  keys: () => ArrayLike<number>;
  /** One of ours, as the download has it. */
  written?: { name: string; cell: (row: number) => string | number };
}

/** The description's groups or, under the paper's K step, one divergence's clusters. */
export interface RowGroups {
  heading: string;
  groups: { name: string; style: number }[];
  labels: Int32Array;
  probabilities: Float64Array | null;
}

export function groupColumns({ heading, groups, labels, probabilities }: RowGroups): RowColumn[] {
  const nameOf = (row: number): string => groups[labels[row]].name;
  const group: RowColumn = {
    id: 'group',
    name: heading,
    width:
      SWATCH_WIDTH +
      widthFor(
        heading,
        groups.map(({ name }) => name),
      ),
    isWords: true,
    cell: (row) => (
      <span title={nameOf(row)}>
        <Swatch index={groups[labels[row]].style} />
        {nameOf(row)}
      </span>
    ),
    keys: () => labels.map((label) => groups[label].style),
    written: { name: 'group', cell: nameOf },
  };
  if (!probabilities) return [group];
  const probability: RowColumn = {
    id: 'probability',
    name: 'Probability',
    width: 108,
    cell: (row) => shareText(probabilities[row]),
    keys: () => probabilities,
    written: { name: 'group_probability', cell: (row) => probabilities[row] },
  };
  return [group, probability];
}

/** The same decimals for a whole column, enough for four digits of its spread. */
function amountText(values: Float64Array): (value: number) => string {
  const decimals = Math.max(0, 3 - Math.floor(Math.log10(standardDeviation(values))));
  return (value) =>
    decimals > 6 || Math.abs(value) >= 1e12
      ? formatNumber(value)
      : groupDigits(value.toFixed(decimals))
          .replace(/^-(?=[0.]+$)/, '')
          .replace('-', '−');
}

/** `outputs` is null while it is awaited. A row without a prediction has empty cells. */
export function predictionColumns(
  { target, order }: Dataset,
  outputs: Matrix | null,
  isWhole: boolean,
): RowColumn[] {
  const { values: actual, levels, isDate } = target;
  const decided = outputs && decideAll(outputs, levels?.length ?? 0);
  const predicted = actual.map((_, row) =>
    !outputs || !decided || Number.isNaN(outputs.data[row * outputs.cols]) ? NaN : decided[row],
  );
  const lacking = <span className="muted">{!isWhole ? '…' : order ? 'too early' : 'none'}</span>;
  const column = (
    [id, name, file]: [id: string, name: string, file: string],
    values: Float64Array,
    show: (value: number) => string,
    { keys = values, write = (value: number): string | number => value, texts = [] as string[] } = {},
  ): RowColumn => ({
    id,
    name,
    width: widthFor(name, texts),
    cell: (row) => (!Number.isNaN(predicted[row]) ? show(values[row]) : values === predicted && lacking),
    keys: () => keys.map((key, row) => (Number.isNaN(predicted[row]) ? NaN : key)),
    written: { name: file, cell: (row) => (Number.isNaN(predicted[row]) ? NaN : write(values[row])) },
  });
  const naming: [string, string, string] = ['prediction', 'Held-out prediction', 'held_out_prediction'];
  if (levels) {
    const label = (value: number): string => levels[value];
    const shares = actual.map((own, row) => (outputs ? rowOf(outputs, row)[own] : NaN));
    const isWrong = actual.map((own, row) => Number(own !== predicted[row]));
    return [
      {
        ...column(naming, predicted, label, { write: label, texts: levels }),
        isWords: levels.some((level) => Number.isNaN(Number(level))),
      },
      column(['error', 'Error', 'error'], isWrong, (wrong) => (wrong ? 'wrong' : 'right'), {
        keys: isWrong.map((wrong, row) => wrong - shares[row]),
      }),
      column(['share', 'Share of its class', 'share_of_its_class'], shares, shareText),
    ];
  }
  const amount = amountText(actual);
  const day = (value: number): string => formatDate(Math.round(value));
  const errors = actual.map((value, row) => value - predicted[row]);
  return [
    isDate ? column(naming, predicted, day, { write: day }) : column(naming, predicted, amount),
    column(['error', isDate ? 'Error (days)' : 'Error', 'error'], errors, amount, {
      keys: errors.map(Math.abs),
      texts: [`−${amount(actual[0])}`],
    }),
  ];
}

/** The table's own columns, with the target first. A simulation's numbers are rounded, as no file gave them. */
export function ownColumns(table: Table, { target, tableRows, rowCount }: Dataset): RowColumn[] {
  const rows = Array.from({ length: rowCount }, (_, row) => tableRows?.[row] ?? row);
  const drawn = ({ numbers, wholeNumbers, name }: Column): Partial<RowColumn> => ({
    width: widthFor(name, []),
    cell: (row) => formatNumber(numbers[row], wholeNumbers ? 1 : 4),
  });
  return table.columns
    .map((column, j) => ({
      ...givenColumn(column, String(j + 1), (row) => rows[row]),
      ...(!tableRows && drawn(column)),
      keys: () =>
        holdsNumbers(column) ? rows.map((row) => column.numbers[row]) : levelVariable(column, rows).values,
    }))
    .sort((a, b) => Number(b.name === target.name) - Number(a.name === target.name));
}

/** Equal rows keep the file's order. */
export function sortedRows(
  rows: Int32Array,
  keys: ArrayLike<number> | null,
  isDescending: boolean,
): Int32Array {
  if (!keys) return isDescending ? rows.toReversed() : rows;
  const sign = isDescending ? -1 : 1;
  const known = rows
    .filter((row) => !Number.isNaN(keys[row]))
    .sort((a, b) => sign * (keys[a] - keys[b]) || a - b);
  return Int32Array.from([...known, ...rows.filter((row) => Number.isNaN(keys[row]))]);
}

export function addedColumns(columns: RowColumn[], rows: Int32Array): AddedColumn[] {
  return columns.flatMap(({ written }) =>
    written ? { name: written.name, cells: Array.from(rows, written.cell) } : [],
  );
}
