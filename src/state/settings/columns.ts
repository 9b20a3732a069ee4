// The settings that speak of a table's columns: their roles, and which to cluster on.
import {
  guessRoles,
  chosenRoleOf,
  usualRole,
  reasonIgnored,
  withRole,
  type Roles,
} from '../../data/dataset/roles';
import type { Column, Table } from '../../data/table';
import { PRESETS } from '../../kfc/presets';
import type { Settings } from './page-settings';

type ModelRole = ReturnType<typeof chosenRoleOf>;

const LETTERS: Record<ModelRole, string> = {
  predictor: 'p',
  category: 'c',
  optional: 'o',
  target: 't',
  groups: 'g',
  ignored: '-',
};

/** Marks a column that the user left out, where a dash would put it down to the column's flaw. */
const REFUSED = 'x';

/** A letter per column, so that a link needn't hold the file's column names. */
export function roleText(table: Table, roles: Roles, refused: string[] = []): string {
  const letterOf = (column: Column): string => {
    const role = chosenRoleOf(roles, column.name);
    return role === 'ignored' && reasonIgnored(column) && refused.includes(column.name)
      ? REFUSED
      : LETTERS[role];
  };
  return table.columns.map(letterOf).join('');
}

/** The columns that the user left out, as against those that were left out for a flaw. */
export function refusedIn(table: Table, text: string): string[] {
  return table.columns
    .filter((column, j) => text[j] === REFUSED || (text[j] === LETTERS.ignored && !reasonIgnored(column)))
    .map(({ name }) => name);
}

/**
 * The roles once the same columns are read another way. A column that was left out only for a flaw is used if that
 * has gone, and a predictor that can no longer be one is left out.
 */
export function rolesAfterRereading(before: Table, table: Table, roles: Roles, refused: string[]): Roles {
  const changed = table.columns.filter(
    ({ kind, flaw }, j) => kind !== before.columns[j].kind || flaw !== before.columns[j].flaw,
  );
  return changed.reduce((held, column): Roles => {
    const { name, kind } = column;
    const role = chosenRoleOf(held, name);
    const usual = usualRole(column);
    if (role === 'target') return { ...held, task: guessRoles(table, { target: name }).task };
    if (role === 'groups' || name === held.together || name === held.order || refused.includes(name))
      return held;
    if (role === 'ignored' || role === 'optional' || usual === 'ignored')
      return withRole(table, held, name, usual);
    return withRole(table, held, name, kind === 'number' ? role : 'predictor');
  }, roles);
}

/** Null if the text doesn't suit the table. */
export function rolesFromText(
  table: Table,
  text: string,
): Pick<Roles, 'target' | 'predictors' | 'categories' | 'optional' | 'groups'> | null {
  if (text.length !== table.columns.length) return null;
  const holding = (...roles: ModelRole[]): string[] =>
    table.columns.filter((_, j) => roles.some((role) => text[j] === LETTERS[role])).map(({ name }) => name);
  return {
    target: holding('target')[0] ?? '',
    predictors: holding('predictor', 'category', 'optional'),
    optional: holding('optional'),
    categories: holding('category'),
    groups: holding('groups')[0] ?? null,
  };
}

/** Those of `names` that the list holds. A link splits a name at its commas, so runs of parts are matched too. */
export function listedAmong(list: string[], names: string[]): string[] {
  const listed = `,${list.join(',')},`;
  return names.filter((name) => listed.includes(`,${name},`) || list.some((part) => part.trim() === name));
}

/** What to cluster on once these are the predictors: what is left of a list, or else the preset's choice. */
export function clusterOnAmong({ clusterOn, preset }: Settings, predictors: string[]): Settings['clusterOn'] {
  if (!Array.isArray(clusterOn)) return clusterOn;
  const left = listedAmong(clusterOn, predictors);
  return left.length > 0 ? left : PRESETS[preset].clusterOn;
}
