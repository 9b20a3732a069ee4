// One row that the user makes up, and what happens to its prediction as one of its values moves.
import { dot } from '../../base/math/linear-algebra';
import { columnOf, fromRows, rowOf, take, takeRows, type Matrix } from '../../base/math/matrix';
import { randomStream, sampleIndices } from '../../base/math/random';
import { evenlySpaced, indexOfLeast, mean, spread } from '../../base/math/statistics';
import { MISSING_LEVEL } from '../../data/dataset/levels';
import { encodeTable } from '../../data/encoding/encoder';
import { levelNames, type EncoderInput } from '../../data/encoding/encoder-inputs';
import { layoutOf, setInput, type EncodedFeature } from '../../data/encoding/features';
import { tableFromCells } from '../../data/reading/table-from-cells';
import { featureValue, type Feature } from '../../kfc/training/examples';
import { columnNameOf, isSmallCount } from '../explaining/predictors';
import { groupsAt, predictRows, type PredictedRows } from './predict-rows';
import type { Predictor } from './predictor';

const BACKDROP_ROWS = 600;
const CURVE_POINTS = 61;

/** By column name: a level, a number as it was typed, or one that was dragged to. */
export type Cells = ReadonlyMap<string, string | number>;

/** One of the user's columns. A category's position is the place of its level in `levels`. */
export interface PredictorColumn {
  input: EncoderInput;
  /** Its own feature, and every feature that is made from it. */
  feature: Feature;
  parts: EncodedFeature[];
  /** Ends with "missing" if the model knows that as a level. Null for a number. */
  levels: string[] | null;
  /** The median, or the commonest level. */
  typical: string;
  /** Its strongest with the target or a class, from 0 to 1. */
  correlation: number;
}

/** Some of the training rows that the model keeps, to show a new row among. */
export interface Backdrop {
  x: Matrix;
  y: Float64Array;
  groups: Int32Array;
  groupNames: string[];
}

export function backdropOf(predictor: Predictor): Backdrop {
  const { reference } = predictor.model.panel;
  const rows = sampleIndices(reference.y.length, BACKDROP_ROWS, randomStream(0, 'backdrop rows'));
  const x = takeRows(reference.x, rows);
  return { x, y: take(reference.y, rows), ...groupsAt(predictor, x) };
}

/** Each row's position along a column; NaN for a level that is too rare to have a name. */
export function positionsOf({ input, feature, levels }: PredictorColumn, x: Matrix): Float64Array {
  if (input.kind !== 'category' || !levels) return columnOf(x, feature.first);
  const places = levelNames(input).map((level) => (levels.includes(level) ? levels.indexOf(level) : NaN));
  return new Float64Array(x.rows).map((_, row) => {
    const value = featureValue(x, row, feature);
    return places[
      input.effects ? indexOfLeast(input.effects.map(([effect]) => Math.abs(effect - value))) : value
    ];
  });
}

function columnFor(
  input: EncoderInput,
  parts: EncodedFeature[],
  correlation: number,
  x: Matrix,
): PredictorColumn {
  const column = {
    input,
    parts,
    feature: parts.find(({ name }) => name === input.name) as Feature,
    correlation,
    levels: input.levels,
    typical: input.typical,
  };
  if (input.kind !== 'category' || !input.hasMissing) return column;
  const levels = [...input.levels, MISSING_LEVEL];
  const positions = positionsOf({ ...column, levels }, x);
  const rowsWith = (level: string): number => positions.filter((at) => levels[at] === level).length;
  // Where most rows leave a column empty, as for a house's pool, the commonest of its levels is a rarity.
  return {
    ...column,
    levels,
    ...(rowsWith(MISSING_LEVEL) > rowsWith(input.typical) && { typical: MISSING_LEVEL }),
  };
}

function standardised(values: Float64Array): Float64Array {
  const [centre, scale] = [mean(values), spread(values)];
  return values.map((value) => (value - centre) / scale);
}

