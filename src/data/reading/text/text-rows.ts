import { InputError } from '../../../base/errors';
import { counted, listed } from '../../../base/wording';
import { textOf } from '../../given-cells';
import { checkTableSize, type ReadOptions } from '../../read-options';
import { givenAt, type Row } from '../rows';
import { detectSeparator } from './separator';
import { lineEndsIn, splitText } from './split-lines';

export interface TextRows {
  rows: Row[];
  separator: string;
  quotesFirstCells: boolean;
  notes: string[];
}

/** Room for titles and footers in the quick check of the size; the exact check comes later. */
const SPARE_LINES = 1000;
const SEPARATOR_LINE = /^"?sep=([^\n"])"?[,;\t ]*(?=\n)/i;
const COLOUR_CODE = new RegExp(`${'\x1b'}\\[[\\d;]*m`, 'g');
const LINE_END = /\r{1,2}\n|\r/g;

/** Without what belongs to the file and to no cell, such as the byte-order marks of files that were joined. */
function plainLines(text: string): string {
  const lines = text.replace(LINE_END, '\n').replace(COLOUR_CODE, '');
  return lines.includes('\ufeff') ? lines.replace(/^\ufeff+/gm, '') : lines;
}

/** Within a quoted cell, the kind of line end is part of the text. */
function restoreLineEnds(rows: readonly Row[], decoded: string): void {
  const ends = decoded.match(new RegExp(`${LINE_END.source}|\n`, 'g')) ?? [];
  for (const row of rows.filter(({ spans }) => spans)) {
    let line = row.line;
    row.given = row.cells.map((_, i) => textOf(givenAt(row, i)).replaceAll('\n', () => ends[line++ - 1]));
  }
}

/** An odd quote in a comment above the table opens no cell. */
function withoutCommentQuotes(text: string): string {
  const comments = /^(?:(?:# [^\n]*)?\n){1,1000}/.exec(text)?.[0] ?? '';
  if (!comments.includes('"')) return text;
  const lines = comments
    .split('\n')
    .map((line) => (line.split('"').length % 2 === 0 ? line.replaceAll('"', '') : line));
  return lines.join('\n') + text.slice(comments.length);
}

function dropLines(text: string, count: number): string {
  let start = 0;
  for (let line = 0; line < count; line++) {
    start = text.indexOf('\n', start) + 1;
    if (start === 0)
      throw new InputError(`Nothing is left after ${counted(count, 'title row')}. Skip fewer rows.`);
  }
  return text.slice(start);
}

/** Refuses an oversized table before its cells take up memory. */
function checkSizeRoughly(text: string, separator: string): void {
  const mark = separator.length === 1 && separator !== ' ' ? separator.charCodeAt(0) : -1;
  let [rows, marks, inQuotes, previous] = [0, 0, false, 10];
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === 34) inQuotes = !inQuotes;
    else if (inQuotes) continue;
    else if (code === 10 && previous !== 10 && previous !== mark) rows++;
    else if (code === mark && previous !== mark) marks++;
    previous = code;
  }
  checkTableSize(rows - SPARE_LINES, Math.floor(marks / (lineEndsIn(text) + 1)) - 1);
}

/** R quotes row names even where they are numbers, and leaves other numbers bare. */
function quotesFirstCells(text: string): boolean {
  const lines = text.slice(-20_000).trimEnd().split('\n').slice(1).slice(-20);
  const isLikeR = (line: string): boolean =>
    /^"\d+"/.test(line) || (line.startsWith('"') && /\d/.test(line.replace(/"[^"]*"/g, '')));
  return 2 * lines.filter(isLikeR).length > lines.length;
}

export function textRows(decoded: string, options: ReadOptions): TextRows {
  const whole = plainLines(decoded);
  const declared = SEPARATOR_LINE.exec(whole);
  const skipped = options.skipRows ?? 0;
  const text = withoutCommentQuotes(dropLines(whole.slice(declared?.[0].length ?? 0), skipped));
  const separator = options.separator ?? declared?.[1] ?? detectSeparator(text);
  checkSizeRoughly(text, separator);
  const { rows, badQuoteLine, multiline } = splitText(text, separator, skipped + 1);
  if (badQuoteLine !== null) {
    throw new InputError(
      `A quote (") that opens a cell in line ${badQuoteLine} is not closed at the end of that cell. ` +
        'Close or remove it; a quote inside a quoted cell is written twice. If the line is above the table, skip it as a title row.',
    );
  }
  if (multiline.length > 0 && decoded.includes('\r')) restoreLineEnds(rows, decoded);
  // Two stray quotes can swallow the rows between them and still be valid CSV.
  const note =
    `A quoted cell runs over several lines in ${counted(multiline.length, 'row')}, ` +
    `starting at line ${listed(multiline, String)}.`;
  return {
    rows,
    separator,
    quotesFirstCells: quotesFirstCells(text),
    notes: multiline.length > 0 ? [note] : [],
  };
}
