import { sum } from '../../../base/math/statistics';
import { featureValues, type Feature } from '../../training/examples';
import { perRowSet } from '../../training/folds';
import { RULES } from '../../tuning';
import { decidingFeatures } from '../division';
import { scoreDivision, type Judge, type Scored } from '../judge';
import { confine } from './confine';
import { grow, type GroupLimits } from './grow';
import { proposeCuts } from './propose-cuts';
import { simplify } from './simplify';

/** Boxes on a few columns whose models lower the cross-validated squared error by a clear margin; one box if none do. */
export function findRules(judge: Judge, features: Feature[], limits: GroupLimits): Scored {
  const columns = features.map((feature) => ({ feature, values: featureValues(judge.examples.x, feature) }));
  const propose = perRowSet((rows) => proposeCuts(judge, rows, columns));
  const whole = scoreDivision(judge, { kind: 'leaf', group: 0 });
  let grown = grow(judge, whole, propose, limits, false);
  // Even a set K gives no groups where nothing says which columns they would be on.
  if (grown.members.length === 1 && !limits.areColumnsSet) return grown;
  // A category needs a cut for each level, so slices of a number can win the first round and be the worse account.
  const proposals = propose(whole.members[0]);
  const category = proposals.find(({ column }) => column.feature.isCategory);
  if (
    category &&
    category.promise > RULES.closeCategory * proposals[0].promise &&
    !decidingFeatures(grown.division).includes(category.column.feature)
  ) {
    const other = grow(
      judge,
      whole,
      (rows) => propose(rows).filter(({ column }) => column === category.column),
      limits,
      false,
    );
    if (sum(other.losses) < sum(grown.losses)) grown = grow(judge, other, propose, limits, false);
  }
  const paying = confine(judge, simplify(judge, grown), columns, limits);
  if (limits.isCountSet) return grow(judge, paying, propose, limits, true);
  return paying.members.length > 1 ? paying : grow(judge, paying, propose, { ...limits, groups: 2 }, true);
}
