import { randomStream, sampleIndices } from '../../../base/math/random';
import type { CandidateSet } from '../../candidates';
import {
  anchorFrom,
  groupModels,
  groupsOutputs,
  USUAL_PENALTY,
  type Groups,
} from '../../clustering/groups/groups';
import { fitLeastSquares } from '../../fitting/linear/least-squares';
import { fitLogistic, ROUGH_TOLERANCE } from '../../fitting/linear/logistic';
import { fitRoughly, modelOutputs, type LocalModel, type LocalModelId } from '../../fitting/local-models';
import { takeExamples, type Examples } from '../../training/examples';
import { redrawBoundaries } from './boundaries';
import { joinFolds, type Entrant, type Trial } from './trial';

/** A fold's linear models learn from at most this many rows, by when more would hardly change them. */
const FOLD_ROWS = 16_000;
/** Picking a cut as the best of many is worth about this many rows of loss to the groups, even out of fold. */
const OPTIMISM_PER_GROUP = 8;
const PENALTY_PER_COLUMN = { regression: 1, classification: 1 / 8 };

/** A ridge fit whose penalty grows with the columns, as suits many weak ones. */
function fitShrunk({ x, y, classCount }: Examples): LocalModel {
  return classCount > 0
    ? fitLogistic(x, y, PENALTY_PER_COLUMN.classification * x.cols, ROUGH_TOLERANCE)
    : { kind: 'linear', plane: fitLeastSquares(x, y, PENALTY_PER_COLUMN.regression * x.cols) };
}

/** `ridge` is the ridge model of `learned`, if it is at hand. */
function groupsOfFold(groups: Groups, learned: Examples, ridge?: LocalModel): Groups {
  const penalties = groups.penalties ?? groups.models.map(() => USUAL_PENALTY);
  const models = groupModels(anchorFrom(learned, learned, ridge), groups.division, penalties);
  return redrawBoundaries({ ...groups, models }, learned);
}

export interface LinearEntrants {
  /** The single model, the shrunk one, and the groups if there are any. */
  entrants: Entrant[];
  /** The shrunk model of each fold, and of all the rows. */
  shrunk: { byFold: LocalModel[]; whole(): LocalModel };
}

export function tryLinearMembers(
  trial: Trial,
  { single, groups }: Pick<CandidateSet, 'single' | 'groups'>,
  localModel: LocalModelId,
): LinearEntrants {
  const { rows, folds } = trial;
  const { classCount } = rows;
  const isRidge = localModel === 'ridge';
  // One group is the single ridge model.
  const distinct = groups && (groups.models.length > 1 || !isRidge) ? groups : null;
  const fits = folds.map(({ index, learners, inside: { x } }) => {
    const sample = sampleIndices(
      learners.length,
      FOLD_ROWS,
      randomStream(trial.seed, 'linear members', index),
    );
    const learned = takeExamples(
      rows,
      sample.map((at) => learners[at]),
    );
    const [own, shrunk] = [fitRoughly(localModel, learned), fitShrunk(learned)];
    const outputs = [own, shrunk].map((model) => modelOutputs(model, x, classCount));
    if (distinct)
      outputs.push(groupsOutputs(groupsOfFold(distinct, learned, isRidge ? own : undefined), x, classCount));
    return { shrunk, outputs };
  });
  const [ofSingle, ofShrunk, ofGroups] = fits[0].outputs.map((_, m) =>
    joinFolds(
      trial,
      fits.map(({ outputs }) => outputs[m]),
    ),
  );
  let fitted: LocalModel | undefined;
  const whole = (): LocalModel => (fitted ??= fitShrunk(rows));
  const entrants: Entrant[] = [
    { kind: 'single', outputs: ofSingle, finish: () => ({ kind: 'single', model: single }) },
    { kind: 'shrunk', outputs: ofShrunk, finish: () => ({ kind: 'shrunk', model: whole() }) },
  ];
  if (distinct) {
    const optimism = OPTIMISM_PER_GROUP * (distinct.models.length - 1);
    entrants.push({
      kind: 'groups',
      outputs: ofGroups,
      optimism,
      finish: () => ({ kind: 'groups', groups: distinct }),
    });
  }
  return { entrants, shrunk: { byFold: fits.map(({ shrunk }) => shrunk), whole } };
}
