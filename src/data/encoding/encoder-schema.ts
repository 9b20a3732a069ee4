import * as v from 'valibot';
import { SERIALS, type Serial } from '../columns/dates';
import { DATE_LEVELS } from './date-parts';
import type { Encoder } from './encoder';
import { levelNames } from './encoder-inputs';
import { columnNames, layoutOf } from './features';

const finite = v.pipe(v.number(), v.finite());

const shared = {
  name: v.string(),
  typical: v.string(),
  notation: v.object({
    decimal: v.picklist(['.', ',']),
    dayFirst: v.boolean(),
    unit: v.string(),
    gapWords: v.array(v.string()),
    gapCodes: v.exactOptional(v.array(finite)),
    clock: v.exactOptional(v.picklist(['hours', 'minutes'])),
    serial: v.exactOptional(v.picklist(Object.keys(SERIALS) as Serial[])),
    anyUnit: v.exactOptional(v.boolean()),
    merges: v.exactOptional(v.array(v.strictTuple([v.string(), v.string()]))),
    place: v.exactOptional(v.strictTuple([finite, finite])),
  }),
};

const inputSchema = v.variant('kind', [
  v.object({
    ...shared,
    kind: v.picklist(['number', 'date']),
    levels: v.null(),
    range: v.strictTuple([finite, finite]),
    median: finite,
    hasMissing: v.exactOptional(v.boolean()),
    parts: v.exactOptional(
      v.array(
        v.variant('name', [
          v.object({ name: v.picklist(['season', 'time of day']), peak: finite }),
          v.pipe(
            v.object({ name: v.picklist(['weekend', 'weekday', 'month', 'hour']), levels: v.array(finite) }),
            v.check(
              ({ name, levels }) =>
                levels.length > 1 && levels.every((level) => level in DATE_LEVELS[name].levels),
            ),
          ),
        ]),
      ),
    ),
  }),
  v.object({
    ...shared,
    kind: v.literal('category'),
    levels: v.array(v.string()),
    range: v.null(),
    hasOther: v.boolean(),
    hasMissing: v.boolean(),
    counts: v.exactOptional(v.array(finite)),
    effects: v.exactOptional(v.array(v.pipe(v.array(finite), v.nonEmpty()))),
  }),
]);

function allDifferent(texts: readonly string[]): boolean {
  return new Set(texts).size === texts.length;
}

function inputsAreSound({ inputs }: Encoder): boolean {
  return inputs.every((input) =>
    input.kind === 'category'
      ? allDifferent(input.levels) &&
        input.levels.includes(input.typical) &&
        (input.counts ?? input.levels).length === input.levels.length &&
        (!input.effects || input.effects.length === levelNames(input).length)
      : input.range[0] <= input.median && input.median <= input.range[1],
  );
}

function columnsAgree({ names, numericCount, inputs }: Encoder): boolean {
  const layout = layoutOf({ inputs });
  const expected = columnNames(layout);
  return (
    numericCount === layout.filter(({ isCategory }) => !isCategory).length &&
    names.length === expected.length &&
    names.every((name, i) => name === expected[i])
  );
}

export const encoderSchema: v.GenericSchema<unknown, Encoder> = v.pipe(
  v.object({
    names: v.pipe(v.array(v.string()), v.nonEmpty()),
    numericCount: v.number(),
    inputs: v.array(inputSchema),
  }),
  v.check(({ inputs }) => allDifferent(inputs.map(({ name }) => name)), 'Two inputs have the same name.'),
  v.check(inputsAreSound, "An input's typical value doesn't agree with its levels or its range."),
  v.check(
    (encoder) => !inputsAreSound(encoder) || columnsAgree(encoder),
    "The encoded columns don't agree with the inputs.",
  ),
);
