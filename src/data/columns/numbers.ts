import type { DecimalMark, ThousandsMark } from '../read-options';

/** A number taken apart, before any decimal mark is chosen. */
export interface Numeral {
  negative: boolean;
  /** With their marks and exponent; every kind of space is a plain one, and so is every apostrophe. */
  digits: string;
  unit: string;
}

const LONGEST_NUMERAL = 64;
const SIMPLE = /^-?\d+(?:[.,]\d+)?$/;
const BARE = { '.': /^-?\d{1,30}(?:\.\d+)?$/, ',': /^-?\d{1,30}(?:,\d+)?$/ };
const CURRENCY = String.raw`[A-Z]{0,2}\p{Sc}|USD|EUR|GBP|CHF|JPY|CNY|INR|CAD|AUD|SEK|NOK|DKK|PLN|kr\.?|zł|Kč|Fr\.`;
const DIGITS = String.raw`[.,]?\d(?:[\d.,' ]*\d)?\.?(?:[eED][-+]?\d+)?`;
const UNIT = String.raw`[%‰]|${CURRENCY}|[\p{L}°][\p{L}°/²³]{0,7}`;
const DECORATED = new RegExp(`^([-+]?) ?(?:(${CURRENCY}|%) ?)?([-+]?)(${DIGITS}) ?(${UNIT})?(-?)$`, 'u');
const BRACKETED = new RegExp(String.raw`^((?:${CURRENCY}) ?)?\((.+)\)( ?(?:${UNIT}))?$`, 'u');
/** Most labels, dates and times fail at their first characters. */
const NO_NUMERAL = new RegExp(String.raw`^(?:$|(?!${CURRENCY})[a-zA-Z]|\d+[-/:]\d)`, 'u');
/** A spreadsheet's accounting format shows zero as a dash beside the currency. */
const ACCOUNTING_ZERO = /^(?:(\p{Sc})\s*-|-\s*(\p{Sc}))$/u;
const SIGN_UNIT = new RegExp(`^(?:[%‰]|${CURRENCY})$`, 'u');

const UNGROUPED = { '.': /^(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?$/, ',': /^(?:\d+|\d*,\d+)(?:e[-+]?\d+)?$/ };
// Groups of two are the Indian way: 12,34,567.
const GROUPED = {
  '.': /^[1-9]\d{0,2}(?:(?:,\d\d)+(?=,))?([, '])\d{3}(?:\1\d{3})*(?:\.\d*)?$/,
  ',': /^[1-9]\d{0,2}([. '])\d{3}(?:\1\d{3})*(?:,\d+)?$/,
};

function plainCharacters(text: string): string {
  if (!/[^ -~]| {2}/.test(text)) return text;
  return text
    .replace(/[\uff01-\uff5e]/g, (wide) => String.fromCharCode(wide.charCodeAt(0) - 0xfee0))
    .replace(/[\u2212\u2010-\u2014]/g, '-')
    .replace(/[’ʼ]/g, "'")
    .replace(/\s+/g, ' ');
}

export function splitNumeral(text: string): Numeral | null {
  if (SIMPLE.test(text)) {
    const negative = text[0] === '-';
    return { negative, digits: negative ? text.slice(1) : text, unit: '' };
  }
  if (NO_NUMERAL.test(text)) return null;
  const zero = ACCOUNTING_ZERO.exec(text);
  if (zero) return { negative: false, digits: '0', unit: zero[1] ?? zero[2] };
  if (text.length > LONGEST_NUMERAL || !/[\d０-９]/.test(text)) return null;
  const match = DECORATED.exec(plainCharacters(text).replace(BRACKETED, '-$1$2$3'));
  if (!match) return null;
  const [, outerSign, prefix, innerSign, digits, suffix, trailingSign] = match;
  const sign = outerSign + innerSign + trailingSign;
  if (sign.length > 1 || (prefix && suffix)) return null;
  return { negative: sign === '-', digits: digits.replace(/[ED]/, 'e'), unit: prefix ?? suffix ?? '' };
}

/** The common case without taking it apart: bare digits, with at most the decimal mark. NaN for any other. */
export function bareValue(text: string, decimal: DecimalMark): number {
  // Up to 15 digits, and a power of ten, are exact as doubles, so their quotient is the correctly rounded value.
  const start = text[0] === '-' ? 1 : 0;
  const mark = decimal.charCodeAt(0);
  let digits = 0;
  let scale = 0;
  let at = start;
  for (; at < text.length && text.length <= 15; at++) {
    const code = text.charCodeAt(at);
    if (code >= 48 && code <= 57) {
      digits = 10 * digits + code - 48;
      scale *= 10;
    } else if (code === mark && scale === 0 && at > start) scale = 1;
    else return NaN;
  }
  if (at > start && scale !== 1) return (start ? 0 - digits : digits) / (scale || 1);
  if (!BARE[decimal].test(text)) return NaN;
  // Adding 0 turns -0 into 0.
  return Number(decimal === ',' ? text.replace(',', '.') : text) + 0;
}

/** A currency or percent sign may sit on any number; a word is a unit only if the column agrees on it. */
export function isSignUnit(unit: string): boolean {
  return SIGN_UNIT.test(unit);
}

/** Null if the digits make no number with this decimal mark. */
export function thousandsMarkOf(digits: string, decimal: DecimalMark): ThousandsMark | null {
  if (UNGROUPED[decimal].test(digits)) return 'none';
  return (GROUPED[decimal].exec(digits)?.[1] as ThousandsMark | undefined) ?? null;
}

/** NaN if it makes no finite number with these marks. */
export function numeralValue(numeral: Numeral, decimal: DecimalMark, thousands?: ThousandsMark): number {
  const mark = thousandsMarkOf(numeral.digits, decimal);
  if (mark === null || (mark !== 'none' && thousands !== undefined && mark !== thousands)) return NaN;
  const bare = mark === 'none' ? numeral.digits : numeral.digits.replaceAll(mark, '');
  const value = Number(decimal === ',' ? bare.replace(',', '.') : bare);
  if (!Number.isFinite(value)) return NaN;
  return numeral.negative && value !== 0 ? -value : value;
}

export function otherMark(decimal: DecimalMark): DecimalMark {
  return decimal === '.' ? ',' : '.';
}

/** Reads with the given decimal mark, or with the other where only that makes a number. */
export function parseNumber(text: string, decimal: DecimalMark = '.'): number {
  const numeral = splitNumeral(text);
  if (!numeral) return NaN;
  const value = numeralValue(numeral, decimal);
  return Number.isNaN(value) ? numeralValue(numeral, otherMark(decimal)) : value;
}
