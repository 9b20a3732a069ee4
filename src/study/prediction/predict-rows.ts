import { addScaled } from '../../base/math/linear-algebra';
import { fromRows, indices, rowOf, take, type Matrix } from '../../base/math/matrix';
import { exp } from '../../base/math/portable';
import { evenlySpaced, extent, standardDeviation, sum } from '../../base/math/statistics';
import { ignoreProgress, type Progress } from '../../base/progress';
import type { EncodedRows } from '../../data/encoding/encode-table';
import { levelNames, type CategoryInput } from '../../data/encoding/encoder-inputs';
import { layoutOf, setInput } from '../../data/encoding/features';
import type { Candidate } from '../../kfc/candidates/candidate';
import { likeliest } from '../../kfc/clustering/mixture/mixture';
import { membershipsOf } from '../../kfc/clustering/partition';
import { groupChances } from '../../kfc/groups/groups';
import { divergenceOf, inTargetUnits, predict, type Model, type Prediction } from '../../kfc/model';
import { rowsByKey } from '../../kfc/training/folds';
import { decideAll, plurality, TIE } from '../../kfc/training/outputs';
import type { Bounds } from './intervals/intervals';
import { excessOf, FAR_OUT, intervalsAt, linesAt } from './intervals/row-bounds';
import type { Predictor } from './predictor';

const STAND_INS = 12;

/** KFC's prediction for encoded rows. */
export interface PredictedRows extends Prediction {
  /** The 90% interval; null in classification. */
  bounds: Bounds | null;
  /** Indices into `groupNames`. */
  groups: Int32Array;
  groupNames: string[];
  /** The chance of that group, from the predictors alone. */
  groupProbabilities: Float64Array;
  /** Where the groups are `lines`: each one's answer for each row, and its share. */
  lines: { answers: Matrix; shares: Matrix } | null;
  /** 1 for a row that lies well outside the training range. */
  outOfRange: Uint8Array;
}

export type RowDetails =
  | { prediction: number; lower: number; upper: number; group: string }
  /** The prediction is a class index, and the shares go by label. */
  | { prediction: number; shares: Record<string, number>; group: string };

/** A model that searched for no groups has the clusters of its chosen candidate, or else of its first. */
function standInCandidate({ candidates, choice }: Model): Candidate {
  return candidates.find((each) => divergenceOf(each) === choice) ?? candidates[0];
}

function chancesAt(model: Model, x: Matrix): Matrix {
  return model.groups ? groupChances(model.groups, x) : membershipsOf(standInCandidate(model).partition, x);
}

export function groupsAt(
  { model, groups }: Predictor,
  x: Matrix,
  chances = chancesAt(model, x),
): Pick<PredictedRows, 'groups' | 'groupNames' | 'groupProbabilities'> {
  const candidate = standInCandidate(model);
  const labels = likeliest(chances);
  return {
    groups: labels,
    groupProbabilities: Float64Array.from(labels, (label, row) => chances.data[row * chances.cols + label]),
    groupNames: model.groups
      ? groups.map(({ name }) => name)
      : candidate.models.map((_, cluster) => `${divergenceOf(candidate)} cluster ${cluster + 1}`),
  };
}

/** The known levels that stand in for an unseen one, with their weights: all of a few, or some from every part of many. */
function standInsFor(input: CategoryInput): { level: number; weight: number }[] {
  const names = levelNames(input);
  const all = input.levels.map((label, at) => ({
    level: names.indexOf(label),
    weight: input.counts?.[at] ?? 1,
  }));
  if (all.length <= STAND_INS) return all;
  all.sort((a, b) => (input.effects?.[a.level][0] ?? 0) - (input.effects?.[b.level][0] ?? 0));
  return evenlySpaced(0, all.length - 1, STAND_INS + 2)
    .slice(1, -1)
    .map((at) => ({ level: all[Math.round(at)].level, weight: 1 }));
}

