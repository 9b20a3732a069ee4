import type { Progress } from '../../base/progress';
import type { ReadOptions } from '../../data/read-options';
import type { MethodSettings } from '../../kfc/presets';
import type { PredictedTable } from '../../study/prediction/predict-table';
import { fitPredictor, type Predictor } from '../../study/prediction/predictor';
import { datasetOf, type Source } from '../../study/scoring/split';
import { fileJobs } from './file-jobs';

export interface PredictionJobs {
  fitPredictor(source: Source, settings: MethodSettings, seed: number): Predictor;
  predictFile(predictor: Predictor, bytes: Uint8Array, options: ReadOptions): Promise<PredictedTable>;
  writeModel(predictor: Predictor): Promise<string>;
  readModel(text: string): Promise<Predictor>;
}

export function predictionJobs(progress: Progress): PredictionJobs {
  return {
    fitPredictor: (source, settings, seed) => fitPredictor(datasetOf(source, seed), settings, seed, progress),
    async predictFile(predictor, bytes, options) {
      const { predictTable } = await import('../../study/prediction/predict-table');
      return predictTable(predictor, await fileJobs.readTable(bytes, options), progress);
    },
    writeModel: async (predictor) =>
      (await import('../../study/prediction/model-file')).writeModel(predictor),
    readModel: async (text) => (await import('../../study/prediction/model-file')).readModel(text),
  };
}
