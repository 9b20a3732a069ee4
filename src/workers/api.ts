// All that the page asks of a worker. File code loads on demand, so that a simulation doesn't wait for it.
import type { Matrix } from '../base/math/matrix';
import type { Progress } from '../base/progress';
import type { Dataset } from '../data/dataset/dataset';
import type { Roles } from '../data/dataset/roles';
import { fingerprint } from '../data/fingerprint';
import type { ReadOptions } from '../data/read-options';
import { simulate } from '../data/simulation/simulate';
import type { Table } from '../data/table';
import type { ExtendedTable, FileForm, WrittenFile } from '../data/writing/write-table';
import type { Divergence } from '../kfc/clustering/divergences';
import type { MethodSettings } from '../kfc/presets';
import type { Fold } from '../kfc/training/cross-validation';
import type { PredictedTable } from '../study/prediction/predict-table';
import type { Predictor } from '../study/prediction/predictor';
import type { StageName } from '../study/run/graph';
import { perform, predictPart } from '../study/run/stages';
import { kMeansFrames, type Frame } from '../study/scene/k-means-steps';
import { consensusProfiles, kernelProfiles } from '../study/scene/kernel-profiles';
import { unpacker, type Parcel } from './keeping';

export interface Jobs {
  /** One stage of a run. */
  perform(name: StageName, parcel: Parcel): unknown;
  fingerprint: typeof fingerprint;
  readTable(bytes: Uint8Array, options: ReadOptions): Promise<Table>;
  buildDataset(table: Table, roles: Roles): Promise<Dataset>;
  writeTable(table: ExtendedTable, form: FileForm): Promise<WrittenFile>;
  predictFile(predictor: Predictor, bytes: Uint8Array, options: ReadOptions): Promise<PredictedTable>;
  writeModel(predictor: Predictor): Promise<string>;
  readModel(text: string): Promise<Predictor>;
  predictPart(dataset: Dataset, fold: Fold, settings: MethodSettings, seed: number): Matrix;
  kernelProfiles: typeof kernelProfiles;
  consensusProfiles: typeof consensusProfiles;
  simulate: typeof simulate;
  kMeansFrames(x: Matrix, divergences: Divergence[], start: Matrix): Frame[][];
}

export function pageJobs(progress: Progress): Jobs {
  const unpack = unpacker();
  const jobs: Jobs = {
    perform: (name, parcel) => perform(name, unpack(parcel), { progress }),
    fingerprint,
    readTable: async (bytes, options) =>
      (await import('../data/reading/read-table')).readTable(bytes, options),
    buildDataset: async (table, roles) =>
      (await import('../data/dataset/build-dataset')).buildDataset(table, roles),
    writeTable: async (table, form) => (await import('../data/writing/write-table')).writeTable(table, form),
    async predictFile(predictor, bytes, options) {
      const { predictTable } = await import('../study/prediction/predict-table');
      return predictTable(predictor, await jobs.readTable(bytes, options), progress);
    },
    writeModel: async (predictor) => (await import('../study/prediction/model-file')).writeModel(predictor),
    readModel: async (text) => (await import('../study/prediction/model-file')).readModel(text),
    predictPart: (...parts) => predictPart(...parts, progress),
    kernelProfiles,
    consensusProfiles,
    simulate,
    kMeansFrames: (x, divergences, start) =>
      divergences.map((divergence) => kMeansFrames(x, divergence, start)),
  };
  return jobs;
}
