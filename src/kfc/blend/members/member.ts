import { normaliseRows, type Matrix } from '../../../base/math/matrix';
import { candidateOutputs, type Candidate } from '../../clustering/candidate';
import type { Divergence } from '../../clustering/divergences';
import { groupsOutputs, type Groups } from '../../clustering/groups/groups';
import { modelOutputs, type LocalModel } from '../../fitting/local-models';
import { boostedOutputs } from '../../fitting/trees/boosting';
import type { Ensemble } from '../../fitting/trees/ensemble';
import { forestOutputs, type Forest } from '../../fitting/trees/forest';
import { scoresFromOutputs } from '../../fitting/trees/scores';
import { outputCount } from '../../training/outputs';
import { withinMargin, type Inputs } from '../inputs/rows';
import { mixtureOutputs, type Mixture } from '../mixture/mixture';
import { committeeOutputs, type Committee } from '../version-1/committee';

export type Member =
  | { kind: 'single' | 'shrunk'; model: LocalModel }
  | { kind: 'groups'; groups: Groups }
  /** With no divergence, it started from the groups. */
  | { kind: 'refined'; divergence: Divergence | null; mixture: Mixture }
  | { kind: 'forest'; forest: Forest }
  /** The trees are added to the scores of `start`. */
  | { kind: 'boosted' | 'smooth'; start: LocalModel; trees: Ensemble }
  // Only in a model file of version 1.
  | { kind: 'plain'; candidate: Candidate }
  | Committee;

/** What an output may be. */
export interface OutputRange {
  classCount: number;
  /** The training targets' extent. */
  low: number;
  high: number;
}

/** Makes class shares non-negative with a sum of 1, and keeps numbers near the training targets' range. */
export function confine(outputs: Matrix, { classCount, low, high }: OutputRange): Matrix {
  const { data } = outputs;
  for (let at = 0; at < data.length; at++) {
    data[at] = classCount > 0 ? Math.max(0, data[at]) : withinMargin(data[at], low, high);
  }
  if (classCount > 0) normaliseRows(outputs);
  return outputs;
}

export function startingScores(start: LocalModel, x: Matrix, range: OutputRange): Matrix {
  return scoresFromOutputs(confine(modelOutputs(start, x, range.classCount), range), range.classCount);
}

function rawOutputs(member: Member, inputs: Inputs, range: OutputRange): Matrix {
  const { x } = inputs;
  const { classCount } = range;
  switch (member.kind) {
    case 'single':
    case 'shrunk':
      return modelOutputs(member.model, x, classCount);
    case 'groups':
      return groupsOutputs(member.groups, x, classCount);
    case 'refined':
      return mixtureOutputs(member.mixture, inputs, classCount);
    case 'forest':
      return forestOutputs(member.forest, x, classCount);
    case 'boosted':
    case 'smooth':
      return boostedOutputs(member.trees, startingScores(member.start, x, range), x, classCount);
    case 'plain':
      return candidateOutputs(member.candidate, x, classCount);
    case 'committee':
      return committeeOutputs(member, inputs.ranks, outputCount(classCount));
  }
}

export function memberOutputs(member: Member, inputs: Inputs, range: OutputRange): Matrix {
  return confine(rawOutputs(member, inputs, range), range);
}
