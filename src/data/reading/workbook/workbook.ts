import { InputError } from '../../../base/errors';
import { counted, listed, quoted, quotedList } from '../../../base/wording';
import type { ReadOptions } from '../../read-options';
import { filledLength, type Row } from '../rows';
import type { RawTable } from '../table-from-rows';
import { textRows } from '../text/text-rows';
import { readSheets, type Sheet } from './sheets';

/** A sheet with fewer rows is more likely a cover or a summary. */
const TABLE_ROWS = 20;

function likeliestSheet(sheets: readonly Sheet[]): Sheet {
  const filled = sheets.filter(({ rowCount }) => rowCount > 0);
  if (filled.length === 0) throw new InputError('The workbook is empty. Choose one that holds a table.');
  const visible = filled.filter(({ isHidden }) => !isHidden);
  const candidates = visible.length > 0 ? visible : filled;
  return (
    candidates.find(({ rowCount, width }) => rowCount > TABLE_ROWS && width > 1) ??
    candidates.reduce((largest, sheet) => (sheet.cellCount > largest.cellCount ? sheet : largest))
  );
}

function namedSheet(sheets: readonly Sheet[], wanted: string): Sheet {
  const sheet: Sheet | undefined =
    sheets.find(({ name }) => name.toLowerCase() === wanted.toLowerCase()) ?? sheets[Number(wanted) - 1];
  if (sheet?.rowCount) return sheet;
  const names = sheets.map(({ name }) => name);
  const fault = sheet
    ? `The sheet ${quoted(sheet.name)} is empty`
    : `There is no sheet named ${quoted(wanted)}`;
  throw new InputError(`${fault}. The sheets are ${quotedList(names, 20)}.`);
}

/** A CSV file opened with the wrong separator and then saved has each line in one cell. */
function holdsWholeLines(rows: readonly Row[]): boolean {
  return (
    rows.length > 1 && rows.every((row) => filledLength(row) === 1 && /[,;\t]/.test(String(row.cells[0])))
  );
}

/** Each row that remains spans the hidden ones after it, lest they pass for blank lines. */
function withoutLines(rows: readonly Row[], lines: ReadonlySet<number>): Row[] {
  return rows
    .filter(({ line }) => !lines.has(line))
    .map((row) => {
      let spans = 1;
      while (lines.has(row.line + spans)) spans++;
      return { ...row, spans };
    });
}

function hiddenNotes(hidden: readonly Row[], areRead: boolean): string[] {
  if (hidden.length === 0) return [];
  const rows = `${counted(hidden.length, 'row')} that the sheet hides or filters out (line ${listed(hidden, ({ line }) => String(line))})`;
  return [areRead ? `Read ${rows}. To leave them out, turn hidden rows off.` : `Skipped ${rows}.`];
}

export async function workbookSource(content: Uint8Array | string, options: ReadOptions): Promise<RawTable> {
  const sheets = await readSheets(content, options.encoding);
  const chosen = options.sheet === undefined ? likeliestSheet(sheets) : namedSheet(sheets, options.sheet);
  const others = sheets.filter((sheet) => sheet !== chosen && sheet.rowCount > 0).map(({ name }) => name);
  const { hiddenRows = true, skipRows = 0 } = options;
  const whole = chosen.read();
  const hidden = whole.rows.filter(({ line }) => whole.hiddenLines.has(line));
  const rows = hiddenRows ? whole.rows : withoutLines(whole.rows, whole.hiddenLines);
  const notes = [
    ...(options.sheet === undefined && others.length > 0
      ? [
          `Read the sheet ${quoted(chosen.name)}. The workbook also has ${quotedList(others)}; set the sheet to read another.`,
        ]
      : []),
    ...whole.notes,
    ...hiddenNotes(hidden, hiddenRows),
  ];
  const source = {
    encoding: null,
    separator: null,
    sheet: chosen.name,
    sheets: sheets.map(({ name }) => name),
    hiddenRows: hidden.length > 0 ? hiddenRows : null,
    notes,
  };
  if (holdsWholeLines(rows)) {
    const split = textRows(rows.map(({ cells }) => cells[0]).join('\n'), options);
    return {
      ...source,
      ...split,
      notes: [...notes, 'Each row was in one cell, and was split like CSV.', ...split.notes],
    };
  }
  // A web page's cells are all text.
  const isTyped = typeof content !== 'string' || /<(?:\w+:)?(?:Workbook|spreadsheet)\b/.test(content);
  return { ...source, isTyped, rows: rows.filter(({ line }) => line > skipRows) };
}
