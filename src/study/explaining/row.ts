// Why one row got its prediction: what each column adds in its group, and how the candidates lead to the answer.
import { evenMean } from '../../base/math/linear-algebra';
import { fromRows } from '../../base/math/matrix';
import { sum } from '../../base/math/statistics';
import { candidateOutputs } from '../../kfc/candidates/candidate';
import type { DivergenceId } from '../../kfc/clustering/divergences';
import { neighbourWeights } from '../../kfc/consensus/nearby/consensus';
import { modelOutputs, type LocalModel } from '../../kfc/fitting/local-models';
import { groupsOf, type Groups } from '../../kfc/groups/groups';
import { divergenceOf, inTargetUnits, predict, type Model } from '../../kfc/model';
import { featureValue } from '../../kfc/training/examples';
import { withinLimits } from '../../kfc/training/limits';
import type { NamedFeature } from './predictors';

const PATH_STEPS = 256;

export interface Contribution {
  feature: NamedFeature;
  /** The row's number or level. */
  value: number;
  amount: number;
}

/** Amounts are on the model's scale, or are shares of one class. `start` and the contributions add up to `own`. */
export interface RowExplanation {
  group: number;
  /** The group's prediction for its average row. */
  start: number;
  /** Largest first. */
  contributions: Contribution[];
  /** The group's prediction for this row. */
  own: number;
}

/**
 * The mean slopes on the straight way from `centre` to `row`, which make integrated gradients (Sundararajan,
 * Taly and Yan, 2017). A class's share has the slopes p_c (β_c − Σ_k p_k β_k).
 */
function meanSlopes(
  model: LocalModel,
  outputAt: (share: number) => Float64Array,
  followed: number,
): number[] {
  if (model.kind === 'linear') return model.plane.slopes;
  if (model.kind !== 'logistic' || model.planes.length === 0) return [];
  const weights = new Float64Array(model.planes.length);
  for (let step = 0; step < PATH_STEPS; step++) {
    const shares = outputAt((step + 0.5) / PATH_STEPS);
    model.classes.slice(1).forEach((label, k) => {
      weights[k] += (shares[followed] * (Number(label === followed) - shares[label])) / PATH_STEPS;
    });
  }
  return model.planes[0].slopes.map((_, j) =>
    sum(model.planes.map(({ slopes }, k) => weights[k] * slopes[j])),
  );
}

export interface Explainer {
  groups: Groups;
  /** Each group's mean row. */
  centres: number[][];
  features: NamedFeature[];
  classCount: number;
}

/** The mean over all rows of their group's prediction for its average row. `sizes` are the groups' counts of rows. */
export function averageStart(
  { groups, centres, classCount }: Explainer,
  sizes: number[],
  followed: number,
): number {
  const starts = groups.models.map(
    (model, g) => modelOutputs(model, fromRows([centres[g]]), classCount).data[followed],
  );
  return sum(starts.map((start, g) => sizes[g] * start)) / sum(sizes);
}

/** `row` is encoded. In regression `followed` is 0. Unless it is given, the group is the row's likeliest. */
export function explainRow(
  { groups, centres, features, classCount }: Explainer,
  row: Float64Array,
  followed: number,
  group = groupsOf(groups, fromRows([row]))[0],
): RowExplanation {
  const x = fromRows([row]);
  const [model, centre] = [groups.models[group], centres[group]];
  const outputAt = (share: number): Float64Array => {
    const between = row.map((value, j) => share * value + (1 - share) * centre[j]);
    return modelOutputs(model, fromRows([between]), classCount).data;
  };
  const amounts = meanSlopes(model, outputAt, followed).map((slope, j) => slope * (row[j] - centre[j]));
  const contributions = features.map((feature) => ({
    feature,
    value: featureValue(x, 0, feature),
    amount: sum(amounts.slice(feature.first, feature.first + feature.count)),
  }));
  return {
    group,
    start: outputAt(0)[followed],
    contributions: contributions.sort((a, b) => Math.abs(b.amount) - Math.abs(a.amount)),
    own: outputAt(1)[followed],
  };
}

/** From the candidates to the answer, for one row. Each output is in the target's units, or is a share per class. */
export interface AnswerSteps {
  candidates: { id: DivergenceId; output: Float64Array }[];
  /** Their mean; the consensus, which moves it by the misses nearby; and `kfc`, which with trees moves it further. */
  mean: Float64Array;
  consensus: Float64Array;
  kfc: Float64Array;
  treeShare: number;
  /** The consensus's neighbours are the run's judged rows, in order. Each has this part in moving the mean. */
  weights: Float64Array;
}

/** Null for a model that has no consensus of its own: the paper's, or one from an older file. */
export function answerSteps(model: Model, row: Float64Array): AnswerSteps | null {
  const { consensus, candidates, blend, limits } = model;
  if (!consensus) return null;
  const given = fromRows([row]);
  const x = limits ? withinLimits(limits, given, true) : given;
  const outputs = candidates.map((candidate) =>
    candidateOutputs(candidate, x, model.panel.reference.classCount),
  );
  const [own, kfc] = predict(model, given, ['consensus', 'kfc']);
  return {
    candidates: candidates.map((candidate, m) => ({
      id: divergenceOf(candidate),
      output: inTargetUnits(model, outputs[m]).data,
    })),
    mean: inTargetUnits(model, evenMean(outputs)).data,
    consensus: own.outputs.data,
    kfc: kfc.outputs.data,
    treeShare: blend ? 1 - blend.weights[0] : 0,
    weights: neighbourWeights(consensus.neighbours, consensus.rules[consensus.best], x, outputs),
  };
}
