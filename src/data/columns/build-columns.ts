import type { TableFormat, ThousandsMark } from '../reading/options';
import { cellText, type Cell, type Column } from '../table';
import { buildColumn, type ColumnContext, type RawColumn } from './build-column';
import { fileMark, givenMark } from './decimal-mark';
import { uniqueNames } from './names';
import { otherMark } from './numbers';
import { surveyColumn } from './survey';

export interface BuiltColumns {
  columns: Column[];
  notes: string[];
  marks: Pick<TableFormat, 'decimal' | 'thousands' | 'gapWords'>;
}

function thousandsSeen({ survey }: RawColumn, { kind, notation }: Column): ThousandsMark {
  if (kind !== 'number') return 'none';
  const grouping = otherMark(notation.decimal);
  return survey.twoWayCell?.includes(grouping) ? grouping : survey.thousands;
}

function gapWordsSeen(columns: readonly Column[]): string[] {
  const words = new Set<string>();
  for (const column of columns) {
    for (let row = column.gaps.indexOf(1); row >= 0; row = column.gaps.indexOf(1, row + 1)) {
      words.add(cellText(column, row));
    }
  }
  words.delete('');
  return [...words].sort();
}

/** Types every column. `cells` holds one array of trimmed cells for each name. */
export function buildColumns(
  givenNames: readonly string[],
  cells: readonly Cell[][],
  hints: Omit<ColumnContext, 'fileMark'>,
): BuiltColumns {
  const { names, notes } = uniqueNames(givenNames);
  const raws = names.map((name, position) => ({
    name,
    position,
    cells: cells[position],
    survey: surveyColumn(cells[position], hints.gapWords),
  }));
  const context = {
    ...hints,
    fileMark: fileMark(
      raws.map(({ survey }) => survey),
      hints,
    ),
  };
  const built = raws.map((raw) => buildColumn(raw, context));
  const columns = built.map(({ column }) => column);
  const assumedMark = columns.find(({ kind, ambiguous }) => kind === 'number' && ambiguous)?.notation.decimal;
  const thousands = raws.map((raw, i) => thousandsSeen(raw, columns[i])).find((mark) => mark !== 'none');
  return {
    columns,
    notes: [...notes, ...built.flatMap((result) => result.notes)],
    marks: {
      decimal: givenMark(hints) ?? context.fileMark ?? assumedMark ?? '.',
      thousands: hints.thousands ?? thousands ?? 'none',
      gapWords: hints.gapWords ?? gapWordsSeen(columns),
    },
  };
}
