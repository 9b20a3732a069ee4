// Committees are no longer fitted. This is what a model file of version 1 needs to predict with them.
import { mapCells, takeColumns, zeros, type Matrix } from '../../base/math/matrix';
import type { Divergence } from '../clustering/divergences';
import { assign } from '../clustering/lloyd';

/** Keeps ranks inside every divergence's domain. */
const DOMAIN_INSET = 0.05;

/** A rough partition on a few of the inputs' ranks, with a plane for each output in each cluster. */
export interface RoughCandidate {
  /** A column that is listed twice counts double in the divergence. */
  cutColumns: number[];
  centres: Matrix;
  planeColumns: number[];
  /** A row per cluster, which holds each output's slopes and then its intercept. */
  planes: Matrix;
}

export interface Committee {
  kind: 'committee';
  divergence: Divergence;
  clusters: number;
  sketches: RoughCandidate[];
}

/** The mean of the rough candidates' outputs. */
export function committeeOutputs({ divergence, sketches }: Committee, ranks: Matrix, width: number): Matrix {
  const outputs = zeros(ranks.rows, width);
  for (const { cutColumns, centres, planeColumns, planes } of sketches) {
    const points = mapCells(
      takeColumns(ranks, cutColumns),
      (rank) => DOMAIN_INSET + (1 - 2 * DOMAIN_INSET) * rank,
    );
    const labels = assign(divergence, points, centres);
    const { cols, data } = takeColumns(ranks, planeColumns);
    for (let i = 0, out = 0; i < ranks.rows; i++) {
      for (let o = 0, at = labels[i] * planes.cols; o < width; o++, out++, at += cols + 1) {
        let height = planes.data[at + cols];
        // An intercept of 0 marks a class that is absent from the cluster.
        if (height === 0 && width > 1) continue;
        for (let j = 0; j < cols; j++) height += planes.data[at + j] * data[i * cols + j];
        outputs.data[out] += height / sketches.length;
      }
    }
  }
  return outputs;
}
