// From a file and its flags to the rows that `run` and `groups` work on.
import { InputError, messageOf } from '../../base/errors';
import { quoted, quotedList } from '../../base/wording';
import { buildDataset } from '../../data/dataset/build-dataset';
import type { Dataset } from '../../data/dataset/dataset';
import { guessRoles, type Roles } from '../../data/dataset/roles';
import { columnList, columnNamed, columnsIn, type Table } from '../../data/table';
import type { MethodSettings } from '../../kfc/presets';
import type { Source } from '../../study/scoring/split';
import { loadTable, NOT_INHERITED, READ_FLAGS } from '../files';
import { parsedFlag, studyFlag, textFlag, type Flags } from '../flags';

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

export async function loadData(
  path: string,
  flags: Flags,
  settings: MethodSettings,
): Promise<{
  table: Table;
  dataset: Dataset;
  source: Source;
  clusterOn: MethodSettings['clusterOn'];
  notes: string[];
}> {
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
    optional: columns('optional'),
    groups: textFlag(flags, 'groups'),
    together: textFlag(flags, 'together'),
    order: textFlag(flags, 'order'),
    task: studyFlag(flags, 'task'),
    gaps: studyFlag(flags, 'gaps'),
    where: textFlag(flags, 'where'),
  });
  const dataset = buildDataset(table, roles);
  const clusterOn = Array.isArray(settings.clusterOn)
    ? clusteredColumns(settings.clusterOn.join(','), table, dataset)
    : settings.clusterOn;
  const testPath = textFlag(flags, 'test');
  if (testPath === undefined)
    return {
      table,
      dataset,
      clusterOn,
      source: { kind: 'file', dataset },
      notes: [...table.notes, ...dataset.notes],
    };
  const { joined, notes } = await withTestRows(dataset, roles, testPath, flags);
  return {
    table,
    dataset,
    clusterOn,
    source: { kind: 'file', dataset: joined, trainingCount: dataset.rowCount },
    notes: [...table.notes, ...notes],
  };
}
