import { InputError, messageOf } from '../../base/errors';
import { quoted, quotedList } from '../../base/wording';
import { buildDataset } from '../../data/dataset/build-dataset';
import type { Dataset } from '../../data/dataset/dataset';
import { guessRoles, type Roles } from '../../data/dataset/roles';
import { columnList, columnNamed, findColumn, type Table } from '../../data/table';
import type { MethodSettings } from '../../kfc/presets';
import type { RunJob } from '../../study/run/graph';
import { fitPredictor } from '../../study/run/stages';
import { studyJobs } from '../../study/run/study-jobs';
import type { Source } from '../../study/scoring/split';
import { DEFAULT_SEED, METHOD_SETTINGS, SWEEP } from '../../study/settings/method-settings';
import { checkNotAmong, saveText } from '../disk';
import { loadTable, NOT_INHERITED, READ_FLAGS, TEST_READ_FLAGS } from '../files';
import {
  JSON_FLAG,
  METHOD_FLAGS,
  methodSettingsFrom,
  parsedFlag,
  studyFlag,
  studyFlags,
  textFlag,
  WORKERS_FLAG,
  type Command,
  type Flags,
} from '../flags';
import { print, printJson, printNotes, withProgress } from '../output';
import { runOnThreads } from '../threads';
import { runJson, runText } from './run-report';

/** Importance adds a tenth to a run, so only the first of every so many measures it. */
const EXPLAINED_EVERY = 5;

/** `3`, `auto`, or a range such as `1..8`. */
function parseClusters(text: string): MethodSettings['clusters'][] {
  const ends = text.split('..').map((end) => METHOD_SETTINGS.clusters.parse(end));
  if (ends.length === 1) return ends;
  const range = SWEEP.filter((k) => k >= Number(ends[0]) && k <= Number(ends[1]));
  if (ends.length === 2 && range.length > 0) return range;
  throw new InputError(`must be a rising range such as 1..8, not “${text}”`);
}

/** A name may itself hold commas, so the longest run of parts that names a column wins. */
function columnsIn(list: string, table: Table): string[] {
  const parts = list.split(',');
  const names: string[] = [];
  while (parts.length > 0) {
    let count = parts.length;
    while (count > 1 && !findColumn(table, parts.slice(0, count).join(','))) count--;
    names.push(parts.splice(0, count).join(','));
  }
  return names;
}

/** Column names as the dataset spells them. */
function clusteredColumns(list: string, table: Table, { predictors }: Dataset): string[] {
  const known = predictors.map(({ name }) => name);
  const names = columnsIn(list, table).map((name) => columnNamed(table, name).name);
  const stray = names.find((name) => !known.includes(name));
  if (stray === undefined) return [...new Set(names)];
  throw new InputError(
    `--cluster-on names ${quoted(stray)}, which is no predictor. Add it to --features, or choose among ${quotedList(known, 40)}.`,
  );
}

async function withTestRows(
  dataset: Dataset,
  roles: Roles,
  path: string,
  flags: Flags,
): Promise<{ joined: Dataset; notes: string[] }> {
  const hints = Object.keys(READ_FLAGS)
    .filter((name) => name in flags && !(`test-${name}` in flags) && !NOT_INHERITED.includes(name))
    .map((name) => `--${name} holds for the test file too; --test-${name} auto would detect it instead.`);
  try {
    const table = await loadTable(path, flags, 'test-');
    const { appendTestRows } = await import('../../data/encoding/append-test-rows');
    const joined = appendTestRows(dataset, table, roles);
    const layout = (table.layoutNotes ?? []).map((note) => `${path}: ${note}`);
    return { joined, notes: [...hints, ...layout, ...joined.notes] };
  } catch (error) {
    throw new InputError([messageOf(error), ...hints].join(' '));
  }
}

