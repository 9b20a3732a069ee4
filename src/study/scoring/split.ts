import { InputError } from '../../base/errors';
import { indices, rowOf, take } from '../../base/math/matrix';
import { log } from '../../base/math/portable';
import { deriveSeed, randomStream, sampleIndices } from '../../base/math/random';
import { counted, formatCount, quoted } from '../../base/wording';
import { formatWhere } from '../../data/dataset/conditions';
import type { Dataset, Variable } from '../../data/dataset/dataset';
import { encode, encoderOf, encodingNotes, learnEncoder, type Encoder } from '../../data/encoding/encoder';
import { encodedFeatures, gapRows } from '../../data/encoding/features';
import { tuneInputs } from '../../data/encoding/tune-encoder';
import { bayesPrediction } from '../../data/simulation/bayes';
import { simulate, type Simulation } from '../../data/simulation/simulate';
import type { MethodSettings } from '../../kfc/presets';
import { takeTarget, type Examples, type Feature, type Target } from '../../kfc/training/examples';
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
  /** Columns of a few labels, in the model or not, at the training rows: any of them may name the groups. */
  labelled: Variable[];
  /** Where the training rows, and the test rows, are in the dataset. */
  rows: Int32Array;
  testRows: Int32Array;
  notes: string[];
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

export type InputSettings = Pick<MethodSettings, 'tuned' | 'logTarget'>;

const PLAIN: InputSettings = { tuned: false, logTarget: false };
/** More test rows than these would sharpen no score that is printed. */
const MOST_TEST_ROWS = 20_000;
const MOST_LABELS = 12;

function checkLoggable({ name, values, levels, isDate }: Variable): void {
  const unfit = values.filter((value) => value <= 0).length;
  if (levels || isDate)
    throw new InputError(
      `Only an amount has a logarithm, and ${quoted(name)} holds ${levels ? 'classes' : 'dates'}. Switch log-target off.`,
    );
  if (unfit === 0) return;
  const condition = formatWhere([{ column: name, comparison: '>', value: '0' }]);
  throw new InputError(
    `${quoted(name)} is zero or negative in ${counted(unfit, 'row')}, and those have no logarithm. Switch log-target off, or choose the rows where ${condition}.`,
  );
}

/** Fill-ins and encodings are learned from the training rows alone. */
export function splitRows(
  dataset: Dataset,
  trainingRows: Int32Array,
  heldOut: Int32Array,
  seed = 0,
  { tuned, logTarget } = PLAIN,
): Split {
  const { predictors, target, groups } = dataset;
  if (logTarget) checkLoggable(target);
  const testRows = tuned
    ? sampleIndices(heldOut.length, MOST_TEST_ROWS, randomStream(seed, 'scored rows')).map(
        (at) => heldOut[at],
      )
    : heldOut;
  const learnt = takeTarget(targetOf(dataset), trainingRows);
  const own =
    tuned &&
    tuneInputs(
      predictors,
      logTarget ? { ...learnt, y: learnt.y.map((value) => log(value)) } : learnt,
      trainingRows,
      randomStream(seed, 'inputs'),
    );
  const encoder = own ? encoderOf(own.inputs) : learnEncoder(predictors, trainingRows);
  const features = encodedFeatures(encoder);
  const examples = (rows: Int32Array): Examples => ({
    x: encode(encoder, predictors, rows),
    ...takeTarget(targetOf(dataset), rows),
    numericCount: encoder.numericCount,
    features,
  });
  const train = examples(trainingRows);
  // A training row must not see its own target in its level's effect.
  for (const [name, columns] of own ? own.crossFitted : []) {
    const { first } = features.find((feature) => feature.name === name) as Feature;
    columns.forEach((values, c) =>
      values.forEach((value, row) => (train.x.data[row * train.x.cols + first + c] = value)),
    );
  }
  const sampled = `The scores come from a seeded sample of ${formatCount(testRows.length)} of the ${formatCount(heldOut.length)} test rows.`;
  return {
    seed,
    train,
    test: examples(testRows),
    labelled: [...(groups ? [groups] : []), ...(dataset.leftOut ?? []), ...predictors]
      .filter(({ levels }) => levels && levels.length <= MOST_LABELS)
      .map(({ name, levels, values }) => ({ name, levels, values: take(values, trainingRows) })),
    rows: trainingRows,
    testRows,
    notes: [
      ...encodingNotes(encoder, predictors, tuned),
      ...(testRows.length < heldOut.length ? [sampled] : []),
    ],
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

function splitAt(dataset: Dataset, trainingCount: number, seed: number, settings: InputSettings): Split {
  const rows = indices(dataset.rowCount);
  const split = splitRows(dataset, rows.slice(0, trainingCount), rows.slice(trainingCount), seed, settings);
  // A test file needn't say when its rows were seen.
  if (split.test.times?.some(Number.isNaN)) delete split.test.times;
  return split;
}

/** `seed` is the run's own. */
export function drawSplit(source: Source, seed: number, turn: Turn = { run: 1 }, settings = PLAIN): Split {
  if (source.kind === 'simulation') {
    const draw = simulate(source.simulation, seed);
    const split = splitAt(draw.dataset, draw.trainingCount, seed, settings);
    const best = split.test.y.map((_, i) => bayesPrediction(source.simulation, draw, rowOf(split.test.x, i)));
    // The true groups are there to judge by, and are no column that could name anything.
    return { ...split, labelled: [], bayesError: testError(best, split.test) };
  }
  const { dataset, trainingCount } = source;
  if (trainingCount !== undefined) return splitAt(dataset, trainingCount, seed, settings);
  const { training, test } = chooseTestRows(targetOf(dataset), turn, randomStream(seed, 'test rows'));
  return splitRows(dataset, training, test, seed, settings);
}

/** All of a source's rows for training, but those of a test file. A simulation's are those of its first run. */
export function allRows(source: Source, seed: number, settings = PLAIN): Split {
  const dataset =
    source.kind === 'file' ? source.dataset : simulate(source.simulation, runSeed(seed, 1)).dataset;
  const count = (source.kind === 'file' && source.trainingCount) || dataset.rowCount;
  const own = source.kind === 'file' ? source.allRowsSeed : undefined;
  return splitRows(dataset, indices(count), indices(0), own ?? deriveSeed(seed, 'all rows'), settings);
}
