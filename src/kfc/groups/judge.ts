// Cross-validates divisions of one set of rows. A group that two divisions share is fitted once.
import {
  columnsOf,
  fromColumns,
  indices,
  putRows,
  take,
  takeRows,
  zeros,
  type Matrix,
} from '../../base/math/matrix';
import { square } from '../../base/math/portable';
import type { Random } from '../../base/math/random';
import { extent, indexOfLeast, sum } from '../../base/math/statistics';
import {
  deviatedOutputs,
  fitDeviations,
  pooledFrom,
  type Deviation,
  type LinearModel,
  type Pooled,
} from '../fitting/linear/partial-pooling';
import { fitShrunk } from '../fitting/single';
import { crossValidate, foldsAmong, makeFolds, type Folds } from '../training/cross-validation';
import { takeExamples, type Examples } from '../training/examples';
import { perRowSet, rowsByLabel } from '../training/folds';
import { squaredErrors } from '../training/outputs';
import { GROUPS } from '../tuning';
import { divide, type Division, type Region } from './division';

const PENALTIES = [8 * GROUPS.penalty, GROUPS.penalty, GROUPS.penalty / 8];

interface GroupScore {
  penalty: number;
  /** For each of the group's rows; 0 for a row that isn't scored. */
  losses: Float64Array;
}

/** A model fitted on all of a group's rows, and what it gives at every row of the judge. */
export interface GroupFit {
  outputs: Matrix;
  losses: Float64Array;
}

export interface Judge {
  examples: Examples;
  pooled: Pooled;
  folds: Folds;
  /** No group may be smaller. */
  leastRows: number;
  /** The single model's out-of-fold squared error at each row. */
  singleLosses: Float64Array;
  score(rows: Int32Array): GroupScore;
  fit(rows: Int32Array): GroupFit;
}

/** A division, with its out-of-fold squared error at each row. */
export interface Scored {
  division: Region;
  members: Int32Array[];
  penalties: number[];
  losses: Float64Array;
}

export interface Gain {
  /** The fall in the summed loss, and its standard error. */
  size: number;
  error: number;
  /** Of the loss before. */
  share: number;
}

function lossesAt(pooled: Pooled, deviation: Deviation, rows: Int32Array): Float64Array {
  const { y, classCount } = pooled.examples;
  return squaredErrors(deviatedOutputs(pooled, deviation, rows), { y: take(y, rows), classCount });
}

export function judgeOn(examples: Examples, random: Random): Judge {
  const all = indices(examples.y.length);
  // Groups must get no credit for undoing a penalty that the rows don't need.
  const isRoomy = examples.classCount === 0 && all.length >= 5 * examples.x.cols;
  const penalty = examples.classCount > 0 ? 0.1 : Number(!isRoomy);
  const pooledFor = (learned: Examples, near?: LinearModel): Pooled =>
    pooledFrom(learned, examples, fitShrunk(learned, { penalty }, { near }));
  const pooled = pooledFor(examples);
  const folds = makeFolds(examples, random);
  // Starting from all the rows' fit can only flatter the single model, and so never makes groups.
  const pooledModels = folds.list.map(({ learners }) =>
    pooledFor(takeExamples(examples, learners), pooled.model),
  );

  /** A list of losses at `rows` for each of `count` deviations, which `fit` makes from those of them outside a fold. */
  function lossesOf(
    rows: Int32Array,
    count: number,
    fit: (own: Pooled, rows: Int32Array) => Deviation[],
  ): Float64Array[] {
    const own = foldsAmong(folds, rows, all.length);
    const joined = crossValidate(own, ({ learners, heldOut }, f) =>
      fromColumns(
        fit(pooledModels[f], learners).map((deviation) => lossesAt(pooledModels[f], deviation, heldOut)),
      ),
    );
    const byRow = zeros(all.length, count);
    putRows(byRow, own.judged, joined);
    return columnsOf(takeRows(byRow, rows));
  }

  // Where a second fit on all rows helps by itself, as when classes separate, groups get no credit for that.
  const [plain, refitted] = lossesOf(all, 2, (own, learned) => [
    [],
    ...(examples.classCount > 0 ? fitDeviations(own, learned, [PENALTIES[2]]) : [[]]),
  ]);
  const singleLosses = sum(refitted) < sum(plain) ? refitted : plain;

  return {
    examples,
    pooled,
    folds,
    leastRows: Math.max(GROUPS.leastRows, Math.ceil(GROUPS.leastShare * all.length)),
    singleLosses,
    score: perRowSet((rows) => {
      if (rows.length === all.length) return { penalty: GROUPS.penalty, losses: singleLosses };
      const losses = lossesOf(rows, PENALTIES.length, (own, learned) =>
        fitDeviations(own, learned, PENALTIES),
      );
      const best = indexOfLeast(losses.map(sum));
      return { penalty: PENALTIES[best], losses: losses[best] };
    }),
    fit: perRowSet((rows) => {
      const deviation = rows.length === all.length ? [] : fitDeviations(pooled, rows, [GROUPS.penalty])[0];
      const outputs = deviatedOutputs(pooled, deviation, all);
      return { outputs, losses: squaredErrors(outputs, examples) };
    }),
  };
}

/** The rows of each group. */
export function membersOf({ examples }: Judge, division: Division): Int32Array[] {
  const labels = divide(division, examples.x);
  return rowsByLabel(labels, extent(labels)[1] + 1);
}

/** Each row's out-of-fold squared error under its own group's model. */
export function scoreMembers(judge: Judge, members: Int32Array[]): Omit<Scored, 'division'> {
  const scores = members.map(judge.score);
  const losses = new Float64Array(judge.singleLosses.length);
  members.forEach((rows, group) => rows.forEach((row, i) => (losses[row] = scores[group].losses[i])));
  return { members, penalties: scores.map(({ penalty }) => penalty), losses };
}

export function scoreDivision(judge: Judge, division: Region): Scored {
  return { division, ...scoreMembers(judge, membersOf(judge, division)) };
}

/** A cheap guess at a division's loss: in sample, with Akaike's charge for each group's slopes. */
export function roughLoss(judge: Judge, division: Division): number {
  const members = membersOf(judge, division);
  const loss = sum(members.map((rows) => sum(take(judge.fit(rows).losses, rows))));
  return loss * (1 + (2 * members.length * (judge.pooled.inputs.cols + 1)) / judge.examples.y.length);
}

/** A paired comparison. The rows of one unit err together, so they count as one observation. */
export function gainOver(
  { examples: { units } }: Judge,
  before: Pick<Scored, 'losses'>,
  after: Pick<Scored, 'losses'>,
): Gain {
  let falls = before.losses.map((loss, row) => loss - after.losses[row]);
  if (units) {
    const byUnit = new Map<number, number>();
    falls.forEach((fall, row) => byUnit.set(units[row], (byUnit.get(units[row]) ?? 0) + fall));
    falls = Float64Array.from(byUnit.values());
  }
  const size = sum(falls);
  const error = Math.sqrt(sum(falls.map((fall) => square(fall - size / falls.length))));
  return { size, error, share: size / sum(before.losses) };
}