async function loadData(
  path: string,
  flags: Flags,
): Promise<{ table: Table; dataset: Dataset; source: Source; notes: string[] }> {
  const table = await loadTable(path, flags);
  const target = textFlag(flags, 'target');
  if (!target)
    throw new InputError(`Name the column to predict with --target. The columns are ${columnList(table)}.`);
  const columns = (name: string): string[] | undefined =>
    parsedFlag(flags, name, { parse: (list) => columnsIn(list, table) });
  const roles = guessRoles(table, {
    target,
    predictors: columns('features'),
    categories: columns('categories'),
    groups: textFlag(flags, 'groups'),
    together: textFlag(flags, 'together'),
    order: textFlag(flags, 'order'),
    task: studyFlag(flags, 'task'),
    gaps: studyFlag(flags, 'gaps'),
  });
  const dataset = buildDataset(table, roles);
  const testPath = textFlag(flags, 'test');
  if (testPath === undefined)
    return { table, dataset, source: { kind: 'file', dataset }, notes: [...table.notes, ...dataset.notes] };
  const { joined, notes } = await withTestRows(dataset, roles, testPath, flags);
  return {
    table,
    dataset,
    source: { kind: 'file', dataset: joined, trainingCount: dataset.rowCount },
    notes: [...table.notes, ...notes],
  };
}

export const run: Command = {
  operands: ['FILE'],
  summary: 'Fit KFC and score it on held-out rows',
  flags: {
    target: { value: 'COLUMN', help: 'The column to predict. Required.' },
    features: { value: 'A,B', help: 'The predictors; by default every usable column.' },
    categories: { value: 'A,B', help: 'Predictors whose numbers are codes, not amounts.' },
    groups: {
      value: 'COLUMN',
      help: 'Known groups, to score the partitions against. Kept out of the model.',
    },
    together: {
      value: 'COLUMN',
      help: 'Keep the rows of one patient, shop or country on one side of every split. It is no predictor.',
    },
    order: {
      value: 'COLUMN',
      help: 'Train on the past and test on the future. It is a predictor only if --features names it.',
    },
    gaps: { value: 'fill|drop', help: 'Fill gaps in predictors from the training rows, or drop those rows.' },
    test: { value: 'FILE', help: 'Score on this file, not on a fifth of the rows.' },
    save: { value: 'MODEL', help: 'Also fit on all rows and save the model. It contains training rows.' },
    ...studyFlags('task', 'preset', 'runs', 'seed'),
    ...METHOD_FLAGS,
    clusters: {
      value: '3|1..8|auto',
      help: 'K, a range to sweep, or auto to choose it by cross-validation.',
    },
    ...JSON_FLAG,
    ...WORKERS_FLAG,
    ...READ_FLAGS,
    ...TEST_READ_FLAGS,
  },
  async run([path], flags) {
    const settings = methodSettingsFrom({ ...flags, clusters: undefined }, 'recommended');
    const clusters = parsedFlag(flags, 'clusters', { parse: parseClusters }) ?? [settings.clusters];
    const seed = studyFlag(flags, 'seed') ?? DEFAULT_SEED;
    const runs = studyFlag(flags, 'runs') ?? 1;
    const modelPath = textFlag(flags, 'save');
    if (modelPath !== undefined && clusters.length > 1)
      throw new InputError('--save needs one K. Give --clusters a number, or auto.');

    if (modelPath !== undefined) await checkNotAmong(modelPath, [path, textFlag(flags, 'test') ?? path]);

    const { table, dataset, source, notes: dataNotes } = await loadData(path, flags);
    const clusterOn = Array.isArray(settings.clusterOn)
      ? clusteredColumns(settings.clusterOn.join(','), table, dataset)
      : settings.clusterOn;
    const variants = clusters.map((k) => ({ ...settings, clusterOn, clusters: k }));
    const jobs: RunJob[] = variants.flatMap((variant) =>
      studyJobs({ source, settings: variant, seed, runs }, runs).map((job) => ({
        ...job,
        explain: job.run % EXPLAINED_EVERY === 1,
      })),
    );
    const results = await runOnThreads(jobs, flags);
    const notes = [...new Set([...dataNotes, ...results.flatMap((result) => result.notes)])];
    if (modelPath !== undefined) {
      const { writeModel } = await import('../../study/prediction/model-file');
      const predictor = await withProgress('Fitting on all rows', (progress) =>
        fitPredictor(dataset, variants[0], seed, progress),
      );
      await saveText(modelPath, writeModel(predictor));
      notes.push('The saved model contains training rows. Share it as you would the data.');
    }
    if (flags.json) return printJson(runJson(dataset, results, notes));
    print(runText(dataset, results, flags.test !== undefined));
    printNotes(notes);
  },
};
