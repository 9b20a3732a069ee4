import { ignoreProgress } from '../../src/base/progress';
import { buildDataset, guessRoles, PRESETS, readTable } from '../../src/index';
import { normalisedMutualInformation } from '../../src/kfc/clustering/agreement';
import { LOCAL_MODELS } from '../../src/kfc/fitting/local-models';
import { groupsOf } from '../../src/kfc/groups/groups';
import { drawSplit } from '../../src/study/scoring/split';
import { plantedTable } from './planted';

/** What the search finds in the training rows of a table with the target `y`. */
export async function foundIn(csv, changes = {}, seed = 1) {
  const table = await readTable(csv);
  const planted = csv.split('\n', 1)[0].endsWith('planted') ? 'planted' : null;
  const dataset = buildDataset(table, guessRoles(table, { target: 'y', groups: planted }));
  const { train, groups: known } = drawSplit({ kind: 'file', dataset }, seed);
  const settings = { ...PRESETS.recommended, ...changes };
  const plan = planClustering(train, () => LOCAL_MODELS.ridge.fit(train), settings, seed, ignoreProgress);
  const labels = groupsOf(plan.groups, train.x);
  return {
    ...plan,
    train,
    columns: plan.groups.deciding.map(({ name }) => name),
    nmi: known && normalisedMutualInformation(labels, known),
  };
}

/** Whether it finds exactly the deciding columns with an NMI of 80 or more, or one group where there are none. */
export async function recovers(planting, seed, options) {
  const { csv, deciding } = plantedTable(planting, seed, options);
  const { columns, nmi } = await foundIn(csv, {}, seed);
  return columns.toSorted().join() === deciding.join() && (planting === 'nothing' || nmi >= 0.8);
}
