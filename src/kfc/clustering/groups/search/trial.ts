// Cross-validates divisions of one set of rows. A group that two divisions share is fitted once.
import { indices, take, type Matrix } from '../../../../base/math/matrix';
import { square } from '../../../../base/math/portable';
import type { Random } from '../../../../base/math/random';
import { extent, indexOfLeast, sum } from '../../../../base/math/statistics';
import {
  departedOutputs,
  fitDepartures,
  type Anchor,
  type Departure,
} from '../../../fitting/linear/anchored';
import { takeExamples, type Examples } from '../../../training/examples';
import {
  dealFolds,
  FOLD_COUNT,
  learningRows,
  learnsFrom,
  rowsInside,
  scoredRows,
} from '../../../training/folds';
import { squaredErrors } from '../../../training/outputs';
import { perRowSet } from '../../../training/per-row-set';
import { divide, type Division } from '../division';
import { anchorFrom, USUAL_PENALTY } from '../groups';

const PENALTIES = [8 * USUAL_PENALTY, USUAL_PENALTY, USUAL_PENALTY / 8];
const LEAST_ROWS = 15;
const LEAST_SHARE = 0.04;

interface GroupScore {
  penalty: number;
  /** For each of the group's rows; 0 for a row that isn't scored. */
  losses: Float64Array;
}

/** A model fitted on all of a group's rows, and what it gives at every row of the trial. */
export interface GroupFit {
  outputs: Matrix;
  losses: Float64Array;
}

export interface Trial {
  examples: Examples;
  anchor: Anchor;
  /** No group may be smaller. */
  leastRows: number;
  /** The single model's out-of-fold squared error at each row. */
  singleLosses: Float64Array;
  score(rows: Int32Array): GroupScore;
  fit(rows: Int32Array): GroupFit;
}

/** A division, with its out-of-fold squared error at each row. */
export interface Judged<Kind extends Division = Division> {
  division: Kind;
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

function lossesAt(anchor: Anchor, departure: Departure, rows: Int32Array): Float64Array {
  const { y, classCount } = anchor.examples;
  return squaredErrors(departedOutputs(anchor, departure, rows), { y: take(y, rows), classCount });
}

export function startTrial(anchor: Anchor, random: Random): Trial {
  const { examples } = anchor;
  const all = indices(examples.y.length);
  const folds = dealFolds(examples, FOLD_COUNT, random);
  const heldOut = [...new Set(Array.from(scoredRows(examples, folds), (row) => folds[row]))];
  const anchors = heldOut.map((fold) =>
    anchorFrom(takeExamples(examples, learningRows(examples, folds, fold)), examples),
  );

  /** A list of losses for each of `count` departures, which `fit` makes from the rows outside a fold. */
  function crossValidate(
    rows: Int32Array,
    count: number,
    fit: (own: Anchor, rows: Int32Array) => Departure[],
  ): Float64Array[] {
    const losses = Array.from({ length: count }, () => new Float64Array(rows.length));
    const ownFolds = rows.map((row) => folds[row]);
    heldOut.forEach((fold, f) => {
      const places = rowsInside(ownFolds, fold);
      const inside = places.map((place) => rows[place]);
      const learned = rows.filter((row) => learnsFrom(examples, fold, folds[row]));
      fit(anchors[f], learned).forEach((departure, d) => {
        lossesAt(anchors[f], departure, inside).forEach((loss, i) => (losses[d][places[i]] = loss));
      });
    });
    return losses;
  }

  // Where a second fit on all rows helps by itself, as when classes separate, groups get no credit for that.
  const [plain, refitted] = crossValidate(all, 2, (own, learned) => [
    [],
    ...(examples.classCount > 0 ? fitDepartures(own, learned, [PENALTIES[2]]) : [[]]),
  ]);
  const singleLosses = sum(refitted) < sum(plain) ? refitted : plain;

  return {
    examples,
    anchor,
    leastRows: Math.max(LEAST_ROWS, Math.ceil(LEAST_SHARE * all.length)),
    singleLosses,
    score: perRowSet((rows) => {
      if (rows.length === all.length) return { penalty: USUAL_PENALTY, losses: singleLosses };
      const losses = crossValidate(rows, PENALTIES.length, (own, learned) =>
        fitDepartures(own, learned, PENALTIES),
      );
      const best = indexOfLeast(losses.map(sum));
      return { penalty: PENALTIES[best], losses: losses[best] };
    }),
    fit: perRowSet((rows) => {
      const departure = rows.length === all.length ? [] : fitDepartures(anchor, rows, [USUAL_PENALTY])[0];
      const outputs = departedOutputs(anchor, departure, all);
      return { outputs, losses: squaredErrors(outputs, examples) };
    }),
  };
}

/** The rows of each group. */
export function membersOf({ examples }: Trial, division: Division): Int32Array[] {
  const labels = divide(division, examples.x);
  return Array.from({ length: extent(labels)[1] + 1 }, (_, group) => rowsInside(labels, group));
}

export function judge<Kind extends Division>(trial: Trial, division: Kind): Judged<Kind> {
  const members = membersOf(trial, division);

  const scores = members.map(trial.score);
  const losses = new Float64Array(trial.singleLosses.length);
  members.forEach((rows, group) => rows.forEach((row, i) => (losses[row] = scores[group].losses[i])));
  return { division, members, penalties: scores.map(({ penalty }) => penalty), losses };
}

/** A cheap guess at a division's loss: in sample, with Akaike's charge for each group's slopes. */
export function roughLoss(trial: Trial, division: Division): number {
  const members = membersOf(trial, division);
  const loss = sum(members.map((rows) => sum(take(trial.fit(rows).losses, rows))));
  return loss * (1 + (2 * members.length * (trial.anchor.inputs.cols + 1)) / trial.examples.y.length);
}

/** A paired comparison. The rows of one unit err together, so they count as one observation. */
export function gainOver({ examples: { units } }: Trial, before: Judged, after: Judged): Gain {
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
