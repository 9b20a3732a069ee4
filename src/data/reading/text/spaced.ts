// Text whose columns are parted by blanks: runs of spaces, doubled tabs, or both.
import { isGapAmongNumbers } from '../../columns/gaps';
import { isFilled, lengthOf, tidierOf, usualLength, visible, type Row } from '../rows';
import { RowPacker } from './packed-rows';
import type { SplitLines } from './split-lines';

const SPACED_CELL = /"((?:[^"\\]|\\.|"")*)"(?=\s|$)|'([^']*)'(?=\s|$)|[^ \t]+/g;
const ALIGNED_CELL = /"((?:[^"\\]|\\.|"")*)"(?=\s|$)|'([^']*)'(?=\s|$)|[^ \t]+(?: [^ \t]+)*/g;
const NUMERAL = /^[-+]?(?:\d+[.,]?\d*|\.\d+)(?:e[-+]?\d+)?$/i;
const GROUPED = /^[-+]?\d{1,3}(?: \d{3})+(?:[.,]\d+)?$/;
/** Invisible characters that belong to no cell. */
const STRAY =
  /(?<!\S)(?:[^\P{Cc}\t\n]|[\ufeff\u200b])+(?![^\s"])|(?<=")(?:[^\P{Cc}\t\n]|[\ufeff\u200b])+(?!\S)/gu;
const SAMPLE_LINES = 200;

type Cutter = (line: string, onBadQuote: () => void) => string[];

function cutBy(pattern: RegExp): Cutter {
  return (line, onBadQuote) =>
    !/["']/.test(line)
      ? (line.match(pattern) ?? [])
      : Array.from(line.matchAll(pattern), ([whole, inDouble, inSingle]) => {
          if (inDouble === undefined && whole.startsWith('"')) onBadQuote();
          return inDouble?.replace(/["\\]"/g, '"') ?? inSingle ?? whole;
        });
}

const [atEverySpace, atWideSpaces] = [SPACED_CELL, ALIGNED_CELL].map(cutBy);

function splitLines(text: string, firstLine: number, cut: Cutter): SplitLines {
  const packer = new RowPacker(tidierOf(text));
  let badQuoteLine: number | null = null;
  text.split('\n').forEach((content, index) => {
    const line = firstLine + index;
    packer.add(
      cut(content, () => (badQuoteLine ??= line)),
      line,
    );
  });
  return { rows: packer.finish(), badQuoteLine, multiline: [] };
}

function tabbedLines(text: string): string[][] {
  const lines = text.split('\n', SAMPLE_LINES).filter((line) => line.trim().includes('\t'));
  return lines.map((line) => line.split('\t').map((field) => field.trim()));
}

/** The fields between tabs that hold a run of numbers in nearly every line, and so are several columns. */
function spacedFields(lines: readonly string[][]): number[] {
  const isRun = (field = ''): boolean => {
    const parts = field.split(/ +/);
    const numbers = parts.filter((part) => NUMERAL.test(part) || isGapAmongNumbers(part)).length;
    return (
      parts.length > 1 &&
      !GROUPED.test(field) &&
      (numbers === parts.length || (numbers > 0 && field.includes('  ')))
    );
  };
  const [first = [], ...below] = lines;
  const partsOf = (field = ''): number => field.split(/ +/).length;
  const runs = [...first.keys()].filter(
    (at) => below.length > 0 && below.filter((fields) => isRun(fields[at])).length >= 0.9 * below.length,
  );
  // Under one name, "12.5 45.1" is one cell. The names may also be parted by tabs where the numbers aren't.
  const cellCount = runs.reduce((count, at) => count + partsOf(below[0][at]) - 1, below[0]?.length);
  return first.length === cellCount ? runs : runs.filter((at) => partsOf(first[at]) >= partsOf(below[0][at]));
}

export function mixesSpacesAndTabs(sample: string): boolean {
  return spacedFields(tabbedLines(sample)).length > 0;
}

/** Tabs part the columns, unless they stand beside spaces that do, or are doubled here and there to line things up. */
export function tabsAreSeparators(sample: string): boolean {
  const lines = tabbedLines(sample);
  const [first, ...below] = lines;
  // The header is excused, as R's is one name short.
  const areEven = below.every(({ length }) => length === below[0].length);
  if (!areEven || below.length < sample.split('\n').length / 2 || spacedFields(lines).length > 0)
    return false;
  const filled = (fields: string[]): number => fields.filter(isFilled).length;
  const closeUp = below.every((fields) => filled(fields) === filled(first));
  const blanksOf = (fields: string[]): string =>
    fields
      .map((field) => Number(field === ''))
      .join('')
      .replace(/1+$/, '');
  return !closeUp || lines.every((fields) => blanksOf(fields) === blanksOf(first));
}

function unevenCount(rows: readonly Row[]): number {
  const usual = usualLength(rows);
  return usual < 2 ? Infinity : rows.filter((row) => lengthOf(row) !== usual).length;
}

function cuttersFor(text: string): Cutter[] {
  const lines = text.includes('\t') ? tabbedLines(text) : [];
  const spaced = spacedFields(lines);
  const byField: Cutter = (line, onBadQuote) =>
    line
      .split(/\t+/)
      .flatMap((field, at, { length }) =>
        (length === 1 || spaced.includes(at) ? atEverySpace : atWideSpaces)(field, onBadQuote),
      );
  if (spaced.length > 0) return [byField, atEverySpace, atWideSpaces];
  // In aligned text, a single space may lie inside a cell while wider ones part the columns.
  if (!/\S(?: {2}|\t)/.test(text)) return [atEverySpace];
  const isTabbed =
    lines.length > 0 &&
    !lines.some((fields) => fields.some((field) => /\d +[-\d]/.test(field) && !field.includes(':')));
  return isTabbed ? [atWideSpaces, atEverySpace] : [atEverySpace, atWideSpaces];
}

/** Takes the first way of cutting that leaves the fewest uneven rows. */
export function splitOnSpaces(whole: string, firstLine: number): SplitLines {
  const text = visible(whole) === whole ? whole : whole.replace(STRAY, '');
  const [cutter, ...others] = cuttersFor(text);
  let best = splitLines(text, firstLine, cutter);
  for (const other of others) {
    const uneven = unevenCount(best.rows);
    if (uneven === 0) break;
    const split = splitLines(text, firstLine, other);
    if (unevenCount(split.rows) < uneven) best = split;
  }
  return best;
}
