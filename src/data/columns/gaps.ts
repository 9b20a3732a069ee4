// What stands for a missing value: words, and numbers used as codes.
import { counted, quoted, quotedList } from '../../base/wording';
import type { Cell } from '../table';
import type { RawColumn } from './build-column';
import type { Cells } from './cells';
import { parseNumber } from './numbers';

const USUAL = new Set('na n/a n.a. nan <na> nat null \\n ? . .. ... - -- – — (blank)'.split(' '));
/** In a category these can be real answers, as "None" is to "Which pet?". */
const AMONG_NUMBERS = new Set(
  'none nil missing unknown n.d. nd inf -inf +inf infinity -infinity ∞ -∞ …'.split(' '),
);
const SPREADSHEET_ERROR = /^(?:#(?:n\/a|nv|div\/0!|[\p{L}¡¿]+[!?]|#+)|err:\d+)$/u;
/** Eurostat's gap, perhaps with the reason. */
const COLON = /^:(?: ?[a-z]{1,3})?$/;
const LONGEST_GAP_WORD = 12;

export function isUsualGap(text: string): boolean {
  if (text.length > LONGEST_GAP_WORD) return false;
  const word = text.toLowerCase();
  return word === '' || USUAL.has(word) || (/^[#e]/.test(word) && SPREADSHEET_ERROR.test(word));
}

export function isGapAmongNumbers(text: string): boolean {
  return isUsualGap(text) || AMONG_NUMBERS.has(text.toLowerCase()) || COLON.test(text);
}

/** Tests for the user's own words. A code such as -999 also matches -999.0. */
export function gapWordTest(words: readonly string[]): (cell: Cell) => boolean {
  const texts = new Set(words.map((word) => word.trim().toLowerCase()));
  const codes = new Set([...texts].map((word) => parseNumber(word)).filter(Number.isFinite));
  return (cell) =>
    typeof cell === 'number'
      ? codes.has(cell)
      : cell === '' || texts.has(cell.toLowerCase()) || (codes.size > 0 && codes.has(parseNumber(cell)));
}

// Numbers that stand for "no value". Only one that is both written like a code and far from the rest is taken for a gap.

type Range = readonly [low: number, high: number];

const NINES = /^-?99+(?:\.9+)?$/;
/** The ends of 16-bit and 32-bit whole numbers, and the codes of well logs and of Campbell's loggers. */
const MACHINE_CODES = new Set([
  -32_768, -32_767, 32_767, 65_535, -2_147_483_648, 2_147_483_647, 4_294_967_295, -999.25, -6999, -7999,
]);
/** NetCDF, GIS and climate models fill with numbers from here up. */
const HUGE = 1e20;
/** "Refused" and "don't know" beside "missing", and round negative numbers. These need a second sighting. */
const LESSER = /^-?(?:9+[678]|77+|88+)$|^-(?:9|9\.99+|[1-9]00+|111+|666+)$/;
const MONEY = /price|cost|amount|fare|fee|rent|sales|revenue|preis|prix|precio|prezzo|\p{Sc}/iu;

const STYLE_SAMPLE = 2000;

function isUsualCode(value: number): boolean {
  return NINES.test(String(value)) || MACHINE_CODES.has(value) || Math.abs(value) >= HUGE;
}

function couldBeCode(value: number): boolean {
  return isUsualCode(value) || LESSER.test(String(value));
}

/** A value that repeats out there is stronger evidence than one outlier, so it needn't be as far. */
function isFar(code: number, [low, high]: Range, repeats: boolean, isMoney: boolean): boolean {
  if (!repeats && !isUsualCode(code)) return false;
  const [distance, edge] = code < 0 ? [low - code, Math.max(0, -low)] : [code - high, Math.max(0, high)];
  if (Math.abs(code) >= HUGE) return Math.max(Math.abs(low), Math.abs(high)) < 1e15;
  // Prices like to end in nines.
  const times = isMoney && code > 0 ? 10 : repeats ? 2.5 : 5;
  if (distance <= 0 || Math.abs(code) < times * edge) return false;
  // Where nothing else is much below zero, the sign gives a code away, however wide the range.
  const hasOddSign = code <= (repeats ? -99 : -999) && -code >= 10 * edge && (!isMoney || isUsualCode(code));
  return hasOddSign || (high > low && distance >= (repeats ? 1 : 4) * (high - low));
}

/** Judges one value of a new row by the range of the training rows. */
export function isGapCode(value: number, range: Range, name: string, repeats: boolean): boolean {
  return (
    (value < range[0] || value > range[1]) &&
    couldBeCode(value) &&
    isFar(value, range, repeats, MONEY.test(name))
  );
}

/** `sorted` has no gaps. `name` is the column's, with its unit. */
export function findGapCodes(sorted: Float64Array, name: string): number[] {
  const isOrdinary = (value: number): boolean => !couldBeCode(value);
  let [first, last] = [sorted.findIndex(isOrdinary), sorted.findLastIndex(isOrdinary)];
  if (sorted.length < 4 || first < 0 || last - first === sorted.length - 1) return [];
  const largest = [...new Set(sorted.subarray(Math.max(first, last - STYLE_SAMPLE), last + 1))];
  const endInNine = largest.filter((value) => String(value).endsWith('9')).length;
  const isMoney = MONEY.test(name) || endInNine > Math.max(2, largest.length / 2);
  // Codes come in families, so a close second one out there counts as a repeat.
  const isCode = (at: number, outward: number): boolean =>
    sorted[at] !== sorted[at - outward] &&
    isFar(
      sorted[at],
      [sorted[first], sorted[last]],
      Math.abs(sorted[at + outward] - sorted[at]) <= 2,
      isMoney,
    );
  while (first > 0 && !isCode(first - 1, -1)) first--;
  while (last < sorted.length - 1 && !isCode(last + 1, 1)) last++;
  return [...new Set([...sorted.subarray(0, first), ...sorted.subarray(last + 1)])];
}

// "NA" is also North America and Namibia, and "Na" is sodium. It is a label among others of its shape.

const REGION = /^(?:EU|EUR|AS|AF|SA|OC|AN|AP|ME|EMEA|APAC|APJ|LATAM|LAC|MEA|MENA|ANZ|ROW)$/;
const WORD = /^(?:NO|OK|SI|JA|ON|UP|HI|LO|IN|AM|PM|YES|OFF|OUT|LOW|No|Si|Ja|Ok|Hi|Lo|Mr|Ms|Dr)$/;
const MOST_CODES = 300;

export function isNa(cell: Cell): boolean {
  return cell === 'NA' || cell === 'Na';
}

/** `others` are the column's other labels, each once. */
function companyOf(na: string, others: readonly string[]): 'regions' | 'codes' | 'words' {
  const share = (pattern: RegExp): number =>
    others.filter((label) => pattern.test(label)).length / others.length;
  if (na === 'NA' && share(REGION) >= 0.5) return 'regions';
  if (others.length < 2 || others.length > MOST_CODES || share(WORD) >= 0.5) return 'words';
  const areAlike =
    na === 'NA'
      ? share(/^[A-Z]{2,5}$/) === 1 && share(/^..$/) >= 0.5
      : share(/^[A-Z][a-z]?$/) === 1 && share(/^..$/) > 0;
  return areAlike ? 'codes' : 'words';
}

function naRows(cells: Cells, gaps: Uint8Array): number[] {
  const rows: number[] = [];
  for (let row = gaps.indexOf(1); row >= 0; row = gaps.indexOf(1, row + 1))
    if (isNa(cells.at(row))) rows.push(row);
  return rows;
}

/** Where another column has it among numbers or words, it is the file's word for a gap, and only regions outweigh that. */
export function keepNaLabels(columns: readonly RawColumn[]): void {
  const holders = columns.flatMap((column) => {
    const { cells, profile } = column;
    const rows = naRows(cells, profile.gaps);
    if (rows.length === 0) return [];
    const na = cells.textAt(rows[0]);
    const labels = profile.kind === 'category' ? cells.texts().filter((_, row) => !profile.gaps[row]) : [];
    const others = [...new Set(labels)];
    return [
      {
        column,
        na,
        others,
        rows: rows.filter((row) => cells.at(row) === na),
        company: companyOf(na, others),
      },
    ];
  });
  const gapWords = holders.filter(({ company }) => company === 'words').map(({ na }) => na);
  for (const { column, na, others, rows, company } of holders) {
    if (company !== 'regions' && gapWords.includes(na)) continue;
    for (const row of rows) column.profile.gaps[row] = 0;
    column.remarks.push(
      `has ${quoted(na)} in ${counted(rows.length, 'row')}, read as a label like ${quotedList(others.slice(0, 2))}. ` +
        `If it marks a gap, set the words for a gap to ${na}.`,
    );
  }
}
