import { writeCsv } from '../../data/writing/write-csv';
import { cellParts, emptyText, type Cell, type ResultTable } from './tables';

const isBest = (cell: Cell): boolean => typeof cell === 'object' && cell.isBest === true;
const oneLine = (text: string): string => text.replace(/[\p{Cc}]+/gu, ' ');

const SUFFIXES = ['', ' (sd)', ' (% empty)'];

function fieldsOf(cell: Cell): (string | number)[] {
  if (typeof cell !== 'object') return [cell];
  return [cell.mean, cell.sd ?? '', ...(cell.emptyPercent === undefined ? [] : [cell.emptyPercent])];
}

/** A mean, its standard deviation and its share of empty rows each get a column, at full precision. */
export function toCsv({ header, rows }: ResultTable): string {
  const suffixes = header.map((_, j) =>
    SUFFIXES.slice(
      0,
      rows.reduce((most, row) => Math.max(most, fieldsOf(row[j]).length), 1),
    ),
  );
  return writeCsv(
    header.flatMap((name, j) => suffixes[j].map((suffix) => name + suffix)),
    rows.map((row) => row.flatMap((cell, j) => suffixes[j].map((_, k) => fieldsOf(cell)[k] ?? ''))),
  );
}

function written(cell: Cell, escape: (text: string) => string, bold: (text: string) => string): string {
  const { main, sd } = cellParts(cell);
  const text = escape(oneLine(main));
  const empty = emptyText(cell);
  return (
    (isBest(cell) ? bold(text) : text) + (sd === null ? '' : ` (${sd})`) + (empty ? `, ${escape(empty)}` : '')
  );
}

export function toMarkdown({ header, rows }: ResultTable): string {
  const escape = (text: string): string =>
    text
      .replace(/[\\`*_[\]|~$]/g, '\\$&')
      .replaceAll('&', '&amp;')
      .replaceAll('<', '&lt;')
      .replaceAll('>', '&gt;');
  const line = (cells: Cell[]): string =>
    `| ${cells.map((cell) => written(cell, escape, (text) => `**${text}**`)).join(' | ')} |\n`;
  return line(header) + line(header.map(() => '---:')) + rows.map(line).join('');
}

const LATEX: Record<string, string> = {
  '\\': '\\textbackslash{}',
  '~': '\\textasciitilde{}',
  '^': '\\textasciicircum{}',
  '<': '\\textless{}',
  '>': '\\textgreater{}',
  '|': '\\textbar{}',
  // After a row's \\, a bracket or a star would be read as its option.
  '[': '{[}',
  '*': '{*}',
  '−': '$-$',
  '≤': '$\\le$',
  '≥': '$\\ge$',
  '×': '$\\times$',
  '²': '$^2$',
  '₁': '$_1$',
  '₂': '$_2$',
  '₃': '$_3$',
  α: '$\\alpha$',
  β: '$\\beta$',
};

export function toLatex({ header, rows }: ResultTable): string {
  const escape = (text: string): string =>
    text.replace(/[\\~^<>|[*−≤≥×²₁₂₃αβ&%$#_{}]/g, (sign) => LATEX[sign] ?? `\\${sign}`);
  const line = (cells: Cell[]): string =>
    `${cells.map((cell) => written(cell, escape, (text) => `\\textbf{${text}}`)).join(' & ')} \\\\\n`;
  const columns = 'l'.padEnd(header.length, 'r');
  return `\\begin{tabular}{${columns}}\n\\hline\n${line(header)}\\hline\n${rows.map(line).join('')}\\hline\n\\end{tabular}\n`;
}

/** Aligned columns for a terminal, with a star on the best. */
export function toText({ header, rows }: ResultTable): string {
  const lines = [header, ...rows].map((row) =>
    row.map((cell) => written(cell, String, (text) => `*${text}`)),
  );
  const widths = header.map((_, j) => Math.max(...lines.map((line) => line[j].length)));
  const isText = header.map((_, j) => rows.every((row) => typeof row[j] === 'string'));
  const padded = (text: string, j: number): string =>
    isText[j] ? text.padEnd(widths[j]) : text.padStart(widths[j]);
  return lines.map((line) => `${line.map(padded).join('  ').trimEnd()}\n`).join('');
}
