import { take } from '../../base/math/matrix';
import { randomStream, sampleIndices } from '../../base/math/random';
import { groupsOf, type Groups } from '../../kfc/clustering/groups/groups';
import type { LocalModel } from '../../kfc/fitting/local-models';
import { takeExamples } from '../../kfc/training/examples';
import { rowsInside } from '../../kfc/training/folds';
import { followedClass } from './lines';
import { outlineGroups, type GroupOutline } from './outline';
import { givenValues, namedFeatures, placeOf, type Training } from './predictors';
import { curveOf, type Curve } from './profiling/curve';
import { traitsOf, typicalTarget, type Trait, type Typical } from './profiling/profile';
import { slopesOf, type Lines, type Slopes } from './profiling/slopes';

/** Traits, standard errors and the test for a curve work on a seeded sample of this many rows. */
const SAMPLE_ROWS = 3000;

/** The user's words for the target. */
export interface TargetNames {
  target: string;
  classes: string[];
  isDate?: boolean;
  unit?: string;
}

export interface GroupProfile extends GroupOutline {
  typical: Typical;
  /** How it differs from the other rows, besides in the deciding columns. */
  traits: Trait[];
}

/** The `groups` model in the user's words, from the training rows alone. */
export interface GroupsSummary extends Required<TargetNames> {
  /** The class that the slopes and the curve are about. */
  followed: number;
  /** The deciding columns, most telling first; none if no groups were found. */
  clusterOn: string[];
  /** Only thresholds divide the groups. */
  isSliced: boolean;
  groups: GroupProfile[];
  /** Set if the groups are the pieces of one curve. */
  curve: Curve | null;
  slopes: Slopes[];
}

function sampledRows({ train }: Training): Int32Array {
  return sampleIndices(train.y.length, SAMPLE_ROWS, randomStream(0, 'explained rows'));
}

export function linesOf(groups: Groups, single: LocalModel, training: Training): Lines {
  const sample = takeExamples(training.train, sampledRows(training));
  return {
    models: groups.models,
    single,
    features: namedFeatures(training.encoder),
    sample,
    labels: groupsOf(groups, sample.x),
    weight: training.train.y.length / sample.y.length,
  };
}

export function summariseGroups(
  groups: Groups,
  single: LocalModel,
  training: Training & { names: TargetNames },
): GroupsSummary {
  const { train, names } = training;
  const lines = linesOf(groups, single, training);
  const { features } = lines;
  const followed = followedClass(train);
  const labels = groupsOf(groups, train.x);
  const rows = sampledRows(training);
  const deciding = groups.deciding.map((feature) => placeOf(features, feature));
  const others = features.flatMap((feature, place) =>
    deciding.length === 0 || deciding.includes(place)
      ? []
      : [{ feature, values: take(givenValues(training, features, place), rows) }],
  );
  return {
    target: names.target,
    classes: names.classes,
    isDate: names.isDate ?? false,
    unit: names.unit ?? '',
    followed,
    clusterOn: deciding.map((place) => features[place].name),
    isSliced: groups.division.kind !== 'cells' && !groups.deciding.some(({ isCategory }) => isCategory),
    groups: outlineGroups(groups, training).map((outline, group) => ({
      ...outline,
      typical: typicalTarget(train, rowsInside(labels, group)),
      traits: traitsOf(others, lines.labels, group),
    })),
    curve: curveOf(groups, lines.sample, followed),
    slopes: slopesOf(lines, followed),
  };
}
