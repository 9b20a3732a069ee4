import { rowsWhere } from '../../data/dataset/where';
import { tableAsCsv } from '../../data/writing/write-table';
import { groupsDetails, groupsHeadline } from '../../study/explaining/findings';
import { tableWithGroups } from '../../study/explaining/summary';
import { ALL_ROWS } from '../../study/run/graph';
import { describeRows, type Description } from '../../study/run/stages';
import { DEFAULT_SEED } from '../../study/settings/method-settings';
import { methodSettingsFrom, studyFlag, type Command } from '../flags';
import { print, printNotes, withProgress } from '../output';
import { run } from './run';
import { loadData } from './run-data';

const RUN_ONLY = ['save', 'test', 'runs', 'json'];

export const groups: Command = {
  operands: ['FILE'],
  summary: 'Print a file’s rows as CSV, with the group that each is in',
  flags: run.flags,
  async run([path], flags) {
    const given = methodSettingsFrom(flags, 'recommended');
    const { table, dataset, clusterOn, notes } = await loadData(path, { ...flags, test: undefined }, given);
    // The paper's K step searches for no groups, and these are what was asked for.
    const settings = { ...given, clusterOn: clusterOn === 'all' ? ('auto' as const) : clusterOn };
    const job = {
      source: { kind: 'file', dataset } as const,
      settings,
      seed: studyFlag(flags, 'seed') ?? DEFAULT_SEED,
      run: ALL_ROWS,
    };
    const description = (await withProgress('Describing', (progress) =>
      describeRows(job, progress),
    )) as Description;
    const extended = tableWithGroups(
      table,
      dataset,
      description,
      description.groups.map(({ name }) => name),
    );
    const rows = rowsWhere(table, dataset.chosen?.where);
    const added = extended.added.map(({ name, cells }) => ({ name, cells: rows.map((row) => cells[row]) }));
    const csv = tableAsCsv({ ...extended, rows, added });
    print(csv.text);
    const idle = RUN_ONLY.filter((flag) => flags[flag] !== undefined).map(
      (flag) => `--${flag} did nothing: this command only describes. Give it to the command run.`,
    );
    printNotes([groupsHeadline(description), ...groupsDetails(description), ...notes, ...csv.notes, ...idle]);
  },
};
