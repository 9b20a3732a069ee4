import Papa from 'papaparse';
import { tidierOf, type Row } from '../rows';
import { RowPacker } from './packed-rows';
import { splitOnSpaces } from './spaced';

export interface SplitLines {
  /** Without the blank ones. */
  rows: Row[];
  /** The line of the first quote that doesn't close as it should. */
  badQuoteLine: number | null;
  /** Where a quoted cell runs over a line end. */
  multiline: number[];
}

/** Stands in as the separator of a single column. No decoder lets half a surrogate pair through. */
const NO_SEPARATOR = '\udfff';
/** Spaces and invisible characters. */
const FILLER = String.raw` \0-\b\v-\x1f\x7f-\x9f\ufeff\u200b`;
const FILLER_BY_QUOTE = new RegExp(`[${FILLER.slice(1)}]"|"[${FILLER.slice(1)}]`);

export function lineEndsIn(text: string): number {
  let count = 0;
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) count++;
  return count;
}

/** PapaParse sees a quote only straight after the separator, and people type `a, "b, c"`. */
function closeUpQuotes(text: string, separator: string): string {
  if (!text.includes('"')) return text;
  // It allows spaces after a quoted cell, but not at the end of the text.
  const ended = /"\s+$/.test(text.slice(-1000)) && !text.endsWith('\n') ? `${text}\n` : text;
  if (!text.includes(`${separator} "`) && !text.includes('  "') && !FILLER_BY_QUOTE.test(text)) return ended;
  const mark = separator.replace(/./gs, (sign) => `\\u${sign.charCodeAt(0).toString(16).padStart(4, '0')}`);
  const filler = `(?:(?!${mark})[${FILLER}])*`;
  return ended.replace(new RegExp(`(^|\n|${mark})${filler}("[^"]*(?:""[^"]*)*")${filler}`, 'g'), '$1$2');
}

function splitDelimited(text: string, delimiter: string, firstLine: number, escapeChar: string): SplitLines {
  const [hasQuotes, packer] = [text.includes('"'), new RowPacker(tidierOf(text))];
  const multiline: number[] = [];
  let badQuoteLine: number | null = null;
  let line = firstLine;
  Papa.parse<string[]>(text, {
    ...{ delimiter, newline: '\n', escapeChar },
    // The fast mode would first make a string of every line.
    fastMode: false,
    step({ data: cells, errors }) {
      if (errors.some(({ type }) => type === 'Quotes')) badQuoteLine ??= line;
      const extraLines = hasQuotes ? cells.reduce((count, cell) => count + lineEndsIn(cell), 0) : 0;
      packer.add(cells, line, 1 + extraLines);
      if (extraLines > 0) multiline.push(line);
      line += 1 + extraLines;
    },
  });
  return { rows: packer.finish(), badQuoteLine, multiline };
}

export function splitText(text: string, separator: string, firstLine: number): SplitLines {
  if (separator === ' ') return splitOnSpaces(text, firstLine);
  const delimiter = separator === 'none' ? NO_SEPARATOR : separator;
  const closedUp = closeUpQuotes(text, delimiter);
  const standard = splitDelimited(closedUp, delimiter, firstLine, '"');
  if (standard.badQuoteLine === null || !text.includes('\\"')) return standard;
  // R's write.table puts a backslash before a quote.
  const backslashed = splitDelimited(closedUp, delimiter, firstLine, '\\');
  return backslashed.badQuoteLine === null ? backslashed : standard;
}
