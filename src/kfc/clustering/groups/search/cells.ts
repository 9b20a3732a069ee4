// Modes lie askew to the columns, where boxes fit them badly. K-means finds them, and the target moves their centres.
import { takeRows, zeros, type Matrix } from '../../../../base/math/matrix';
import { exp, square } from '../../../../base/math/portable';
import type { Random } from '../../../../base/math/random';
import { sum } from '../../../../base/math/statistics';
import type { Feature } from '../../../training/examples';
import { axesOf, placeOn } from '../../axes';
import { intoDomain } from '../../domain-map';
import { fitPartition, type Partition } from '../../partition';
import type { Cells } from '../division';
import { membersOf, type Trial } from './trial';

const EUCLIDEAN = { id: 'euclid', power: 2 } as const;
const RESTARTS = 4;
const REFITS = 2;
const STEPS = 15;
/** In the range map's units, in which the rows span 0.9. */
const FIRST_STEP = 0.02;
const STEP_DECAY = 0.85;
/** A row's share in a cell falls by e for each this much of squared distance. */
const SOFTNESS = 0.004;

/** The gradient in the centres of Σᵢ Σₖ softmax(−‖xᵢ − cₖ‖² / softness) × loss of model k at row i. */
function lossGradient({ rows, cols, data }: Matrix, centres: Matrix, losses: Float64Array[]): Float64Array {
  const gradient = new Float64Array(centres.data.length);
  const shares = new Float64Array(centres.rows);
  for (let i = 0; i < rows; i++) {
    let nearest = Infinity;
    for (let k = 0; k < shares.length; k++) {
      shares[k] = 0;
      for (let j = 0; j < cols; j++) shares[k] += square(data[i * cols + j] - centres.data[k * cols + j]);
      nearest = Math.min(nearest, shares[k]);
    }
    let total = 0;
    let expected = 0;
    for (let k = 0; k < shares.length; k++) {
      total += shares[k] = exp((nearest - shares[k]) / SOFTNESS);
      expected += shares[k] * losses[k][i];
    }
    for (let k = 0; k < shares.length; k++) {
      const pull = (shares[k] / total) * (losses[k][i] - expected / total);
      for (let j = 0; j < cols; j++)
        gradient[k * cols + j] += pull * (data[i * cols + j] - centres.data[k * cols + j]);
    }
  }
  return gradient;
}

function descend(points: Matrix, start: Matrix, losses: Float64Array[]): Matrix {
  const centres = zeros(start.rows, start.cols);
  centres.data.set(start.data);
  for (let step = 0, length = FIRST_STEP; step < STEPS; step++, length *= STEP_DECAY) {
    const gradient = lossGradient(points, centres, losses);
    const size = Math.sqrt(sum(gradient.map(square)));
    if (!(size > 0)) break;
    gradient.forEach((slope, at) => (centres.data[at] -= (length * slope) / size));
  }
  return centres;
}

function cellsOf(partition: Partition): Cells {
  return { kind: 'cells', partition };
}

function isSound(trial: Trial, cells: Cells): boolean {
  const members = membersOf(trial, cells);
  return (
    members.length === cells.partition.centres.rows &&
    members.every(({ length }) => length >= trial.leastRows)
  );
}

/** Null if a cell is too small. */
export function kMeansCells(
  trial: Trial,
  features: Feature[],
  clusters: number,
  random: Random,
): Cells | null {
  const axes = features.flatMap((feature) => axesOf(feature));
  const options = { clusters, restarts: RESTARTS, scaling: 'range' as const };
  const cells = cellsOf({
    ...fitPartition(placeOn(axes, trial.examples.x), EUCLIDEAN, options, random),
    axes,
  });
  return isSound(trial, cells) ? cells : null;
}

export function moveCentres(trial: Trial, start: Cells): Cells {
  const { map, axes = [] } = start.partition;
  const points = intoDomain(map, placeOn(axes, trial.examples.x));
  let cells = start;
  for (let refit = 0; refit < REFITS; refit++) {
    const losses = membersOf(trial, cells).map((rows) => trial.fit(rows).losses);
    const moved = cellsOf({ ...cells.partition, centres: descend(points, cells.partition.centres, losses) });
    if (!isSound(trial, moved)) break;
    cells = moved;
  }
  return cells;
}

export function reorderCells({ partition }: Cells, order: number[]): Cells {
  return cellsOf({ ...partition, centres: takeRows(partition.centres, order) });
}
