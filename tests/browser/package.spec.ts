// The package as its users get it: installed outside the checkout, run, type-checked and bundled.
import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import * as esbuild from 'esbuild';
import * as vite from 'vite';
import { ROOT, startServer } from '../support/cli';
import { fixture, machinesCsv } from '../support/data';
import { hostUnder } from '../support/static-host';
import { drive, expect, test } from './app';

const USER_FILES = {
  'package.json': '{ "type": "module" }',
  'machines.csv': machinesCsv(60),
  'use.ts': `import { fit, predict, type Model } from 'kfc-explorer';
    const x = Array.from({ length: 40 }, (_, i) => [i]);
    const model: Model = fit(x, x.map(([value]) => 2 * value), { preset: 'paper' });
    // @ts-expect-error The types know the estimators.
    const misspelt = () => predict(model, x, 'gausian');
    console.log(Math.round(predict(model, [[10]], 'single')[0]), typeof misspelt);`,
  // The workbook takes the library through a part that loads on demand.
  'work.js': `import { fit, predict, readTable } from 'kfc-explorer';
    const x = Array.from({ length: 40 }, (_, i) => [i, (i * 7) % 11]);
    const workbook = Uint8Array.from(${JSON.stringify([...readFileSync(fixture('tables/workbook.xlsx'))])});
    export const work = async () => [
      predict(fit(x, x.map(([a, b]) => a * b), { preset: 'paper' }), [[10, 3]])[0],
      (await readTable(workbook)).rowCount,
      (await readTable(new TextEncoder().encode('a,b\\n1,2\\n3,4\\n'))).rowCount,
    ];`,
  'worker.js': `import { work } from './work.js';
    work().then(postMessage, (error) => postMessage(String(error)));`,
  'page.js': `import { work } from './work.js';
    const worker = new Worker(new URL('./worker.js', import.meta.url), { type: 'module' });
    const inWorker = new Promise((resolve, reject) => {
      worker.onmessage = ({ data }) => resolve(data);
      worker.onerror = reject;
    });
    window.answers = Promise.all([work(), inWorker]);`,
  'index.html': '<script type="module" src="./page.js"></script>',
};

function run(folder, command, ...args) {
  // Under `npm test` these would point the inner npm back at the checkout.
  const env = Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^npm_(package|lifecycle|config_(local_)?prefix)/.test(name),
    ),
  );
  try {
    return execFileSync(command, args, { cwd: folder, encoding: 'utf8', env, stdio: 'pipe' });
  } catch (error) {
    throw new Error(`${error.message}\n${error.stdout}`, { cause: error });
  }
}

function runTool(folder, name, ...args) {
  return run(folder, `${ROOT}node_modules/.bin/${name}`, ...args);
}

/** A repository of the files as they are now, committed or not. */
function repositoryIn(folder) {
  const copy = join(folder, 'repository');
  const listed = run(ROOT, 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard').split('\0');
  for (const name of listed.filter((each) => each && !each.startsWith('tests/')))
    if (existsSync(join(ROOT, name))) cpSync(join(ROOT, name), join(copy, name));
  run(copy, 'git', 'init', '-q');
  run(copy, 'git', 'add', '-A');
  run(copy, 'git', '-c', 'user.name=Test', '-c', 'user.email=test@example.invalid', 'commit', '-qm', 'Files');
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

/** Installs the package in a new project once, for the tests of the enclosing group. */
function installedFrom(packageIn) {
  const installed = {};
  test.describe.configure({ mode: 'default' });
  test.beforeAll(() => {
    test.setTimeout(400_000);
    installed.folder = mkdtempSync(join(tmpdir(), 'kfc-install-'));
    installed.project = join(installed.folder, 'project');
    installed.address = packageIn(installed.folder);
    mkdirSync(installed.project);
    for (const [name, text] of Object.entries(USER_FILES)) writeFileSync(join(installed.project, name), text);
    run(
      installed.project,
      'npm',
      'install',
      // npm 12 installs nothing from git unless it is told to.
      '--allow-git=root',
      '--prefer-offline',
      '--no-audit',
      '--no-fund',
      installed.address,
    );
  });
  test.afterAll(() => rmSync(installed.folder, { recursive: true }));

  test('it runs a CSV, is a typed library, and serves the app', async ({ page }) => {
    const { project } = installed;
    const command = 'npx --no -- kfc-explorer run machines.csv --target power --runs 2 --json';
    expect(JSON.parse(run(project, ...command.split(' '))).task).toBe('regression');
    runTool(project, 'tsc', '--strict', '--module', 'nodenext', '--target', 'es2022', 'use.ts');
    expect(run(project, process.execPath, 'use.js')).toMatch(/20.* function/);
    const server = await startServer(['--port', '0'], join(project, 'node_modules/.bin/kfc-explorer'));
    const app = drive(page, server.url);
    await app.open('preset=paper&size=30').finally(server.stop);
    await expect(app.headline).toContainText(/\d/);
    expect(app.faults).toEqual([]);
  });
  return installed;
}

/** Each with its default settings, into `out`. */
const BUNDLERS = {
  async esbuild(project, out) {
    const entryPoints = ['page.js', 'worker.js'];
    await esbuild.build({ absWorkingDir: project, entryPoints, bundle: true, format: 'esm', outdir: out });
    cpSync(join(project, 'index.html'), join(out, 'index.html'));
  },
  Vite: (project, outDir) =>
    vite.build({ root: project, configFile: false, logLevel: 'error', build: { outDir } }),
};

test.describe('installed from a git address', () => void installedFrom(repositoryIn));

test.describe('installed from its tarball', () => {
  const installed = installedFrom(tarballIn);

  test('publint and attw find nothing wrong', () => {
    expect(runTool(installed.folder, 'publint', 'run', installed.address, '--strict')).toContain('All good');
    runTool(installed.folder, 'attw', installed.address, '--profile', 'esm-only', '--no-definitely-typed');
  });

  for (const [name, bundle] of Object.entries(BUNDLERS)) {
    test(`bundled by ${name}, it gives Node’s answers in a page and in a worker`, async ({ page }) => {
      const { project } = installed;
      const script =
        "import('./work.js').then(async ({ work }) => console.log(JSON.stringify(await work())))";
      const inNode = JSON.parse(run(project, process.execPath, '-e', script));
      expect(inNode).toEqual([expect.any(Number), 24, 2]);
      await bundle(project, join(project, name));
      const host = await hostUnder('/', join(project, name));
      try {
        await page.goto(host.url);
        expect(await page.evaluate(() => window.answers)).toEqual([inNode, inNode]);
      } finally {
        host.stop();
      }
    });
  }
});

test('the lockfile names no registry, so that any mirror can serve it', () => {
  expect(readFileSync(`${ROOT}package-lock.json`, 'utf8')).not.toContain('"resolved"');
});
