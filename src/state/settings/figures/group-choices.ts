import { InputError } from '../../../base/errors';
import { LONGEST_RENAME, type Rename } from '../../../study/explaining/naming/renames';
import type { SettingsTable } from '../../../study/settings/codecs';

export interface GroupChoices {
  groupNames: Rename[];
}

function parseRename(text: string): Rename {
  const [, key, size, name] = /^([\da-z]+):(\d{1,4}):(.+)$/su.exec(text) ?? [];
  if (!key || name.length > 3 * LONGEST_RENAME)
    throw new InputError(`must be like 1x9f3:110:Heavy smokers, not “${text}”`);
  return { key, size: Number(size), name: name.replaceAll('%7C', '|').replaceAll('%25', '%') };
}

function formatRename({ key, size, name }: Rename): string {
  return `${key}:${size}:${name.replaceAll('%', '%25').replaceAll('|', '%7C')}`;
}

export const GROUP_CHOICES: SettingsTable<GroupChoices> = {
  groupNames: {
    label: 'Names of groups',
    help: 'The names that you gave to the groups.',
    control: { type: 'text' },
    parse: (text) => text.split('|').map(parseRename),
    format: (renames) => renames.map(formatRename).join('|'),
  },
};
