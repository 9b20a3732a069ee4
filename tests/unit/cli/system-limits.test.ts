// These run the built command line. A limit on file size stands in for a disk that fills up part-way.
import { spawnSync } from 'node:child_process';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { saveText } from '../../../src/cli/disk';
import { CLI } from '../../support/cli';
import { machinesCsv } from '../../support/data';

const folder = fs.mkdtempSync(join(tmpdir(), 'kfc-'));
afterAll(() => fs.rmSync(folder, { recursive: true }));

/** In `script`, `"$@"` is the command line. */
function shell(script) {
  return spawnSync('sh', ['-c', script, 'sh', process.execPath, CLI], { cwd: folder, encoding: 'utf8' });
}

describe.runIf(fs.existsSync('/dev/full'))('a full disk', () => {
  test.each([
    ['from the start', '"$@" simulate poisson > /dev/full', /Can’t write the output: the disk is full/],
    ['part-way', 'ulimit -f 2; "$@" simulate poisson > rows.csv', /Can’t write the output: .*size limit/],
  ])('%s gives one message and status 1', (_, script, message) => {
    const { status, stderr } = shell(script);
    expect([status, stderr.trim().split('\n')]).toEqual([1, [expect.stringMatching(message)]]);
  });

  test('leaves the old model whole, and nothing beside it', () => {
    fs.mkdirSync(join(folder, 'models'));
    fs.writeFileSync(join(folder, 'models/model.json'), 'the old model');
    fs.writeFileSync(join(folder, 'machines.csv'), machinesCsv(40));
    const { status, stderr } = shell(
      'ulimit -f 2; "$@" run machines.csv --target power --preset paper --save models/model.json',
    );
    expect([status, stderr]).toEqual([1, expect.stringMatching(/Can’t write models\/model.json/)]);
    expect(fs.readdirSync(join(folder, 'models'))).toEqual(['model.json']);
    expect(fs.readFileSync(join(folder, 'models/model.json'), 'utf8')).toBe('the old model');
  });

  test('is not what a reader that stops early is taken for', () => {
    const { stdout, stderr } = shell('{ "$@" simulate poisson --size 5000; echo $? >&2; } | head -n 1');
    expect([stdout, stderr]).toEqual(['x1,x2,y,cluster\n', '0\n']);
  });
});

test.skipIf(process.platform === 'win32')('saving keeps a file private, and a link a link', async () => {
  const [file, link] = ['private.json', 'latest.json'].map((name) => join(folder, name));
  fs.writeFileSync(file, 'old', { mode: 0o600 });
  fs.symlinkSync(file, link);
  await saveText(link, 'new');
  expect(fs.readFileSync(file, 'utf8')).toBe('new');
  expect([fs.statSync(file).mode & 0o777, fs.lstatSync(link).isSymbolicLink()]).toEqual([0o600, true]);
});

describe.runIf(process.platform === 'linux')('under a limit on address space', () => {
  const LIMIT = 'ulimit -v 3000000;';

  test('a run on several threads prints what it prints without one', () => {
    fs.writeFileSync(join(folder, 'limited.csv'), machinesCsv(60));
    const run =
      '"$@" run limited.csv --preset paper --kernels gaussian --target power --runs 2 --json --workers';
    const { status, stdout } = shell(`${LIMIT} ${run} 2`);
    expect([status, stdout]).toEqual([0, shell(`${run} 1`).stdout]);
  });

  test('an error keeps its message and its status', () => {
    expect(shell(`${LIMIT} "$@" inspect none.csv`)).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/no such file/),
    });
  });

  test('the library names the cause', () => {
    const { stderr } = shell(`${LIMIT} "$1" "$(dirname "$2")/index.js"`);
    expect(stderr).toMatch(/^Error: There is no room .*ulimit -v/m);
  });
});
