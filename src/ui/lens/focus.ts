// How one prediction comes about: which rows have a say in it, and what that makes of it. All is in the target's units.
import { asColumn, columnsOf, fromRows, indices, rowOf, type Matrix } from '../../base/math/matrix';
import { indexOfLeast, sum } from '../../base/math/statistics';
import { remembered } from '../../base/remembered';
import { counted } from '../../base/wording';
import { candidatePredictions } from '../../kfc/candidates/candidate';
import { KERNELS } from '../../kfc/consensus/kernels';
import { applyRules, ruleId, ruleWeights, type Rule } from '../../kfc/consensus/rules';
import { inTargetUnits, predict, type Model } from '../../kfc/model';
import type { Examples } from '../../kfc/training/examples';
import { decide } from '../../kfc/training/outputs';
import { subjectOf } from '../../study/explaining/group-words';
import { shareText } from '../../study/explaining/profiling/profile';
import { answerSteps, type AnswerSteps } from '../../study/explaining/row';
import { followedIn } from '../../study/explaining/steps';
import { formatNumber, formatPercent } from '../../study/report/format';
import { choiceLabel, hasTrees } from '../../study/report/labels';
import type { ResultTable } from '../../study/report/tables';
import { effectiveRows } from '../../study/scene/kernel-profiles';
import type { Names } from '../../study/scoring/split';

interface Lit {
  /** The rows that can have a say. */
  rows: { x: Matrix; y: Float64Array };
  /** Each one's part in the answer. Those of a consensus sum to less than 1, as the candidates' mean keeps the rest. */
  weights: Float64Array;
  /** The answer: a number, or a share per class. */
  output: Float64Array;
}

/** One of the paper's rules, or a candidate or combiner that it chose, which lights no row. */
export interface RuleFocus extends Lit {
  kind: 'rule' | 'empty' | 'plain';
  /** The candidates' predictions for the rows, and at the point. */
  predictions: Matrix;
  atPoint: Float64Array;
}

export interface ConsensusFocus extends Lit {
  kind: 'consensus';
  steps: AnswerSteps;
  /** For a number: how far each row's target was above the candidates' mean. Under a logarithm, on that scale. */
  misses: Float64Array;
}

export type Focus = RuleFocus | ConsensusFocus;

/** Figures tell a change by identity, so the same rows are converted once. */
const converted = new WeakMap<Float64Array, Float64Array>();

function inUnits(model: Model, values: Float64Array): Float64Array {
  if (!model.isLog) return values;
  return remembered(converted, values, () => inTargetUnits(model, asColumn(values)).data);
}

export function focusOnRule(model: Model, rule: Rule, share: number, point: number[]): RuleFocus {
  const panel = { ...model.panel, share };
  const { reference } = panel;
  const x = fromRows([point]);
  const query = { x, predictions: candidatePredictions(model.candidates, x, reference.classCount) };
  const [{ outputs, fallback }] = applyRules(panel, [rule], query);
  const weights = ruleWeights(panel, rule, query).data;
  const total = sum(weights) || 1;
  return {
    kind: fallback[0] ? 'empty' : 'rule',
    rows: { x: reference.x, y: inUnits(model, reference.y) },
    weights: weights.map((weight) => weight / total),
    output: inUnits(model, outputs.data),
    predictions: { ...reference.predictions, data: inUnits(model, reference.predictions.data) },
    atPoint: inUnits(model, query.predictions.data),
  };
}

/** The model that is scored. `voters` are the held-out rows of its consensus, if it has one. */
export function focusOnModel(model: Model, voters: Examples | null, point: number[]): Focus {
  const steps = answerSteps(model, Float64Array.from(point));
  if (steps && voters && model.consensus) {
    const rows = { x: voters.x, y: inUnits(model, voters.y) };
    const misses = model.consensus.neighbours.votes.data;
    return { kind: 'consensus', rows, weights: steps.weights, output: steps.kfc, steps, misses };
  }
  const rule = model.rules.find((each) => ruleId(each) === model.choice);
  const focus = focusOnRule(model, rule ?? model.rules[0], model.panel.share, point);
  if (rule) return focus;
  const [{ outputs }] = predict(model, fromRows([point]), ['kfc']);
  return { ...focus, kind: 'plain', weights: focus.weights.fill(0), output: outputs.data };
}

