// A run kept in parts, so that choosing other kernels redoes only the kernels that are new.
import { indexOfLeast } from '../../base/math/statistics';
import type { Choice, EstimatorId } from '../../kfc/model';
import type { MethodSettings } from '../../kfc/presets';
import { blockOf, kernelOf } from '../report/labels';
import type { EstimatorResult, RunResult } from '../run';
import type { Warning } from '../warnings/warning';

export interface RunParts {
  /** The run as it was first made, with whichever kernels were chosen then. */
  first: RunResult;
  /** Every rule and combiner that has been scored since, by `partKey`. */
  scored: Map<string, EstimatorResult>;
  /** Without a blend, `kfc` may be any of them, and the warnings are about `kfc`. */
  warnings: Map<string, Warning[]>;
}

/** The settings that all of a run's parts share. */
export function sharedSettings(settings: MethodSettings): object {
  return { ...settings, kernels: null, drawnKernel: null, combiners: null, rivals: null };
}

function partKey(id: EstimatorId, { drawnKernel }: MethodSettings): string {
  return kernelOf(id) === 'drawn' ? `${id} ${drawnKernel.join()}` : id;
}

/** Files a result that was made with `settings`. */
export function addParts(parts: RunParts | undefined, result: RunResult, settings: MethodSettings): RunParts {
  const all: RunParts = parts ?? { first: result, scored: new Map(), warnings: new Map() };
  for (const estimator of result.estimators) all.scored.set(partKey(estimator.id, settings), estimator);
  all.warnings.set(result.choice === 'blend' ? 'blend' : partKey(result.choice, settings), result.warnings);
  return all;
}

/** In the order of `estimatorsOf`, short of `kfc`. */
function wantedIds({ first }: RunParts, { kernels, combiners }: MethodSettings): EstimatorId[] {
  const inBlocks = (...blocks: string[]): EstimatorId[] =>
    first.estimators.map(({ id }) => id).filter((id) => blocks.includes(blockOf(id)));
  return [
    ...inBlocks('single', 'groups', 'candidate'),
    ...combiners,
    ...inBlocks('comb1'),
    ...(['comb2', 'comb3'] as const).flatMap((kind) => kernels.map((kernel) => `${kind}/${kernel}` as const)),
  ];
}

/** The settings for a run of these estimators, and of as little else as can be. */
function narrowedTo(ids: EstimatorId[], settings: MethodSettings): MethodSettings {
  return {
    ...settings,
    kernels: settings.kernels.filter((kernel) => ids.some((id) => kernelOf(id) === kernel)),
    combiners: settings.combiners.filter((id) => ids.includes(id)),
    blend: false,
    rivals: false,
  };
}

/** What `runOnce` would give without the rivals, or else the settings of a smaller run that the parts still lack. */
export function assemble(
  parts: RunParts | undefined,
  settings: MethodSettings,
): { result: RunResult } | { lacking: MethodSettings } {
  if (!parts) return { lacking: { ...settings, rivals: false } };
  const { first, scored } = parts;
  const ids = wantedIds(parts, settings);
  const missing = ids.filter((id) => !scored.has(partKey(id, settings)));
  if (missing.length > 0) return { lacking: narrowedTo(missing, settings) };

  const estimators = ids.map((id) => scored.get(partKey(id, settings)) as EstimatorResult);
  if (first.choice === 'blend')
    return {
      result: { ...first, estimators: [...estimators, ...first.estimators.filter(({ id }) => id === 'kfc')] },
    };
  const { id, scores, fallbacks } =
    estimators[indexOfLeast(estimators.map(({ validationLoss }) => validationLoss ?? NaN))];
  const warnings = parts.warnings.get(partKey(id, settings));
  if (!warnings) return { lacking: narrowedTo([id], settings) };
  const kfc = { id: 'kfc' as const, scores, fallbacks };
  return { result: { ...first, choice: id as Choice, estimators: [...estimators, kfc], warnings } };
}
