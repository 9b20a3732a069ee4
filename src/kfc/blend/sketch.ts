import type { Divergence } from '../clustering/divergences';
import { assign, clusterMeans, clusterSizes } from '../clustering/lloyd';
import { indices, takeRows, type Matrix } from '../matrix';
import type { Random } from '../random';
import { sum } from '../statistics';
import { cellOutputs, fitCellPlanes } from './cell-planes';
import { takeColumns, type Rows } from './rows';

const MOST_CUT_COLUMNS = 8;
const LEAST_CUT_COLUMNS = 2;
const PLANE_COLUMNS = 12;
/** K-means stops early, on a few rows per cluster: unsettled partitions differ more, and so average better. */
const LLOYD_STEPS = 1;
const ROWS_PER_CENTRE = 6;
const PENALTY = 1;
const CUT_POWER = 0.5;
const PLANE_POWER = 1;
const DEDUPE = 0;
/** Keeps ranks inside every divergence's domain. */
const DOMAIN_INSET = 0.05;

/** A quick candidate: a rough partition on a few of the inputs, with a ridge regression in each cluster. */
export interface Sketch {
  /** A column that is listed twice counts double in the divergence. */
  cutColumns: number[];
  centres: Matrix;
  planeColumns: number[];
  planes: Matrix;
}

/** How much each input matters, and how much is left that none explains. */
export interface Relevance {
  /** The mean squared slope along each input's rank. Always positive. */
  steepness: number[];
  /** The mean squared residual. */
  noise: number;
}

function drawOne(odds: number[], random: Random): number {
  let rest = random() * sum(odds);
  return Math.max(
    0,
    odds.findIndex((each) => (rest -= each) < 0),
  );
}

function drawCutColumns({ steepness }: Relevance, random: Random): number[] {
  const odds = steepness.map((each) => each ** CUT_POWER);
  const length = LEAST_CUT_COLUMNS + Math.floor(random() * (MOST_CUT_COLUMNS - LEAST_CUT_COLUMNS + 1));
  const drawn = Array.from({ length }, () => drawOne(odds, random));
  return DEDUPE ? [...new Set(drawn)] : drawn;
}

/** Without replacement: each column waits an exponential time at its own rate, and the first to arrive are taken. */
function drawPlaneColumns({ steepness }: Relevance, random: Random): number[] {
  const waits = steepness.map((rate) => -Math.log(1 - random()) / rate ** PLANE_POWER);
  return [...waits.keys()].sort((a, b) => waits[a] - waits[b]).slice(0, PLANE_COLUMNS);
}

function cutPoints(ranks: Matrix, columns: number[]): Matrix {
  const points = takeColumns(ranks, columns);
  const { data } = points;
  for (let at = 0; at < data.length; at++) data[at] = DOMAIN_INSET + (1 - 2 * DOMAIN_INSET) * data[at];
  return points;
}

/** The means of the clusters that hold a row, and the labels renumbered to match. */
function dropEmpty(centres: Matrix, labels: Int32Array): { centres: Matrix; labels: Int32Array } {
  const sizes = clusterSizes(labels, centres.rows);
  if (!sizes.includes(0)) return { centres, labels };
  const kept = indices(centres.rows).filter((cell) => sizes[cell] > 0);
  const renumbered = new Int32Array(centres.rows);
  kept.forEach((cell, index) => (renumbered[cell] = index));
  return { centres: takeRows(centres, kept), labels: labels.map((cell) => renumbered[cell]) };
}

function roughCentres(divergence: Divergence, points: Matrix, clusters: number, random: Random): Matrix {
  const drawn = indices(ROWS_PER_CENTRE * clusters).map(() => Math.floor(random() * points.rows));
  const sample = takeRows(points, drawn);
  let centres = takeRows(sample, indices(clusters));
  for (let step = 0; step < LLOYD_STEPS; step++) {
    const cells = dropEmpty(centres, assign(divergence, sample, centres));
    centres = clusterMeans(sample, cells.labels, cells.centres.rows);
  }
  return centres;
}

export function fitSketch(
  { ranks, ideal }: Rows,
  divergence: Divergence,
  clusters: number,
  relevance: Relevance,
  random: Random,
): Sketch {
  const cutColumns = drawCutColumns(relevance, random);
  const points = cutPoints(ranks, cutColumns);
  const rough = roughCentres(divergence, points, clusters, random);
  const { centres, labels } = dropEmpty(rough, assign(divergence, points, rough));
  const planeColumns = drawPlaneColumns(relevance, random);
  // The Bayesian ridge: a slope is held back less where slopes have been steep, and where noise is low.
  const penalties = planeColumns.map((j) => (PENALTY * relevance.noise) / relevance.steepness[j]);
  const planes = fitCellPlanes(takeColumns(ranks, planeColumns), ideal, labels, centres.rows, penalties);
  return { cutColumns, centres, planeColumns, planes };
}

export function sketchLabels(
  { cutColumns, centres }: Sketch,
  divergence: Divergence,
  ranks: Matrix,
): Int32Array {
  return assign(divergence, cutPoints(ranks, cutColumns), centres);
}

export function sketchOutputs(sketch: Sketch, divergence: Divergence, ranks: Matrix): Matrix {
  const labels = sketchLabels(sketch, divergence, ranks);
  return cellOutputs(sketch.planes, takeColumns(ranks, sketch.planeColumns), labels);
}
