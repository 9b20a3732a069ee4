import {
  parquetMetadata,
  parquetRead,
  parquetSchema,
  type Compressors,
  type FileMetaData,
  type SchemaElement,
} from 'hyparquet';
import { InputError, messageOf } from '../../../base/errors';
import { quoted, quotedList } from '../../../base/wording';
import { checkCellCount, checkTableSize, checkUnpackedSize } from '../../read-options';
import type { TypedColumn } from '../table-from-cells';
import { bareElement, parquetCells } from './cells';
import { typeHintsOf } from './type-hints';

const UNNAMED_INDEX = /^__index_level_\d+__$/;
/** hyparquet's own dates would drop whatever is finer than a millisecond. */
const AS_NANOSECONDS = {
  timestampFromMilliseconds: (millis: bigint) => millis * 1_000_000n,
  timestampFromMicroseconds: (micros: bigint) => micros * 1000n,
  timestampFromNanoseconds: (nanos: bigint) => nanos,
};

async function orDamaged<Result>(parse: () => Result | Promise<Result>): Promise<Result> {
  try {
    return await parse();
  } catch (error) {
    throw new InputError(
      `The Parquet file is damaged, or of a kind that can’t be read (${messageOf(error)}). Save it again, or as CSV.`,
    );
  }
}

/** The file as if it held one column, for each. hyparquet goes by names, and they may repeat. */
function singleColumns(metadata: FileMetaData): FileMetaData[] {
  let [element, leaf] = [1, 0];
  return parquetSchema(metadata).children.map(({ count }) => {
    const elements = metadata.schema.slice(element, (element += count));
    const [first, end] = [leaf, (leaf += elements.filter(({ num_children }) => !num_children).length)];
    return {
      ...metadata,
      schema: [{ ...metadata.schema[0], num_children: 1 }, ...elements],
      row_groups: metadata.row_groups.map((group) => ({
        ...group,
        columns: group.columns.slice(first, end),
      })),
    };
  });
}

async function readValues(
  file: ArrayBuffer,
  single: FileMetaData,
  compressors?: Compressors,
): Promise<unknown[]> {
  const [root, ...elements] = single.schema;
  const isFlat = elements.length === 1;
  // Within lists and structs, which become text, only what hyparquet would refuse is left bare.
  const prepare = (element: SchemaElement): SchemaElement =>
    isFlat || ['INTERVAL', 'BSON'].includes(element.converted_type ?? '') ? bareElement(element) : element;
  let values: unknown[] = [];
  await parquetRead({
    file,
    metadata: { ...single, schema: [root, ...elements.map(prepare)] },
    compressors,
    utf8: false,
    ...(isFlat && { parsers: AS_NANOSECONDS }),
    onComplete: (rows) => (values = rows.map(([value]) => value)),
  });
  return values;
}

export async function parquetColumns(
  bytes: Uint8Array,
): Promise<{ columns: TypedColumn[]; rowNames: boolean; notes: string[] }> {
  const file = new Uint8Array(bytes).buffer;
  const metadata = await orDamaged(() => parquetMetadata(file));
  const singles = await orDamaged(() => singleColumns(metadata));
  const chunks = metadata.row_groups.flatMap(({ columns }) => columns.map(({ meta_data }) => meta_data));
  const rowCount = Number(metadata.num_rows);
  checkTableSize(rowCount, singles.length);
  checkUnpackedSize(chunks.reduce((size, chunk) => size + Number(chunk?.total_uncompressed_size ?? 0), 0));
  checkCellCount(rowCount * singles.length);
  if (rowCount === 0 || singles.length === 0)
    throw new InputError('The Parquet file has no rows. Choose one that holds a table.');
  const isPlain = chunks.every((chunk) => chunk?.codec === 'SNAPPY' || chunk?.codec === 'UNCOMPRESSED');
  const compressors = isPlain ? undefined : (await import('hyparquet-compressors')).compressors;
  const hints = typeHintsOf(
    metadata,
    singles.map(({ schema }) => schema[1].name),
  );
  const [index, others]: TypedColumn[][] = [[], []];
  const notes: string[] = [];
  for (const [i, single] of singles.entries()) {
    const element = single.schema[1];
    const { cells, declared, remark } = await orDamaged(async () =>
      parquetCells(await readValues(file, single, compressors), element, hints[i]),
    );
    if (remark) notes.push(`${quoted(element.name)} ${remark}`);
    // pandas puts its index last, where it would pass for the target.
    if (UNNAMED_INDEX.test(element.name) || hints[i].isIndex)
      index.push({
        name: element.name.replace(UNNAMED_INDEX, ''),
        cells,
        declared: { ...declared, role: 'ignored', aliases: [element.name] },
      });
    else others.push({ name: element.name, cells, declared });
  }
  const named = index.map(({ name }) => name).filter(Boolean);
  if (named.length > 0)
    notes.push(
      `pandas’ index, ${quotedList(named)}, comes first, and is left out unless you give it a role.`,
    );
  return { columns: [...index, ...others], rowNames: index[0]?.name === '', notes };
}
