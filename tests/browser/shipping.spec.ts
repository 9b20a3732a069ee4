import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ROOT, startServer } from '../support/cli';
import { machinesCsv } from '../support/data';
import { gzippedKilobytes, watchOpening } from '../support/loading';
import { hostUnder } from '../support/static-host';
import { drive, expect, SMALL, test } from './app';

test('the frame paints without Plotly, and both stay within their sizes', async ({ app }) => {
  const { frame, all } = await watchOpening(app);
  expect(gzippedKilobytes(frame)).toBeLessThanOrEqual(150);
  expect(gzippedKilobytes(all)).toBeLessThanOrEqual(650);
  expect(all.filter((address) => /3d|Typeset|KaTeX|workbook|read-table/.test(address))).toEqual([]);
});

test.describe('on a static host, under a sub-path', () => {
  test.use({ serviceWorkers: 'allow' });

  test('works under its policy, then offline, and takes a new version', async ({ page }, info) => {
    const site = info.outputPath('site');
    cpSync(`${ROOT}dist/site`, site, { recursive: true });
    let host = await hostUnder('/courses/kfc/', site);
    const app = drive(page, host.url);
    const edit = (name, from, to) =>
      writeFileSync(join(site, name), readFileSync(join(site, name), 'utf8').replace(from, to));
    try {
      await app.open(SMALL);
      await expect(page.locator('meta[http-equiv=Content-Security-Policy]')).toHaveAttribute(
        'content',
        "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data: blob:",
      );
      await page.waitForFunction(() => navigator.serviceWorker.controller);

      edit('index.html', '<html lang="en"', '<html lang="en" data-release="next"');
      edit('sw.js', /(index\.html",\s*"?revision"?:\s*")/, '$1next');
      await page.evaluate(async () => void (await (await navigator.serviceWorker.ready).update()));
      await expect(app.button('Reload')).toBeVisible();
      // A second tab takes the new version, and leaves this one as it is.
      const second = await page.context().newPage();
      await second.goto(`${host.url}#view=learn&lesson=2`);
      await expect(second.locator('html')).toHaveAttribute('data-release', 'next');
      await second.close();
      await expect(page.locator('html')).not.toHaveAttribute('data-release');
      await app.button('Reload').click();
      await expect(page.locator('html')).toHaveAttribute('data-release', 'next');
      await app.settled();

      host.stop();
      host = null;
      await page.reload();
      await app.open('data=penguins&blend=off');
      await expect(app.figure('in three dimensions').locator('canvas').first()).toBeVisible();
      await app.open('view=learn&lesson=2');
      await page.getByText('The formulas').click();
      await expect(page.locator('.katex')).toHaveCount(2);
      expect(app.faults).toEqual([]);
    } finally {
      host?.stop();
    }
  });
});

const LIBRARY_USE = `import { fit, predict, type Model } from 'kfc-explorer';
const x = Array.from({ length: 40 }, (_, i) => [i]);
const model: Model = fit(x, x.map(([value]) => 2 * value), { preset: 'paper' });
// @ts-expect-error The types know the estimators.
const misspelt = () => predict(model, x, 'gausian');
console.log(Math.round(predict(model, [[10]], 'single')[0]), typeof misspelt);
`;

function run(folder, command, ...args) {
  // Under `npm test` these would point the inner npm back at the checkout.
  const env = Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^npm_(package|lifecycle|config_(local_)?prefix)/.test(name),
    ),
  );
  return execFileSync(command, args, { cwd: folder, encoding: 'utf8', env, stdio: 'pipe' });
}

/** A repository of the files as they are now, committed or not. */
function repositoryIn(folder) {
  const copy = join(folder, 'repository');
  const listed = run(ROOT, 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard').split('\0');
  for (const name of listed.filter((each) => each && !each.startsWith('tests/')))
    cpSync(join(ROOT, name), join(copy, name));
  run(copy, 'git', 'init', '-q');
  run(copy, 'git', 'add', '-A');
  run(
    copy,
    'git',
    '-c',
    'user.name=Test',
    '-c',
    'user.email=test@example.invalid',
    'commit',
    '-qm',
    'Snapshot',
  );
  return `git+file://${copy}`;
}

/** From a copy, since packing the checkout would rebuild the app under the other tests. */
function tarballIn(folder) {
  const copy = join(folder, 'package');
  for (const name of ['dist', 'docs', 'README.md'])
    cpSync(join(ROOT, name), join(copy, name), { recursive: true });
  const manifest = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
  writeFileSync(join(copy, 'package.json'), JSON.stringify({ ...manifest, scripts: {} }));
  return join(copy, run(copy, 'npm', 'pack', '--silent').trim());
}

for (const [route, packageIn] of [
  ['its tarball', tarballIn],
  ['a git address', repositoryIn],
]) {
  test(`installed from ${route}, it serves the app, runs a CSV and is a typed library`, async ({ page }) => {
    test.setTimeout(400_000);
    const folder = mkdtempSync(join(tmpdir(), 'kfc-install-'));
    const project = join(folder, 'project');
    mkdirSync(project);
    writeFileSync(join(project, 'package.json'), '{ "type": "module" }');
    writeFileSync(join(project, 'machines.csv'), machinesCsv());
    writeFileSync(join(project, 'use.ts'), LIBRARY_USE);
    try {
      run(project, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', packageIn(folder));
      expect(
        JSON.parse(
          run(
            project,
            'npx',
            '--no',
            '--',
            'kfc-explorer',
            'run',
            'machines.csv',
            '--target',
            'power',
            '--json',
          ),
        ).task,
      ).toBe('regression');
      run(
        project,
        process.execPath,
        `${ROOT}node_modules/typescript/bin/tsc`,
        '--strict',
        '--module',
        'nodenext',
        '--target',
        'es2022',
        'use.ts',
      );
      expect(run(project, process.execPath, 'use.js')).toMatch(/20.* function/);
      const server = await startServer(['--port', '0'], join(project, 'node_modules/.bin/kfc-explorer'));
      const app = drive(page, server.url);
      await app.open(SMALL).finally(server.stop);
      await expect(app.headline).toContainText('KFC cuts');
      expect(app.faults).toEqual([]);
    } finally {
      rmSync(folder, { recursive: true });
    }
  });
}
