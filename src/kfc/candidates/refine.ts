// Where clusters overlap and their models differ widely, a row's target says better than its place which it is in.
import { clusterMeans, fromColumns, mapCells, normaliseRows, type Matrix } from '../../base/math/matrix';
import { log, square } from '../../base/math/portable';
import { sampleIndices, type Random } from '../../base/math/random';
import { descendFrom, indexOfLeast, spread } from '../../base/math/statistics';
import { fitGate, fitRoughGate, route } from '../clustering/mixture/gate';
import { fitMixture, hardMemberships, likeliest, type Family } from '../clustering/mixture/mixture';
import { clustersOf, gateInputs, membershipsOf, pointsOf, type Partition } from '../clustering/partition';
import { fitRoughly, modelOutputs, type LocalModel } from '../fitting/local-models';
import { takeExamples, type Examples } from '../training/examples';
import { rowsInside } from '../training/folds';
import { REFINING, ROWS } from '../tuning';
import type { Candidate } from './candidate';

/** How well a cluster's model explains each row's target: the class's share, or the residual's density. */
function likelihoods(model: LocalModel, members: Int32Array, { x, y, classCount }: Examples): Float64Array {
  const { data } = modelOutputs(model, x, classCount);
  if (classCount > 0) return y.map((label, i) => data[i * classCount + label] + 1e-3);
  const unit = spread(y);
  const squares = data.map((output, i) => square((y[i] - output) / unit));
  // The added unit keeps a small cluster from fitting its few rows exactly and claiming them.
  const variance =
    members.reduce((total, row) => total + squares[row], 1e-3 * (x.cols + 1)) /
    Math.max(1, members.length - x.cols - 1);
  // Student's t with five degrees of freedom, whose tails let a stray row move on without dragging the plane.
  return squares.map((each) => {
    const base = 1 + each / (3 * variance);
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

/** Stochastic EM: drawing each row's cluster, instead of weighting rows, lets the usual fit serve. */
function gatedModels(rows: Examples, ranks: Matrix, random: Random): Family<LocalModel[]> {
  return (memberships) => {
    const labels = drawLabels(memberships, random);
    const members = Array.from({ length: memberships.cols }, (_, k) => rowsInside(labels, k));
    // A cluster that has lost all its rows borrows a model of them all.
    const components = members.map((own) =>
      fitRoughly('ridge', own.length > 0 ? takeExamples(rows, own) : rows),
    );
    const fits = fromColumns(components.map((model, k) => likelihoods(model, members[k], rows))).data;
    const weighed = (shares: Matrix): Matrix => {
      const joint = route(fitRoughGate(ranks, shares), ranks);
      for (let at = 0; at < fits.length; at++) joint.data[at] *= fits[at];
      return joint;
    };
    // The gate is much cheaper to refit than the models are, so it gets a step ahead.
    const ahead = weighed(memberships);
    normaliseRows(ahead);
    const logs = weighed(ahead);
    for (let at = 0; at < fits.length; at++) logs.data[at] = log(logs.data[at] + 1e-300);
    return { components, logs };
  };
}

/** Each partition, after EM has moved its rows to the clusters whose inputs and model explain them. */
export function refinePartitions(partitions: Partition[], examples: Examples, random: Random): Candidate[] {
  const rows = takeExamples(examples, sampleIndices(examples.y.length, ROWS.refined, random));
  const inputs = gateInputs(partitions[0], rows.x);
  const family = gatedModels(rows, inputs.ranks, random);
  const ends = partitions.map((partition) =>
    fitMixture(
      family,
      hardMemberships(clustersOf(partition, rows.x), partition.centres.rows),
      REFINING.rounds,
    ),
  );
  const best = ends[indexOfLeast(ends.map(({ logLikelihood }) => -logLikelihood))];
  return partitions.map((partition, m) => {
    // One that has got stuck goes on from the best.
    const isStuck = best.logLikelihood - ends[m].logLikelihood > REFINING.stuck * rows.y.length;
    const { memberships, components } = isStuck ? fitMixture(family, best.memberships, 1) : ends[m];
    const points = pointsOf(partition, rows.x);
    const means = clusterMeans(points, likeliest(memberships), memberships.cols);
    const centres = mapCells(means, (value) => (Number.isNaN(value) ? 0.5 : value));
    return { partition: { ...partition, centres, gate: fitGate(inputs, memberships) }, models: components };
  });
}

/** How many clusters the mixture needs, by Schwarz's criterion. It takes far fewer than hard cells do. */
export function mixtureSize(
  partitionOf: (clusters: number) => Partition,
  examples: Examples,
  random: Random,
): number {
  const rows = takeExamples(examples, sampleIndices(examples.y.length, ROWS.refined, random));
  const { counts, rounds, gateFreedom } = REFINING;
  const best = descendFrom(counts.indexOf(3), counts.length, (step) => {
    const partition = partitionOf(counts[step]);
    const family = gatedModels(rows, gateInputs(partition, rows.x).ranks, random);
    const { logLikelihood } = fitMixture(family, membershipsOf(partition, rows.x), rounds);
    return (
      (counts[step] * (rows.x.cols + gateFreedom * partition.centres.cols) * log(rows.y.length)) / 2 -
      logLikelihood
    );
  });
  return counts[best];
}
