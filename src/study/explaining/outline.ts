import { rowOf } from '../../base/math/matrix';
import { groupsOf, type Groups } from '../../kfc/clustering/groups/groups';
import { clusterMeans, clusterSizes } from '../../kfc/clustering/lloyd';
import { nameGroups, type GroupName } from './naming/names';
import type { Training } from './predictors';

/** What it takes to name a new row's group and to explain its prediction. It is saved with a model. */
export interface GroupOutline extends GroupName {
  /** How many training rows it has. */
  rows: number;
  /** Their mean, a number per column of the matrix. */
  centre: number[];
}

export function outlineGroups(groups: Groups, training: Training): GroupOutline[] {
  const { x } = training.train;
  const labels = groupsOf(groups, x);
  const sizes = clusterSizes(labels, groups.models.length);
  const centres = clusterMeans(x, labels, groups.models.length);
  return nameGroups(groups, training, labels).map((name, group) => ({
    ...name,
    rows: sizes[group],
    // Adding 0 turns -0 into 0, as JSON would.
    centre: Array.from(rowOf(centres, group), (value) => (sizes[group] > 0 ? value + 0 : 0)),
  }));
}
