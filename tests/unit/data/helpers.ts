import { readFileSync } from 'node:fs';
import type { ReadOptions } from '../../../src/data/read-options';
import { readTable } from '../../../src/data/reading/read-table';
import { tableFromCells } from '../../../src/data/reading/table-from-cells';
import { cellText, columnNamed, type Table } from '../../../src/data/table';

export function fixture(name: string): Uint8Array {
  return readFileSync(new URL(`../../fixtures/tables/${name}`, import.meta.url));
}

export function read(text: string, options?: ReadOptions): Promise<Table> {
  return readTable(new TextEncoder().encode(text), options);
}

export function namesOf(table: Table): string[] {
  return table.columns.map(({ name }) => name);
}

export function numbersOf(table: Table, name: string): number[] {
  return Array.from(columnNamed(table, name).numbers);
}

export function textsOf(table: Table, name: string): string[] {
  return Array.from({ length: table.rowCount }, (_, row) => cellText(columnNamed(table, name), row));
}

/** A table whose columns are functions of the row number. */
export function tableOf(columns: Record<string, (row: number) => string | number>, rowCount = 30): Table {
  const rows = Array.from({ length: rowCount }, (_, row) =>
    Object.values(columns).map((cell) => String(cell(row))),
  );
  return tableFromCells(Object.keys(columns), rows);
}

export function lines(count: number, line: (row: number) => string): string {
  return Array.from({ length: count }, (_, row) => line(row)).join('\n');
}
