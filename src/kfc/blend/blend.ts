import { addScaled } from '../../base/math/linear-algebra';
import type { Matrix } from '../../base/math/matrix';
import { randomStream } from '../../base/math/random';
import { ignoreProgress, partOf, type Progress } from '../../base/progress';
import type { CandidateSet } from '../candidates';
import type { Examples } from '../training/examples';
import { learnsFrom } from '../training/folds';
import { decideAll, meanLoss } from '../training/outputs';
import type { BlendSettings } from './blend-settings';
import type { Correction } from './correction/correction';
import { tuneCorrection, type Field } from './correction/tune-correction';
import type { RankScale } from './inputs/ranks';
import { difference } from './inputs/rows';
import { tryLinearMembers } from './members/linear-members';
import { confine, type Member, type OutputRange } from './members/member';
import { tryRefinedMember } from './members/refined-member';
import { tryTreeMembers } from './members/tree-members';
import { startTrial, type Entrant, type Trial } from './members/trial';
import { choosePower, sharpen, weighMembers, weightedMean } from './weights';

/** Training rows in their original units, each with the residual of a blend that was fitted without its fold. */
export interface HeldOut {
  /** Which of the training rows they are, ascending. Empty in a model file of version 1. */
  rows: number[];
  x: Matrix;
  y: Float64Array;
  /** The target less the prediction; in classification, a column per class. */
  residuals: Matrix;
  /** The same for the single model. Null in a model file of version 1. */
  singleResiduals: Matrix | null;
}

/** A weighted mean of a few unlike models, corrected by its residuals nearby. Plain data. */
export interface Blend {
  scales: RankScale[];
  range: OutputRange;
  members: Member[];
  /** Positive, with a sum of 1. */
  weights: number[];
  /** What each member's class shares are raised to; 1 in regression. */
  powers: number[];
  heldOut: HeldOut;
  /** Null when it is switched off, or doesn't help. */
  correction: Correction | null;
  /** The mean loss at the held-out rows. */
  loss: number;
}

/** The members, cross-validated on the same folds. */
export interface Contest {
  trial: Trial;
  entrants: Entrant[];
  /** The single model's outputs at the judged rows. */
  single: Matrix;
  /** How much of the target each column explains. */
  gains: Float64Array;
}

type Fitted = Pick<CandidateSet, 'candidates' | 'single' | 'groups'>;

export function tryMembers(
  train: Examples,
  fitted: Fitted,
  settings: BlendSettings,
  seed: number,
  progress: Progress = ignoreProgress,
): Contest {
  const trial = startTrial(train, settings.ranks, seed);
  const linear = tryLinearMembers(trial, fitted, settings.localModel);
  const trees = tryTreeMembers(trial, linear.shrunk, partOf(progress, 0.2, 0.9));
  const entrants = [...linear.entrants, ...trees.entrants];
  progress(0.9);
  const refined = tryRefinedMember(trial, fitted, settings, entrants);
  return { trial, entrants: [...entrants, ...refined], single: entrants[0].outputs, gains: trees.gains };
}

function fieldOf({ folds, judged }: Trial, residuals: Matrix): Field {
  const foldOf = new Int32Array(residuals.rows);
  folds.forEach(({ places }, f) => places.forEach((place) => (foldOf[place] = f)));
  const neighbours = folds.map(({ index }) =>
    Int32Array.from(
      [...foldOf.keys()].filter((place) => learnsFrom(judged, index, folds[foldOf[place]].index)),
    ),
  );
  return { places: judged.ranks, residuals, folds: foldOf, neighbours };
}

/** Weighs the members, fits those that have weight on all the rows, and tunes the correction. */
export function finishBlend(
  { trial, entrants, single, gains }: Contest,
  corrects: boolean,
  progress: Progress = ignoreProgress,
): Blend {
  const { judged, range } = trial;
  const { targets, classCount } = judged;
  const powers = entrants.map(({ outputs }) => (classCount > 0 ? choosePower(outputs, targets) : 1));
  const sharpened = entrants.map((entrant, m) => ({
    ...entrant,
    outputs: sharpen(entrant.outputs, powers[m]),
  }));
  const { weights, heldOut } = weighMembers(trial, sharpened);
  const kept = [...weights.keys()].filter((m) => weights[m] > 0);
  const members = kept.map((m, at) => {
    progress((0.8 * at) / kept.length);
    return entrants[m].finish(weights[m]);
  });

  // With classes, the forest already does what the correction could.
  const residuals = difference(
    targets,
    weightedMean(
      sharpened.map(({ outputs }) => outputs),
      weights,
    ),
  );
  const tuned =
    corrects && classCount === 0
      ? tuneCorrection(fieldOf(trial, residuals), gains, randomStream(trial.seed, 'correction'))
      : null;
  if (tuned) addScaled(heldOut.data, tuned.shifts.data, 1);
  progress(1);
  return {
    scales: trial.scales,
    range,
    members,
    weights: kept.map((m) => weights[m]),
    powers: kept.map((m) => powers[m]),
    heldOut: {
      rows: Array.from(trial.judgedRows),
      x: judged.x,
      y: judged.y,
      residuals: difference(targets, confine(heldOut, range)),
      singleResiduals: difference(targets, single),
    },
    correction: tuned?.correction ?? null,
    loss: meanLoss(decideAll(heldOut, classCount), judged),
  };
}

export function fitBlend(
  train: Examples,
  fitted: Fitted,
  settings: BlendSettings,
  seed: number,
  progress: Progress = ignoreProgress,
): Blend {
  const contest = tryMembers(train, fitted, settings, seed, partOf(progress, 0, 0.75));
  return finishBlend(contest, settings.correction, partOf(progress, 0.75, 1));
}
