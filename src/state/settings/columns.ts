// The settings that speak of a table's columns: their roles, and which to cluster on.
import { modelRoleOf, type Roles } from '../../data/dataset/roles';
import type { Table } from '../../data/table';
import { PRESETS } from '../../kfc/presets';
import type { Settings } from './page-settings';

type ModelRole = ReturnType<typeof modelRoleOf>;

const LETTERS: Record<ModelRole, string> = {
  predictor: 'p',
  category: 'c',
  target: 't',
  groups: 'g',
  ignored: '-',
};

/** A letter per column, so that a link needn't hold the file's column names. */
export function roleText(table: Table, roles: Roles): string {
  return table.columns.map(({ name }) => LETTERS[modelRoleOf(roles, name)]).join('');
}

/** Null if the text doesn't suit the table. */
export function rolesFromText(
  table: Table,
  text: string,
): Pick<Roles, 'target' | 'predictors' | 'categories' | 'groups'> | null {
  if (text.length !== table.columns.length) return null;
  const holding = (...roles: ModelRole[]): string[] =>
    table.columns.filter((_, j) => roles.some((role) => text[j] === LETTERS[role])).map(({ name }) => name);
  return {
    target: holding('target')[0] ?? '',
    predictors: holding('predictor', 'category'),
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
