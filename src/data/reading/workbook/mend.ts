// What SheetJS 0.20.3 would lose or misread is rewritten before it parses.
import { utils } from '@e965/xlsx';
import { counted, quoted } from '../../../base/wording';
import { checkCellCount, checkTableSize } from '../../read-options';

const SHEET_ROWS = 1_048_576;

/** Starts a date or a time that was turned into text here. Unicode keeps the character for a program's own use. */
export const ISO_MARK = '\ufdd0';

/** What an OpenDocument sheet hides. */
export interface Hidden {
  sheet: boolean;
  /** From 1. */
  lines: Set<number>;
}

/** Each of the rows that hold anything is filled in up to the furthest column. */
export function checkExtent(sheet: string, rows: number, columns: number): void {
  checkCellCount(
    rows * columns,
    `The sheet ${quoted(sheet)}, with ${counted(rows, 'row')} and a cell in column ${utils.encode_col(columns - 1)},`,
    'Delete the cells outside the table, or save it as CSV.',
  );
}

/** ISO cells stay text: SheetJS makes nothing of a duration, and the text readers know every form. */
export function mendSheet(xml: string): string {
  return xml.replace(
    /(<(?:\w+:)?c\b[^<>]*\st=)"d"([^<>]*(?<!\/)>(?:(?!<\/(?:\w+:)?c>).)*?<(?:\w+:)?v>)/gs,
    `$1"str"$2${ISO_MARK}`,
  );
}

/** The built-in formats of East Asian and Thai dates and times come without their text, so they become Western ones. */
export function mendStyles(xml: string): string {
  return xml.replace(
    /(<(?:\w+:)?xf\b[^<>]*\snumFmtId=)"(2[7-9]|3[0-6]|5[0-8]|7[1-9]|80)"/g,
    (whole, start: string, id: string) =>
      new RegExp(`numFmt [^>]*numFmtId="${id}"`).test(xml)
        ? whole
        : `${start}"${/^(?:3[2-5]|7[679]|80)$/.test(id) ? 21 : 22}"`,
  );
}

function attribute(tag: string, name: string): string | undefined {
  return new RegExp(`:${name}="([^"]*)"`).exec(tag)?.[1];
}

/** SheetJS drops the fraction of a time's seconds, so times become text. */
function mendTimes(xml: string): string {
  return xml.replace(
    /<table:table-cell(\s[^<>]*?:time-value="([^"]*)"[^<>]*?)(?:\/>|>.*?<\/table:table-cell>)/gs,
    (_, attributes: string, time: string) =>
      `<table:table-cell${attributes.replaceAll(':value-type="time"', ':value-type="string"')}><text:p>${ISO_MARK}${time}</text:p></table:table-cell>`,
  );
}

/** Also finds what is hidden, which SheetJS doesn't report, and checks how far the repeated cells reach. */
export function mendOpenDocument(xml: string): { xml: string; hidden: Hidden[] } {
  const hidden: Hidden[] = [];
  const hiddenStyles = Array.from(
    xml.matchAll(/<style:style\s([^<>]*)>\s*<style:table-properties[^<>]*:display="false"/g),
    ([, tag]) => attribute(tag, 'name'),
  );
  let [name, firstLine, lastLine, column, width, filledRows, lastFilled] = ['', 0, 0, 0, 0, 0, 0];
  const mended = mendTimes(xml).replace(
    /<table:(table|table-row|table-cell|covered-table-cell)(?:\s[^<>]*)?\/?>/g,
    (tag, kind) => {
      if (kind === 'table') {
        hidden.push({ sheet: hiddenStyles.includes(attribute(tag, 'style-name') ?? ''), lines: new Set() });
        [name, lastLine, width, filledRows, lastFilled] = [attribute(tag, 'name') ?? '', 0, 0, 0, 0];
      } else if (kind === 'table-row') {
        [firstLine, column] = [lastLine + 1, 0];
        lastLine += Number(attribute(tag, 'number-rows-repeated') ?? 1);
        if (/:visibility="(?:collapse|filter)"/.test(tag))
          for (let line = firstLine; line <= Math.min(lastLine, SHEET_ROWS); line++)
            hidden.at(-1)?.lines.add(line);
      } else {
        column += tag.includes('-repeated') ? Number(attribute(tag, 'number-columns-repeated') ?? 1) : 1;
        const isValued = tag.includes(':value-type=');
        if (!isValued && tag.endsWith('/>') && !tag.includes(':formula=')) return tag;
        if (lastLine > SHEET_ROWS) checkTableSize(lastLine, 0);
        if (lastFilled < lastLine)
          [filledRows, lastFilled] = [filledRows + lastLine - firstLine + 1, lastLine];
        checkExtent(name, filledRows, (width = Math.max(width, column)));
        // SheetJS drops a cell that has a value or a formula but shows no text.
        if (kind === 'table-cell' && tag.endsWith('/>')) return `${tag.slice(0, -2)}></table:table-cell>`;
      }
      return tag;
    },
  );
  return { xml: mended, hidden };
}