/** The columns that decide the groups, then the rest by their strongest correlation with the target or a class. */
export function columnsByBearing(
  { encoder, model, classes }: Predictor,
  { x, y }: Backdrop,
): PredictorColumn[] {
  const byClass = classes.map((_, c) => y.map((label) => Number(label === c)));
  const targets = (classes.length > 0 ? byClass : [y]).map(standardised);
  const deciding = model.groups?.deciding.map(columnNameOf) ?? [];
  const correlationOf = ({ first, count }: Feature): number => {
    const own = Array.from({ length: count }, (_, j) => standardised(columnOf(x, first + j)));
    return Math.max(
      ...own.flatMap((values) => targets.map((target) => Math.abs(dot(values, target)) / y.length)),
    );
  };
  const layout = layoutOf(encoder);
  const bearingOf = ({ input: { name }, correlation }: PredictorColumn): number =>
    deciding.includes(name) ? 1 + deciding.length - deciding.indexOf(name) : correlation;
  return encoder.inputs
    .map((input) => {
      const parts = layout.filter((feature) => feature.input === input);
      return columnFor(input, parts, Math.max(...parts.map(correlationOf)), x);
    })
    .sort((a, b) => bearingOf(b) - bearingOf(a));
}

/** The user's cell, unless there is none, or it was made for another model and this one has no such level. */
export function cellOf({ input, levels, typical }: PredictorColumn, cells: Cells): string | number {
  const cell = cells.get(input.name) ?? typical;
  return levels && !levels.includes(cell as string) ? typical : cell;
}

function movedTo(
  row: Float64Array,
  { input, parts, levels }: PredictorColumn,
  position: number,
): Float64Array {
  const moved = row.slice();
  setInput(
    moved,
    parts,
    input.name,
    input.kind === 'category' && levels ? levelNames(input).indexOf(levels[position]) : position,
  );
  return moved;
}

/** The row as the model sees it. A typed number is read as a file's would be; a dragged one is never text. */
export function encodeCells(
  { encoder }: Predictor,
  columns: PredictorColumn[],
  cells: Cells,
): { x: Matrix; notes: string[] } {
  const own = columns.map((column) => cellOf(column, cells));
  const texts = own.map((cell, j) =>
    typeof cell === 'string' && !columns[j].levels ? cell : columns[j].input.typical,
  );
  const names = columns.map(({ input }) => input.name);
  const { x, notes } = encodeTable(encoder, tableFromCells(names, [texts]));
  columns.forEach((column, j) => {
    const cell = own[j];
    const position = typeof cell === 'number' ? cell : column.levels?.indexOf(cell);
    if (position !== undefined) x.data.set(movedTo(x.data, column, position));
  });
  return { x, notes };
}

export function columnsBeyondRange(columns: PredictorColumn[], x: Matrix): string[] {
  return columns.flatMap(({ input: { name, range }, feature: { first } }) =>
    range && (x.data[first] < range[0] || x.data[first] > range[1]) ? [name] : [],
  );
}

/** Every value of a column of small whole numbers, such as a count or a grade; null for any other column. */
export function wholeValuesOf(column: PredictorColumn, backdrop: Backdrop): number[] | null {
  const { range } = column.input;
  if (!range || !isSmallCount(Float64Array.of(...range, ...positionsOf(column, backdrop.x)))) return null;
  return Array.from({ length: range[1] - range[0] + 1 }, (_, step) => range[0] + step);
}

export interface WhatIfCurve extends PredictedRows {
  positions: number[];
}

/** The row's prediction at every level of a column, or across its training range, with the other values held. */
export function curveAlong(
  predictor: Predictor,
  x: Matrix,
  column: PredictorColumn,
  wholeValues: number[] | null = null,
): WhatIfCurve {
  const { input, levels } = column;
  const positions =
    wholeValues ?? (input.range ? evenlySpaced(...input.range, CURVE_POINTS) : [...(levels ?? []).keys()]);
  const variants = fromRows(positions.map((position) => movedTo(rowOf(x, 0), column, position)));
  return { positions, ...predictRows(predictor, variants) };
}
