import {
  holdsNumbers,
  packText,
  type Cell,
  type Column,
  type ColumnKind,
  type ColumnSummary,
} from '../table';
import type { DecimalMark } from '../reading/options';
import { counted, listed, quoted } from '../wording';
import { columnMark, type MarkHints } from './decimal-mark';
import { flawOf } from './flaws';
import { isGapAmongNumbers } from './gaps';
import { lookalikeRemarks, plainSpaces } from './labels';
import { summariseLabels, summariseNumbers, withoutGaps } from './summary';
import type { Survey } from './survey';
import { readDates, readNumbers } from './values';

export interface RawColumn {
  name: string;
  position: number;
  cells: Cell[];
  survey: Survey;
}

export interface ColumnContext extends MarkHints {
  gapWords?: string[];
  /** The decimal mark that the file as a whole shows. */
  fileMark: DecimalMark | null;
  /** Names a row for the user. */
  placeOf: (row: number) => string;
}

/** Labels that hardly repeat are text, not levels. */
function labelKind({ distinct }: ColumnSummary, filled: number): ColumnKind {
  if (filled === 0) return 'empty';
  return distinct > 10 && distinct > filled / 2 ? 'text' : 'category';
}

/** Marks words such as "none" as gaps, and returns the rows of the words that remain. */
function findStrays(texts: readonly string[], numbers: Float64Array, gaps: Uint8Array): number[] {
  const strays: number[] = [];
  texts.forEach((text, row) => {
    if (gaps[row] || !Number.isNaN(numbers[row])) return;
    if (isGapAmongNumbers(text)) gaps[row] = 1;
    else strays.push(row);
  });
  return strays;
}

export function buildColumn(raw: RawColumn, context: ColumnContext): { column: Column; notes: string[] } {
  const { name, position, cells, survey } = raw;
  const mark = columnMark(survey, context.fileMark, context);
  const { numbers, dayFirst, ambiguous, borrowsMark, remarks } =
    survey.kind === 'date'
      ? readDates(cells, survey, mark.decimal === ',' || context.separator === ';')
      : readNumbers(cells, survey, mark, context);
  const present = withoutGaps(numbers);
  const numeric = holdsNumbers(survey) && present.length > 0;
  const texts = cells.map((cell) => (numeric ? String(cell) : plainSpaces(String(cell))));
  const strays = numeric ? findStrays(texts, numbers, survey.gaps) : [];
  const labels = numeric ? [] : texts.filter((_, row) => !survey.gaps[row]);
  const summary = numeric ? summariseNumbers(present) : summariseLabels(labels);
  const column = {
    name,
    kind: numeric ? survey.kind : labelKind(summary, labels.length),
    text: packText(texts),
    numbers,
    gaps: survey.gaps,
    missing: cells.length - (numeric ? present.length : labels.length),
    notation: { decimal: mark.decimal, dayFirst, unit: survey.unit, gapWords: context.gapWords ?? [] },
    ambiguous,
    borrowsMark,
    ...summary,
  };
  if (strays.length > 0) {
    const places = listed(strays, (row) => `${quoted(texts[row])} in ${context.placeOf(row)}`);
    remarks.push(`has ${counted(strays.length, 'cell')} with no ${survey.kind}, read as missing: ${places}.`);
  }
  const labelRemarks = column.kind === 'category' ? lookalikeRemarks(labels) : [];
  return {
    column: { ...column, flaw: flawOf(column, position) },
    notes: (numeric ? remarks : labelRemarks).map((remark) => `${quoted(name)} ${remark}`),
  };
}
