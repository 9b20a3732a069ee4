// JSON or JSON Lines of records: a record is a row, and its keys are the columns.
import { InputError, messageOf } from '../../../base/errors';
import { quoted, quotedList } from '../../../base/wording';
import { parseNumber } from '../../columns/numbers';
import { STRINGS, type Declared } from '../../columns/overrides';
import type { GivenCell } from '../../given-cells';
import { checkCellCount, checkTableSize } from '../../read-options';
import { isValue } from '../rows';
import type { TypedColumn } from '../table-from-cells';

type Fields = Record<string, unknown>;

/** Starts a string that stands in for something else. Unicode keeps the character for a program's own use. */
const MARK = '\ufdd0';
/** What `JSON.parse` would round, refuse (Python's NaN) or move to the front (keys such as "2019"). */
const FRAGILE = /(?<![.\d])-?\d{16,}(?![.\deE])|-?\b(?:NaN|Infinity)\b|"\d+"(?=\s*:)/;
const TOKEN = new RegExp(String.raw`(${FRAGILE.source})|"[^"\\]*(?:\\.[^"\\]*)*"`, 'g');
/** Objects within objects become columns such as `address.town`, down to this depth. */
const DEEPEST = 5;
/** A row is an object and may hold a few more, so the rows are at least this share of them. */
const OBJECTS_PER_ROW = 10;
/** Comments, and the fences that a chat or a README puts around code. */
const NO_JSON = /(?<![^\n])[ \t]*(?:```|\/\/)[^\n]*/g;
const SAMPLE_CELLS = 200;
const [TRUE, FALSE] = ['true', 'false'].map((text): GivenCell => ({ type: 'boolean', text }));

function isRecord(value: unknown): value is Fields {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function parse(text: string): unknown {
  if (!FRAGILE.test(text)) return JSON.parse(text);
  return JSON.parse(
    text.replace(TOKEN, (token, fragile?: string) => {
      if (fragile === undefined) return token;
      return /\d/.test(token) ? `"${MARK}${token.replaceAll('"', '')}"` : 'null';
    }),
  );
}

function damaged(place: string, error: unknown): InputError {
  return new InputError(
    `${place} is not valid JSON (${messageOf(error).replace(/\s+/g, ' ')}). Mend it, or save the table as CSV.`,
  );
}

function parseLines(text: string): unknown[] {
  return text.split('\n').flatMap((line, at) => {
    try {
      return line.trim() === '' ? [] : [parse(line)];
    } catch (error) {
      throw damaged(`Line ${at + 1}`, error);
    }
  });
}

/** The lists of records that an object holds, as an API wraps its answer, by their paths. */
function listsIn(value: unknown, path = '', depth = 0): [path: string, records: unknown[]][] {
  if (Array.isArray(value)) return isRecord(value[0]) ? [[path, value]] : [];
  if (!isRecord(value) || depth === DEEPEST) return [];
  return Object.entries(value).flatMap(([key, part]) =>
    listsIn(part, (path && `${path}.`) + key.replace(MARK, ''), depth + 1),
  );
}

function recordsIn(text: string): { records: unknown[]; notes: string[] } {
  if (/^\s*\{[^\n]*\}\s*\n\s*\S/.test(text)) return { records: parseLines(text), notes: [] };
  let whole: unknown;
  try {
    whole = parse(text);
  } catch (error) {
    throw damaged('The file', error);
  }
  if (Array.isArray(whole)) return { records: whole, notes: [] };
  if (isRecord(whole) && whole.format === 'kfc-explorer-model')
    throw new InputError(
      'This is a saved model, and no table. Load it in Predict, or give it to `predict` first.',
    );
  const [longest, ...others] = listsIn(whole).sort((a, b) => b[1].length - a[1].length);
  const isOneRow = isRecord(whole) && Object.values(whole).every((part) => typeof part !== 'object' || !part);
  if (!longest) return { records: isOneRow ? [whole] : [], notes: [] };
  const rest = others.length > 0 ? `, and left out ${quotedList(others.map(([path]) => path))}` : '';
  return { records: longest[1], notes: [`Read the records under ${quoted(longest[0])}${rest}.`] };
}

