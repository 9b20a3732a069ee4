// Roles as one letter per column, so that a link needn't hold the file's column names.
import { roleOf, type Role, type Roles } from '../data/roles';
import type { Table } from '../data/table';

const LETTERS: Record<Role, string> = { predictor: 'p', target: 't', groups: 'g', ignored: '-' };

export const ROLE_TEXT = /^[ptg-]*$/;

export function roleText(table: Table, roles: Roles): string {
  return table.columns.map(({ name }) => LETTERS[roleOf(roles, name)]).join('');
}

/** Null if the text doesn't suit the table. */
export function rolesFromText(
  table: Table,
  text: string,
): Pick<Roles, 'target' | 'predictors' | 'groups'> | null {
  if (text.length !== table.columns.length) return null;
  const holding = (role: Role): string[] =>
    table.columns.filter((_, j) => text[j] === LETTERS[role]).map(({ name }) => name);
  return {
    target: holding('target')[0] ?? '',
    predictors: holding('predictor'),
    groups: holding('groups')[0] ?? null,
  };
}
