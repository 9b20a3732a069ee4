// What programs, links and stored models rely on. The same probes record a release and check today's build.
import { execFileSync } from 'node:child_process';
import { fixture } from './data';

export const COMMANDS = ['', 'inspect', 'simulate', 'run', 'predict', 'reproduce'];
const TRAINING = fixture('release/shifts.csv');

const PLOTS = fixture('release/plots.csv');

const SIMULATIONS = ['exponential', 'poisson', 'geometric', 'gaussian2d', 'gaussian3d'];
const TASKS = ['regression', 'classification'];
const READING =
  '--encoding utf-8 --separator comma --decimal point --thousands none --skip-rows 0 --header on --row-names off --gap-words NA --ragged-rows refuse';
const METHOD =
  '--divergences euclid,polynomial --kernels uniform,gaussian --power 2.5 --restarts 2 --scaling range --local-model ridge --split folds --share 0.5 --empty-kernel candidates --blend on --refine off --committees on --ranks off --correction on --seed 3 --runs 2 --workers 1';

/**
 * Each release's models, as a table and flags for `run`. `shifts` has gaps, categories, a clock time and a column that
 * holds -9999. `plots` has gaps, a date and a category of 60 levels, and its new rows have unseen and far values.
 */
export const MODELS = {
  '461431c': {
    'paper-number': 'shifts --target output --preset paper',
    'paper-class': 'shifts --target state --preset paper',
    'recommended-number': 'shifts --target output',
    'recommended-class': 'shifts --target state',
    'refined-number': 'shifts --target output --features load,depth --committees off --clusters 2',
    'tree-class': 'shifts --target state --local-model tree --refine off --committees off --clusters 2',
  },
  fa211f8: {
    refined: 'plots --target yield --features east,north',
    corrected: 'plots --target wave --features hours,weight',
    'wide-number': 'plots --target fee --features hours,age,plan,town,day',
    'wide-class': 'plots --target status --features hours,age,plan,town,day',
    unblended: 'plots --target fee --features hours,age,plan --blend off',
    paper: 'plots --target fee --preset paper',
  },
};

/** The rows that a stored model is tried on. */
export function newRowsFor(release, model) {
  return fixture(`release/new-${MODELS[release][model]?.split(' ')[0] ?? 'shifts'}.csv`);
}

export function output(program, ...args) {
  const options = { encoding: 'utf8', stdio: 'pipe', maxBuffer: 2 ** 28 } as const;
  return execFileSync(process.execPath, [program, ...args], options);
}

/** Every flag in a command's help, and each word that it lists as a value. */
export function flagsOf(program, command) {
  const help = output(program, ...(command ? [command] : []), '--help');
  return [...help.matchAll(/^ {2}(--[a-z-]+) ?(.*)$/gm)].flatMap(([, flag, values]) => [
    flag,
    ...(values.match(/\b[a-z][a-z\d-]*/g) ?? []).map((word) => `${flag} ${word}`),
  ]);
}

function fieldsOf(value, path = '') {
  if (Array.isArray(value)) return value.flatMap((item) => fieldsOf(item, `${path}[]`));
  if (value === null) return [path];
  if (typeof value !== 'object') return [path, `${path}: ${typeof value}`];
  return Object.entries(value).flatMap(([key, item]) => fieldsOf(item, `${path}.${key}`));
}

/** Between them these use every flag that takes part in a result. */
export const JSON_CALLS = {
  inspect: ['inspect', TRAINING, ...READING.split(' ')],
  regression: [
    ...['run', TRAINING, '--test', TRAINING],
    ...`--target output --features load,depth,line --categories line --groups site --gaps drop --task regression --preset recommended --clusters 2..3 ${METHOD} ${READING} ${READING.replaceAll('--', '--test-')}`.split(
      ' ',
    ),
  ],
  classification: ['run', TRAINING, '--target', 'state', '--groups', 'site'],
  reproduce: 'reproduce --simulations poisson --preset paper --runs 1'.split(' '),
};

/** Calls with flags that the first release lacked. */
export const LATER_JSON_CALLS = {
  groups: [
    'run',
    PLOTS,
    ...'--target fee --features hours,plan,east --groups status --cluster-on auto'.split(' '),
  ],
  curve: ['run', PLOTS, ...'--target wave --features hours,weight --rivals off --combiners mean'.split(' ')],
  splits: [
    ...['run', PLOTS, '--target', 'status', '--together', 'town', '--order', 'day', '--bandwidths', 'any'],
    ...'--kernels drawn --drawn-kernel 1,0.5 --kinds age=number --merge plan:plus=extra --interpret off'.split(
      ' ',
    ),
  ],
};

export function jsonFields(program, args) {
  return [...new Set(fieldsOf(JSON.parse(output(program, ...args, '--json'))))];
}

export const DRAWS = [
  ...SIMULATIONS.flatMap((name, i) => TASKS.map((task) => `${name} --task ${task} --seed ${7 + i}`)),
  'gaussian2d --shifts off --noise 0.5',
];

export function drawnRows(program, draw) {
  return output(program, 'simulate', ...draw.split(' '), '--size', '20', '--part', 'all');
}

/** The paper preset's test errors on the training table. */
export function paperErrors(program, target) {
  const args = ['run', TRAINING, '--target', target, '--features', 'load,speed,site', '--preset', 'paper'];
  const { results } = JSON.parse(output(program, ...args, '--json'));
  return Object.fromEntries(results.map(({ estimator, mean }) => [estimator, mean]));
}

/** The same with every column left to the guess, which once left out dates and categories of many levels. */
export function guessedPaperErrors(program) {
  const { results } = JSON.parse(
    output(program, 'run', PLOTS, '--target', 'fee', '--preset', 'paper', '--json'),
  );
  return Object.fromEntries(results.map(({ estimator, mean }) => [estimator, mean]));
}
