// The exact formula of Comb₁, Comb₂ and Comb₃: Σ Wᵢ Yᵢ / Σ Wᵢ, or the vote with weights Wᵢ. distances.ts has what
// each of them gives the kernel.
import { doublesAt, loops, place, reserve, withScratch, type Address } from '../../base/math/loops';
import { indices, zeros, type Matrix } from '../../base/math/matrix';
import { ignoreProgress, partOf, type Progress } from '../../base/progress';
import { outputCount } from '../training/outputs';
import { joiningOf, rulerFor, type RuleKind, type Ruler } from './distances';
import { kernelFor, type KernelChoice, type KernelId } from './kernels';
import { firstEquivalents, neighboursOf } from './neighbours';
import { fallbackFor, type Points, type RuleBasis } from './space';
import { weigher } from './weighing';

export type { EmptyKernel, RuleBasis } from './space';

const { joinLengths, sumWeighted } =
  loops<Record<'joinLengths' | 'sumWeighted', (...numbers: number[]) => number>>();

export type RuleId = 'comb1' | `comb2/${KernelId}` | `comb3/${KernelId}`;

export interface Rule extends KernelChoice {
  kind: RuleKind;
  /** The bandwidth on the inputs; null for the rules that ignore them. */
  alpha: number | null;
  /** The bandwidth on the predictions: β, or h and ε in Comb₂ and Comb₁. */
  beta: number;
}

export interface Estimates {
  outputs: Matrix;
  /** 1 where no row was near enough and the fallback answered. */
  fallback: Uint8Array;
}

export function ruleId({ kind, kernel }: Pick<Rule, 'kind' | 'kernel'>): RuleId {
  return kind === 'comb1' ? kind : `${kind}/${kernel}`;
}

/** Returns a function that turns the ruler's last distances into `weights`. */
function weighing(rule: Rule, ruler: Ruler, count: number, weights: Address): () => void {
  const kernel = kernelFor(rule);
  const weigh = weigher(kernel, weights, count);
  const [inputs, predictions] = [ruler.inputs(kernel.norm), ruler.predictions(kernel.norm)];
  const { inputWeight, predictionWeight, isLargest } = joiningOf(kernel.norm, rule.alpha, rule.beta);
  return () =>
    weigh(joinLengths(inputs, predictions, count, inputWeight, predictionWeight, isLargest, weights));
}

/** `rules` are all of this kind, and share their distances. */
function applyKind(
  kind: RuleKind,
  basis: RuleBasis,
  rules: Rule[],
  queries: Points,
  progress: Progress,
): Estimates[] {
  const { reference } = basis;
  const neighbours = neighboursOf(reference, firstEquivalents(kind, reference), indices(reference.y.length));
  const { starts } = neighbours;
  const count = neighbours.rows.length;
  const ruler = rulerFor(kind, basis, neighbours.rows);
  const [weights, copies, targets] = [
    reserve(8 * count),
    place(neighbours.copies),
    place(neighbours.targets),
  ];
  const weighings = rules.map((rule) => weighing(rule, ruler, count, weights));
  const { rows } = queries.x;
  const cols = outputCount(reference.classCount);
  const estimates = rules.map(() => ({ outputs: zeros(rows, cols), fallback: new Uint8Array(rows) }));
  for (let row = 0, at = 0; row < rows; row++, at += cols) {
    ruler.measure(queries, row);
    for (let r = 0; r < rules.length; r++) {
      const { data } = estimates[r].outputs;
      weighings[r]();
      let total = 0;
      for (let c = 0; c < cols; c++)
        total += data[at + c] = sumWeighted(weights, copies, starts[c], starts[c + 1]);
      if (reference.classCount === 0) data[at] = sumWeighted(weights, targets, 0, count);
      for (let c = 0; c < cols; c++) data[at + c] /= total;
      if (total > 0) continue;
      data.set(fallbackFor(basis, queries, row), at);
      estimates[r].fallback[row] = 1;
    }
    if (row % 256 === 0) progress(row / rows);
  }
  return estimates;
}

export function applyRules(
  basis: RuleBasis,
  rules: Rule[],
  queries: Points,
  progress: Progress = ignoreProgress,
): Estimates[] {
  const kinds = [...new Set(rules.map(({ kind }) => kind))];
  const byRule = new Map<Rule, Estimates>();
  kinds.forEach((kind, k) => {
    const own = rules.filter((rule) => rule.kind === kind);
    const part = partOf(progress, k / kinds.length, (k + 1) / kinds.length);
    withScratch(() => applyKind(kind, basis, own, queries, part)).forEach((each, r) =>
      byRule.set(own[r], each),
    );
  });
  return rules.map((rule) => byRule.get(rule) as Estimates);
}

/** A row per query, of each reference row's weight before dividing by their sum. */
export function ruleWeights(basis: RuleBasis, rule: Rule, queries: Points): Matrix {
  const rows = indices(basis.reference.y.length);
  const neighbours = neighboursOf({ y: basis.reference.y, classCount: 0 }, rows, rows);
  const all = zeros(queries.x.rows, rows.length);
  withScratch(() => {
    const ruler = rulerFor(rule.kind, basis, neighbours.rows);
    const weights = reserve(8 * neighbours.rows.length);
    const weigh = weighing(rule, ruler, neighbours.rows.length, weights);
    for (let row = 0; row < all.rows; row++) {
      ruler.measure(queries, row);
      weigh();
      all.data.set(doublesAt(weights, all.cols), row * all.cols);
    }
  });
  return all;
}
