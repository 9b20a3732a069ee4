import { readFile, stat } from 'node:fs/promises';
import { checkFileSize, type ReadOptions } from '../data/read-options';
import { readTable } from '../data/reading/read-table';
import type { Table } from '../data/table';
import { dashed, type Setting } from '../study/settings/codecs';
import { READ_SETTINGS } from '../study/settings/read-settings';
import { onFile } from './disk';
import { helpFor, parsedFlag, type Flags } from './flags';

const READ_ENTRIES = Object.entries<Setting<unknown>>(READ_SETTINGS);

export const READ_FLAGS = Object.fromEntries(
  READ_ENTRIES.map(([key, setting]) => {
    const isOpenEnded = setting.control.type === 'text' || key === 'encoding';
    return [dashed(key), isOpenEnded ? { value: 'TEXT', help: setting.help } : helpFor(setting)];
  }),
);

export const TEST_READ_FLAGS = Object.fromEntries(
  Object.keys(READ_FLAGS).map((name) => [
    `test-${name}`,
    { value: 'VALUE|auto', help: `For the test file, in place of --${name}.` },
  ]),
);

/** These are about one file. A test file takes its kinds and merges from the training columns. */
export const NOT_INHERITED = ['kinds', 'merge', 'last-line'];

/** A flag that starts with `prefix` stands in for the one without it. */
function readOptionsFrom(flags: Flags, prefix: string): ReadOptions {
  const given = READ_ENTRIES.map(([key, setting]) => {
    const name =
      prefix + dashed(key) in flags || NOT_INHERITED.includes(dashed(key))
        ? prefix + dashed(key)
        : dashed(key);
    return [key, flags[name] === 'auto' ? undefined : parsedFlag(flags, name, setting)];
  });
  return Object.fromEntries(given.filter(([, value]) => value !== undefined));
}

export function loadTable(path: string, flags: Flags, prefix = ''): Promise<Table> {
  const options = readOptionsFrom(flags, prefix);
  return onFile('read', path, async () => {
    checkFileSize((await stat(path)).size);
    return readTable(await readFile(path), options);
  });
}
