// Prints the tables of docs/accuracy.md: `kfc` under the recommended preset, on the simulations against the Bayes
// predictor, or on folders of CSV files against scikit-learn and partykit.
import { parseArgs } from 'node:util';
import { mean } from '../../../src/base/math/statistics';
import { PRESETS, type MethodSettings } from '../../../src/kfc/presets';
import { drawSplit, runSeed, type Split } from '../../../src/study/scoring/split';
import { METHOD_SETTINGS } from '../../../src/study/settings/method-settings';
import { ABLATIONS, measureKfc, measureRivals, summarise, type Figures } from './measure';
import { partykitErrors, scikitResults } from './outside';
import { filesIn, simulations, type Problem } from './problems';

/** partykit refits a model at every cut that it tries, which takes minutes on larger tables. */
const PARTYKIT_MOST = { rows: 1200, columns: 10 };

const { values: flags, positionals: folders } = parseArgs({
  allowPositionals: true,
  options: {
    runs: { type: 'string', default: '10' },
    seed: { type: 'string', default: '1' },
    set: { type: 'string', multiple: true, default: [] },
    python: { type: 'string', default: 'python3' },
    ablate: { type: 'boolean', default: false },
    partykit: { type: 'boolean', default: false },
  },
});
const isSimulated = folders.length === 0;

/** `--set refine=off` changes one setting. */
function chosenSettings(): MethodSettings {
  const changes = flags.set.map((pair) => {
    const [key, text] = pair.split('=');
    if (!Object.hasOwn(METHOD_SETTINGS, key)) throw new RangeError(`There is no setting ${key}`);
    return [key, METHOD_SETTINGS[key as keyof MethodSettings].parse(text)];
  });
  return { ...PRESETS.recommended, clusters: isSimulated ? 3 : 'auto', ...Object.fromEntries(changes) };
}

function printRow(cells: (string | number)[]): void {
  console.log(`| ${cells.join(' | ')} |`);
}

function measureOutside(splits: Split[]): Figures[] {
  const { x, classCount } = splits[0].train;
  const suitsPartykit = classCount <= 2 && x.rows <= PARTYKIT_MOST.rows && x.cols <= PARTYKIT_MOST.columns;
  const partykit = flags.partykit && suitsPartykit ? partykitErrors(splits) : [];
  return scikitResults(splits, flags.python).map(({ forest, boosting, linear }, i) => ({
    'sk linear': linear.error,
    'sk forest': forest.error,
    'sk boosting': boosting.error,
    'sk forest seconds': forest.seconds,
    partykit: partykit[i] ?? NaN,
  }));
}

const COLUMNS = isSimulated
  ? ['single', 'groups', 'Bayes', 'consensus', 'kfc']
  : [
      'sk linear',
      'sk forest',
      'sk boosting',
      'forest',
      'boosting',
      'single',
      'partykit',
      'groups',
      'consensus',
      'kfc',
    ];

/** Prints the problem's row, and returns its means over the runs. */
function report({ name, source }: Problem, settings: MethodSettings): Figures {
  const seeds = Array.from({ length: Number(flags.runs) }, (_, i) => runSeed(Number(flags.seed), i + 1));
  const splits = seeds.map((seed) => drawSplit(source, seed, { run: 1 }, settings));
  const outside = isSimulated ? [] : measureOutside(splits);
  const runs = splits.map((split, i): Figures => ({
    ...measureKfc({ source, settings, seed: Number(flags.seed), run: i + 1 }, flags.ablate),
    ...(isSimulated
      ? { Bayes: split.bayesError ?? NaN }
      : { ...outside[i], ...measureRivals(split, seeds[i]) }),
  }));
  const means = Object.fromEntries(
    Object.keys(runs[0]).map((key) => [key, mean(runs.map((run) => run[key]))]),
  );
  const best = isSimulated
    ? means.Bayes
    : Math.min(means['sk linear'], means['sk forest'], means['sk boosting']);
  const { train, test } = splits[0];
  printRow([
    name,
    `${train.y.length + test.y.length} × ${train.x.cols}`,
    train.classCount || '',
    ...COLUMNS.map((key) => (Number.isNaN(means[key]) ? '' : Number(means[key].toPrecision(3)))),
    (means.kfc / best).toFixed(2),
    `${Math.round(100 * (means.treeWeight ?? 0))}%`,
  ]);
  return { ...means, best, classCount: train.classCount };
}

function printHeader(cells: string[]): void {
  console.log();
  printRow(cells);
  printRow(cells.map(() => '---'));
}

const problems = isSimulated ? simulations() : (await Promise.all(folders.map(filesIn))).flat();
printHeader(['data', 'size', 'classes', ...COLUMNS, 'ratio', 'trees']);
const results = problems.map((problem) => report(problem, chosenSettings()));

const RATIOS = [
  ['consensus', 'best'],
  ['kfc', 'best'],
  ['kfc', 'sk forest'],
  ['kfc', 'sk boosting'],
  ['kfc', 'sk linear'],
  ['groups', 'single'],
  ['groups', 'partykit'],
  ['forest', 'sk forest'],
  ['boosting', 'sk boosting'],
  ['forest seconds', 'sk forest seconds'],
  ['boosting seconds', 'sk forest seconds'],
  ...['single', ...Object.keys(ABLATIONS), 'C: the plain mean'].map((part) => [part, 'consensus']),
  ['consensus', 'kfc'],
];
const subsets = [
  results,
  results.filter((each) => each.classCount === 0),
  results.filter((each) => each.classCount > 0),
];
printHeader(['ratio', 'all', 'numbers', 'classes']);
for (const [over, under] of RATIOS) {
  const cells = subsets.map((subset) => summarise(subset.map((each) => each[over] / each[under])));
  if (cells[0]) printRow([`${over} / ${under}`, ...cells]);
}

console.log(
  `\nThe candidates all differ in ${Math.round(100 * mean(results.map(({ differ }) => differ)))}% of the runs.`,
);
