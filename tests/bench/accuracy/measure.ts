import type { Matrix } from '../../../src/base/math/matrix';
import { studentQuantile } from '../../../src/base/math/probability';
import { mean, standardDeviation, sum } from '../../../src/base/math/statistics';
import { blendMembers } from '../../../src/kfc/blend/blend';
import { fitCandidates } from '../../../src/kfc/candidates/candidates';
import { modelOutputs } from '../../../src/kfc/fitting/local-models';
import { groupsOutputs } from '../../../src/kfc/groups/groups';
import { predict } from '../../../src/kfc/model';
import type { MethodSettings } from '../../../src/kfc/presets';
import { rivalPrediction } from '../../../src/kfc/rivals';
import { decideAll } from '../../../src/kfc/training/outputs';
import { testError, type Split } from '../../../src/study/scoring/split';
import { fitModel } from '../../support/stages';

/** What an ablation leaves out: kinds of member, or the correction. */
export const PARTS: Record<string, string[]> = {
  'all trees': ['forest', 'boosted', 'smooth'],
  'randomised trees': ['forest'],
  'boosted trees': ['boosted'],
  'boosted random cuts': ['smooth'],
  'refined clusters': ['refined'],
  groups: ['groups'],
  'shrunk single model': ['shrunk'],
  correction: ['correction'],
};

/** One split's test errors, times and shares, by name. */
export type Figures = Record<string, number>;

function errorOf(outputs: Matrix, { test }: Split): number {
  return testError(decideAll(outputs, test.classCount), test);
}

/** With the blend on, the kernel search can't change `kfc`, and is skipped. */
export function measureKfc(split: Split, settings: MethodSettings, seed: number, ablates: boolean): Figures {
  const { train, test } = split;
  const fitted = fitCandidates(train, settings, seed);
  const figures: Figures = {
    single: errorOf(modelOutputs(fitted.single, test.x, test.classCount), split),
    groups: fitted.groups ? errorOf(groupsOutputs(fitted.groups, test.x, test.classCount), split) : NaN,
  };
  if (!settings.blend) {
    const { model } = fitModel(train, settings, seed);
    return { ...figures, kfc: errorOf(predict(model, test.x, ['kfc'])[0].outputs, split) };
  }
  const contest = tryMembers(train, fitted, settings, seed);
  // A member's final fit is dear, and only the forest's depends on its weight.
  const entrants = contest.entrants.map((entrant) => {
    let member: ReturnType<typeof entrant.finish> | undefined;
    const once = (weight: number): ReturnType<typeof entrant.finish> => (member ??= entrant.finish(weight));
    return entrant.kind === 'forest' ? entrant : { ...entrant, finish: once };
  });
  const blend = finishBlend({ ...contest, entrants }, settings.correction);
  figures.kfc = errorOf(predictBlend(blend, test.x).outputs, split);
  figures.treeWeight = sum(
    blendMembers(blend).map(({ family, weight }) => (family === 'trees' ? weight : 0)),
  );
  const used = [...blend.members.map(({ kind }) => kind), ...(blend.correction ? ['correction'] : [])];
  for (const [part, kinds] of ablates ? Object.entries(PARTS) : []) {
    figures[`without ${part}`] = figures.kfc;
    if (!kinds.some((kind) => used.includes(kind))) continue;
    const rest = { ...contest, entrants: entrants.filter(({ kind }) => !kinds.includes(kind)) };
    const smaller = finishBlend(rest, settings.correction && !kinds.includes('correction'));
    figures[`without ${part}`] = errorOf(predictBlend(smaller, test.x).outputs, split);
  }
  return figures;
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
  return `${middle} (${low} to ${high}) on ${logs.length}`;
}
