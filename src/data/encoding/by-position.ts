// New rows with no header. They often leave out the target, which moves every column after it.
import { InputError } from '../../base/errors';
import { counted, quoted } from '../../base/wording';
import type { Column, Table } from '../table';
import { readAsExpected, type Expected } from './new-rows';

/** One reading wins if so much more of its cells look like the training rows'. */
const CLEAR_LEAD = 0.1;

interface Reading {
  positions: number[];
  /** Completes "taken to be". */
  description: string;
}

/** From 0; NaN for a column that had a name of its own. */
function positionIn(name: string): number {
  return Number(/^Column (\d+)$/.exec(name)?.[1]) - 1;
}

/** The share of the cells that lie near the training range, or are known levels. */
function plausibility(column: Column, expected: Expected): number {
  const [low, high] = expected.range ?? [0, (expected.levels?.length ?? 0) - 1];
  const slack = expected.range ? (high - low) / 4 : 0;
  const { values } = readAsExpected(column, expected).variable;
  const filled = column.gaps.filter((isGap) => !isGap).length;
  return filled === 0
    ? 1
    : values.filter((value) => value >= low - slack && value <= high + slack).length / filled;
}

/** The likeliest first. Models of version 1 don't know how wide their table was. */
function readingsOf(places: number[], width: number | undefined, count: number, target: string): Reading[] {
  const without = (left: number, what: string): Reading => ({
    positions: places.map((place) => (place > left ? place - 1 : place)),
    description: `the training file’s without ${what}`,
  });
  const whole = { positions: places, description: 'the training file’s' };
  const targetAt = positionIn(target);
  const unused = Array.from({ length: width ?? 0 }, (_, place) => place).filter(
    (place) => !places.includes(place),
  );
  const lackingOne = Number.isNaN(targetAt)
    ? unused.map((place) => without(place, `its column ${place + 1}`))
    : [without(targetAt, `the target, ${quoted(target)}`)];
  const predictors = {
    positions: places.map((place) => places.filter((other) => other < place).length),
    description: 'the predictors alone, in the training file’s order',
  };
  const readings = [
    ...(width === undefined || count >= width ? [whole] : []),
    ...(width === undefined || count === width - 1 ? lackingOne : []),
    ...(count === places.length ? [predictors] : []),
    ...(width !== undefined && count < width && !Number.isNaN(targetAt) ? [whole] : []),
  ].filter(({ positions }) => positions.every((position) => position < count));
  return readings.filter(
    ({ positions }, i) => readings.findIndex((other) => other.positions.join() === positions.join()) === i,
  );
}

/** Null if the table has names to go by, or the inputs have no known positions. */
export function matchByPosition(
  table: Table,
  inputs: readonly Expected[],
  target: string,
): { columns: Column[]; notes: string[] } | null {
  const places = inputs.map(({ name, notation }) => notation.place?.[0] ?? positionIn(name));
  if (table.format?.header !== false || places.some(Number.isNaN)) return null;
  const [width, count] = [inputs[0].notation.place?.[1], table.columns.length];
  const readings = readingsOf(places, width, count, target).map(({ positions, description }) => {
    const columns = positions.map((position) => table.columns[position]);
    const fit = columns.reduce((sum, column, i) => sum + plausibility(column, inputs[i]), 0) / inputs.length;
    return { columns, description, fit };
  });
  const hadHeader = inputs.some(({ name }) => Number.isNaN(positionIn(name)));
  const bestFit = Math.max(...readings.map(({ fit }) => fit));
  const close = readings.filter(({ fit }) => fit > bestFit - CLEAR_LEAD);
  if (close.length === 0 || (hadHeader && (close.length > 1 || bestFit < 1 - CLEAR_LEAD))) {
    throw new InputError(
      `The new rows have no header, and their ${counted(count, 'column')} can’t be matched by position to the model’s ` +
        `${counted(inputs.length, 'predictor')}. Add a header with the predictors’ names, such as ${quoted(inputs[0].name)}.`,
    );
  }
  const [{ columns, description }] = close;
  const isPlain =
    !hadHeader && readings.length === 1 && columns.every(({ name }, i) => name === inputs[i].name);
  const note = `The new rows have no header, so their columns are taken to be ${description}. If they aren’t, add a header.`;
  return { columns, notes: isPlain ? [] : [note] };
}
