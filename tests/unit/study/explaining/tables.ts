import { indices } from '../../../../src/base/math/matrix';
import { normalSampler, randomStream } from '../../../../src/base/math/random';
import { buildDataset } from '../../../../src/data/dataset/build-dataset';
import { guessRoles } from '../../../../src/data/dataset/roles';
import { hardMemberships } from '../../../../src/kfc/clustering/mixture/mixture';
import { tuneSingle } from '../../../../src/kfc/fitting/single';
import { curveOf } from '../../../../src/kfc/groups/curve';
import { divide } from '../../../../src/kfc/groups/division';
import { fitGroups } from '../../../../src/kfc/groups/find-groups';
import { judgeOn, scoreMembers } from '../../../../src/kfc/groups/judge';
import { rowsByLabel } from '../../../../src/kfc/training/folds';
import { learningOf } from '../../../../src/kfc/training/learning';
import { summariseGroups } from '../../../../src/study/explaining/summary';
import { splitRows } from '../../../../src/study/scoring/split';
import { tableOf } from '../../data/helpers';

/** `draw` makes a row from uniform and normal draws. Its `y` is the target, and every other field a predictor. */
export function drawn(rowCount, draw) {
  const random = randomStream(1, 'explained table');
  const normal = normalSampler(random, 0, 1);
  const rows = Array.from({ length: rowCount }, (_, row) => draw({ random, normal, row }));
  const names = Object.keys(rows[0]);
  const table = tableOf(Object.fromEntries(names.map((name) => [name, (row) => rows[row][name]])), rowCount);
  const roles = guessRoles(table, { target: 'y', predictors: names.filter((name) => name !== 'y') });
  const dataset = buildDataset(table, roles);
  return { rows, table, dataset, split: splitRows(dataset, indices(rowCount), indices(rowCount)) };
}

/** Groups made by hand. A tree is a group's number, or [column, threshold or levels, low tree, high tree]. */
function foundBy({ train, encoder }, tree) {
  const deciding = new Set();
  let count = 0;
  const region = (node) => {
    if (typeof node === 'number') {
      count = Math.max(count, node + 1);
      return { kind: 'leaf', group: node };
    }
    const [name, cut, low, high] = node;
    const feature = train.features.find((each) => each.name === name);
    deciding.add(feature);
    const sides = { feature, low: region(low), high: region(high) };
    if (typeof cut === 'number') return { kind: 'threshold', threshold: cut, ...sides };
    const levelOf = (level) => Math.max(0, encoder.names.indexOf(`${name} = ${level}`) - feature.first + 1);
    return { kind: 'levels', levels: cut.map(levelOf), ...sides };
  };
  const division = region(tree);
  const judge = judgeOn(train, randomStream(1, 'judge'));
  const scored = scoreMembers(judge, rowsByLabel(divide(division, train.x), count));
  const grouping = {
    kind: 'rules',
    deciding: [...deciding],
    division,
    penalties: scored.penalties,
    curve: curveOf(judge, { ...scored, division }),
    knownShare: 1,
    membershipsAt: ({ x }) => hardMemberships(divide(division, x), count),
  };
  const learning = learningOf(train, 1, { tuned: true, logTarget: false });
  return fitGroups(grouping, train, learning, tuneSingle(learning).model);
}

export const groupsBy = (split, tree) => foundBy(split, tree).groups;
export const summaryBy = (split, tree) => summariseGroups(foundBy(split, tree), split, false);
