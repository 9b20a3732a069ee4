import { InputError } from '../../base/errors';
import type { ReadOptions } from '../../data/read-options';
import { SAMPLES, type SampleId } from '../../data/samples';
import {
  PAPER_NOISE,
  PAPER_SIZE,
  paperSpec,
  SIMULATIONS,
  type SimulationId,
} from '../../data/simulation/paper-simulations';
import type { SimulationSpec } from '../../data/simulation/spec';
import { PRESETS, type MethodSettings, type PresetId } from '../../kfc/presets';
import {
  anyText,
  belongingTo,
  labelsOf,
  numberIn,
  oneOf,
  onOff,
  type Owner,
  type Setting,
  type SettingsTable,
} from '../../study/settings/codecs';
import {
  DEFAULT_RUNS,
  DEFAULT_SEED,
  METHOD_SETTINGS,
  STUDY_SETTINGS,
  type StudySettings,
} from '../../study/settings/method-settings';
import { READ_SETTINGS } from '../../study/settings/read-settings';
import { FIGURE_DEFAULTS, FIGURE_SETTINGS, type FigureSettings } from './figure-settings';
import { LESSON_COUNT } from './figures/lesson-choices';
import { simulationText } from './simulation-text';

export const VIEWS = {
  explore: 'Explore',
  compare: 'Compare',
  data: 'Data',
  predict: 'Predict',
  paper: 'Paper',
  learn: 'Learn',
};

export type ViewId = keyof typeof VIEWS;
export type DataId = SimulationId | 'custom' | SampleId | 'file';

/** The `file` of cells that were pasted. */
export const PASTED = 'Pasted cells';

interface PageSettings {
  view: ViewId;
  data: DataId;
  custom: SimulationSpec;
  /** The name and fingerprint of the user's file. Its contents never enter a link. */
  file: string;
  fingerprint: string;
  /** Empty for the sample's own roles, or the guessed ones. */
  roles: string;
  /** Column names; empty for none, or for the sample's own while `roles` is empty. */
  together: string;
  order: string;
  /** The conditions that rows must meet; empty for all rows. */
  where: string;
  run: number;
  sweep: boolean;
  paperPreset: PresetId;
  lesson: number;
  present: boolean;
}

/** Undefined leaves it to detection. */
type ReadSettings = { [Key in keyof Required<ReadOptions>]: ReadOptions[Key] };

export type Settings = PageSettings & StudySettings & MethodSettings & ReadSettings & FigureSettings;

const PAGE_SETTINGS: SettingsTable<PageSettings> = {
  view: { label: 'View', help: 'The part of the app on show.', belongsTo: 'page', ...oneOf(VIEWS) },
  data: {
    label: 'Data',
    help: 'A simulation, a sample, or a file of your own.',
    ...oneOf({
      ...labelsOf(SIMULATIONS),
      custom: 'Custom simulation',
      ...labelsOf(SAMPLES),
      file: 'Your file',
    }),
  },
  custom: { label: 'Custom simulation', help: 'Built in the Data view.', ...simulationText },
  file: { label: 'File', help: 'The name of the open file.', ...anyText },
  fingerprint: {
    label: 'File fingerprint',
    help: 'Tells this file, or custom simulation, from others of its name.',
    ...anyText,
  },
  roles: {
    label: 'Column roles',
    help: 'A letter per column: predictor, category, optional predictor, target, groups, or left out.',
    ...anyText,
    parse(text) {
      if (/^[pcotgx-]*$/.test(text)) return text;
      throw new InputError('must hold only p, c, o, t, g, x and dashes');
    },
  },
  together: {
    label: 'Keep together',
    help: 'Rows of one patient, shop or country stay on one side of every split.',
    ...anyText,
  },
  order: { label: 'Time order', help: 'Train on the past, and test on the future.', ...anyText },
  where: { label: 'Rows where', help: 'Conditions that every row must meet.', ...anyText },
  run: { label: 'Run', help: 'Which of Compare’s runs to show.', belongsTo: 'study', ...numberIn(1, 1000) },
  sweep: {
    label: 'Sweep over K',
    help: 'Repeat the study for each K from 1 to 8.',
    belongsTo: 'study',
    ...onOff,
  },
  paperPreset: {
    ...STUDY_SETTINGS.preset,
    help: 'Only Paper is meant to match the published figures.',
    belongsTo: 'page',
  },
  lesson: { label: 'Lesson', help: 'The open lesson.', belongsTo: 'page', ...numberIn(1, LESSON_COUNT) },
  present: {
    label: 'Presentation mode',
    help: 'Large type and marks, with the rail hidden.',
    belongsTo: 'page',
    ...onOff,
  },
};

