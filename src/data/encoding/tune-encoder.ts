// The inputs of the recommended method, which the training rows' targets help to choose: the parts of a date, the
// effects of many levels, and indicators of gaps.
import { addScaled, dot } from '../../base/math/linear-algebra';
import { columnsOf, fromColumns, indices, take, toRows } from '../../base/math/matrix';
import { square } from '../../base/math/portable';
import { sampleIndices, type Random } from '../../base/math/random';
import { sum } from '../../base/math/statistics';
import { crossValidate, foldsFrom } from '../../kfc/training/cross-validation';
import type { Target } from '../../kfc/training/examples';
import { dealFolds } from '../../kfc/training/folds';
import type { Variable } from '../dataset/dataset';
import { FEWEST_UNITS, roughResiduals, targetColumns } from '../dataset/rough-fit';
import { chooseDateParts } from './date-parts';
import { learnInput, levelNames, type EncoderInput } from './encoder-inputs';
import { givenTo } from './features';

/** A category has an indicator for each level while it has at most this many, and they fit the two budgets. */
const INDICATORS = { levels: 100, columns: 300, cells: 3e7 };
const FEWEST_GAPS = 5;
const SAMPLE_ROWS = 20_000;
const EFFECT_FOLDS = 10;
/** In standard errors: how clearly levels must differ, for a category that nobody chose to be used. */
const CLEAR = 3;

export interface TunedInputs {
  inputs: EncoderInput[];
  /** For each input with effects, and each of its columns: the training rows' values, each learnt without its fold. */
  crossFitted: Map<string, Float64Array[]>;
}

/** Each level's count and total, among `rows`. */
function totalsOf(
  levels: Float64Array,
  count: number,
  values: Float64Array,
  rows: ArrayLike<number>,
): [Float64Array, Float64Array] {
  const [sizes, totals] = [new Float64Array(count), new Float64Array(count)];
  for (let i = 0; i < rows.length; i++) {
    sizes[levels[rows[i]]]++;
    totals[levels[rows[i]]] += values[rows[i]];
  }
  return [sizes, totals];
}

/** One-way analysis of variance: the rows' worth of zeros that shrink a level's mean best, and how clearly the means differ. */
function shrinkageOf(
  levels: Float64Array,
  count: number,
  values: Float64Array,
): { prior: number; evidence: number } {
  const [sizes, totals] = totalsOf(levels, count, values, indices(values.length));
  const between = sum(totals.map((total, level) => square(total) / sizes[level] || 0));
  const ratio = between / (count - 1) / ((dot(values, values) - between) / (values.length - count));
  const evidence = (ratio - 1) / Math.sqrt(2 / (count - 1) + 2 / (values.length - count)) || 0;
  return { prior: ratio > 1 ? values.length / count / (ratio - 1) : values.length, evidence };
}

function effectsOf(
  levels: Float64Array,
  count: number,
  values: Float64Array,
  prior: number,
  rows: ArrayLike<number>,
): Float64Array {
  const [sizes, totals] = totalsOf(levels, count, values, rows);
  return totals.map((total, level) => total / (sizes[level] + prior) || 0);
}

/** The most levels that a category with indicators may have. */
function mostIndicated(counts: number[], rowCount: number): number {
  const budget = Math.min(INDICATORS.columns, INDICATORS.cells / rowCount);
  const fits = (most: number): boolean =>
    sum(counts.map((count) => (count <= most ? count - 1 : 0))) <= budget;
  return Math.max(3, ...counts.filter((most) => most <= INDICATORS.levels && fits(most)));
}

