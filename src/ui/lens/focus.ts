// How one prediction comes about, in one shape for the kernel rules and for the blend.
import { columnsOf, fromRows, type Matrix } from '../../base/math/matrix';
import { indexOfLeast, sum } from '../../base/math/statistics';
import { candidatePredictions } from '../../kfc/candidates/candidate';
import { applyRules, ruleId, ruleWeights, type Rule } from '../../kfc/consensus/rules';
import { groupsOf } from '../../kfc/groups/groups';
import { divergenceOf, predict, type Model } from '../../kfc/model';
import { shortLabel } from '../../study/report/labels';

export interface Focus {
  /** The training rows, and the candidates' predictions for them. */
  rows: { x: Matrix; y: Float64Array; predictions: Matrix };
  /** Each row's part in the answer or, where no rows have one, 1 for those of the point's group. */
  weights: Float64Array;
  litBy: 'kernel' | 'correction' | 'group';
  groupCount: number;
  /** The candidates' predictions at the point. */
  predictions: Float64Array;
  /** What the candidates say at the point or, for the blend, its members. */
  voices: { label: string; value: number; weight: number | null; output?: Float64Array }[];
  /** The answer: a number, or a share per class. */
  output: Float64Array;
  isEmpty: boolean;
  /** For the blend: its answer before the correction, and the rows' errors that the correction averages. */
  blend: { before: Float64Array; residuals: Matrix } | null;
}

export function focusOnRule(model: Model, rule: Rule, share: number, point: number[]): Focus {
  const panel = { ...model.panel, share };
  const x = fromRows([point]);
  const query = { x, predictions: candidatePredictions(model.candidates, x, panel.reference.classCount) };
  const [{ outputs, fallback }] = applyRules(panel, [rule], query);
  const weights = ruleWeights(panel, rule, query).data;
  const total = sum(weights) || 1;
  return {
    rows: panel.reference,
    weights: weights.map((weight) => weight / total),
    litBy: 'kernel',
    groupCount: 1,
    predictions: query.predictions.data,
    voices: model.candidates.map((candidate, m) => ({
      label: shortLabel(divergenceOf(candidate)),
      value: query.predictions.data[m],
      weight: null,
    })),
    output: outputs.data,
    isEmpty: fallback[0] === 1,
    blend: null,
  };
}

/** Lights the rows of the point's group, so that an answer which averages no rows is still seen among its like. */
function amongGroup(
  { groups }: Model,
  rows: Matrix,
  point: number[],
): Pick<Focus, 'weights' | 'litBy' | 'groupCount'> {
  if (!groups) return { weights: new Float64Array(rows.rows).fill(1), litBy: 'group', groupCount: 1 };
  const [own] = groupsOf(groups, fromRows([point]));
  const weights = Float64Array.from(groupsOf(groups, rows), (group) => Number(group === own));
  return { weights, litBy: 'group', groupCount: groups.models.length };
}

/** KFC's own answer: the blend, a rule, or a candidate or combiner, which averages no rows. */
export function focusOnChoice(model: Model, point: number[]): Focus {
  const rule = model.rules.find((each) => ruleId(each) === model.choice);
  const focus = focusOnRule(model, rule ?? model.rules[0], model.panel.share, point);
  if (rule) return focus;
  const [{ outputs }] = predict(model, fromRows([point]), ['kfc']);
  return { ...focus, ...amongGroup(model, focus.rows.x, point), output: outputs.data, isEmpty: false };
}

/** The first candidate, and the one that disagrees with it most: the pair whose picture tells most. */
export function mostDifferent(predictions: Matrix): number[] {
  const columns = columnsOf(predictions);
  return [
    0,
    indexOfLeast(
      columns.map((column, m) =>
        m === 0 ? 1 : -sum(column.map((value, i) => Math.abs(value - columns[0][i]))),
      ),
    ),
  ];
}
