import { evenMean } from '../../../src/base/math/linear-algebra';
import type { Matrix } from '../../../src/base/math/matrix';
import { studentQuantile } from '../../../src/base/math/probability';
import { mean, median, standardDeviation } from '../../../src/base/math/statistics';
import { predict } from '../../../src/kfc/model';
import type { MethodSettings } from '../../../src/kfc/presets';
import { rivalPrediction } from '../../../src/kfc/rivals';
import { decideAll } from '../../../src/kfc/training/outputs';
import { Executor } from '../../../src/study/run/executor';
import type { RunJob } from '../../../src/study/run/graph';
import { computeStage } from '../../../src/study/run/stages';
import { testError, type Split } from '../../../src/study/scoring/split';

/** What an ablation takes from the consensus, by the settings that do it. */
export const ABLATIONS: Record<string, Partial<MethodSettings>> = {
  'K: one cluster': { clusters: 1 },
  'K: Euclid alone': { divergences: ['euclid'] },
  'K: no refining': { refine: false },
  'F: no shrinking': { localModel: 'linear' },
};

/** One split's test errors, times and shares, by name. */
export type Figures = Record<string, number>;

function errorOf(outputs: Matrix, { test }: Split): number {
  return testError(decideAll(outputs, test.classCount), test);
}

export function measureKfc(job: RunJob, ablates: boolean): Figures {
  const executor = new Executor();
  const stage = (name, changes = {}) =>
    computeStage(name, { ...job, settings: { ...job.settings, ...changes } }, undefined, executor);
  const split = stage('split');
  const model = { ...stage('fit').model, groups: stage('groups')?.groups };
  const errorsOf = (own, ids) =>
    predict(own, split.test.x, ids).map(({ id, outputs }) => [id, errorOf(outputs, split)]);
  const candidates = predict(model, split.test.x, job.settings.divergences).map(({ outputs }) => outputs);
  const ablated = Object.entries(ablates ? ABLATIONS : {}).map(([name, changes]) => [
    name,
    errorsOf(stage('fit', { ...changes, blend: false }).model, ['kfc'])[0][1],
  ]);
  return {
    ...Object.fromEntries([...errorsOf(model, ['single', 'groups', 'consensus', 'kfc']), ...ablated]),
    'C: the plain mean': errorOf(evenMean(candidates), split),
    differ: Number(new Set(candidates.map(({ data }) => data.join())).size === candidates.length),
    treeWeight: model.blend ? 1 - model.blend.weights[0] : 0,
  };
}

export function measureRivals(split: Split, seed: number): Figures {
  const figures: Figures = {};
  for (const id of ['forest', 'boosting'] as const) {
    const start = process.cpuUsage();
    figures[id] = errorOf(rivalPrediction(id, split.train, split.test.x, seed).outputs, split);
    const { user, system } = process.cpuUsage(start);
    figures[`${id} seconds`] = (user + system) / 1e6;
  }
  return figures;
}

/** The geometric mean, with a 95% t interval over the data sets. A ratio to or of no error at all is left out. */
export function summarise(ratios: number[]): string {
  const logs = ratios.map(Math.log).filter(Number.isFinite);
  if (logs.length < 2) return '';
  const reach = (studentQuantile(0.975, logs.length - 1) * standardDeviation(logs)) / Math.sqrt(logs.length);
  const [middle, low, high] = [0, -reach, reach].map((shift) => Math.exp(mean(logs) + shift).toFixed(3));
  return `${middle} (${low} to ${high}), median ${Math.exp(median(logs)).toFixed(3)}, worst ${Math.exp(Math.max(...logs)).toFixed(2)}, on ${logs.length}`;
}
