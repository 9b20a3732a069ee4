import { ascending } from '../../base/math/sorting';
import { counted, listed, quoted } from '../../base/wording';
import type { ChosenKind, DecimalMark } from '../read-options';
import type { Cell, Column, ColumnKind, ColumnSummary, Merge } from '../table';
import type { Cells } from './cells';
import { areCompactDates } from './dates';
import { flawOf } from './flaws';
import { findGapCodes, isGapAmongNumbers } from './gaps';
import { lookalikeRemarks, plainSpaces, truthOf } from './labels';
import type { Declared } from './overrides';
import type { Profile } from './profile';
import { summariseLabels, summariseNumbers, withoutGaps } from './summary';
import { readDates, readTimes, type DateHints } from './time/time-values';
import { columnMark, readNumbers, type MarkChoice, type MarkHints, type Values } from './values';

export interface RawColumn {
  name: string;
  position: number;
  cells: Cells;
  profile: Profile;
  /** The kind that the user has set. */
  chosen?: ChosenKind;
  declared: Declared;
  merges: Merge[];
  remarks: string[];
}

export interface ColumnContext extends MarkHints {
  gapWords?: string[];
  interpret: boolean;
  /** The decimal mark that the file as a whole shows. */
  fileMark: DecimalMark | null;
  width: number;
  /** Names a row for the user. */
  placeOf: (row: number) => string;
}

const MOST_COMPARED_LABELS = 2000;
/** What a column of strings may look like, and the kind that would read it so. */
const LOOKS: Partial<Record<Profile['kind'], [what: string, kind: ChosenKind]>> = {
  number: ['amounts', 'number'],
  date: ['dates', 'date'],
  time: ['times', 'hours'],
};

/** Labels that hardly repeat are text, not levels. */
function labelKind({ distinct }: ColumnSummary, filled: number, chosen: Declared['kind']): ColumnKind {
  if (filled === 0) return 'empty';
  if (chosen === 'category' || chosen === 'text') return chosen;
  return distinct > 10 && distinct > filled / 2 ? 'text' : 'category';
}

/** Marks words such as "none" as gaps, and returns the rows of the words that remain. */
function findStrays(cells: Cells, numbers: Float64Array, gaps: Uint8Array): number[] {
  const strays: number[] = [];
  for (let row = 0; row < cells.length; row++) {
    if (gaps[row] || !Number.isNaN(numbers[row])) continue;
    if (isGapAmongNumbers(cells.textAt(row))) gaps[row] = 1;
    else strays.push(row);
  }
  return strays;
}

/** Among nothing but 0 and 1, a yes is 1 and a no is 0. */
function readTruths(cells: Cells, gaps: Uint8Array, { numbers, remarks }: Values): void {
  if (!numbers.every((value) => value === 0 || value === 1 || Number.isNaN(value))) return;
  const rows = [...numbers.keys()].filter(
    (row) => !gaps[row] && Number.isNaN(numbers[row]) && truthOf(cells.textAt(row)) >= 0,
  );
  for (const row of rows) numbers[row] = truthOf(cells.textAt(row));
  if (rows.length > 0)
    remarks.push(
      `has a word among its 0s and 1s in ${counted(rows.length, 'row')}: ${quoted(cells.textAt(rows[0]))} is ${numbers[rows[0]]}.`,
    );
}

/** Whether whole numbers that differ, as long ids do in their last digits, became one number. */
function areLongKeys(cells: Cells, numbers: Float64Array): boolean {
  const spellings = new Map<number, Cell>();
  return numbers.some((value, row) => {
    if (!(Math.abs(value) > Number.MAX_SAFE_INTEGER) || !/^-?\d+$/.test(cells.textAt(row))) return false;
    const earlier = spellings.get(value) ?? cells.at(row);
    spellings.set(value, earlier);
    return earlier !== cells.at(row);
  });
}

/** `kind` is null for labels, whose numbers still serve a model that expects some. */
function readValues(
  { name, cells, profile, chosen, declared }: RawColumn,
  mark: MarkChoice,
  context: ColumnContext,
): Values & { kind: 'number' | 'date' | null; labelRemarks?: string[] } {
  const wanted = chosen ?? declared.kind;
  if (wanted === 'hours' || wanted === 'minutes')
    return { ...readTimes(cells, profile, name, wanted), kind: 'number' };
  const isLabels = wanted === 'category' || wanted === 'text' || wanted === 'string';
  if (profile.kind === 'time' && !isLabels) return { ...readTimes(cells, profile, name), kind: 'number' };
  const order: DateHints['order'] = wanted === 'day-first' || wanted === 'month-first' ? wanted : undefined;
  const hints = {
    order,
    preferDayFirst: mark.decimal === ',' || context.separator === ';',
    interpret: context.interpret,
  };
  if (profile.kind === 'date' && !isLabels) return { ...readDates(cells, profile, hints), kind: 'date' };
  const values = readNumbers(cells, profile, mark, context);
  if (isLabels) {
    const look = wanted === 'string' ? LOOKS[profile.kind] : undefined;
    const remark = `is stored as text, so it is read as labels. If it holds ${look?.[0]}, set its kind to ${look?.[1]}.`;
    return { ...values, kind: null, labelRemarks: look ? [remark] : [] };
  }
  if (wanted === undefined && context.interpret && areLongKeys(cells, values.numbers)) {
    const remark = 'holds numbers of too many digits to tell apart as numbers, so they are read as labels.';
    return { ...values, kind: null, labelRemarks: [remark] };
  }
  if (context.interpret && profile.kind === 'number') readTruths(cells, profile.gaps, values);
  const areDates =
    wanted === undefined
      ? context.interpret && profile.kind === 'number' && areCompactDates(values.numbers)
      : wanted !== 'number';
  if (areDates) return { ...readDates(cells, profile, hints, values.numbers), kind: 'date' };
  return { ...values, kind: wanted === 'number' || profile.kind === 'number' ? 'number' : null };
}

