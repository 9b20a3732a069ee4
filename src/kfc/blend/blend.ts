// KFC + trees: the consensus, weighed together with trees.
import { addScaled, weightedMean } from '../../base/math/linear-algebra';
import type { Matrix } from '../../base/math/matrix';
import type { DivergenceId } from '../clustering/divergences';
import type { Learning } from '../training/learning';
import { BLEND } from '../tuning';
import { treeMemberOutputs, type TreeMember, type Trees } from './trees';
import { sharpen, weighMembers } from './weights';

/** Plain data. The consensus is the first in `weights` and `powers`, and the trees follow. */
export interface Blend {
  trees: TreeMember[];
  weights: number[];
  powers: number[];
}

export interface MemberSummary {
  label: string;
  kind: 'consensus' | TreeMember['kind'];
  /** Whether it is made of planes, or holds trees. */
  family: 'linear' | 'trees';
  /** Always null, since the consensus draws on every divergence. */
  divergence: DivergenceId | null;
  clusters: number;
  weight: number;
}

/** `consensus` holds its outputs at the judged rows, and so does the result's `heldOut` for the blend. */
export function blendWithTrees(
  { rows, folds }: Learning,
  consensus: Matrix,
  trees: Trees,
): { blend: Blend; heldOut: Matrix } {
  const outputs = [consensus, ...trees.map(({ heldOut }) => heldOut)];
  const { weights, powers, heldOut } = weighMembers(rows, folds, outputs, BLEND.leastConsensus);
  const isKept = (m: number): boolean => weights[m] > 0;
  const blend = {
    trees: trees.flatMap(({ member }, t) => (isKept(t + 1) ? [member] : [])),
    weights: weights.filter((_, m) => isKept(m)),
    powers: powers.filter((_, m) => isKept(m)),
  };
  return { blend, heldOut };
}

/** `trend` is what the candidates add beyond the training range, where trees would stay flat. */
export function blendOutputs(
  { trees, weights, powers }: Blend,
  consensus: Matrix,
  x: Matrix,
  trend: Matrix | null,
): Matrix {
  const classCount = consensus.cols > 1 ? consensus.cols : 0;
  const outputs = [consensus, ...trees.map((member) => treeMemberOutputs(member, x, classCount))];
  const blended = weightedMean(
    outputs.map((own, m) => sharpen(own, powers[m])),
    weights,
  );
  if (trend) addScaled(blended.data, trend.data, 1 - weights[0]);
  return blended;
}

function labelOf(member: TreeMember): string {
  if (member.kind === 'forest') return 'Randomised trees';
  if (member.kind === 'groups') return 'The groups, as a tree of lines';
  if (member.kind === 'boosted') return 'Boosted trees';
  return member.start.kind === 'linear' ? 'Boosted trees on a line' : 'Boosted random cuts';
}

/** The members that have weight, heaviest first. */
export function blendMembers({ trees, weights }: Blend, clusters: number): MemberSummary[] {
  const members: Omit<MemberSummary, 'weight' | 'divergence'>[] = [
    { label: 'KFC', kind: 'consensus', family: 'linear', clusters },
    ...trees.map((member) => ({
      label: labelOf(member),
      kind: member.kind,
      family: 'trees' as const,
      clusters: 1,
    })),
  ];
  return members
    .map((member, m) => ({ ...member, divergence: null, weight: weights[m] }))
    .sort((a, b) => b.weight - a.weight);
}
