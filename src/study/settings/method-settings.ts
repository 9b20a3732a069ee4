import { InputError } from '../../base/errors';
import { CLUSTER_SIZES } from '../../data/simulation/spec';
import { DIVERGENCES } from '../../kfc/clustering/divergences';
import { LOCAL_MODELS } from '../../kfc/fitting/local-models';
import { MAX_CLUSTERS, PRESETS, type MethodSettings, type PresetId } from '../../kfc/presets';
import type { Task } from '../../kfc/training/examples';
import { labelsOf, numberIn, oneOf, onOff, someOf, type Codec, type SettingsTable } from './codecs';
import { CONSENSUS_FIELDS } from './consensus-fields';

export const SWEEP = Array.from({ length: MAX_CLUSTERS }, (_, i) => i + 1);

const clusterCount: Codec<MethodSettings['clusters']> = {
  control: {
    type: 'one',
    options: [
      { value: 'auto', label: 'Auto' },
      ...SWEEP.map((k) => ({ value: String(k), label: String(k) })),
    ],
  },
  parse(text) {
    if (text === 'auto') return text;
    if (SWEEP.includes(Number(text))) return Number(text);
    throw new InputError(`must be auto or a whole number from 1 to ${MAX_CLUSTERS}, not “${text}”`);
  },
  format: String,
};

const clusteredColumns: Codec<MethodSettings['clusterOn']> = {
  control: { type: 'text' },
  parse(text) {
    if (text === 'auto' || text === 'all') return text;
    if (text.trim() !== '') return text.split(',');
    throw new InputError('must be auto, all, or column names with commas between them');
  },
  format: (value) => (Array.isArray(value) ? value.join(',') : value),
};

/** The controls, the link and the command line's flags all come from these tables. */
export const METHOD_SETTINGS: SettingsTable<MethodSettings> = {
  clusterOn: {
    label: 'Cluster on',
    help: 'Auto searches for the columns that decide groups. All is the paper’s K step. Or name the columns.',
    ...clusteredColumns,
  },
  clusters: {
    label: 'Clusters (K)',
    help: 'Auto chooses K by cross-validation inside the training rows.',
    ...clusterCount,
  },
  divergences: {
    label: 'Divergences',
    help: 'Each one measures nearness its own way, and gives one candidate.',
    ...someOf(labelsOf(DIVERGENCES)),
  },
  power: {
    label: 'Polynomial power (p)',
    help: 'The polynomial divergence has φ = |x|ᵖ.',
    ...numberIn(1.1, 10, 0.1),
  },
  restarts: {
    label: 'Restarts',
    help: 'K-means keeps the best of this many random starts.',
    ...numberIn(1, 100),
  },
  scaling: {
    label: 'Inputs for K-means',
    help: 'K-means sees the raw inputs made positive, where large columns rule, or all on one range.',
    ...oneOf({ shift: 'Raw, made positive', range: 'Scaled to one range' }),
  },
  localModel: {
    label: 'Local model',
    help: 'The simple model fitted in each cluster.',
    ...oneOf(labelsOf(LOCAL_MODELS)),
  },
  split: {
    label: 'Rows for the consensus',
    help: 'When clustering on all numbers, the consensus gets its own half of the rows, or all of them predicted out of fold.',
    ...oneOf({ halves: 'A half of its own', folds: 'All, out of fold' }),
  },
  ...CONSENSUS_FIELDS,
  tuned: {
    label: 'Adapt to the table',
    help: 'Dates, gaps and many levels are put to use, wild values are set aside, and every penalty is tuned.',
    ...onOff,
  },
  logTarget: {
    label: 'Log of the target',
    help: 'Model the logarithm of a positive target. Slopes become percentages, and a prediction is a median.',
    belongsTo: 'target',
    ...onOff,
  },
  blend: {
    label: 'Trees',
    help: 'Weigh KFC together with a forest and boosted trees, as “KFC + trees”.',
    ...onOff,
  },
  refine: {
    label: 'Refine clusters with the target',
    help: 'Where it predicts better, rows move to the cluster whose model explains them.',
    ...onOff,
  },
  ranks: {
    label: 'Rank the inputs',
    help: 'K and C measure nearness mostly by rank, so that a skewed column isn’t ruled by its tail.',
    ...onOff,
  },
  committees: { label: 'Committees', help: 'Does nothing: the consensus has taken its place.', ...onOff },
  correction: {
    label: 'Correct by nearby errors',
    help: 'Does nothing: the consensus has taken its place.',
    ...onOff,
  },
  rivals: {
    label: 'Rivals',
    help: 'Also score a constant, a random forest and boosted trees, on the same rows.',
    ...onOff,
  },
};

export interface StudySettings {
  preset: PresetId;
  task: Task;
  seed: number;
  runs: number;
  size: number;
  noise: number;
  shifts: boolean;
  gaps: 'fill' | 'drop';
}

export const STUDY_SETTINGS: SettingsTable<StudySettings> = {
  preset: {
    label: 'Preset',
    help: 'Paper reproduces the published tables. Recommended predicts better.',
    ...oneOf({ paper: 'Paper', recommended: 'Recommended' }),
  },
  task: {
    label: 'Task',
    help: 'Predict a number, or a class.',
    ...oneOf({ regression: 'Regression', classification: 'Classification' }),
  },
  seed: { label: 'Seed', help: 'The same seed gives the same numbers.', ...numberIn(0, 0x1_0000_0000 - 1) },
  runs: {
    label: 'Runs',
    help: 'Fresh draws of a simulation, or random 80/20 splits of a file.',
    ...numberIn(1, 1000),
  },
  size: {
    label: 'Training rows per cluster',
    help: 'Three test rows are drawn for every ten.',
    ...numberIn(CLUSTER_SIZES.min, CLUSTER_SIZES.max, 10),
  },
  noise: { label: 'Noise (sd)', help: 'The Gaussian noise added to the target.', ...numberIn(0, 1000, 0.5) },
  shifts: {
    label: 'Shift the clusters apart',
    help: 'As the authors’ simulator does. The paper’s tables need it.',
    ...onOff,
  },
  gaps: {
    label: 'Gaps in predictors',
    help: 'Fill-ins are learned from the training rows.',
    ...oneOf({ fill: 'Fill them in', drop: 'Drop those rows' }),
  },
};

export const DEFAULT_SEED = 1;
export const DEFAULT_RUNS = 20;

/** The method's settings alone, out of a larger bundle. */
export function methodSettingsOf(settings: MethodSettings): MethodSettings {
  const keys = Object.keys(PRESETS.paper) as (keyof MethodSettings)[];
  return { ...PRESETS.paper, ...Object.fromEntries(keys.map((key) => [key, settings[key]])) };
}
