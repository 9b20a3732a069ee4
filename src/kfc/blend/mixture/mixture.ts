import { mapCells, normaliseRows, zeros, type Matrix } from '../../../base/math/matrix';
import { log, square } from '../../../base/math/portable';
import type { Random } from '../../../base/math/random';
import { spread, sum } from '../../../base/math/statistics';
import { fitRoughly, modelOutputs, type LocalModel, type LocalModelId } from '../../fitting/local-models';
import { takeExamples } from '../../training/examples';
import { rowsInside } from '../../training/folds';
import { outputCount } from '../../training/outputs';
import type { Inputs, Rows } from '../inputs/rows';
import { fitGate, fitRoughGate, route, type Gate } from './gate';

const ROUNDS = 4;
/** The gate is much cheaper to refit than the local models are. */
const GATE_STEPS = 2;
/** No row is impossible under a local model, and no local model is exact. */
const LEAST_LIKELIHOOD = 1e-3;
const LEAST_NOISE = 1e-3;

/** A candidate whose clusters have been refined with the target, and overlap. */
export interface Mixture {
  gate: Gate;
  models: LocalModel[];
}

/** How well a cluster's model explains each row's target: the class's share, or the residual's density. */
function likelihoods(model: LocalModel, members: Int32Array, { x, y, classCount }: Rows): Float64Array {
  const { data } = modelOutputs(model, x, classCount);
  if (classCount > 0) return y.map((label, i) => data[i * classCount + label] + LEAST_LIKELIHOOD);
  const unit = spread(y);
  const squares = data.map((output, i) => square((y[i] - output) / unit));
  // The added unit keeps a small cluster from fitting its few rows exactly and claiming them.
  const variance =
    members.reduce((total, row) => total + squares[row], LEAST_NOISE * (x.cols + 1)) /
    Math.max(1, members.length - x.cols - 1);
  // Student's t with five degrees of freedom, whose tails let a stray row move on without dragging the plane.
  return squares.map((square) => {
    const base = 1 + square / (3 * variance);
    return 1 / (Math.sqrt(variance) * base * base * base);
  });
}

function drawLabels({ rows, cols, data }: Matrix, random: Random): Int32Array {
  const labels = new Int32Array(rows);
  for (let i = 0; i < rows; i++) {
    let rest = random() - data[i * cols];
    while (rest > 0 && labels[i] < cols - 1) rest -= data[i * cols + ++labels[i]];
  }
  return labels;
}

/** Also returns each row's p(y | x), up to a factor. */
function updateMemberships(start: Matrix, fits: Float64Array[], ranks: Matrix): [Matrix, Float64Array] {
  let memberships = start;
  const densities = new Float64Array(start.rows);
  for (let step = 0; step < GATE_STEPS; step++) {
    memberships = route(fitRoughGate(ranks, memberships), ranks);
    const { rows, cols, data } = memberships;
    densities.fill(0);
    for (let k = 0; k < cols; k++) {
      const fit = fits[k];
      for (let i = 0; i < rows; i++) densities[i] += data[i * cols + k] *= fit[i];
    }
    normaliseRows(memberships);
  }
  return [memberships, densities];
}

/** Where EM ended. */
export interface Refined {
  rows: Rows;
  models: LocalModel[];
  memberships: Matrix;
  /** −Σ log p(y | x), up to a constant of the rows. */
  surprise: number;
}

/**
 * Stochastic EM from the clusters `start`: rows move to the clusters whose inputs and model explain them.
 * Drawing each row's cluster, instead of weighting rows, lets any local model serve.
 */
export function refine(rows: Rows, start: Int32Array, localModel: LocalModelId, random: Random): Refined {
  const clusters = [...new Set(start)];
  let memberships = mapCells(zeros(start.length, clusters.length), (_, k, i) =>
    Number(start[i] === clusters[k]),
  );
  for (let round = 1; ; round++) {
    const labels = drawLabels(memberships, random);
    const groups = clusters.map((_, k) => rowsInside(labels, k));
    // A cluster that has lost all its rows borrows a model of them all.
    const models = groups.map((group) =>
      fitRoughly(localModel, group.length > 0 ? takeExamples(rows, group) : rows),
    );
    const fits = models.map((model, k) => likelihoods(model, groups[k], rows));
    const [updated, densities] = updateMemberships(memberships, fits, rows.ranks);
    memberships = updated;
    if (round === ROUNDS)
      return { rows, models, memberships, surprise: -sum(densities.map((density) => log(density))) };
  }
}

export function finishMixture({ rows, models, memberships }: Refined): Mixture {
  return { gate: fitGate(rows, memberships), models };
}

export function mixtureOutputs({ gate, models }: Mixture, { x, ranks }: Inputs, classCount: number): Matrix {
  const memberships = route(gate, ranks);
  const outputs = zeros(x.rows, outputCount(classCount));
  models.forEach((model, k) => {
    modelOutputs(model, x, classCount).data.forEach((output, at) => {
      outputs.data[at] += output * memberships.data[Math.floor(at / outputs.cols) * models.length + k];
    });
  });
  return outputs;
}