/** The first candidate, and the one that disagrees with it most: the pair whose picture tells most. */
export function mostDifferent(predictions: Matrix): number[] {
  const columns = columnsOf(predictions);
  const gaps = columns.map((column) => sum(column.map((value, i) => Math.abs(value - columns[0][i]))));
  return [0, indexOfLeast(gaps.map((gap, m) => (m === 0 ? 1 : -gap)))];
}

export function valueText(value: number, { classes }: Names): string {
  return classes.length > 0 ? classes[value] : formatNumber(value);
}

export function outputText(output: Float64Array, names: Names): string {
  const value = decide(output, names.classes.length);
  return (
    valueText(value, names) + (names.classes.length > 0 ? ` (${formatPercent(100 * output[value])})` : '')
  );
}

function consensusSummary({ steps, weights }: ConsensusFocus, model: Model, names: Names): string {
  const { rules, best } = model.consensus as NonNullable<Model['consensus']>;
  const kernel = `the ${KERNELS[rules[best].kernel].label} kernel`;
  const [isClasses, followed] = [names.classes.length > 0, followedIn(steps.kfc)];
  const [mean, consensus, kfc] = [steps.mean, steps.consensus, steps.kfc].map((output) =>
    isClasses ? formatPercent(100 * output[followed]) : formatNumber(output[0], 4),
  );
  const say = sum(weights);
  const taken = isClasses
    ? `gives their votes and misses a weight of ${shareText(say)}`
    : `takes ${shareText(say)} of their average miss`;
  return [
    `The candidates’ mean ${isClasses ? `${subjectOf(names, followed)} ` : ''}is ${mean}.`,
    say > 0
      ? `The lit rows were held out in training, and ${kernel} weighs them: larger marks weigh more, and most of the weight lies on about ${counted(Math.round(effectiveRows(weights)), 'row')}. The consensus ${taken}, so KFC answers ${consensus}.`
      : `No held-out row is within reach of ${kernel}, so KFC answers ${consensus}.`,
    ...(hasTrees(model)
      ? [`With the trees, which have ${shareText(steps.treeShare)} of the weight, that becomes ${kfc}.`]
      : []),
  ].join(' ');
}

export function focusSummary(focus: Focus, model: Model, names: Names): string {
  if (focus.kind === 'consensus') return consensusSummary(focus, model, names);
  const answer = outputText(focus.output, names);
  const average = names.classes.length > 0 ? 'vote' : model.isLog ? 'geometric mean' : 'mean';
  if (focus.kind === 'plain')
    return `The answer, ${answer}, comes from ${choiceLabel(model.choice)} alone. Choose a rule to see a kernel at work.`;
  if (focus.kind === 'rule')
    return `The answer, ${answer}, is the weighted ${average} of the lit rows’ targets. Larger marks weigh more; most of the weight lies on about ${counted(Math.round(effectiveRows(focus.weights)), 'training row')}.`;
  const fallback =
    model.panel.emptyKernel === 'zero' ? 'the paper’s rule for 0/0' : `the candidates’ ${average}`;
  return `No training row is inside the kernel, so the answer falls back to ${fallback}: ${answer}.`;
}

/** The rows with weight, heaviest first. */
export function weightTable({ rows, weights }: Focus, names: Names): ResultTable {
  const lit = Array.from(indices(weights.length))
    .filter((row) => weights[row] > 0)
    .sort((a, b) => weights[b] - weights[a]);
  return {
    header: ['Weight (%)', names.target, ...names.inputs],
    rows: lit.map((row) => [
      100 * weights[row],
      names.classes.length > 0 ? names.classes[rows.y[row]] : rows.y[row],
      ...rowOf(rows.x, row),
    ]),
  };
}
