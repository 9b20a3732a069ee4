import {
  parquetMetadata,
  parquetRead,
  parquetSchema,
  type FileMetaData,
  type SchemaElement,
} from 'hyparquet';
import { InputError, messageOf } from '../../../base/errors';
import { formatDate } from '../../columns/dates';
import { formatDuration } from '../../columns/time/durations';
import { checkTableSize, checkUnpackedSize } from '../../read-options';
import type { Cell } from '../../table';
import type { NamedRows } from '../table-from-rows';

const MOST_CELLS = 50_000_000;
const PER_SECOND: Record<string, number> = {
  s: 1,
  ms: 1e3,
  MILLIS: 1e3,
  us: 1e6,
  MICROS: 1e6,
  ns: 1e9,
  NANOS: 1e9,
};
const PANDAS_INDEX = '__index_level_0__';

/** Parquet has no type for durations. pandas stores them as whole numbers, and says so in its own metadata. */
function pandasType({ key_value_metadata: entries = [] }: FileMetaData, name: string): string {
  try {
    const { columns } = JSON.parse(entries.find(({ key }) => key === 'pandas')?.value ?? '') as {
      columns: { field_name: string; numpy_type: string }[];
    };
    return String(columns.find(({ field_name }) => field_name === name)?.numpy_type);
  } catch {
    return '';
  }
}

/** The shortest decimal that is this single-precision number: 0.1, not 0.10000000149. */
function shortest(single: number): number {
  for (let digits = 6; digits < 9; digits++) {
    const short = Number(single.toPrecision(digits));
    if (Math.fround(short) === single) return short;
  }
  return single;
}

function cellMaker(element: SchemaElement, metadata: FileMetaData): (value: unknown) => Cell {
  const { logical_type: logical, converted_type: converted = '', type, name } = element;
  const unit =
    logical?.type === 'TIME'
      ? logical.unit
      : /^TIME_(\w+)|^timedelta64\[(\w+)/
          .exec(converted || pandasType(metadata, name))
          ?.slice(1)
          .join('');
  const perSecond = PER_SECOND[unit ?? ''];
  return (value) => {
    if (value === null || value === undefined) return '';
    if (perSecond) return formatDuration(Number(value) / perSecond);
    if (typeof value === 'number')
      return !Number.isFinite(value) ? '' : type === 'FLOAT' ? shortest(value) : value;
    if (typeof value === 'bigint') return Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
    if (typeof value === 'string') return value.trim().normalize('NFC');
    if (typeof value === 'boolean') return value ? 'TRUE' : 'FALSE';
    if (value instanceof Date) return formatDate(value.getTime() / 86_400_000);
    return JSON.stringify(value, (_, part: unknown) => (typeof part === 'bigint' ? Number(part) : part));
  };
}

async function orDamaged<Result>(parse: () => Result | Promise<Result>): Promise<Result> {
  try {
    return await parse();
  } catch (error) {
    throw new InputError(
      `The Parquet file is damaged, or of a kind that can’t be read (${messageOf(error)}). Save it again, or as CSV.`,
    );
  }
}

export async function parquetRows(bytes: Uint8Array): Promise<NamedRows> {
  const file = new Uint8Array(bytes).buffer;
  const metadata = await orDamaged(() => parquetMetadata(file));
  const elements = parquetSchema(metadata).children.map(({ element }) => element);
  const chunks = metadata.row_groups.flatMap(({ columns }) => columns.map(({ meta_data }) => meta_data));
  checkTableSize(Number(metadata.num_rows), elements.length);
  checkUnpackedSize(chunks.reduce((size, chunk) => size + Number(chunk?.total_uncompressed_size ?? 0), 0));
  if (Number(metadata.num_rows) * elements.length > MOST_CELLS)
    throw new InputError('The table is past the limit of 50 million cells. Keep fewer rows or columns.');
  const isPlain = chunks.every((chunk) => chunk?.codec === 'SNAPPY' || chunk?.codec === 'UNCOMPRESSED');
  const compressors = isPlain ? undefined : (await import('hyparquet-compressors')).compressors;
  let values: unknown[][] = [];
  await orDamaged(() => parquetRead({ file, metadata, compressors, onComplete: (rows) => (values = rows) }));
  if (values.length === 0)
    throw new InputError('The Parquet file has no rows. Choose one that holds a table.');
  const makers = elements.map((element) => cellMaker(element, metadata));
  // pandas puts its index last, where it would pass for the target.
  const order = [...elements.keys()].sort(
    (a, b) => Number(elements[b].name === PANDAS_INDEX) - Number(elements[a].name === PANDAS_INDEX),
  );
  return {
    names: order.map((column) => (elements[column].name === PANDAS_INDEX ? '' : elements[column].name)),
    declared: [],
    rows: values.map((row, at) => ({
      line: at + 1,
      cells: order.map((column) => makers[column](row[column])),
    })),
    notes: [],
  };
}