export function tuneInputs(
  predictors: Variable[],
  target: Target,
  rows: Int32Array,
  random: Random,
): TunedInputs {
  const learnt = predictors.flatMap((variable) => {
    const input = learnInput(variable, rows, true);
    return input ? [{ input, variable, given: givenTo(input, variable, rows) }] : [];
  });
  const countOf = (input: EncoderInput): number => (input.kind === 'category' ? levelNames(input).length : 0);
  const targets = targetColumns({
    name: '',
    values: target.y,
    levels: target.classCount > 0 ? new Array<string>(target.classCount) : null,
  });
  const isPlain = ({ input }: (typeof learnt)[number]): boolean =>
    input.kind !== 'date' && countOf(input) < FEWEST_UNITS;
  const plain = learnt.filter(isPlain).map(({ variable }) => ({
    ...variable,
    values: take(variable.values, rows),
    levels: variable.levels && variable.levels.length >= FEWEST_UNITS ? null : variable.levels,
  }));
  const restOf = (values: Float64Array): Float64Array =>
    roughResiduals({ name: '', values, levels: null }, plain, Infinity)[0];
  const many = learnt.filter(({ input }) => countOf(input) >= FEWEST_UNITS);
  const most = mostIndicated(learnt.map(({ input }) => countOf(input)).filter(Boolean), rows.length);
  const isCoded = ({ input }: (typeof learnt)[number]): boolean => countOf(input) > most;
  const needsTarget = learnt.some(
    (each) => each.input.kind === 'date' || each.variable.isOptional || isCoded(each),
  );

  // Backfitting: each category's effects, and the rest of the model, in turn on what the others leave.
  const effects = new Map(
    [...many, ...learnt.filter(isCoded)].map((each) => [
      each,
      targets.map(() => new Float64Array(rows.length)),
    ]),
  );
  const residuals = needsTarget ? targets.map(restOf) : [];
  for (let pass = 0; pass < 3 && effects.size > 0; pass++) {
    residuals.forEach((rest, c) => {
      for (const [{ input, given }, own] of effects) {
        addScaled(rest, own[c], 1);
        const { prior } = shrinkageOf(given, countOf(input), rest);
        own[c].set(take(effectsOf(given, countOf(input), rest, prior, indices(rows.length)), given));
        addScaled(rest, own[c], -1);
      }
      rest.set(restOf(rest));
    });
  }

  const crossFitted = new Map<string, Float64Array[]>();
  const folds =
    learnt.some(isCoded) &&
    foldsFrom(
      { y: target.y, classCount: 0 },
      dealFolds({ ...target, times: undefined }, EFFECT_FOLDS, random),
    );
  const inputs = learnt.flatMap((each): EncoderInput[] => {
    const { input, variable, given } = each;
    if (input.kind !== 'category') {
      const present = indices(rows.length).filter((row) => !Number.isNaN(given[row]));
      const gaps = Math.min(present.length, rows.length - present.length) >= FEWEST_GAPS && {
        hasMissing: true,
      };
      if (input.kind === 'number') return [{ ...input, ...gaps }];
      const sample = sampleIndices(present.length, SAMPLE_ROWS, random).map((at) => present[at]);
      const parts = chooseDateParts(
        take(given, sample),
        residuals.map((rest) => take(rest, sample)),
      );
      return parts || !variable.isOptional || learnt.length === 1
        ? [{ ...input, ...gaps, parts: parts ?? [] }]
        : [];
    }
    if (!variable.isOptional && !isCoded(each)) return [input];
    const count = countOf(input);
    const partials = residuals.map((rest, c) =>
      rest.map((value, row) => value + (effects.get(each)?.[c][row] ?? 0)),
    );
    const shrinkages = partials.map((values) => shrinkageOf(given, count, values));
    if (variable.isOptional && learnt.length > 1 && shrinkages.every(({ evidence }) => evidence < CLEAR))
      return [];
    if (!folds || !isCoded(each)) return [input];
    const effectsFrom = (c: number, among: Int32Array): Float64Array =>
      effectsOf(given, count, partials[c], shrinkages[c].prior, among);
    const heldOut = crossValidate(folds, (fold) =>
      fromColumns(partials.map((_, c) => take(effectsFrom(c, fold.learners), take(given, fold.heldOut)))),
    );
    crossFitted.set(input.name, columnsOf(heldOut));
    return [
      {
        ...input,
        effects: toRows(fromColumns(partials.map((_, c) => effectsFrom(c, indices(rows.length))))),
      },
    ];
  });
  return { inputs, crossFitted };
}
