import type { Layout, PlotData } from 'plotly.js';
import type { ResultTable } from '../../study/report/tables';
import type { Look } from './look';

export interface LegendEntry {
  /** From `plain`, like all the text in a trace. */
  name: string;
  colour: string;
  /** Its place in `SYMBOLS`. */
  symbol: number;
}

/** With both, a trace's points are plotted rows: pointing at one lights it up in every figure, and a click picks it. */
interface RowMarks {
  /** Each plotted row's place in the dataset. */
  datasetRows?: ArrayLike<number>;
  /** Each point's plotted row. */
  rowIndices?: ArrayLike<number>;
  /** The trace before it was thinned, so that a row without a mark still gets its ring. */
  unthinned?: Trace;
  /** Names the marks in a saved figure, which has no hover and no legend elsewhere on the page. */
  entry?: LegendEntry;
}

/** Plotly's typings leave out many real attributes, so unknown ones are let through. */
export type Trace = Partial<Pick<PlotData, 'type' | 'name'>> & RowMarks & Record<string, unknown>;
export type PlotLayout = Pick<Layout, 'height'> & Record<string, unknown>;

export interface Drawing {
  traces: Trace[];
  layout: PlotLayout;
}

/** What a figure says, for those who can't see it or want its numbers. */
export interface Described {
  title: string;
  summary: string;
  table: () => ResultTable;
}

/** A pure description of a Plotly figure. */
export interface FigureSpec extends Described {
  draw: (look: Look) => Drawing;
}
