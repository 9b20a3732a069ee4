// From a file to a dataset.
import * as building from '../data/dataset/build-dataset';
import * as roles from '../data/dataset/roles';
import * as reading from '../data/reading/read-table';

/**
 * Reads delimited text, a workbook, ARFF, Parquet or JSON, bare or in gzip or ZIP.
 * Every guess that it makes is in the table's `notes`.
 * @param content The file's contents, not its path: a string, a Blob, an ArrayBuffer or bytes.
 * @param options Overrides for what is otherwise detected, such as `separator` or `sheet`.
 * @example
 * const table = await readTable('size;price\n1,5;10\n2,5;30\n');
 * table.columns.map(({ name }) => name); // → ['size', 'price']
 */
export const readTable: typeof reading.readTable = reading.readTable;

/**
 * Says which column is the target and which are predictors, guessing whatever isn't chosen.
 * @param table From `readTable`.
 * @param chosen Any of `target`, `task`, `predictors`, `categories`, `groups`, `together`, `order`, `where` and `gaps`.
 * @example
 * const table = await readTable('size,price\n1.5,10\n4.5,30\n2.1,14\n');
 * guessRoles(table, { target: 'price' }).predictors; // → ['size']
 */
export const guessRoles: typeof roles.guessRoles = roles.guessRoles;

/**
 * The rows and columns that the roles choose, ready for `runOnce` or `fitPredictor`.
 * @param table From `readTable`.
 * @param roles From `guessRoles`.
 * @example
 * const lines = Array.from({ length: 30 }, (_, i) => `${(i * 7) % 11},${i * 1.5}`);
 * const table = await readTable(['size,price', ...lines].join('\n'));
 * buildDataset(table, guessRoles(table, { target: 'price' })).rowCount; // → 30
 */
export const buildDataset: typeof building.buildDataset = building.buildDataset;
