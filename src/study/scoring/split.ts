import { indices, rowOf, take } from '../../base/math/matrix';
import { deriveSeed, randomStream } from '../../base/math/random';
import type { Dataset } from '../../data/dataset/dataset';
import { encode, learnEncoder, type Encoder } from '../../data/encoding/encoder';
import { encodedFeatures, gapRows } from '../../data/encoding/features';
import { bayesPrediction } from '../../data/simulation/bayes';
import { simulate, type Simulation } from '../../data/simulation/simulate';
import { takeTarget, type Examples, type Target } from '../../kfc/training/examples';
import { errorFromLoss, meanLoss } from '../../kfc/training/outputs';
import { chooseTestRows, type Turn } from './test-rows';

export type Source =
  | { kind: 'simulation'; simulation: Simulation }
  /** With `trainingCount`, the rows after that many are the test rows of every run. `allRowsSeed` stands in for a derived one. */
  | { kind: 'file'; dataset: Dataset; trainingCount?: number; allRowsSeed?: number };

/** The user's words for what the matrices hold. */
export interface Names {
  inputs: string[];
  target: string;
  classes: string[];
  /** How a numeric target is written. */
  isDate?: boolean;
  unit?: string;
  groups: string | null;
  groupLevels: string[];
}

export interface Split {
  /** All that is random in the fit follows from this. */
  seed: number;
  train: Examples;
  test: Examples;
  /** The known group of each training row; NaN where it is missing. */
  groups: Float64Array | null;
  encoder: Encoder;
  /** The training rows in which each feature was a gap. */
  gaps: Int32Array[];
  testGaps: Int32Array[];
  names: Names;
  /** The test error of the Bayes predictor, which is known for simulations only. */
  bayesError: number | null;
}

/** All that is random in a run follows from this. */
export function runSeed(seed: number, run: number): number {
  return deriveSeed(seed, 'run', run);
}

export function targetOf({ target, units, order }: Dataset): Target {
  return {
    y: target.values,
    classCount: target.levels?.length ?? 0,
    ...(units && { units }),
    ...(order && { times: order.values }),
  };
}

export function testError(predicted: ArrayLike<number>, test: Target): number {
  return errorFromLoss(meanLoss(predicted, test), test.classCount);
}

/** Fill-ins and encodings are learned from the training rows alone. */
export function splitRows(dataset: Dataset, trainingRows: Int32Array, testRows: Int32Array, seed = 0): Split {
  const encoder = learnEncoder(dataset.predictors, trainingRows);
  const { predictors, target, groups } = dataset;
  const examples = (rows: Int32Array): Examples => ({
    x: encode(encoder, predictors, rows),
    ...takeTarget(targetOf(dataset), rows),
    numericCount: encoder.numericCount,
    features: encodedFeatures(encoder),
  });
  return {
    seed,
    train: examples(trainingRows),
    test: examples(testRows),
    groups: groups && take(groups.values, trainingRows),
    encoder,
    gaps: gapRows(encoder, predictors, trainingRows),
    testGaps: gapRows(encoder, predictors, testRows),
    names: {
      inputs: encoder.names,
      target: target.name,
      classes: target.levels ?? [],
      isDate: target.isDate,
      unit: target.notation?.unit,
      groups: groups?.name ?? null,
      groupLevels: groups?.levels ?? [],
    },
    bayesError: null,
  };
}

function splitAt(dataset: Dataset, trainingCount: number, seed: number): Split {
  const rows = indices(dataset.rowCount);
  const split = splitRows(dataset, rows.slice(0, trainingCount), rows.slice(trainingCount), seed);
  // A test file needn't say when its rows were seen.
  if (split.test.times?.some(Number.isNaN)) delete split.test.times;
  return split;
}

/** `seed` is the run's own. */
export function drawSplit(source: Source, seed: number, turn: Turn = { run: 1 }): Split {
  if (source.kind === 'simulation') {
    const draw = simulate(source.simulation, seed);
    const split = splitAt(draw.dataset, draw.trainingCount, seed);
    const best = split.test.y.map((_, i) => bayesPrediction(source.simulation, draw, rowOf(split.test.x, i)));
    return { ...split, bayesError: testError(best, split.test) };
  }
  const { dataset, trainingCount } = source;
  if (trainingCount !== undefined) return splitAt(dataset, trainingCount, seed);
  const { training, test } = chooseTestRows(targetOf(dataset), turn, randomStream(seed, 'test rows'));
  return splitRows(dataset, training, test, seed);
}

/** All of a source's rows for training, but those of a test file. A simulation's are those of its first run. */
export function allRows(source: Source, seed: number): Split {
  const dataset =
    source.kind === 'file' ? source.dataset : simulate(source.simulation, runSeed(seed, 1)).dataset;
  const count = (source.kind === 'file' && source.trainingCount) || dataset.rowCount;
  const own = source.kind === 'file' ? source.allRowsSeed : undefined;
  return splitRows(dataset, indices(count), indices(0), own ?? deriveSeed(seed, 'all rows'));
}
