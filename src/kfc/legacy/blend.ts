// The blend of model files of versions 1 and 2. None is fitted any more; this is what it takes to predict with one.
import { addScaled, weightedMean } from '../../base/math/linear-algebra';
import { withScratch } from '../../base/math/loops';
import { indices, mapCells, rowOf, takeColumns, type Matrix } from '../../base/math/matrix';
import type { TreeMember } from '../blend/trees';
import { sharpen } from '../blend/weights';
import { candidateOutputs, type Candidate } from '../candidates/candidate';
import { route, type Gate } from '../clustering/mixture/gate';
import { mixOutputs } from '../clustering/mixture/mixture';
import { openNeighbourhood } from '../consensus/nearby/neighbourhood';
import type { Estimates } from '../consensus/rules';
import { modelOutputs, type LocalModel } from '../fitting/local-models';
import { boostedOutputs } from '../fitting/trees/boosting';
import { forestOutputs } from '../fitting/trees/forest';
import { scoresFromOutputs } from '../fitting/trees/scores';
import { groupsOutputs } from '../groups/groups';
import { asShares, outputCount } from '../training/outputs';
import { toRanks, type RankScale } from '../training/ranks';
import { committeeOutputs, type Committee } from './committee';

/** A trend is followed this many training ranges past the range's end, and is flat from there on. */
const MARGIN = 0.5;

export type OldMember =
  | TreeMember
  | { kind: 'single' | 'shrunk'; model: LocalModel }
  | { kind: 'refined'; mixture: { gate: Gate; models: LocalModel[] } }
  | { kind: 'plain'; candidate: Candidate }
  | Committee;

/** The kernel average of the members' held-out residuals: strength × Σ w r / (damping + Σ w). */
export interface OldCorrection {
  columns: number[];
  sharpness: number[];
  damping: number;
  strength: number;
  residuals: Matrix;
}

/** A weighted mean of members, corrected by its residuals nearby. */
export interface OldBlend {
  scales: RankScale[];
  /** The training targets' extent. */
  range: { classCount: number; low: number; high: number };
  members: OldMember[];
  weights: number[];
  powers: number[];
  heldOut: { x: Matrix };
  correction: OldCorrection | null;
}

function withinMargin(value: number, low: number, high: number): number {
  const margin = MARGIN * (high - low);
  return Math.min(high + margin, Math.max(low - margin, value));
}

function confine(outputs: Matrix, { classCount, low, high }: OldBlend['range']): Matrix {
  return classCount > 0
    ? asShares(outputs, classCount)
    : mapCells(outputs, (value) => withinMargin(value, low, high));
}

function memberOutputs(member: OldMember, x: Matrix, ranks: Matrix, range: OldBlend['range']): Matrix {
  const { classCount } = range;
  switch (member.kind) {
    case 'single':
    case 'shrunk':
      return modelOutputs(member.model, x, classCount);
    case 'groups':
      return groupsOutputs(member.groups, x, classCount);
    case 'refined':
      return mixOutputs(route(member.mixture.gate, ranks), member.mixture.models, x, classCount);
    case 'forest':
      return forestOutputs(member.forest, x, classCount);
    case 'boosted':
    case 'smooth': {
      const start = confine(modelOutputs(member.start, x, classCount), range);
      return boostedOutputs(member.trees, scoresFromOutputs(start, classCount), x, classCount);
    }
    case 'plain':
      return candidateOutputs(member.candidate, x, classCount);
    case 'committee':
      return committeeOutputs(member, ranks, outputCount(classCount));
  }
}

export function predictOldBlend(
  { scales, range, members, weights, powers, heldOut, correction }: OldBlend,
  given: Matrix,
): Estimates {
  const x = mapCells(given, (value, j) =>
    withinMargin(value, scales[j].knots[0], scales[j].knots.at(-1) as number),
  );
  const ranks = toRanks(scales, given);
  const byMember = members.map((member, m) =>
    sharpen(confine(memberOutputs(member, x, ranks, range), range), powers[m]),
  );
  const outputs = weightedMean(byMember, weights);
  const fallback = new Uint8Array(x.rows).map((_, row) =>
    Number(
      rowOf(x, row).some((value, j) => value !== given.data[row * x.cols + j] && scales[j].knots.length > 1),
    ),
  );
  if (!correction) return { outputs, fallback };
  const { columns, sharpness, damping, strength, residuals } = correction;
  const [places, queries] = [toRanks(scales, heldOut.x), ranks].map((all) => takeColumns(all, columns));
  withScratch(() => {
    const near = openNeighbourhood(places, residuals, [indices(places.rows)]);
    near.sharpness.set(sharpness);
    for (let row = 0; row < x.rows; row++) {
      const total = near.visit(queries, row, 0);
      if (total === 0) fallback[row] = 1;
      if (!fallback[row]) addScaled(rowOf(outputs, row), near.sums, strength / (total + damping));
    }
  });
  return { outputs: confine(outputs, range), fallback };
}
