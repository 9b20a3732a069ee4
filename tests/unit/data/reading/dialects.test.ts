import fc from 'fast-check';
import { expect, it } from 'vitest';
import { InputError } from '../../../../src/base/errors';
import { readTable } from '../../../../src/data/reading/read-table';
import { namesOf, numbersOf, read, textsOf } from '../helpers';

const NAMES = ['temp', 'débit m³', 'a, b', 'x;y', 'say "hi"', '__proto__', 'Größe', 'price (€)'];
const LABELS = ['Adélie', 'New York', 'Doe, Jo', 'a;b', '5" pipe', "it's", 'yes', 'x|y'];

const dialects = fc.record({
  separator: fc.constantFrom(',', ';', '\t', '|', ' '),
  marks: fc.constantFrom(['.', ''], ['.', ','], ['.', "'"], [',', ''], [',', '.'], [',', '\u00a0']),
  negative: fc.constantFrom('-#', '(#)', '#-'),
  currency: fc.constantFrom('', '', '€', '%'),
  gap: fc.constantFrom('', 'NA', 'NaN', '#N/A', '?'),
  lineEnd: fc.constantFrom('\n', '\r\n', '\r'),
  encoding: fc.constantFrom('utf8', 'utf8 with a mark', 'utf16le', 'windows-1252'),
  above: fc.constantFrom(
    [],
    [],
    ['Plant log'],
    ['# exported, at last', ''],
    ['Plant log for the north site', ''],
  ),
  below: fc.constantFrom([], [''], ['', 'Source: plant log']),
  quoteAll: fc.boolean(),
  trailingSeparator: fc.boolean(),
  rowNames: fc.constantFrom('none', 'none', 'pandas', 'r'),
});
type Dialect = typeof dialects extends fc.Arbitrary<infer Value> ? Value : never;
type Value = number | string | null;

const tables = fc.integer({ min: 4, max: 30 }).chain((rows) => {
  const size = { minLength: rows, maxLength: rows };
  // The ends aren't all nines, which would be a code for a gap.
  const amount = fc.integer({ min: -987_654_321, max: 987_654_321 }).map((cents) => cents / 100);
  const full = fc.array<Value>(amount, size);
  const others = fc.oneof(
    full,
    fc.array<Value>(fc.option(amount), size),
    fc.array<Value>(fc.constantFrom(...LABELS), size),
  );
  return fc.record({
    names: fc.shuffledSubarray(NAMES, { minLength: NAMES.length }),
    columns: fc
      .tuple(fc.array(others, { minLength: 1, maxLength: 5 }), full)
      .map(([rest, last]) => [...rest, last]),
  });
});

function writeCell(value: Value, dialect: Dialect): string {
  if (typeof value !== 'number') return value ?? dialect.gap;
  const [whole, cents] = Math.abs(value).toFixed(2).split('.');
  const digits =
    whole.replace(/\B(?=(\d{3})+$)/g, dialect.marks[1]) + dialect.marks[0] + cents + dialect.currency;
  return value < 0 ? dialect.negative.replace('#', digits) : digits;
}

function writeFile(names: string[], columns: Value[][], dialect: Dialect): Uint8Array {
  const { separator, rowNames } = dialect;
  const quote = (text: string): string =>
    dialect.quoteAll || text.includes(separator) || text.includes('"') || (separator === ' ' && text === '')
      ? `"${text.replaceAll('"', '""')}"`
      : text;
  const line = (cells: string[]): string =>
    cells.map(quote).join(separator) + (dialect.trailingSeparator && rowNames !== 'r' ? separator : '');
  const rows = columns[0].map((_, row) =>
    line([
      ...(rowNames === 'none' ? [] : [String(row + 1)]),
      ...columns.map((column) => writeCell(column[row], dialect)),
    ]),
  );
  const text = [
    ...dialect.above,
    line(rowNames === 'pandas' ? ['', ...names] : names),
    ...rows,
    ...dialect.below,
  ].join(dialect.lineEnd);
  if (dialect.encoding === 'windows-1252') return Buffer.from(text.replaceAll('€', '\x80'), 'latin1');
  if (dialect.encoding === 'utf16le') return Buffer.from(`\ufeff${text}`, 'utf16le');
  return Buffer.from(dialect.encoding === 'utf8' ? text : `\ufeff${text}`);
}

it('reads back any table, written in any dialect', async () => {
  await fc.assert(
    fc.asyncProperty(tables, dialects, async ({ names: pool, columns }, dialect) => {
      // Between spaces, a title with a word for each column can't be told from a header.
      fc.pre(
        dialect.separator !== ' ' ||
          !dialect.above[0]?.startsWith('Plant') ||
          dialect.above[0].split(' ').length < columns.length - 1,
      );
      const names = pool.slice(0, columns.length);
      const table = await readTable(writeFile(names, columns, dialect));
      expect(namesOf(table)).toEqual(dialect.rowNames === 'none' ? names : ['Row', ...names]);
      columns.forEach((values, i) => {
        if (typeof values[0] === 'string') expect(textsOf(table, names[i])).toEqual(values);
        else expect(numbersOf(table, names[i])).toEqual(values.map((value) => value ?? NaN));
      });
    }),
    { numRuns: 1000 },
  );
});

it('answers any text with a table or a message', async () => {
  const unit = fc.constantFrom(...'12,,;\t \n\n\r"\'#.-|a'.split(''), 'NA', 'Total', 'sep=', '2024-01-31');
  await fc.assert(
    fc.asyncProperty(fc.string({ unit, maxLength: 60, size: 'max' }), async (text) => {
      const table = await read(text).catch((error: unknown) => void expect(error).toBeInstanceOf(InputError));
      if (!table) return;
      expect(table.columns.length).toBeGreaterThan(0);
      for (const column of table.columns) expect(column.numbers).toHaveLength(table.rowCount);
    }),
    { numRuns: 3000 },
  );
});
