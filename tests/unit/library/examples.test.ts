import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import * as library from '../../../src/index';

const SOURCES = [
  ...readdirSync('src/library').map((name) => `library/${name}`),
  'base/errors.ts',
  'kfc/presets.ts',
]
  .map((path) => readFileSync(`src/${path}`, 'utf8'))
  .join('\n');

const EXAMPLES = new Map(
  [...SOURCES.matchAll(/ \* @example\n((?: \* .*\n)+) \*\/\nexport \w+ (\w+)/g)].map(([, code, name]) => [
    name,
    code.replaceAll(/^ \* /gm, ''),
  ]),
);

const AsyncFunction = (async () => {}).constructor;

test.each(Object.keys(library))('the example of %s gives what it says', async (name) => {
  const checked = EXAMPLES.get(name).replaceAll(/^(.*); \/\/ → (.*)$/gm, 'expect($1).toEqual($2);');
  expect(checked).toContain('expect(');
  await new AsyncFunction('expect', ...Object.keys(library), checked)(expect, ...Object.values(library));
});
