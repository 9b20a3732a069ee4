import type { ReadOptions, TableFormat, ThousandsMark } from '../read-options';
import { cellText, type Column } from '../table';
import { buildColumn, type ColumnContext, type RawColumn } from './build-column';
import type { Cells } from './cells';
import { keepNaLabels } from './gaps';
import { uniqueNames } from './labels';
import { otherMark } from './numbers';
import { byPosition, mergeLabels, type Declared } from './overrides';
import { profileColumn } from './profile';
import { fileMark, givenMark } from './values';

export interface BuiltColumns {
  columns: Column[];
  notes: string[];
  marks: Pick<TableFormat, 'decimal' | 'thousands' | 'gapWords'>;
}

function thousandsSeen({ profile }: RawColumn, { kind, notation }: Column): ThousandsMark {
  if (kind !== 'number') return 'none';
  const grouping = otherMark(notation.decimal);
  return profile.twoWayCell?.includes(grouping) ? grouping : profile.thousands;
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

export interface CellColumn {
  /** Tidied, as are the cells. Empty if the file gives none. */
  name: string;
  cells: Cells;
  declared: Declared;
}

export type ColumnHints = Pick<ColumnContext, 'separator' | 'placeOf'> & Omit<ReadOptions, 'separator'>;

/** Types every column. */
export function buildColumns(given: readonly CellColumn[], hints: ColumnHints): BuiltColumns {
  const { gapWords, interpret = true } = hints;
  const { names, notes } = uniqueNames(given.map(({ name }) => name));
  const named = names.map((name, position) => ({ name, aliases: given[position].declared.aliases }));
  const [kinds, merge] = [byPosition(named, hints.kinds), byPosition(named, hints.merge)];
  const raws = names.map((name, position): RawColumn => {
    const [chosen, { cells, declared }, merges] = [kinds.get(position), given[position], merge.get(position)];
    const merged = merges ? mergeLabels(cells, merges) : { cells, merges: [], remarks: [] };
    const isNumeric = chosen === 'number';
    const profile = profileColumn(merged.cells, {
      name,
      gapWords,
      // Among the numbers or dates that the user says they are, NA is a gap again.
      labels: chosen && chosen !== 'category' && chosen !== 'text' ? undefined : declared.labels,
      interpret: interpret || isNumeric,
      isNumeric,
    });
    return { name, position, ...merged, profile, chosen, declared };
  });
  if (interpret && !gapWords) keepNaLabels(raws);
  const profiles = raws.map(({ profile }) => profile);
  const context = { ...hints, interpret, width: names.length, fileMark: fileMark(profiles, hints) };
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
