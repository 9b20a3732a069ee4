import { InputError } from '../../base/errors';
import { columnsOf, fromRows } from '../../base/math/matrix';
import { heightAt, type Plane } from '../../base/math/planes';
import { normalSampler, randomStream } from '../../base/math/random';
import { extent, mean, sum } from '../../base/math/statistics';
import type { Task } from '../../kfc/training/examples';
import type { Dataset } from '../dataset/dataset';
import { DISTRIBUTIONS } from './distributions';
import { specProblem, type ClusterSpec, type SimulationSpec } from './spec';

const TEST_SHARE = 0.3;

export interface Simulation {
  spec: SimulationSpec;
  task: Task;
  /** The standard deviation of the Gaussian noise. */
  noise: number;
}

export interface Draw {
  /** The training rows, then the test rows. */
  dataset: Dataset;
  trainingCount: number;
  /** What the draw settled: the constant added to every input, and each cluster's true plane. */
  lift: number;
  planes: Plane[];
}

interface Row {
  cluster: number;
  point: number[];
}

function drawRows(cluster: ClusterSpec, index: number, part: 'train' | 'test', seed: number): Row[] {
  const random = randomStream(seed, 'inputs', part, index);
  const { sampler } = DISTRIBUTIONS[cluster.family];
  const samplers = cluster.parameters.map((parameter, j) => sampler(random, parameter, cluster.spreads[j]));
  const length = part === 'train' ? cluster.size : Math.round(cluster.size * TEST_SHARE);
  return Array.from({ length }, () => ({
    cluster: index,
    point: samplers.map((draw, j) => draw() + cluster.shift[j]),
  }));
}

function truePlane({ slopes, intercept }: ClusterSpec, task: Task, training: Row[]): Plane {
  if (task === 'regression') return { slopes, intercept };
  return {
    slopes,
    intercept: -sum(slopes.map((slope, j) => slope * mean(training.map(({ point }) => point[j])))),
  };
}

export function simulate({ spec, task, noise }: Simulation, seed: number): Draw {
  const problem = specProblem(spec);
  if (problem) throw new InputError(problem);
  const training = spec.clusters.map((cluster, k) => drawRows(cluster, k, 'train', seed));
  const rows = [...training, ...spec.clusters.map((cluster, k) => drawRows(cluster, k, 'test', seed))].flat();
  const lift = spec.lift === null ? 0 : Math.abs(extent(rows.flatMap(({ point }) => point))[0]) + spec.lift;
  for (const row of rows) row.point = row.point.map((value) => value + lift);

  const planes = spec.clusters.map((cluster, k) => truePlane(cluster, task, training[k]));
  const drawNoise = normalSampler(randomStream(seed, 'noise'), 0, noise);
  const z = Float64Array.from(rows, ({ cluster, point }) => heightAt(planes[cluster], point) + drawNoise());
  const dataset: Dataset = {
    task,
    rowCount: rows.length,
    predictors: columnsOf(fromRows(rows.map(({ point }) => point))).map((values, j) => ({
      name: `x${j + 1}`,
      values,
      levels: null,
    })),
    target:
      task === 'regression'
        ? { name: 'y', values: z, levels: null }
        : { name: 'y', values: z.map((value) => Number(value > 0)), levels: ['0', '1'] },
    groups: {
      name: 'cluster',
      values: Float64Array.from(rows, ({ cluster }) => cluster),
      levels: spec.clusters.map((_, k) => String(k + 1)),
    },
    notes: [],
  };
  return { dataset, trainingCount: sum(training.map((each) => each.length)), lift, planes };
}

/** A header and rows of x1, x2[, x3], y, cluster. Clusters count from 1. */
export function drawnRows(
  { dataset, trainingCount }: Draw,
  part: 'train' | 'test' | 'all',
): [string[], number[][]] {
  const { predictors, target, groups, rowCount } = dataset;
  const variables = [...predictors, target];
  const rows = Array.from({ length: rowCount }, (_, i) => [
    ...variables.map(({ values }) => values[i]),
    (groups?.values[i] ?? 0) + 1,
  ]);
  const wanted = rows.slice(part === 'test' ? trainingCount : 0, part === 'train' ? trainingCount : rowCount);
  return [[...variables.map(({ name }) => name), 'cluster'], wanted];
}