/** Turns the cells that hold a code into gaps, and says so. */
function takeOutCodes(codes: readonly number[], numbers: Float64Array, gaps: Uint8Array): string[] {
  if (codes.length === 0) return [];
  let count = 0;
  numbers.forEach((value, row) => {
    if (!codes.includes(value)) return;
    numbers[row] = NaN;
    gaps[row] = 1;
    count++;
  });
  return [
    `has ${listed(codes, String)} in ${counted(count, 'row')}, far outside its other numbers: read as a code for a gap. ` +
      'If it is a real value, set the words for a gap, such as NA.',
  ];
}

export function buildColumn(raw: RawColumn, context: ColumnContext): { column: Column; notes: string[] } {
  const { name, position, cells, profile, chosen, declared, merges } = raw;
  const mark = columnMark(profile, context.fileMark, context);
  const values = readValues(raw, mark, context);
  const { kind, numbers, notation, ambiguous, borrowsMark, flagged, remarks, labelRemarks = [] } = values;
  let sorted = kind === null ? new Float64Array() : ascending(withoutGaps(numbers));
  const seeksCodes = kind === 'number' && context.interpret && !context.gapWords && !notation.clock;
  const gapCodes = seeksCodes ? findGapCodes(sorted, `${name} ${profile.unit}`) : [];
  remarks.push(...takeOutCodes(gapCodes, numbers, profile.gaps));
  if (gapCodes.length > 0) sorted = sorted.filter((value) => !gapCodes.includes(value));

  const numeric = kind !== null && sorted.length > 0;
  const strays = numeric ? findStrays(cells, numbers, profile.gaps) : [];
  const labels = numeric
    ? []
    : cells
        .texts()
        .filter((_, row) => !profile.gaps[row])
        .map(plainSpaces);
  const summary = numeric ? summariseNumbers(withoutGaps(numbers), sorted) : summariseLabels(labels);
  const column: Omit<Column, 'flaw'> = {
    name,
    kind: numeric ? kind : labelKind(summary, labels.length, chosen ?? declared.kind),
    text: numeric ? cells.text : { ...cells.text, joined: plainSpaces(cells.text.joined) },
    numbers,
    gaps: profile.gaps,
    missing: cells.length - (numeric ? sorted.length : labels.length),
    notation: {
      decimal: mark.decimal,
      dayFirst: false,
      unit: profile.unit,
      gapWords: context.gapWords ?? [],
      place: [position, context.width],
      ...(context.interpret && { gapCodes }),
      ...(merges.length > 0 && { merges }),
      ...(chosen === 'number' && { anyUnit: true }),
      ...notation,
    },
    ambiguous,
    borrowsMark,
    ...(flagged.length > 0 && { flagged }),
    ...(declared.role && { declaredRole: declared.role }),
    ...(declared.aliases && { aliases: declared.aliases }),
    ...summary,
  };
  if (strays.length > 0) {
    const places = listed(strays, (row) => `${quoted(cells.textAt(row))} in ${context.placeOf(row)}`);
    const lacking = notation.clock ? 'time' : kind;
    remarks.push(`has ${counted(strays.length, 'cell')} with no ${lacking}, read as missing: ${places}.`);
  }
  if (column.kind === 'category' && column.distinct <= MOST_COMPARED_LABELS)
    labelRemarks.push(...lookalikeRemarks(labels));
  if (
    chosen &&
    !['category', 'text', column.kind].includes(chosen) &&
    (!numeric || (chosen === 'number' && kind === 'date'))
  )
    (numeric ? remarks : labelRemarks).push(`was set to ${chosen}, but none of its cells can be read so.`);
  return {
    column: { ...column, flaw: flawOf(column, position) },
    notes: [...raw.remarks, ...(numeric ? remarks : labelRemarks)].map(
      (remark) => `${quoted(name)} ${remark}`,
    ),
  };
}
