// A Parquet column's values as cells, by the type that it declares.
import type { SchemaElement } from 'hyparquet';
import { STRINGS, type Declared } from '../../columns/overrides';
import type { GivenCell } from '../../given-cells';
import { dateCell, durationCell, momentMaker, NANOS_PER_SECOND, periodMaker } from './times';
import type { TypeHints } from './type-hints';

export interface ParquetCells {
  cells: GivenCell[];
  declared: Declared;
  /** Continues a sentence that starts with the column's name. */
  remark?: string;
}

const PER_SECOND: Record<string, number> = { MILLIS: 1e3, MICROS: 1e6, NANOS: 1e9 };
const DAYS_PER_MONTH = 30n;
/** Strings of this form are dates all the same: nothing else is written so. */
const ISO_DATE = /^(?:$|\d{4}-\d\d-\d\d(?:$|[T ]\d\d:\d\d))/;
const DURATIONS: Declared = { kind: 'hours' };
const [TRUE, FALSE] = ['TRUE', 'FALSE'].map((text): GivenCell => ({ type: 'boolean', text }));
const utf8 = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });

function isA({ converted_type: converted, logical_type: logical }: SchemaElement, type: string): boolean {
  return converted === type || logical?.type === type;
}

/** The element as hyparquet should see it: without the types that it would round, refuse or take apart. */
export function bareElement(element: SchemaElement): SchemaElement {
  const isOurs = ['DECIMAL', 'INTERVAL', 'BSON', 'JSON'].some((type) => isA(element, type));
  return isOurs ? { ...element, converted_type: undefined, logical_type: undefined } : element;
}

/** The shortest decimal that is this single-precision number: 0.1, not 0.10000000149. */
function shortest(single: number): number {
  for (let digits = 6; digits < 9; digits++) {
    const short = Number(single.toPrecision(digits));
    if (Math.fround(short) === single) return short;
  }
  return single;
}

function hex(bytes: Uint8Array): string {
  return `0x${Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join('')}`;
}

/** Older programs store text as bare bytes. Null for bytes that are no text. */
function textIn(bytes: Uint8Array): string | null {
  try {
    const text = utf8.decode(bytes);
    return /[^\P{Cc}\s]/u.test(text) ? null : text;
  } catch {
    return null;
  }
}

/** A number where a double holds it exactly, and else its digits. */
function decimalCell(value: Uint8Array | bigint | number, scale: number): GivenCell {
  const whole =
    value instanceof Uint8Array ? BigInt.asIntN(8 * value.length, BigInt(hex(value))) : BigInt(value);
  const digits = String(whole < 0n ? -whole : whole).padStart(scale + 1, '0');
  const point = digits.length - scale;
  const fraction = digits.slice(point).replace(/0+$/, '');
  const text = `${whole < 0n ? '-' : ''}${digits.slice(0, point)}${fraction && `.${fraction}`}`;
  return /^0*\d{0,15}$/.test(digits.slice(0, point) + fraction) ? Number(text) : text;
}

/** Months, days and milliseconds. */
function intervalParts(bytes: Uint8Array): bigint[] {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  return [0, 4, 8].map((at) => BigInt(view.getUint32(at, true)));
}

function intervalCell(bytes: Uint8Array): GivenCell {
  const [months, days, milliseconds] = intervalParts(bytes);
  return durationCell(((DAYS_PER_MONTH * months + days) * 86_400_000n + milliseconds) * 1_000_000n);
}

function plainCell(value: unknown, isSingle: boolean): GivenCell {
  if (typeof value === 'number') {
    if (Number.isFinite(value)) return isSingle ? shortest(value) : value;
    return Number.isNaN(value) ? '' : value > 0 ? 'inf' : '-inf';
  }
  if (typeof value === 'bigint') return Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
  if (typeof value === 'string') return value;
  if (typeof value === 'boolean') return value ? TRUE : FALSE;
  if (value instanceof Date) return dateCell(value.getTime() / 86_400_000);
  return JSON.stringify(value, (_, part: unknown) => {
    if (part instanceof Uint8Array) return textIn(part) ?? hex(part);
    return typeof part === 'bigint' ? plainCell(part, false) : part;
  });
}

/** `values` are hyparquet's for the `bareElement`, with moments as nanoseconds. */
export function parquetCells(values: unknown[], element: SchemaElement, hints: TypeHints): ParquetCells {
  const { type, converted_type: converted = '', logical_type: logical } = element;
  const each = <Value>(cellOf: (value: Value) => GivenCell): GivenCell[] =>
    values.map((value) => (value === null || value === undefined ? '' : cellOf(value as Value)));
  const labelled = (cells: GivenCell[], declared: Declared = {}): ParquetCells => ({
    cells,
    declared: hints.isCategorical ? { kind: 'category', labels: 'all' } : declared,
  });
  if (isA(element, 'INTERVAL')) {
    const hasMonths = values.some((value) => value instanceof Uint8Array && intervalParts(value)[0] > 0n);
    const remark = hasMonths ? `has intervals of months, each taken as ${DAYS_PER_MONTH} days.` : undefined;
    return { ...labelled(each(intervalCell), DURATIONS), remark };
  }
  if (isA(element, 'DECIMAL')) {
    const scale = logical?.type === 'DECIMAL' ? logical.scale : (element.scale ?? 0);
    return labelled(each((value: bigint) => decimalCell(value, scale)));
  }
  if (type === 'INT96' || logical?.type === 'TIMESTAMP' || converted.startsWith('TIMESTAMP'))
    return labelled(each(momentMaker(values as (bigint | null)[], hints.zone)));
  const unit = logical?.type === 'TIME' ? logical.unit : converted.replace('TIME_', '');
  const perSecond = PER_SECOND[unit] ?? hints.perSecond;
  if (perSecond && type?.startsWith('INT')) {
    const nanos = NANOS_PER_SECOND / BigInt(perSecond);
    return labelled(
      each((value: bigint | number) => durationCell(BigInt(value) * nanos)),
      DURATIONS,
    );
  }
  const periodCell = hints.period && type === 'INT64' ? periodMaker(hints.period) : null;
  if (periodCell) return labelled(each((ordinal: bigint) => periodCell(Number(ordinal))));
  const first = values.find((value) => value !== null && value !== undefined);
  const areText =
    first instanceof Uint8Array && values.every((value) => !value || textIn(value as Uint8Array) !== null);
  const cells =
    first instanceof Uint8Array
      ? each((bytes: Uint8Array) => (areText ? utf8.decode(bytes) : hex(bytes)))
      : each((value) => plainCell(value, type === 'FLOAT'));
  const areStrings = typeof first === 'string' || first instanceof Uint8Array;
  return labelled(cells, areStrings && !cells.every((cell) => ISO_DATE.test(cell as string)) ? STRINGS : {});
}
