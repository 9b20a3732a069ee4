import { counted } from '../../base/wording';
import { formatDate } from '../../data/columns/dates';
import { guessRoles, roleOf } from '../../data/dataset/roles';
import { toText } from '../../study/report/table-export';
import { dashed, type Setting } from '../../study/settings/codecs';
import { READ_SETTINGS } from '../../study/settings/read-settings';
import { loadTable, READ_FLAGS } from '../files';
import { JSON_FLAG, type Command } from '../flags';
import { print, printJson, printNotes } from '../output';

export const inspect: Command = {
  operands: ['FILE'],
  summary: 'Show how a file is read',
  flags: { ...JSON_FLAG, ...READ_FLAGS },
  async run([path], flags) {
    const table = await loadTable(path, flags);
    const { rowCount, format, notes } = table;
    const roles = guessRoles(table);
    const columns = table.columns.map(({ name, kind, missing, mean, distinct }) => ({
      name,
      kind,
      missing,
      mean,
      distinct,
      role: roleOf(roles, name),
    }));
    if (flags.json) return printJson({ rows: rowCount, columns, format, notes });

    const used = new Map(Object.entries(format ?? {}));
    const detected = Object.entries<Setting<unknown>>(READ_SETTINGS).flatMap(([key, setting]) => {
      const text = (used.get(key) ?? null) === null ? '' : setting.format(used.get(key));
      return text ? `${dashed(key)}: ${text}` : [];
    });
    print(`${counted(rowCount, 'row')}, ${counted(columns.length, 'column')}\n${detected.join('; ')}\n\n`);
    const rows = columns.map(({ name, kind, missing, distinct, mean, role }) => [
      name,
      kind,
      missing,
      distinct,
      kind === 'date' && mean !== null ? formatDate(Math.round(mean)) : (mean ?? ''),
      role,
    ]);
    print(toText({ header: ['column', 'kind', 'gaps', 'distinct', 'mean', 'role'], rows }));
    printNotes(notes);
  },
};
