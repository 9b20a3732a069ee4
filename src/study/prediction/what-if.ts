// One row that the user makes up, and what happens to its prediction as one of its values moves.
import { dot } from '../../base/math/linear-algebra';
import { asColumn, columnOf, fromRows, rowOf, take, takeRows, type Matrix } from '../../base/math/matrix';
import { randomStream, sampleIndices } from '../../base/math/random';
import { evenlySpaced, indexOfLeast, mean, spread } from '../../base/math/statistics';
import { formatDate } from '../../data/columns/dates';
import { MISSING_LEVEL, OTHER_LEVEL } from '../../data/dataset/levels';
import { encodeTable, isGapUnseen, type EncodedRows } from '../../data/encoding/encode-table';
import { levelNames, type EncoderInput } from '../../data/encoding/encoder-inputs';
import { layoutOf, setInput, type EncodedFeature } from '../../data/encoding/features';
import { tableFromCells } from '../../data/reading/table-from-cells';
import { inTargetUnits } from '../../kfc/model';
import { featureValue, type Feature } from '../../kfc/training/examples';
import { columnNameOf, isSmallCount } from '../explaining/predictors';
import { groupsAt, predictRows, type PredictedRows } from './predict-rows';
import type { Predictor } from './predictor';

const BACKDROP_ROWS = 600;
const CURVE_POINTS = 61;
/** For a curve over levels, hours or days, which can't take just any step. */
const MOST_POINTS = 130;
export const HOUR = 1 / 24;

/** Stands for any label that no training row had. */
export const NEW_LEVEL = '(a new label)';

/** By column name: a level, a number as it was typed, or one that was dragged to. */
export type Cells = ReadonlyMap<string, string | number>;

/** One of the user's columns. A category's position is the place of its level in `levels`. */
export interface PredictorColumn {
  input: EncoderInput;
  /** Its own feature, and every feature that is made from it. */
  feature: Feature;
  parts: EncodedFeature[];
  /** With "missing" if the model knows that as a level. Levels that enter by their effect go by it. Null for a number. */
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
  const y = inTargetUnits(predictor.model, asColumn(take(reference.y, rows))).data;
  return { x, y, ...groupsAt(predictor, x) };
}

/**
 * Each row's position along a column; NaN for a gap, or a level that is too rare to have a name. A row keeps only its
 * level's effect, where levels enter by that, so it stands at the level whose effect is nearest.
 */
export function positionsOf({ input, feature, parts, levels }: PredictorColumn, x: Matrix): Float64Array {
  if (input.kind !== 'category' || !levels) {
    const gap = parts.find(({ role }) => role === 'gap');
    return columnOf(x, feature.first).map((value, row) => (gap && featureValue(x, row, gap) ? NaN : value));
  }
  const placeOf = new Map(levels.map((level, place) => [level, place]));
  const places = levelNames(input).map((level) => placeOf.get(level) ?? NaN);
  return new Float64Array(x.rows).map((_, row) => {
    const value = featureValue(x, row, feature);
    return places[
      input.effects ? indexOfLeast(input.effects.map(([effect]) => Math.abs(effect - value))) : value
    ];
  });
}