function cellOf(value: unknown): GivenCell {
  if (typeof value === 'number') return Number.isFinite(value) ? value : '';
  if (typeof value === 'boolean') return value ? TRUE : FALSE;
  if (typeof value === 'string') {
    if (!value.startsWith(MARK)) return value;
    const digits = value.slice(1);
    return Number.isSafeInteger(Number(digits)) ? Number(digits) : { type: 'text', text: digits };
  }
  return value === null ? '' : JSON.stringify(value).replace(/"\ufdd0(-?\d+)"(?!:)|\ufdd0/g, '$1');
}

/** Refuses an oversized file before its records take up memory. */
function checkSizeRoughly(text: string): void {
  let objects = 0;
  for (let at = text.indexOf('{'); at >= 0; at = text.indexOf('{', at + 1)) objects++;
  checkTableSize(objects / OBJECTS_PER_ROW, 0);
}

/** JSON has no type for dates or times, so a column of them is left to the usual readers. */
function declaredOf(cells: readonly GivenCell[]): Declared {
  if (!cells.every((cell) => typeof cell === 'string')) return {};
  const sample = cells.filter((cell) => cell !== '').slice(0, SAMPLE_CELLS);
  const times = sample.filter((text) => isValue(text.trim()) && Number.isNaN(parseNumber(text.trim())));
  return times.length > sample.length / 2 ? {} : STRINGS;
}

export function jsonColumns(written: string): { columns: TypedColumn[]; isTyped: boolean; notes: string[] } {
  const text = written.replace(/\r\n?/g, '\n').replace(NO_JSON, '');
  checkSizeRoughly(text);
  const { records, notes } = recordsIn(text);
  // By path, so that the key "a.b" and the key "b" within "a" stay two columns.
  const byPath = new Map<string, GivenCell[]>();
  const put = (record: Fields, row: number, above: string, depth: number): void => {
    for (const key of Object.keys(record)) {
      const [path, value] = [above + key, record[key]];
      if (isRecord(value) && depth < DEEPEST) {
        put(value, row, `${path}\0`, depth + 1);
        continue;
      }
      let cells = byPath.get(path);
      if (!cells) {
        checkTableSize(records.length, byPath.size + 1);
        checkCellCount(records.length * (byPath.size + 1));
        byPath.set(path, (cells = new Array<GivenCell>(records.length).fill('')));
      }
      cells[row] = cellOf(value);
    }
  };
  const stray = records.findIndex((record) => !isRecord(record));
  if (stray < 0) records.forEach((record, row) => put(record as Fields, row, '', 1));
  if (byPath.size === 0) {
    throw new InputError(
      `${stray > 0 ? `Item ${stray + 1} of this JSON is no record` : 'This JSON holds no records'}. ` +
        'Save one object for each row, as in [{"x": 1, "y": 2}, …]; in pandas, use orient="records".',
    );
  }
  // Where even the numbers are in quotes, as many APIs write them, the quotes declare nothing.
  const isTyped = [...byPath.values()].some((cells) => cells.some((cell) => typeof cell === 'number'));
  const paths = [...byPath.keys()];
  const columns = [...byPath]
    // An object that is null in some rows is no column of its own.
    .filter(
      ([path, cells]) =>
        cells.some((cell) => cell !== '') || !paths.some((other) => other.startsWith(`${path}\0`)),
    )
    .map(([path, cells]) => ({
      name: path.replaceAll('\0', '.').replaceAll(MARK, ''),
      cells,
      declared: isTyped ? declaredOf(cells) : {},
    }));
  return { columns, isTyped, notes };
}
