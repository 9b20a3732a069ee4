import type { Matrix } from '../../base/math/matrix';
import {
  LOCAL_MODELS,
  outputsOf,
  type LocalModel,
  type LocalModelDefinition,
  type LocalModelId,
} from '../fitting/local-models';
import { takeExamples, type Examples } from '../training/examples';
import { FOLD_COUNT, learningRows, learnsFrom, rowsInside } from '../training/folds';
import { perRowSet } from '../training/per-row-set';
import { clustersOf, type Partition } from './partition';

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
  const labels = clustersOf(partition, x);
  return outputsOf((row) => models[labels[row]], x, classCount);
}

export interface ClusterFitter {
  fit(members: Int32Array): LocalModel;
  fitWithoutEachFold(members: Int32Array): LocalModel[];
}

/** Fits a cluster once, however many partitions have it. `foldTolerance` is for the models without a fold. */
export function clusterFitter(
  examples: Examples,
  localModel: LocalModelId,
  folds: Int32Array,
  foldTolerance?: number,
): ClusterFitter {
  const { fit }: LocalModelDefinition = LOCAL_MODELS[localModel];
  return {
    fit: perRowSet((members) =>
      fit(members.length === folds.length ? examples : takeExamples(examples, members)),
    ),
    fitWithoutEachFold: perRowSet((members) =>
      Array.from({ length: FOLD_COUNT }, (_, fold) => {
        const others = members.filter((row) => learnsFrom(examples, fold, folds[row]));
        // A cluster that lies wholly in the fold borrows a model of all the other rows.
        const rows = others.length > 0 ? others : learningRows(examples, folds, fold);
        return fit(takeExamples(examples, rows.length > 0 ? rows : members), foldTolerance);
      }),
    ),
  };
}

/** Each row's output from local models that were fitted without its fold. The partition saw no target, and stays. */
export function outOfFoldOutputs(
  partition: Partition,
  examples: Examples,
  folds: Int32Array,
  localModel: LocalModelId,
  tolerance?: number,
): Matrix {
  const labels = clustersOf(partition, examples.x);
  const models = clusterRows(partition, labels).map(
    clusterFitter(examples, localModel, folds, tolerance).fitWithoutEachFold,
  );
  return outputsOf((row) => models[labels[row]][folds[row]], examples.x, examples.classCount);
}
