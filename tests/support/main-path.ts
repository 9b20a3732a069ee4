// The main path through the page, for any browser that can run a script, and the numbers that Node gets for it.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { cliJson, ROOT } from './cli';
import { machinesCsv, simulated } from './data';

/** Its biweight Comb₃ once scored 11.1% in Chromium and 8.3% in Firefox. */
export const FIRST_LINK = 'data=exponential&task=classification&size=40&seed=10&runs=2';

/** Without its last column, so that the target is a number and every bit of an error tells. */
const CSV = machinesCsv(80).replace(/,\w+$/gm, '').replaceAll('north', 'Åre').replaceAll('south', 'alpe 10');

/** Runs in the page. Returns each view's finding, and the tables that it saves, which are at full precision. */
async function walk(csv) {
  const views = [];
  const saved = [];
  URL.createObjectURL = (blob) => (saved.push(blob.text()), '');
  HTMLAnchorElement.prototype.click = () => undefined;
  const pause = () => new Promise((resolve) => setTimeout(resolve, 200));
  const settled = async () => {
    do await pause();
    while (!document.querySelector('main[data-settled=true]'));
  };
  const look = async (name) => {
    await settled();
    // Only figures in sight are drawn, and windows differ in height.
    document.querySelector('figure')?.scrollIntoView({ block: 'center' });
    await settled();
    // What Explore has drawn depends on the size of the window.
    if (name) for (const button of document.querySelectorAll('button[aria-label$="as CSV"]')) button.click();
    views.push({
      name,
      finding: document.querySelector('h1').textContent,
      isDrawn: document.querySelector('figure svg') !== null,
      errors: [...document.querySelectorAll('.message.error')].map((error) => error.textContent),
      tables: await Promise.all(saved.splice(0)),
    });
  };
  const go = (changes, name) => {
    const link = new URLSearchParams(location.hash.slice(1));
    for (const [key, value] of Object.entries(changes)) link.set(key, value);
    location.hash = link;
    return look(name);
  };

  await look();
  await go({ view: 'compare', runs: 2, preset: 'paper' }, 'paper');
  await go({ preset: 'recommended', task: 'regression' }, 'recommended');
  await go({ view: 'data' });
  const input = document.querySelector('input[type=file]');
  const chosen = new DataTransfer();
  chosen.items.add(new File([csv], 'machines.csv'));
  input.files = chosen.files;
  input.dispatchEvent(new Event('change', { bubbles: true }));
  while (!location.hash.includes('data=file')) await pause();
  await settled();
  await go({ view: 'explore' });
  await go({ view: 'compare' }, 'file');
  await go({ view: 'predict' });
  return JSON.stringify(views);
}

/** An expression for a page that is at `FIRST_LINK`. It resolves to JSON. tsx wraps functions in `__name`. */
export const WALK = `((__name) => (${walk})(${JSON.stringify(CSV)}))((named) => named)`;

/** Each estimator's mean error over the two runs, from the library. */
async function simulationMeans(preset, task) {
  const { PRESETS, runOnce } = await import(`${ROOT}dist/node/index.js`);
  const job = { source: simulated('exponential', task, 40), settings: { ...PRESETS[preset], clusters: 3 } };
  const [first, second] = [1, 2].map((run) => runOnce({ ...job, seed: 10, run }).estimators);
  return first.map(({ id, scores }, i) => [id, (scores.error + second[i].scores.error) / 2]);
}

/** The same for the file, from the command line. */
function fileMeans() {
  const folder = mkdtempSync(join(tmpdir(), 'kfc-'));
  const path = join(folder, 'machines.csv');
  writeFileSync(path, CSV);
  const { results } = cliJson('run', path, '--target', 'power', '--runs', '2', '--seed', '10');
  rmSync(folder, { recursive: true });
  return results.map(({ estimator, mean }) => [estimator, mean]);
}

/** Node's mean errors that the page's tables don't hold to the last digit. */
export async function missingOfNode(views) {
  const means = {
    paper: await simulationMeans('paper', 'classification'),
    recommended: await simulationMeans('recommended', 'regression'),
    file: fileMeans(),
  };
  return Object.entries(means).flatMap(([name, errors]) => {
    const { tables } = views.find((view) => view.name === name);
    const cells = tables.join().split(/[,\r\n]/);
    return errors.filter(([, mean]) => !cells.includes(String(mean))).map((error) => [name, ...error]);
  });
}