/** A row with an unseen label gets the mean of its answers and its groups' chances under the known ones, and an interval that spans theirs and more. */
function answerUnseen(
  predictor: Predictor,
  x: Matrix,
  unseen: EncodedRows['unseen'],
  { outputs, bounds, chances }: Pick<PredictedRows, 'outputs' | 'bounds'> & { chances: Matrix },
): void {
  const { encoder, model } = predictor;
  const layout = layoutOf(encoder);
  const standIns = new Map(
    encoder.inputs.flatMap((input) =>
      input.kind === 'category' && input.counts ? [[input.name, standInsFor(input)]] : [],
    ),
  );
  const variants = [...unseen].flatMap(([row, names]) => {
    const lists = names.flatMap((name) =>
      standIns.has(name) ? [{ name, list: standIns.get(name) ?? [] }] : [],
    );
    return Array.from({ length: Math.max(0, ...lists.map(({ list }) => list.length)) }, (_, at) => {
      const values = rowOf(x, row).slice();
      for (const { name, list } of lists) setInput(values, layout, name, list[at % list.length].level);
      return { row, values, weight: lists[0].list[at % lists[0].list.length].weight };
    });
  });
  if (variants.length === 0) return;
  const all = fromRows(variants.map(({ values }) => values));
  const [answers] = predict(model, all, ['kfc']);
  const spans = intervalsAt(predictor, all, answers.values);
  const means = [
    [outputs, answers.outputs],
    [chances, chancesAt(model, all)],
  ];
  for (const own of rowsByKey(variants.map(({ row }) => row))) {
    const { row } = variants[own[0]];
    const total = sum(own.map((at) => variants[at].weight));
    for (const [mean, parts] of means) {
      rowOf(mean, row).fill(0);
      for (const at of own) addScaled(rowOf(mean, row), rowOf(parts, at), variants[at].weight / total);
    }
    if (!bounds || !spans) continue;
    // A new level may lie outside the few that are known.
    const beyond = standardDeviation(take(answers.values, own)) * (2 / Math.sqrt(own.length));
    const [floor, cap] = [model.limits?.floor ?? -Infinity, model.limits?.cap ?? Infinity].map((limit) =>
      model.isLog ? exp(limit) : limit,
    );
    bounds.lower[row] = Math.max(floor, extent(take(spans.lower, own))[0] - beyond);
    bounds.upper[row] = Math.min(cap, extent(take(spans.upper, own))[1] + beyond);
  }
}

function decideRows({ classes, threshold }: Predictor, outputs: Matrix): Float64Array {
  if (!threshold) return decideAll(outputs, classes.length);
  const sought = classes.indexOf(threshold.label);
  return Float64Array.from(indices(outputs.rows), (row) => {
    const shares = rowOf(outputs, row);
    const isGiven =
      sought === 0 ? shares[0] >= threshold.share - TIE / 2 : shares[sought] > threshold.share + TIE / 2;
    return isGiven ? sought : plurality(shares.with(sought, -1));
  });
}

export function predictRows(
  predictor: Predictor,
  x: Matrix,
  progress: Progress = ignoreProgress,
  unseen: EncodedRows['unseen'] = new Map(),
): PredictedRows {
  const { model, encoder } = predictor;
  const [kfc] = predict(model, x, ['kfc'], progress);
  const bounds = intervalsAt(predictor, x, kfc.values);
  const chances = chancesAt(model, x);
  answerUnseen(predictor, x, unseen, { ...kfc, bounds, chances });
  const lines = linesAt(model, x);
  return {
    ...kfc,
    values: decideRows(predictor, kfc.outputs),
    bounds,
    ...groupsAt(predictor, x, chances),
    lines: lines && { ...lines, answers: inTargetUnits(model, lines.answers) },
    outOfRange: Uint8Array.from(excessOf(encoder, x), (excess) => Number(excess > FAR_OUT)),
  };
}

/** The same, as an object per row. */
export function rowDetails(predictor: Predictor, x: Matrix): RowDetails[] {
  const { values, outputs, bounds, groups, groupNames } = predictRows(predictor, x);
  return Array.from(values, (prediction, i) => {
    const group = groupNames[groups[i]];
    if (bounds) return { prediction, lower: bounds.lower[i], upper: bounds.upper[i], group };
    const shares = Object.fromEntries(predictor.classes.map((label, c) => [label, rowOf(outputs, i)[c]]));
    return { prediction, shares, group };
  });
}
