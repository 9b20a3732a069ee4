import { cellText, type Cell, type PackedText } from '../table';

/** Few enough that their strings are dropped before the garbage collector has moved them. */
const ROWS_PER_PIECE = 4096;

/** A column's cells while it is read. They are packed, since a million strings would take three times the memory. */
export class Cells {
  readonly text: PackedText;
  /** NaN for a cell of text. Null if all are text, as they are unless the file has types. */
  readonly numbers: Float64Array | null = null;

  constructor(
    readonly length: number,
    cellAt: (row: number) => Cell,
  ) {
    const pieces: string[] = [];
    const ends = new Uint32Array(length);
    for (let first = 0; first < length; first += ROWS_PER_PIECE) {
      const texts: string[] = [];
      for (let row = first; row < Math.min(length, first + ROWS_PER_PIECE); row++) {
        const cell = cellAt(row);
        if (typeof cell === 'number') (this.numbers ??= new Float64Array(length).fill(NaN))[row] = cell;
        const text = String(cell);
        texts.push(text);
        ends[row] = (row > 0 ? ends[row - 1] : 0) + text.length;
      }
      pieces.push(texts.join(''));
    }
    this.text = { joined: pieces.join(''), ends };
  }

  textAt(row: number): string {
    return cellText(this, row);
  }

  at(row: number): Cell {
    return this.numbers && !Number.isNaN(this.numbers[row]) ? this.numbers[row] : this.textAt(row);
  }

  /** The rows whose text passes the test. */
  rowsWhere(test: (text: string, row: number) => boolean): number[] {
    const rows: number[] = [];
    for (let row = 0; row < this.length; row++) if (test(this.textAt(row), row)) rows.push(row);
    return rows;
  }

  some(test: (text: string) => boolean): boolean {
    for (let row = 0; row < this.length; row++) if (test(this.textAt(row))) return true;
    return false;
  }

  texts(): string[] {
    return Array.from({ length: this.length }, (_, row) => this.textAt(row));
  }
}
