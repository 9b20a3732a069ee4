import { expect, test } from 'vitest';
import { upgraded } from '../../../../src/state/files/stored-forms';

const bytes = new Uint8Array([1]);
const CUSTOM = 'poisson:4,5:1,1:2,0:60:-1,2:0';

test('a file that has no settings keeps its whole name', () => {
  expect(upgraded({ 'file:a-1:at 10:30.csv': { version: 1, bytes } })).toEqual({
    'work:file:a-1': { file: { name: 'at 10:30.csv' } },
    'bytes:file:file:a-1': { bytes },
  });
});

test.each([
  ['data=penguins&roles=pt', 'penguins', 'penguins'],
  [`data=custom&custom=${CUSTOM}&noise=3`, 'custom', `custom:${CUSTOM}`],
])('the last settings and the model of %s become its record', (settings, id, key) => {
  const link = `#${settings}`;
  expect(
    upgraded({
      'link:last': { version: 2, link },
      [`predict:model:${id}:`]: { version: 2, attachment: { name: 'm.json', options: {}, bytes } },
    }),
  ).toEqual({
    last: { link },
    [`work:${key}`]: { link, model: { name: 'm.json', options: {} } },
    [`bytes:model:${key}`]: { bytes },
  });
});
