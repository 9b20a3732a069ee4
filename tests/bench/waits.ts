// The page's waits, from an action until `main[data-settled=true]`.
// RELEASED names a built checkout to set them beside, and TABLES a folder with house-prices.csv and insurance.csv.
import { join } from 'node:path';
import { median } from '../../src/base/math/statistics';
import { inBrowser } from './browser';
import { report } from './measure';

const { RELEASED, TABLES } = process.env;
const ROUNDS = Number(process.env.ROUNDS ?? 3);
/** Longer than any pause between two pieces of one answer. */
const QUIET_MS = 600;

/** By the page's own clock, so that driving the browser adds nothing. */
function keepTime() {
  const clock = (window.clock = { acted: 0, settled: null });
  for (const type of ['click', 'change'])
    addEventListener(type, () => (clock.acted = performance.now()), true);
  new MutationObserver(() => {
    clock.settled = document.querySelector('main[data-settled=true]') && performance.now();
  }).observe(document, { subtree: true, attributeFilter: ['data-settled'] });
}

async function processorSeconds(session) {
  const { processInfo } = await session.send('SystemInfo.getProcessInfo');
  return processInfo.reduce((total, { type, cpuTime }) => total + (type === 'renderer' ? cpuTime : 0), 0);
}

/** One round: for each wait, its seconds, and the processor seconds of the page and its workers. */
async function round(newTab, browser) {
  const session = await browser.newBrowserCDPSession();
  const app = await newTab();
  const { page } = app;
  await page.addInitScript(keepTime);
  const taken = {};
  const time = async (name, act) => {
    const before = await processorSeconds(session);
    await act();
    const isQuiet = (ms) =>
      window.clock.settled > window.clock.acted && performance.now() > window.clock.settled + ms;
    await page.waitForFunction(isQuiet, QUIET_MS, { polling: 200 });
    const wait = await page.evaluate(() => (window.clock.settled - window.clock.acted) / 1000);
    if (name) taken[name] = { wait, processor: (await processorSeconds(session)) - before };
  };
  const view = (name) => () =>
    page.getByRole('navigation', { name: 'Views' }).getByRole('link', { name }).click();
  const open = (file) => () => app.rail.locator('input[type=file]').setInputFiles(join(TABLES, file));

  await time('Opening', () => page.goto(app.url));
  await time('Changing K', () => app.setting('Clusters (K)').selectOption('4'));
  await time('Changing the kernels', () => app.setting('Uniform').click());
  if (!TABLES) return taken;
  await time('Explore on house-prices.csv', open('house-prices.csv'));
  await time('Predict on house-prices.csv', view('Predict'));
  await time(null, view('Data'));
  await time(null, open('insurance.csv'));
  await time('Compare on insurance.csv', view('Compare'));
  return taken;
}

export async function waits() {
  const programs = [undefined, ...(RELEASED ? [join(RELEASED, 'dist/node/cli.js')] : [])];
  const rounds = programs.map(() => []);
  // The builds take turns, so that a busy spell of the machine falls on both.
  for (let i = 0; i < ROUNDS; i++) {
    for (const [build, program] of programs.entries()) rounds[build].push(await inBrowser(round, program));
  }
  for (const name of Object.keys(rounds[0][0])) {
    const figure = (kind) => {
      const [now, then] = rounds.map((own) => median(own.map((taken) => taken[name][kind])));
      return `${now.toFixed(2)} s${then ? `, ${(now / then).toFixed(2)} of the release's ${then.toFixed(2)} s` : ''}`;
    };
    report(name, `${figure('wait')}; processor ${figure('processor')}`);
  }
}