/** A date whose training rows had no time of day. */
export function isInDays(input: EncoderInput): boolean {
  if (input.kind !== 'date' || input.parts?.some(({ name }) => name === 'hour' || name === 'time of day'))
    return false;
  return input.range.every(Number.isInteger);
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
  if (input.kind !== 'category')
    return isInDays(input) ? { ...column, typical: formatDate(Math.floor(input.median)) } : column;
  const { effects } = input;
  if (effects) {
    const named = levelNames(input).map((level, at) => ({ level, effect: effects[at][0] }));
    return { ...column, levels: named.sort((a, b) => a.effect - b.effect).map(({ level }) => level) };
  }
  if (!input.hasMissing) return column;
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

/** What a category's cell may hold. */
export function choicesOf({ input }: PredictorColumn): string[] {
  return [...new Set([...(input.levels ?? []), MISSING_LEVEL, NEW_LEVEL])];
}

/** The user's cell, unless there is none, or it was made for another model and this one has no such level. */
export function cellOf(column: PredictorColumn, cells: Cells): string | number {
  const { input, levels, typical } = column;
  const cell = cells.get(input.name) ?? typical;
  return levels && !choicesOf(column).includes(cell as string) ? typical : cell;
}

export function isGap(cell: string | number): boolean {
  return cell === MISSING_LEVEL || String(cell).trim() === '';
}

/** The row with another label, number or NaN in one column. */
function withCell(row: Float64Array, { input, parts }: PredictorColumn, cell: string | number): Float64Array {
  const changed = row.slice();
  const label = cell === NEW_LEVEL ? OTHER_LEVEL : (cell as string);
  setInput(
    changed,
    parts,
    input.name,
    input.kind === 'category' ? levelNames(input).indexOf(label) : Number(cell),
  );
  return changed;
}

/** The row as the model sees it. A typed number is read as a file's would be; a dragged one is never text. */
export function encodeCells(
  { encoder }: Predictor,
  columns: PredictorColumn[],
  cells: Cells,
): Pick<EncodedRows, 'x' | 'notes' | 'unseen'> {
  const own = columns.map((column) => cellOf(column, cells));
  const isTyped = own.map((cell, j) => typeof cell === 'string' && !columns[j].levels && !isGap(cell));
  const texts = own.map((cell, j) => (isTyped[j] ? String(cell) : columns[j].input.typical));
  const names = columns.map(({ input }) => input.name);
  const { x, notes } = encodeTable(encoder, tableFromCells(names, [texts]));
  columns.forEach((column, j) => {
    if (!isTyped[j]) x.data.set(withCell(x.data, column, !column.levels && isGap(own[j]) ? NaN : own[j]));
  });
  const unseen = names.filter((_, j) =>
    own[j] === NEW_LEVEL ? columns[j].levels : own[j] === '' && isGapUnseen(columns[j].input),
  );
  return { x, notes, unseen: new Map(unseen.length > 0 ? [[0, unseen]] : []) };
}

/** The made-up row's position along a column; NaN for a gap or a new label. */
export function positionOf(column: PredictorColumn, cells: Cells, x: Matrix): number {
  const cell = cellOf(column, cells);
  if (!column.levels) return isGap(cell) ? NaN : positionsOf(column, x)[0];
  return column.levels.includes(cell as string) ? column.levels.indexOf(cell as string) : NaN;
}

export function columnsBeyondRange(columns: PredictorColumn[], x: Matrix): string[] {
  return columns.flatMap(({ input: { name, range }, feature: { first } }) =>
    range && (x.data[first] < range[0] || x.data[first] > range[1]) ? [name] : [],
  );
}

/** Every value of a column of small whole numbers, such as a count or a grade; null for any other column. */
export function wholeValuesOf(column: PredictorColumn, backdrop: Backdrop): number[] | null {
  const { range } = column.input;
  const known = positionsOf(column, backdrop.x).filter((value) => !Number.isNaN(value));
  if (!range || !isSmallCount(Float64Array.of(...range, ...known))) return null;
  return Array.from({ length: range[1] - range[0] + 1 }, (_, step) => range[0] + step);
}

export interface WhatIfCurve extends PredictedRows {
  positions: number[];
}

/**
 * The days between a date's points: each hour or day of a short span, and else whole weeks, since any other step
 * would cut across the week's own pattern. Null for a column that has no such pattern.
 */
export function dateStepOf({ input }: PredictorColumn): number | null {
  if (input.kind !== 'date' || !input.parts?.some(({ name }) => name !== 'month' && name !== 'season'))
    return null;
  const least = (input.range[1] - input.range[0]) / MOST_POINTS;
  return least <= HOUR && !isInDays(input) ? HOUR : least <= 1 ? 1 : 7 * Math.ceil(least / 7);
}

function positionsAlong(column: PredictorColumn, x: Matrix): number[] {
  const { input, levels, feature } = column;
  if (!input.range) {
    const count = levels?.length ?? 0;
    return count > MOST_POINTS
      ? evenlySpaced(0, count - 1, MOST_POINTS).map(Math.round)
      : [...Array(count).keys()];
  }
  const step = dateStepOf(column);
  if (step === null) return evenlySpaced(...input.range, CURVE_POINTS);
  const own = x.data[feature.first];
  const [from, to] = input.range.map((end) => (end - own) / step);
  return Array.from(
    { length: Math.floor(to) - Math.ceil(from) + 1 },
    (_, at) => own + (Math.ceil(from) + at) * step,
  );
}

/** The row's prediction at a column's levels, or across its training range, with the other values held. */
export function curveAlong(
  predictor: Predictor,
  x: Matrix,
  column: PredictorColumn,
  wholeValues: number[] | null = null,
  unseen: string[] = [],
): WhatIfCurve {
  const positions = wholeValues ?? positionsAlong(column, x);
  const variants = fromRows(positions.map((at) => withCell(rowOf(x, 0), column, column.levels?.[at] ?? at)));
  const others = unseen.filter((name) => name !== column.input.name);
  const unseenByRow = new Map(others.length > 0 ? positions.map((_, row) => [row, others]) : []);
  return { positions, ...predictRows(predictor, variants, undefined, unseenByRow) };
}
