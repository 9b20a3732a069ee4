import { InputError, messageOf } from '../base/errors';
import { PRESETS, type MethodSettings, type PresetId } from '../kfc/presets';
import { dashed, type Codec, type Setting } from '../study/settings/codecs';
import { METHOD_SETTINGS, STUDY_SETTINGS, type StudySettings } from '../study/settings/method-settings';

export type Flags = Partial<Record<string, string | boolean>>;

export interface FlagHelp {
  /** What follows the flag; null for a flag that stands alone. */
  value: string | null;
  help: string;
}

export interface Command {
  /** The names of the arguments, in order. */
  operands: string[];
  summary: string;
  flags: Record<string, FlagHelp>;
  run: (operands: string[], flags: Flags) => Promise<void> | void;
}

export const JSON_FLAG = { json: { value: null, help: 'Print JSON for programs.' } };
export const WORKERS_FLAG = {
  workers: { value: 'N', help: 'Threads to use; one per core by default. Results don’t depend on it.' },
};

export function helpFor({ control, help }: Setting<unknown>): FlagHelp {
  if (control.type === 'number') return { value: 'N', help };
  const words = 'options' in control ? control.options.map(({ value }) => value) : ['on', 'off'];
  return { value: words.join(control.type === 'many' ? ',' : '|'), help };
}

export function studyFlags(...keys: (keyof StudySettings)[]): Record<string, FlagHelp> {
  return Object.fromEntries(keys.map((key) => [key, helpFor(STUDY_SETTINGS[key])]));
}

const METHOD_ENTRIES = Object.entries<Setting<unknown>>(METHOD_SETTINGS);

/** How to write the settings that take free text. */
const TYPED_VALUES: Record<string, string> = { clusterOn: 'auto|all|A,B', drawnKernel: 'W,W,…' };

export const METHOD_FLAGS = Object.fromEntries(
  METHOD_ENTRIES.map(([key, setting]) => [
    dashed(key),
    key in TYPED_VALUES ? { value: TYPED_VALUES[key], help: setting.help } : helpFor(setting),
  ]),
);

export function textFlag(flags: Flags, name: string): string | undefined {
  const value = flags[name];
  return typeof value === 'string' ? value : undefined;
}

export function parsedFlag<T>(flags: Flags, name: string, codec: Pick<Codec<T>, 'parse'>): T | undefined {
  const text = textFlag(flags, name);
  try {
    return text === undefined ? undefined : codec.parse(text);
  } catch (error) {
    throw new InputError(`--${name} ${messageOf(error)}.`);
  }
}

export function studyFlag<Key extends keyof StudySettings>(
  flags: Flags,
  key: Key,
): StudySettings[Key] | undefined {
  return parsedFlag(flags, key, STUDY_SETTINGS[key]);
}

/** The preset's settings, changed by any flags for them. */
export function methodSettingsFrom(flags: Flags, defaultPreset: PresetId): MethodSettings {
  const changes = METHOD_ENTRIES.map(([key, setting]) => [key, parsedFlag(flags, dashed(key), setting)]);
  const preset = PRESETS[studyFlag(flags, 'preset') ?? defaultPreset];
  return { ...preset, ...Object.fromEntries(changes.filter(([, value]) => value !== undefined)) };
}

export const THRESHOLD_FLAGS = {
  threshold: {
    value: 'SHARE',
    help: 'Give a row the class if its share is above this, from 0 to 1. A saved model keeps it.',
  },
  'threshold-class': {
    value: 'LABEL',
    help: 'The class that the threshold is for; by default the rarer of two, or the commonest of more.',
  },
};
