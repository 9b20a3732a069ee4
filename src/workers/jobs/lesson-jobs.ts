import type { Matrix } from '../../base/math/matrix';
import { simulate } from '../../data/simulation/simulate';
import type { Divergence } from '../../kfc/clustering/divergences';
import { kMeansFrames, type Frame } from '../../study/scene/k-means-steps';

export const lessonJobs = {
  simulate,
  kMeansFrames: (x: Matrix, divergences: Divergence[], start: Matrix): Frame[][] =>
    divergences.map((divergence) => kMeansFrames(x, divergence, start)),
};
