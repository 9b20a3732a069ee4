import { InputError } from '../../base/errors';
import type { MethodSettings } from '../../kfc/presets';
import { Executor } from '../../study/run/executor';
import { ALL_ROWS, type RunJob } from '../../study/run/graph';
import { computeStage, describeRows } from '../../study/run/stages';
import { studyJobs } from '../../study/run/study-jobs';
import { DEFAULT_SEED, METHOD_SETTINGS, SWEEP } from '../../study/settings/method-settings';
import { checkNotAmong, saveText } from '../disk';
import { READ_FLAGS, TEST_READ_FLAGS } from '../files';
import {
  JSON_FLAG,
  METHOD_FLAGS,
  methodSettingsFrom,
  parsedFlag,
  studyFlag,
  studyFlags,
  textFlag,
  THRESHOLD_FLAGS,
  WORKERS_FLAG,
  type Command,
} from '../flags';
import { print, printJson, printNotes, withProgress } from '../output';
import { runOnThreads } from '../threads';
import { loadData } from './run-data';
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

export const run: Command = {
  operands: ['FILE'],
  summary: 'Fit KFC and score it on held-out rows',
  flags: {
    target: { value: 'COLUMN', help: 'The column to predict. Required.' },
    features: { value: 'A,B', help: 'The predictors; by default every usable column.' },
    categories: { value: 'A,B', help: 'Predictors whose numbers are codes, not amounts.' },
    optional: {
      value: 'A,B',
      help: 'Dates, or categories of many levels, to use only if they earn their place. Without --features, all of them.',
    },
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
      help: 'Train on the past and test on the future. A date may predict too, and any other column if --features names it.',
    },
    where: {
      value: 'CONDITIONS',
      help: 'Use only the rows that meet them all, such as year>=2000,region=North. Also !=, <, <= and >.',
    },
    gaps: { value: 'fill|drop', help: 'Fill gaps in predictors from the training rows, or drop those rows.' },
    test: { value: 'FILE', help: 'Score on this file, not on a fifth of the rows.' },
    save: { value: 'MODEL', help: 'Also fit on all rows and save the model. It contains training rows.' },
    ...THRESHOLD_FLAGS,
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

    const { dataset, source, clusterOn, notes: dataNotes } = await loadData(path, flags, settings);
    const variants = clusters.map((k) => ({ ...settings, clusterOn, clusters: k }));
    const jobs: RunJob[] = variants.flatMap((variant) =>
      studyJobs({ source, settings: variant, seed, runs }, runs).map((job) => ({
        ...job,
        explain: job.run % EXPLAINED_EVERY === 1,
      })),
    );
    const results = await runOnThreads(jobs, flags);
    // The description and the saved model share the stages of all the rows.
    const executor = new Executor();
    const allRows = {
      source: flags.test === undefined ? source : ({ kind: 'file', dataset } as const),
      settings: variants[0],
      seed,
      run: ALL_ROWS,
    };
    const description =
      variants.length > 1
        ? null
        : await withProgress('Describing', (progress) => describeRows(allRows, progress, executor));
    const notes = [...new Set([...dataNotes, ...results.flatMap((result) => result.notes)])];
    if (modelPath !== undefined) {
      const { writeModel } = await import('../../study/prediction/model-file');
      const predictor = await withProgress('Fitting on all rows', (progress) =>
        computeStage('saved', allRows, progress, executor),
      );
      await saveText(modelPath, writeModel((await import('./predict')).thresholdFrom(flags, predictor)));
      notes.push('The saved model contains training rows. Share it as you would the data.');
    }
    if (flags.json) return printJson(runJson(dataset, results, description, notes));
    print(runText(dataset, results, description, flags.test !== undefined));
    printNotes(notes);
  },
};
