import { buildDataset, guessRoles, PRESETS, readTable } from '../../src/index';
import { normalisedMutualInformation } from '../../src/kfc/clustering/agreement';
import { Executor } from '../../src/study/run/executor';
import { ALL_ROWS } from '../../src/study/run/graph';
import { computeStage } from '../../src/study/run/stages';
import { hiddenTable } from './hidden';
import { plantedTable } from './planted';

/** A table with the target `y`, and a function that computes any stage on all its rows, or on a split. */
export async function opened(csv, { roles = {}, seed = 1, ...changes } = {}) {
  const table = await readTable(csv);
  const dataset = buildDataset(table, guessRoles(table, { target: 'y', ...roles }));
  const job = {
    source: { kind: 'file', dataset },
    settings: { ...PRESETS.recommended, rivals: false, ...changes },
    seed,
  };
  const executor = new Executor();
  return {
    table,
    dataset,
    stage: (name, run = ALL_ROWS) => computeStage(name, { ...job, run }, undefined, executor),
  };
}

/** The description of such a table. A last column `planted` holds the truth. */
export async function foundIn(csv, changes = {}, seed = 1) {
  const groups = csv.split('\n', 1)[0].endsWith('planted') ? 'planted' : null;
  const { stage } = await opened(csv, { roles: { groups }, seed, ...changes });
  const [found, known] = [stage('groups'), stage('split').groups];
  return {
    ...found,
    stage,
    clusters: found.groups.models.length,
    columns: found.groups.deciding.map(({ name }) => name),
    nmi: known && normalisedMutualInformation(found.labels, known),
  };
}

/** Whether it finds exactly the deciding columns with an NMI of 80 or more, or one group where there are none. */
export async function recovers(planting, seed, options) {
  const { csv, deciding } = plantedTable(planting, seed, options);
  const { columns, nmi } = await foundIn(csv, {}, seed);
  return columns.toSorted().join() === deciding.join() && (planting === 'nothing' || nmi >= 0.8);
}

/** What is found in one of hidden.ts's tables. */
export async function foundHidden(name, seed, rows = 600) {
  const { csv, truth } = hiddenTable(name, seed, rows);
  const found = await foundIn(csv, { roles: { task: 'regression' } }, seed);
  return { ...found, kind: found.groups.kind, nmi: normalisedMutualInformation(found.labels, truth) };
}
