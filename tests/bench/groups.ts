// The search for groups, on tables whose truth is known. `hidden` needs R with mclust and flexmix, and TABLES may name
// a folder with the real tables listed here.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { toRows } from '../../src/base/math/matrix';
import { mean } from '../../src/base/math/statistics';
import { SIMULATION_IDS } from '../../src/data/simulation/paper-simulations';
import { buildDataset, describeGroups, guessRoles, PRESETS, readTable } from '../../src/index';
import { normalisedMutualInformation } from '../../src/kfc/clustering/agreement';
import { computeStage } from '../../src/study/run/stages';
import { datasetOf, simulated } from '../support/data';
import { repeat } from '../support/flawed-tables';
import { foundHidden, opened, recovers } from '../support/found-groups';
import { HIDDEN, hiddenTable, LOOK_ALIKES } from '../support/hidden';
import { PLANTINGS } from '../support/planted';

const COUNT = 50;
/** The search was developed on seeds below this. */
const FIRST_SEED = 1000;

const DESIGNS = {
  'numbers, slopes 1 sd apart': { contrast: 1 },
  'numbers, slopes 0.5 sd apart': { contrast: 0.5 },
  'two classes, slopes 2 log-odds apart': { contrast: 2, classes: true },
};

/** How often the search recovers groups planted in 1,200 rows of 16 columns. */
export async function rules() {
  const rows = {};
  for (const [design, options] of Object.entries(DESIGNS)) {
    rows[design] = {};
    for (const planting of PLANTINGS) {
      let found = 0;
      for (let table = 0; table < COUNT; table++)
        found += Number(await recovers(planting, FIRST_SEED + table, options));
      rows[design][planting] = `${found}/${COUNT}`;
    }
  }
  console.table(rows);
}

const MIXTURES = `
suppressMessages({library(mclust); library(flexmix)}); set.seed(1)
d <- read.csv(file("stdin"))
lines <- tryCatch(clusters(getModel(stepFlexmix(y ~ ., data = d, k = 1:4, nrep = 2, verbose = FALSE), "BIC")), error = function(e) rep(1, nrow(d)))
cat(Mclust(d, G = 1:6, control = emControl(itmax = c(300, 30)), verbose = FALSE)$classification, "\\n"); cat(lines)`;

/** Each row's component under mclust, on all the columns, and under flexmix's regressions. Both choose K by BIC. */
function peersOn(csv) {
  const printed = execFileSync('Rscript', ['-e', MIXTURES], {
    input: `${csv}\n`,
    encoding: 'utf8',
    stdio: 'pipe',
  });
  return printed
    .trim()
    .split('\n')
    .map((line) =>
      line
        .trim()
        .split(' ')
        .map((label) => Number(label) - 1),
    );
}

const nmiOf = (labels, truth) => Math.round(100 * normalisedMutualInformation(labels, truth));
const HIDDEN_COUNT = Number(process.env.COUNT ?? 10);

async function tally(names, isOurs, isPeers) {
  const rows = {};
  const total = { ours: 0, mclust: 0, flexmix: 0 };
  for (const name of names) {
    const row = (rows[name] = { ours: 0, mclust: 0, flexmix: 0 });
    for (const seed of repeat(HIDDEN_COUNT, (i) => FIRST_SEED + i)) {
      const { csv, truth } = hiddenTable(name, seed);
      const counts = [
        isOurs(await foundHidden(name, seed)),
        ...peersOn(csv).map((labels) => isPeers(labels, truth)),
      ];
      Object.keys(row).forEach((who, at) =>
        [row, total].forEach((each) => (each[who] += Number(counts[at]))),
      );
    }
  }
  console.table({ ...rows, [`all ${names.length * HIDDEN_COUNT}`]: total });
}

export async function hidden() {
  console.log(
    `  Planted tables of 600 rows that are found with an NMI of 70 or more, out of ${HIDDEN_COUNT}`,
  );
  await tally(
    Object.keys(HIDDEN),
    ({ nmi }) => nmi >= 0.7,
    (labels, truth) => nmiOf(labels, truth) >= 70,
  );
  console.log('  Look-alikes in which kinds of row are reported');
  await tally(
    Object.keys(LOOK_ALIKES),
    ({ kind }) => kind !== 'none' && kind !== 'curve',
    (labels) => new Set(labels).size > 1,
  );
}

const REAL = {
  iris: ['sepal_width', 'species'],
  penguins: ['bill_depth_mm', 'species'],
  'breast-cancer': ['texture_mean', 'diagnosis'],
  insurance: ['charges', 'smoker'],
};

/** The NMI with a column of kinds that was taken out, from the numbers alone; and the simulations, opened as files. */
export async function kinds() {
  const rows = {};
  for (const [name, [target, groups]] of Object.entries(process.env.TABLES ? REAL : {})) {
    const text = readFileSync(join(process.env.TABLES, `${name}.csv`));
    const table = await readTable(text);
    const { predictors } = buildDataset(table, guessRoles(table, { target, groups }));
    const numbers = predictors.filter(({ levels }) => !levels).map((each) => each.name);
    const { stage } = await opened(text, {
      roles: { target, groups, predictors: numbers },
      seed: FIRST_SEED,
    });
    const { train, groups: truth } = stage('split');
    const lines = toRows(train.x).map((row, i) => [...row.slice(0, train.numericCount), train.y[i]]);
    const csv = [[...repeat(train.numericCount, (j) => `x${j}`), 'y'], ...lines].join('\n');
    const [mclust, flexmix] = peersOn(csv).map((labels) => nmiOf(labels, truth));
    rows[name] = { ours: nmiOf(stage('groups').labels, truth), mclust, flexmix };
  }
  console.table(rows);
  const simulations = ['regression', 'classification'].flatMap((task) =>
    SIMULATION_IDS.map((id) => {
      const source = simulated(id, task);
      const tries = repeat(HIDDEN_COUNT, (i) => {
        const [seed, dataset] = [FIRST_SEED + i, datasetOf(source, FIRST_SEED + i)];
        const { groups, labels } = describeGroups(dataset, {}, seed);
        const { nmi } = computeStage('baseline', { source, settings: PRESETS.paper, seed, run: 1 }).result;
        return [groups.length === 3, nmiOf(labels, dataset.groups.values), Math.max(...nmi)];
      });
      const [three, ours, best] = repeat(3, (at) => mean(tries.map((each) => Number(each[at]))));
      return [
        `${id}, ${task}`,
        {
          'three groups': Math.round(three * HIDDEN_COUNT),
          ours: Math.round(ours),
          'best divergence': Math.round(best),
        },
      ];
    }),
  );
  console.table(Object.fromEntries(simulations));
}
