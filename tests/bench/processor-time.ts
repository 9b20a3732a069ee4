// Processor time of whole commands, start-up and every thread included.
// RELEASED names a built checkout to set them beside, and TABLES a folder with the files named here.
// SETS names the folder that accuracy/sets.py wrote, and PYTHON a Python with scikit-learn and pandas.
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { mean, median, standardDeviation } from '../../src/base/math/statistics';
import { readTable } from '../../src/index';
import { CLI } from '../support/cli';
import { uniformRows } from '../support/data';
import { wideCsv } from './command-line';
import { report } from './measure';

const { RELEASED, TABLES, SETS, PYTHON = 'python3' } = process.env;
const ROUNDS = Number(process.env.ROUNDS ?? 3);
const PRINT_USAGE =
  'data:text/javascript,process.on("exit",()=>{const u=process.resourceUsage();console.error("usage",u.userCPUTime+u.systemCPUTime,u.maxRSS)})';

function cost(cli, args) {
  const { stderr, status } = spawnSync(process.execPath, ['--import', PRINT_USAGE, cli, ...args], {
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  });
  if (status !== 0) throw new Error(stderr);
  const [, microseconds, kilobytes] = /usage (\d+) (\d+)\s*$/.exec(stderr).map(Number);
  return { seconds: microseconds / 1e6, megabytes: kilobytes / 1024 };
}

/** Each class is a blob around its own corner of 16 columns. */
function manyClassesCsv(rows, classCount) {
  const corners = uniformRows(classCount, 16, 2);
  const lines = uniformRows(rows, 16).map((noise, i) => [
    ...noise.map((value, j) => (corners[i % classCount][j] + 1.5 * value).toFixed(3)),
    `c${i % classCount}`,
  ]);
  return [[...corners[0].map((_, j) => `x${j}`), 'y'], ...lines].join('\n');
}

export function commands() {
  if (!RELEASED || !TABLES) return console.log('  Set RELEASED and TABLES to run this part.');
  const folder = mkdtempSync(join(tmpdir(), 'kfc-bench-'));
  writeFileSync(join(folder, 'classes.csv'), manyClassesCsv(3000, 26));
  writeFileSync(join(folder, 'long.csv'), wideCsv(100_000));
  const work = {
    'reproduce --runs 4': ['reproduce', '--runs', '4'],
    'insurance, 5 runs': ['run', join(TABLES, 'insurance.csv'), '--target', 'charges', '--runs', '5'],
    'house-prices': ['run', join(TABLES, 'house-prices.csv'), '--target', 'SalePrice'],
    '26 classes, 3,000 rows': ['run', join(folder, 'classes.csv'), '--target', 'y'],
    '100,000 rows': ['run', join(folder, 'long.csv'), '--target', 'y'],
  };
  for (const [name, args] of Object.entries(work)) {
    const rounds = Array.from({ length: ROUNDS }, () => [
      cost(CLI, args[0] === 'run' ? [...args, '--rivals', 'off'] : args),
      cost(join(RELEASED, 'dist/node/cli.js'), args),
    ]);
    const [now, before] = [0, 1].map((side) => {
      const middle = (key) => median(rounds.map((round) => round[side][key]));
      return `${middle('seconds').toFixed(1)} s, ${middle('megabytes').toFixed(0)} MB`;
    });
    report(
      name,
      `${median(rounds.map(([own, old]) => old.seconds / own.seconds)).toFixed(1)}× faster: ${now}, from ${before}`,
    );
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
    const { seconds } = cost(CLI, ['run', path, '--target', target, '--task', task, '--rivals', 'off']);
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
