import { fromRows, type Matrix } from '../../base/math/matrix';
import { DIVERGENCES, type DivergenceId } from '../clustering/divergences';
import type { LocalModel } from '../fitting/local-models';
import type { Blend } from './blend';
import { rowWeights } from './correction/correction';
import type { Member } from './members/member';
import { placesOf, stepper } from './predict';

export interface MemberSummary {
  label: string;
  kind: Member['kind'];
  /** Whether it is made of planes, or holds trees. */
  family: 'linear' | 'trees';
  /** Of the partition that it started from, if there was one. */
  divergence: DivergenceId | null;
  clusters: number;
  weight: number;
}

/** Every output is one number in regression, and a share per class in classification. */
export interface BlendExplanation {
  /** In the order of `blendMembers`. */
  members: (MemberSummary & { output: Float64Array })[];
  /** The members' weighted mean. */
  blended: Float64Array;
  /** Training rows in their original units, and the part of each one's residual that the correction adds. */
  rows: { x: Matrix; y: Float64Array; residuals: Matrix; weights: Float64Array };
  /** `output` less `blended`: the weighted sum of the residuals, unless that would leave the outputs' range. */
  correction: Float64Array;
  output: Float64Array;
  /** No training row was near, so the output is the weighted mean alone. */
  fallback: boolean;
}

function familyOf([model]: LocalModel[]): MemberSummary['family'] {
  return model.kind === 'linear' || model.kind === 'logistic' ? 'linear' : 'trees';
}

function summarise(member: Member, weight: number): MemberSummary {
  const plain = {
    label: '',
    kind: member.kind,
    family: 'trees',
    divergence: null,
    clusters: 1,
    weight,
  } as const;
  const clustered = (divergence: DivergenceId, clusters: number, suffix = ''): MemberSummary => {
    const label = `${DIVERGENCES[divergence].label}, K = ${clusters}${suffix}`;
    return { ...plain, family: 'linear', label, divergence, clusters };
  };
  switch (member.kind) {
    case 'single':
      return { ...plain, label: 'Single model', family: familyOf([member.model]) };
    case 'shrunk':
      return { ...plain, label: 'Single model, shrunk', family: 'linear' };
    case 'groups':
      return { ...plain, label: 'Groups', family: 'linear', clusters: member.groups.models.length };
    case 'refined': {
      const { models } = member.mixture;
      const divergence = member.divergence?.id ?? null;
      return {
        ...plain,
        label: 'Refined clusters',
        family: familyOf(models),
        divergence,
        clusters: models.length,
      };
    }
    case 'forest':
      return { ...plain, label: 'Randomised trees' };
    case 'boosted':
      return { ...plain, label: 'Boosted trees' };
    case 'smooth':
      return {
        ...plain,
        label: member.start.kind === 'linear' ? 'Boosted trees on a line' : 'Boosted random cuts',
      };
    case 'plain': {
      const { partition, models } = member.candidate;
      return { ...clustered(partition.divergence.id, models.length), family: familyOf(models) };
    }
    case 'committee':
      return clustered(member.divergence.id, member.clusters, ', committee');
  }
}

/** The members that have weight, heaviest first. */
export function blendMembers({ members, weights }: Blend): MemberSummary[] {
  return members.map((member, m) => summarise(member, weights[m])).sort(heaviestFirst);
}

function heaviestFirst(a: MemberSummary, b: MemberSummary): number {
  return b.weight - a.weight;
}

export function explainBlend(blend: Blend, point: Float64Array): BlendExplanation {
  const query = fromRows([point]);
  const { byMember, blended, outputs, fallback } = stepper(blend)(query);
  const { correction, heldOut } = blend;
  const weights =
    correction && !fallback[0]
      ? rowWeights(correction, placesOf(blend, correction, heldOut.x), placesOf(blend, correction, query))
      : new Float64Array(heldOut.y.length);
  return {
    members: blend.members
      .map((member, m) => ({ ...summarise(member, blend.weights[m]), output: byMember[m].data }))
      .sort(heaviestFirst),
    blended: blended.data,
    rows: { x: heldOut.x, y: heldOut.y, residuals: (correction ?? heldOut).residuals, weights },
    correction: outputs.data.map((output, o) => output - blended.data[o]),
    output: outputs.data,
    fallback: fallback[0] === 1,
  };
}
