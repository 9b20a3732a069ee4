// The library: what the package exports. docs/library.md describes it.
export { InputError } from './base/errors';
export { PRESETS } from './kfc/presets';
export { fit, predict, predictDetails } from './library/arrays';
export {
  describeGroups,
  fitPredictor,
  predictTable,
  readModel,
  setThreshold,
  writeFormula,
  writeModel,
} from './library/models';
export { PAPER_NOISE, paperSpec, runOnce, simulate } from './library/studies';
export { buildDataset, guessRoles, readTable } from './library/tables';

export type { Dataset, Variable } from './data/dataset/dataset';
export type { Roles } from './data/dataset/roles';
export type { ReadOptions } from './data/read-options';
export type { SimulationId } from './data/simulation/paper-simulations';
export type { Draw, Simulation } from './data/simulation/simulate';
export type { SimulationSpec } from './data/simulation/spec';
export type { Column, Table } from './data/table';
export type { DivergenceId } from './kfc/clustering/divergences';
export type { Groups } from './kfc/groups/groups';
export type { KernelId } from './kfc/consensus/kernels';
export type { LocalModelId } from './kfc/fitting/local-models';
export type { EstimatorId, Model } from './kfc/model';
export type { MethodSettings, PresetId } from './kfc/presets';
export type { Progress } from './base/progress';
export type { Task } from './kfc/training/examples';
export type { Label, Rows } from './library/array-data';
export type { ClassDetails, Details, FitOptions, FittedModel, NumberDetails } from './library/arrays';
export type { MethodOptions } from './library/options';
export type { RunOptions } from './library/studies';
export type { GroupsSummary } from './study/explaining/summary';
export type { PredictedTable } from './study/prediction/predict-table';
export type { Predictor } from './study/prediction/predictor';
export type { RunJob } from './study/run/graph';
export type { EstimatorResult, RunResult } from './study/result';
export type { Scores } from './study/scoring/scores';
export type { Source } from './study/scoring/split';
export type { Warning } from './study/warnings/warning';

export type { Description } from './study/run/stages';
