import { messageOf } from '../../base/errors';
import { dashed } from '../../study/settings/codecs';
import {
  changedKeys,
  SETTING_KEYS,
  settingOf,
  settingText,
  withDefaults,
  type Settings,
} from './page-settings';

const ALWAYS: (keyof Settings)[] = ['view', 'data', 'task', 'preset', 'clusters', 'seed'];

/** Leaves the marks that lists use readable. */
function escape(text: string): string {
  return encodeURIComponent(text).replace(/%(2C|3A|3B)/g, decodeURIComponent);
}

/** A hash such as `#view=compare&data=poisson&seed=7`. What it leaves out follows from the data and the preset. */
export function toLink(settings: Settings): string {
  const keys = new Set([
    ...ALWAYS,
    ...changedKeys(settings),
    ...(settings.data === 'custom' ? ['custom' as const] : []),
  ]);
  return `#${[...keys].map((key) => `${dashed(key)}=${escape(settingText(settings, key) ?? '')}`).join('&')}`;
}

/** Whatever can't be read falls back to its default, and is listed in `problems`. */
export function fromLink(link: string): { settings: Settings; problems: string[] } {
  const given: Record<string, unknown> = {};
  const problems: string[] = [];
  for (const [name, text] of new URLSearchParams(link.replace(/^#/, ''))) {
    const key = SETTING_KEYS.find((each) => dashed(each) === name);
    try {
      if (key) given[key] = settingOf(key).parse(text);
      else problems.push(`there is no setting “${name.slice(0, 40)}”`);
    } catch (error) {
      problems.push(`${name} ${messageOf(error).slice(0, 160)}`);
    }
  }
  if (given.data === 'custom' && !given.custom && problems.length === 0)
    problems.push('the custom simulation is missing');
  return { settings: withDefaults(given), problems };
}
