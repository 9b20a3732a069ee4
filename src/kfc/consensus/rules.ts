import { rowOf, zeros, type Matrix } from '../matrix';
import { addTo, outputCount } from '../outputs';
import { ignoreProgress, type Progress } from '../progress';
import { join, rulerFor, type Distances, type RuleKind } from './distances';
import { KERNELS, toWeights, type KernelId } from './kernels';
import { rescale, type Points, type Reference, type Scales } from './space';

export type RuleId = 'comb1' | `comb2/${KernelId}` | `comb3/${KernelId}`;

/** What to predict with no row inside the kernel: the paper's 0, or the candidates' mean or vote. */
export type EmptyKernel = 'zero' | 'candidates';

export interface Rule {
  kind: RuleKind;
  kernel: KernelId;
  /** The bandwidth on the inputs; null for the rules that ignore them. */
  alpha: number | null;
  /** The bandwidth on the predictions: β, or h and ε in Comb₂ and Comb₁. */
  beta: number;
}

/** All that a rule needs to predict, but its bandwidths. */
export interface Panel {
  /** In original units. */
  reference: Reference;
  scales: Scales;
  /** The share of candidates that must agree in Comb₁. */
  share: number;
  emptyKernel: EmptyKernel;
}

export interface Estimates {
  outputs: Matrix;
  /** 1 where no row was near enough and the fallback answered. */
  fallback: Uint8Array;
}

export function ruleId({ kind, kernel }: Pick<Rule, 'kind' | 'kernel'>): RuleId {
  return kind === 'comb1' ? kind : `${kind}/${kernel}`;
}

/** `predictions` are the candidates' at the query, in original units. */
export function writeFallback(
  output: Float64Array,
  emptyKernel: EmptyKernel,
  predictions: Float64Array,
  classCount: number,
): void {
  output.fill(0);
  if (emptyKernel === 'zero') addTo(output, 0, 1, classCount);
  else for (const prediction of predictions) addTo(output, prediction, 1 / predictions.length, classCount);
}

function writeWeights({ kernel, alpha, beta }: Rule, distances: Distances, weights: Float64Array): void {
  join(distances, KERNELS[kernel].norm, alpha ?? Infinity, beta, weights);
  toWeights(kernel, weights);
}

/** Writes the weighted mean or vote, and returns false if there is no weight to divide by. */
function writeAverage({ y, classCount }: Reference, weights: Float64Array, output: Float64Array): boolean {
  let total = 0;
  for (let i = 0; i < weights.length; i++) {
    if (weights[i] === 0) continue;
    total += weights[i];
    addTo(output, y[i], weights[i], classCount);
  }
  for (let o = 0; o < output.length; o++) output[o] /= total;
  return total > 0;
}

/** The exact formula, for several rules at once so that they share the distances. */
export function applyRules(
  panel: Panel,
  rules: Rule[],
  queries: Points,
  progress: Progress = ignoreProgress,
): Estimates[] {
  const reference = rescale(panel.reference, panel.scales);
  const scaled = rescale(queries, panel.scales);
  const { rows } = queries.x;
  const weights = new Float64Array(reference.y.length);
  const estimates = rules.map(() => ({
    outputs: zeros(rows, outputCount(reference.classCount)),
    fallback: new Uint8Array(rows),
  }));
  const kinds = Array.from(new Set(rules.map((rule) => rule.kind)));
  const rulers = kinds.map((kind) => rulerFor(kind, reference, panel.share));
  for (let row = 0; row < rows; row++) {
    const distances = rulers.map((ruler) => ruler(scaled, row));
    rules.forEach((rule, r) => {
      const output = rowOf(estimates[r].outputs, row);
      writeWeights(rule, distances[kinds.indexOf(rule.kind)], weights);
      if (writeAverage(reference, weights, output)) return;
      writeFallback(output, panel.emptyKernel, rowOf(queries.predictions, row), reference.classCount);
      estimates[r].fallback[row] = 1;
    });
    if (row % 256 === 0) progress(row / rows);
  }
  return estimates;
}

/** Each reference row's weight for the first query, before dividing by their sum. */
export function ruleWeights(panel: Panel, rule: Rule, query: Points): Float64Array {
  const weights = new Float64Array(panel.reference.y.length);
  const ruler = rulerFor(rule.kind, rescale(panel.reference, panel.scales), panel.share);
  writeWeights(rule, ruler(rescale(query, panel.scales), 0), weights);
  return weights;
}
