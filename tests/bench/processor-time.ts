// Processor time of whole commands, start-up and every thread included.
// SETS names the folder that accuracy/sets.py wrote, and PYTHON a Python with scikit-learn and pandas.
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { mean, standardDeviation } from '../../src/base/math/statistics';
import { readTable } from '../../src/index';
import { CLI } from '../support/cli';
import { wideCsv } from './command-line';
import { report } from './measure';

const { SETS, PYTHON = 'python3' } = process.env;
const PRINT_USAGE =
  'data:text/javascript,process.on("exit",()=>{const u=process.resourceUsage();console.error("usage",u.userCPUTime+u.systemCPUTime,u.maxRSS)})';

function cost(args) {
  const { stderr, status } = spawnSync(process.execPath, ['--import', PRINT_USAGE, CLI, ...args], {
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  });
  if (status !== 0) throw new Error(stderr);
  const [, microseconds, kilobytes] = /usage (\d+) (\d+)\s*$/.exec(stderr).map(Number);
  return { seconds: microseconds / 1e6, megabytes: kilobytes / 1024 };
}

/** A default run, rivals included, on ever longer files. */
export function size() {
  const folder = mkdtempSync(join(tmpdir(), 'kfc-bench-'));
  const file = join(folder, 'long.csv');
  let before;
  for (const rows of [10_000, 100_000, 1_000_000]) {
    writeFileSync(file, wideCsv(rows));
    const { seconds, megabytes } = cost(['run', file, '--target', 'y']);
    const growth = before ? `, ${(seconds / before).toFixed(1)}× the time of a tenth as many` : '';
    report(
      `${rows.toLocaleString('en')} rows × 10 columns`,
      `${seconds.toFixed(1)} s, ${megabytes.toFixed(0)} MB${growth}`,
    );
    before = seconds;
  }
  rmSync(folder, { recursive: true });
}

const FOREST = `
import sys, time, pandas as pd
from sklearn.ensemble import RandomForestClassifier, RandomForestRegressor
for path in sys.argv[1:]:
    table = pd.read_csv(path, skipinitialspace=True).sample(frac=1, random_state=0)
    table = table[table.iloc[:, -1].notna()]
    x, y = pd.get_dummies(table.iloc[:, :-1]), table.iloc[:, -1]
    x, cut = x.fillna(x.median()).to_numpy(float), len(table) * 4 // 5
    forest = RandomForestClassifier() if ".classification." in path else RandomForestRegressor()
    start = time.process_time()
    forest.fit(x[:cut], y[:cut]).predict(x[cut:])
    print(time.process_time() - start)
`;

/** A default run without rivals, against the fit and prediction of scikit-learn's default forest. */
export async function forest() {
  if (!SETS) return console.log('  Set SETS to run this part.');
  const folder = join(SETS, 'ordinary');
  const files = readdirSync(folder).filter((name) => name.endsWith('.csv'));
  const paths = files.map((name) => join(folder, name));
  const forests = execFileSync(PYTHON, ['-c', FOREST, ...paths], { encoding: 'utf8' })
    .trim()
    .split('\n')
    .map(Number);
  const logs = [];
  for (const [i, path] of paths.entries()) {
    const [name, task] = files[i].split('.');
    const target = (await readTable(readFileSync(path))).columns.at(-1).name;
    const { seconds } = cost(['run', path, '--target', target, '--task', task, '--rivals', 'off']);
    logs.push(Math.log(seconds / forests[i]));
    report(
      name,
      `${(seconds / forests[i]).toFixed(1)}×: ${seconds.toFixed(2)} s against ${forests[i].toFixed(2)} s`,
    );
  }
  const reach = (2 * standardDeviation(logs)) / Math.sqrt(logs.length);
  const [middle, low, high] = [0, -reach, reach].map((step) => Math.exp(mean(logs) + step).toFixed(1));
  report(
    `Geometric mean over ${logs.length} tables, with its 95% interval`,
    `${middle}× (${low} to ${high})`,
  );
}