/** The one table behind the controls, the link and the report. */
export const SETTINGS = {
  ...PAGE_SETTINGS,
  ...belongingTo('study', { ...STUDY_SETTINGS, ...METHOD_SETTINGS }),
  ...READ_SETTINGS,
  ...belongingTo('study', FIGURE_SETTINGS),
};

export const SETTING_KEYS = Object.keys(SETTINGS) as (keyof Settings)[];

export function settingOf(key: keyof Settings): Setting<unknown> {
  return SETTINGS[key];
}

const READ_KEYS = Object.keys(READ_SETTINGS) as (keyof ReadOptions)[];

export const DETECT_ALL = Object.fromEntries(READ_KEYS.map((key) => [key, undefined])) as ReadSettings;

export function readOptionsOf(settings: ReadOptions): ReadOptions {
  return Object.fromEntries(
    READ_KEYS.flatMap((key) => (settings[key] === undefined ? [] : [[key, settings[key]]])),
  );
}

export function isSample(data: DataId): data is SampleId {
  return Object.hasOwn(SAMPLES, data);
}

export function isSimulation(data: DataId): data is SimulationId | 'custom' {
  return data !== 'file' && !isSample(data);
}

/** The given settings, and for the rest what suits them: the data decides the preset, and the preset the method. */
export function withDefaults(given: Partial<Settings>): Settings {
  const { data = 'exponential', custom = paperSpec('exponential') } = given;
  const preset = given.preset ?? (isSimulation(data) ? 'paper' : 'recommended');
  const knownClusters = data === 'custom' ? custom.clusters.length : PRESETS.paper.clusters;
  return {
    ...PRESETS[preset],
    ...(isSimulation(data) && { clusters: knownClusters }),
    ...DETECT_ALL,
    ...FIGURE_DEFAULTS,
    view: 'explore',
    data,
    custom,
    file: '',
    fingerprint: '',
    roles: '',
    together: '',
    order: '',
    where: '',
    gaps: 'fill',
    run: 1,
    sweep: false,
    paperPreset: 'paper',
    lesson: 1,
    present: false,
    preset,
    task: 'regression',
    seed: DEFAULT_SEED,
    runs: DEFAULT_RUNS,
    size: PAPER_SIZE,
    noise: PAPER_NOISE,
    shifts: true,
    ...given,
  };
}

export function ownerOf(key: keyof Settings): Owner {
  return settingOf(key).belongsTo ?? 'data';
}

export function ownedBy(owner: Owner, settings: Settings): Partial<Settings> {
  return Object.fromEntries(
    SETTING_KEYS.filter((key) => ownerOf(key) === owner).map((key) => [key, settings[key]]),
  );
}

/** What stays when a link leads to other data in Explore. */
export function untiedToData(settings: Settings): Partial<Settings> {
  return { ...ownedBy('page', settings), view: 'explore', section: undefined };
}

export function settingText(settings: Settings, key: keyof Settings): string | undefined {
  return settings[key] === undefined ? undefined : settingOf(key).format(settings[key]);
}

export function differIn(key: keyof Settings, a: Settings, b: Settings): boolean {
  return a[key] !== b[key] && settingText(a, key) !== settingText(b, key);
}

/** The keys whose values the data and the preset don't imply. */
export function changedKeys(settings: Settings): (keyof Settings)[] {
  const { data, preset, custom } = settings;
  const defaults = withDefaults({ data, preset, ...(data === 'custom' && { custom }) });
  return SETTING_KEYS.filter((key) => differIn(key, settings, defaults));
}

export function departsFromPreset(settings: Settings): boolean {
  return changedKeys(settings).some((key) => key in METHOD_SETTINGS && ownerOf(key) === 'study');
}
