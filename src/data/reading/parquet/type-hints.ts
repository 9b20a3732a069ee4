// What pandas and Arrow say of a column beyond Parquet's own types, which have no durations, zones or categories.
import type { FileMetaData } from 'hyparquet';

export interface TypeHints {
  /** How many of a duration's units make a second. */
  perSecond?: number;
  /** As in Europe/Paris or +01:00. */
  zone?: string;
  isCategorical?: boolean;
  /** The frequency of a pandas period, such as M or Q-DEC. */
  period?: string;
  /** It is, or is part of, pandas’ index. */
  isIndex?: boolean;
}

interface PandasMetadata {
  index_columns: unknown[];
  columns: {
    field_name: string;
    pandas_type: string;
    numpy_type: string;
    metadata?: { timezone?: string };
  }[];
}

const UNITS = ['s', 'ms', 'us', 'ns'];
const PER_SECOND = [1, 1e3, 1e6, 1e9];
const [TIMESTAMP, DURATION] = [10, 18];

function pandasHints(json: string, names: readonly string[]): TypeHints[] {
  const { index_columns: index, columns } = JSON.parse(json) as PandasMetadata;
  return names.map((name) => {
    const {
      pandas_type,
      numpy_type = '',
      metadata,
    } = columns.find(({ field_name }) => field_name === name) ?? {};
    const unit = /^(?:timedelta64|duration)\[(\w+)/.exec(numpy_type)?.[1];
    return {
      perSecond: PER_SECOND[UNITS.indexOf(unit ?? '')],
      zone: metadata?.timezone,
      isCategorical: pandas_type === 'categorical',
      period: /^period\[(.+)\]/.exec(numpy_type)?.[1],
      isIndex: index.includes(name),
    };
  });
}

/** The schema is a FlatBuffers message, laid out as Arrow's Message.fbs and Schema.fbs say. Four of its fields matter. */
function arrowHints(base64: string): TypeHints[] {
  const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
  const view = new DataView(bytes.buffer);
  const follow = (at: number): number => at + view.getUint32(at, true);
  /** Where a table has its field; 0 if it is left at its default. */
  const fieldOf = (table: number, field: number): number => {
    const offsets = table - view.getInt32(table, true);
    const slot = 4 + 2 * field;
    const offset = slot < view.getUint16(offsets, true) ? view.getUint16(offsets + slot, true) : 0;
    return offset && table + offset;
  };
  const textAt = (at: number): string =>
    String.fromCharCode(...bytes.subarray(at + 4, at + 4 + view.getUint32(at, true)));
  const message = follow(view.getInt32(0, true) === -1 ? 8 : 4);
  const fields = follow(fieldOf(follow(fieldOf(message, 2)), 1));
  const hints: TypeHints[] = [];
  for (let i = 0; i < view.getUint32(fields, true); i++) {
    const field = follow(fields + 4 + 4 * i);
    const [kind, type] = [bytes[fieldOf(field, 2)], follow(fieldOf(field, 3))];
    const [unit, zone] = [fieldOf(type, 0), fieldOf(type, 1)];
    hints.push({
      ...(kind === DURATION && { perSecond: PER_SECOND[unit ? view.getInt16(unit, true) : 1] }),
      ...(kind === TIMESTAMP && zone > 0 && { zone: textAt(follow(zone)) }),
      ...(fieldOf(field, 4) > 0 && { isCategorical: true }),
    });
  }
  return hints;
}

/** One for each name. Arrow's word counts for more, since pandas may name the unit that it had in memory. */
export function typeHintsOf(metadata: FileMetaData, names: readonly string[]): TypeHints[] {
  const read = (key: string, parse: (value: string) => TypeHints[]): TypeHints[] => {
    const value = metadata.key_value_metadata?.find((entry) => entry.key === key)?.value;
    try {
      return value ? parse(value) : [];
    } catch {
      // Other programs write these keys in their own ways, and the columns can be read without them.
      return [];
    }
  };
  const pandas = read('pandas', (json) => pandasHints(json, names));
  const arrow = read('ARROW:schema', arrowHints);
  return names.map((_, i) => ({ ...pandas[i], ...(arrow.length === names.length && arrow[i]) }));
}
