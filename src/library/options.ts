// Programs in plain JavaScript pass anything, so each option is checked as a flag would be.
import { InputError, messageOf } from '../base/errors';
import { PRESETS, type MethodSettings, type PresetId } from '../kfc/presets';
import type { Setting } from '../study/settings/codecs';
import { METHOD_SETTINGS, STUDY_SETTINGS } from '../study/settings/method-settings';

/** A preset, `recommended` by default, and any settings to change in it. */
export interface MethodOptions extends Partial<MethodSettings> {
  preset?: PresetId;
}

/** What version 0.1 called a whole set of settings. */
const FIRST_SETTINGS: (keyof MethodSettings)[] = [
  'clusters',
  'divergences',
  'power',
  'restarts',
  'scaling',
  'localModel',
  'split',
  'kernels',
  'share',
  'emptyKernel',
  'blend',
];

/** A bad value, short enough for a message. */
export function shown(value: unknown): string {
  if (typeof value === 'string') return `“${value.slice(0, 40)}”`;
  if (Array.isArray(value) || ArrayBuffer.isView(value)) return 'a list';
  return typeof value === 'object' && value !== null ? 'an object' : String(value).slice(0, 40);
}

function textOf(value: unknown, { control }: Setting<unknown>): string {
  const isWritten = (each: unknown): boolean => typeof each === 'string' || typeof each === 'number';
  if (isWritten(value)) return String(value);
  if (typeof value === 'boolean' && control.type === 'switch') return value ? 'on' : 'off';
  const takesList = control.type === 'many' || control.type === 'text';
  if (takesList && Array.isArray(value) && value.every(isWritten)) return value.join(',');
  throw new InputError(`can’t be ${shown(value)}; leave it out for its default`);
}

export function checkedValue<T>(name: string, value: unknown, setting: Setting<T>): T {
  try {
    return setting.parse(textOf(value, setting));
  } catch (error) {
    throw new InputError(`The option ${name} ${messageOf(error)}.`);
  }
}

/** The entries that aren't undefined. Throws on a name that isn't `known`. */
export function givenEntries(options: unknown, known: string[]): [string, unknown][] {
  if (typeof options !== 'object' || options === null || Array.isArray(options)) {
    throw new InputError(`The options must be an object, not ${shown(options)}.`);
  }
  const given = Object.entries(options).filter(([, value]) => value !== undefined);
  const stranger = given.find(([key]) => !known.includes(key));
  if (stranger)
    throw new InputError(`There is no option ${stranger[0]}. The options are ${known.join(', ')}.`);
  return given;
}

/** The whole settings that `options` stand for. `others` are further names that the caller reads itself. */
export function settingsFrom(options: MethodOptions, others: string[] = []): MethodSettings {
  const table = new Map(Object.entries<Setting<unknown>>(METHOD_SETTINGS));
  const changes: Partial<MethodSettings> = Object.fromEntries(
    givenEntries(options, ['preset', ...others, ...table.keys()]).flatMap(([key, value]) => {
      const setting = table.get(key);
      return setting ? [[key, checkedValue(key, value, setting)]] : [];
    }),
  );
  // A program that spells out the paper's settings must not be handed newer, recommended ones beside them.
  const spellsOutPaper =
    FIRST_SETTINGS.every((key) => key in changes) && changes.split === 'halves' && !changes.blend;
  const { preset = spellsOutPaper ? 'paper' : 'recommended' } = options;
  return { ...PRESETS[checkedValue('preset', preset, STUDY_SETTINGS.preset)], ...changes };
}

export function checkedSeed(seed: unknown): number {
  return checkedValue('seed', seed, STUDY_SETTINGS.seed);
}
