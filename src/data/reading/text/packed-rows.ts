// A long file's rows, packed as they are split. As ten million strings they would take four times the memory,
// and most of the time would go to the garbage collector.
import { packText, type PackedText } from '../../table';
import { isFilled, tidiedRow, type Row } from '../rows';

/** The search for the header goes over the first rows many times, so these stay loose. */
const LOOSE_ROWS = 1000;
/** Few enough that a block's strings are dropped before the collector has moved them. */
const BLOCK_CELLS = 8192;

type Tidy = (cell: string) => string;

interface Block {
  /** The cells as given. */
  text: PackedText;
  /** Null if no cell needs it. */
  tidy: Tidy | null;
}

/** Tests ask one row for its cells several times running. */
let last: { row: Row; cells: string[] } | null = null;

class PackedRow implements Row {
  constructor(
    private readonly block: Block,
    private readonly first: number,
    readonly length: number,
    readonly line: number,
  ) {}

  givenAt(column: number): string {
    if (column >= this.length) return '';
    const [{ joined, ends }, at] = [this.block.text, this.first + column];
    return joined.slice(at === 0 ? 0 : ends[at - 1], ends[at]);
  }

  cellAt(column: number): string {
    const { tidy } = this.block;
    return tidy ? tidy(this.givenAt(column)) : this.givenAt(column);
  }

  get wasTidied(): boolean {
    return this.block.tidy !== null;
  }

  get cells(): string[] {
    if (last?.row === this) return last.cells;
    const cells = new Array<string>(this.length);
    for (let column = 0; column < cells.length; column++) cells[column] = this.cellAt(column);
    last = { row: this, cells };
    return cells;
  }
}

/** Collects a file's rows, less the blank ones. */
export class RowPacker {
  private readonly rows: Row[] = [];
  private block = RowPacker.emptyBlock();
  private waiting: string[] = [];

  constructor(private readonly tidy: Tidy) {}

  private static emptyBlock(): Block {
    return { text: packText([]), tidy: null };
  }

  add(given: string[], line: number, spans = 1): void {
    if (this.rows.length < LOOSE_ROWS || spans > 1) {
      const row = tidiedRow(given, line, this.tidy);
      if (row.cells.some(isFilled)) this.rows.push(spans > 1 ? { ...row, spans } : row);
      return;
    }
    if (!given.some((cell) => this.tidy(cell) !== '')) return;
    if (!this.block.tidy && given.some((cell) => this.tidy(cell) !== cell)) this.block.tidy = this.tidy;
    this.rows.push(new PackedRow(this.block, this.waiting.length, given.length, line));
    for (const cell of given) this.waiting.push(cell);
    if (this.waiting.length >= BLOCK_CELLS) this.closeBlock();
  }

  private closeBlock(): void {
    this.block.text = packText(this.waiting);
    [this.block, this.waiting] = [RowPacker.emptyBlock(), []];
  }

  finish(): Row[] {
    this.closeBlock();
    return this.rows;
  }
}
