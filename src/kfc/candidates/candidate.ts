import { fromColumns, takeRows, type Matrix } from '../../base/math/matrix';
import { mixOutputs } from '../clustering/mixture/mixture';
import { clustersOf, membershipsOf, type Partition } from '../clustering/partition';
import type { Reference } from '../consensus/space';
import {
  LOCAL_MODELS,
  outputsOf,
  type LocalModel,
  type LocalModelDefinition,
  type LocalModelId,
} from '../fitting/local-models';
import { crossValidate, type Folds } from '../training/cross-validation';
import { takeExamples, takeTarget, type Examples } from '../training/examples';
import { rowsInside } from '../training/folds';
import { decideAll } from '../training/outputs';

/** One partition with a model in each of its clusters. */
export interface Candidate {
  partition: Partition;
  models: LocalModel[];
}

function clusterRows(partition: Partition, labels: Int32Array): Int32Array[] {
  return Array.from({ length: partition.centres.rows }, (_, cluster) => rowsInside(labels, cluster));
}

/** `examples` are the rows that the partition was fitted on. */
export function fitCandidate(partition: Partition, examples: Examples, localModel: LocalModelId): Candidate {
  const models = clusterRows(partition, clustersOf(partition, examples.x)).map((rows) =>
    LOCAL_MODELS[localModel].fit(takeExamples(examples, rows)),
  );
  return { partition, models };
}

export function candidateOutputs({ partition, models }: Candidate, x: Matrix, classCount: number): Matrix {
  if (partition.softness || partition.gate)
    return mixOutputs(membershipsOf(partition, x), models, x, classCount);
  const labels = clustersOf(partition, x);
  return outputsOf((row) => models[labels[row]], x, classCount);
}

/** The outputs at the judged rows, from local models that were fitted without their fold. The partition saw no target, and stays. */
export function outOfFoldOutputs(
  partition: Partition,
  examples: Examples,
  folds: Folds,
  localModel: LocalModelId,
  tolerance?: number,
): Matrix {
  const { fit }: LocalModelDefinition = LOCAL_MODELS[localModel];
  const labels = clustersOf(partition, examples.x);
  return crossValidate(folds, ({ learners, heldOut }) => {
    const models: LocalModel[] = [];
    const modelOf = (cluster: number): LocalModel => {
      const own = learners.filter((row) => labels[row] === cluster);
      // A cluster that lies wholly in the fold borrows a model of all the other rows.
      return fit(
        takeExamples(examples, own.length > 0 ? own : learners.length > 0 ? learners : heldOut),
        tolerance,
      );
    };
    return outputsOf(
      (i) => (models[labels[heldOut[i]]] ??= modelOf(labels[heldOut[i]])),
      takeRows(examples.x, heldOut),
      examples.classCount,
    );
  });
}

export function candidatePredictions(candidates: Candidate[], x: Matrix, classCount: number): Matrix {
  return fromColumns(
    candidates.map((candidate) => decideAll(candidateOutputs(candidate, x, classCount), classCount)),
  );
}

/** The outcome of K and F. */
export interface CandidateSet {
  /** K as set, or as chosen. A partition has fewer clusters when the data has fewer distinct rows. */
  clusters: number;
  /** One model with no clustering, on all training rows. */
  single: LocalModel;
  candidates: Candidate[];
  /** The rows of the paper's rules. None of their predictions comes from a model that saw the row's target. */
  reference: Reference;
  /** How many rows those could have been, before sampling. */
  availableRows: number;
  /** Each candidate's outputs at the judged rows of the run's folds; null where no consensus needs them. */
  heldOut: Matrix[] | null;
}

export function referenceOf(examples: Examples, rows: Int32Array, outputs: Matrix[]): Reference {
  const predictions = fromColumns(outputs.map((own) => decideAll(own, examples.classCount)));
  return { x: takeRows(examples.x, rows), ...takeTarget(examples, rows), predictions };
}
