// The page's waits, from an action until the figures in sight are up to date, and until all work has ended.
// BASELINE names a built checkout to set them beside, and TABLES a folder with house-prices.csv and insurance.csv.
import { join } from 'node:path';
import { median } from '../../src/base/math/statistics';
import { inBrowser } from './browser';
import { report } from './measure';

const { BASELINE, TABLES } = process.env;
const ROUNDS = Number(process.env.ROUNDS ?? 3);
/** Longer than any pause between two pieces of one answer. */
const QUIET_MS = 600;

/** By the page's own clock, so that driving the browser adds nothing. */
function keepTime() {
  const clock = (window.clock = { acted: 0, drawn: null, current: null, settled: null });
  for (const type of ['click', 'change'])
    addEventListener(type, () => (clock.acted = performance.now()), true);
  new MutationObserver(() => {
    for (const [state, selector] of [
      ['drawn', '[data-figure=partitions] .main-svg'],
      ['current', 'main[data-current=true]'],
      ['settled', 'main[data-settled=true]'],
    ]) {
      const since = clock[state] > clock.acted ? clock[state] : performance.now();
      clock[state] = document.querySelector(selector) && since;
    }
  }).observe(document, { subtree: true, childList: true, attributeFilter: ['data-settled', 'data-current'] });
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
    const { acted, drawn, current, settled } = await page.evaluate(() => window.clock);
    const after = (time) => ((time ?? settled) - acted) / 1000;
    const processor = (await processorSeconds(session)) - before;
    if (name)
      taken[name] = { drawn: after(drawn), current: after(current), settled: after(settled), processor };
  };
  const view = (name) => () =>
    page.getByRole('navigation', { name: 'Views' }).getByRole('link', { name }).click();
  const set = (name, value) => () =>
    page.evaluate(
      (change) => {
        const link = new URLSearchParams(location.hash.slice(1));
        link.set(...change);
        window.clock.acted = performance.now();
        location.hash = String(link);
      },
      [name, value],
    );
  const open = (file) => () => page.locator('input[type=file]').first().setInputFiles(join(TABLES, file));

  await time('Opening', () => page.goto(app.url));
  await time('Changing K', set('clusters', '4'));
  await time('Changing the kernels', set('kernels', 'gaussian,triangular'));
  if (!TABLES) return taken;
  await time(null, () => page.goto('about:blank').then(() => page.goto(`${app.url}#view=explore&size=20`)));
  await time('Explore on house-prices.csv', open('house-prices.csv'));
  await time('Predict on house-prices.csv', view('Predict'));
  await time(null, view('Explore'));
  await time('Changing K on house-prices.csv', set('clusters', '4'));
  await time(null, view('Data'));
  await time(null, open('insurance.csv'));
  await time('Compare on insurance.csv', view('Compare'));
  return taken;
}

export async function waits() {
  const programs = [undefined, ...(BASELINE ? [join(BASELINE, 'dist/node/cli.js')] : [])];
  const rounds = programs.map(() => []);
  // The builds take turns, so that a busy spell of the machine falls on both.
  for (let i = 0; i < ROUNDS; i++) {
    for (const [build, program] of programs.entries()) rounds[build].push(await inBrowser(round, program));
  }
  for (const name of Object.keys(rounds[0][0])) {
    const figure = (kind) => {
      const [now, then] = rounds.map((own) => median(own.map((taken) => taken[name][kind])));
      return `${now.toFixed(2)} s${then ? `, ${(now / then).toFixed(2)} of the baseline's ${then.toFixed(2)} s` : ''}`;
    };
    const kinds = [...(name.startsWith('Explore') ? ['drawn'] : []), 'current', 'settled', 'processor'];
    report(name, kinds.map((kind) => `${kind} ${figure(kind)}`).join('; '));
  }
}
