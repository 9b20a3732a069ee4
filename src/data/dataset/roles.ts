import { InputError } from '../../base/errors';
import { quoted } from '../../base/wording';
import type { Task } from '../../kfc/training/examples';
import { columnNamed, MAX_LEVELS, type Column, type Flaw, type Table } from '../table';
import { couldBeGroups, guessTarget, guessTask } from './guess-target';
import { isBookkeeping } from './target-names';

/** A `category` is a predictor whose numbers are codes, not amounts. */
export type Role = 'predictor' | 'category' | 'target' | 'groups' | 'together' | 'order' | 'ignored';

export interface Roles {
  task: Task;
  /** Empty while the user has taken the role away and no other column can have it. */
  target: string;
  predictors: string[];
  /** The predictors whose numbers are to be taken as levels. */
  categories?: string[];
  /** The predictors that were only guessed to be useful: dates, and categories of many levels. */
  optional?: string[];
  /** Conditions that a row must meet, such as `year>=2000,region=North`. */
  where?: string;
  groups: string | null;
  /** Rows with one value of this column stay on one side of every split. It is never a predictor. */
  together?: string | null;
  /** Models learn from rows that are earlier in this column. A date may predict too. */
  order?: string | null;
  /** What to do with a row that has a gap in a predictor. */
  gaps: 'fill' | 'drop';
}

const REASONS: Record<Flaw, string> = {
  empty: 'it is empty',
  constant: 'it has only one value',
  'row-names': 'it names the rows',
  'row-number': 'it numbers the rows',
  id: 'it looks like an id',
  date: 'it holds dates',
  'free-text': 'it looks like free text',
  'many-levels': `it has more than ${MAX_LEVELS} levels`,
};

/** Why the column is left out by default, as a clause that can follow "because". */
export function reasonIgnored(column: Column): string | null {
  if (column.declaredRole === 'ignored') return 'the file marks it so';
  return column.flaw === null ? null : REASONS[column.flaw];
}

/** A date may have a trend or a season, and each of many levels its own effect. A column that names people is an id. */
function mayEarnPlace({ name, flaw, declaredRole, distinct, missing, numbers }: Column): boolean {
  if (declaredRole === 'ignored') return false;
  return (
    flaw === 'date' ||
    (flaw === 'many-levels' && !isBookkeeping(name) && numbers.length - missing >= 2 * distinct)
  );
}

function checkOneRole(roles: Record<string, Column | null>): void {
  const given = Object.entries(roles);
  for (const [role, column] of given) {
    const [first] = given.find(([, other]) => other === column) ?? [];
    if (column && first !== role) {
      throw new InputError(
        `${quoted(column.name)} can't be both ${first} and ${role}. Choose another column for one of them.`,
      );
    }
  }
}

/**
 * Fills in whatever isn't chosen. Target wins over groups, and groups and `together` over predictor.
 * The column for `order` is a predictor only when it is a date, or is chosen as one.
 */
export function guessRoles(table: Table, chosen: Partial<Roles> = {}): Roles {
  const predictors = chosen.predictors?.map((name) => columnNamed(table, name));
  const [chosenGroups, together, order] = [chosen.groups, chosen.together, chosen.order].map((name) =>
    name ? columnNamed(table, name) : null,
  );
  const taken = [chosenGroups, together, order, ...(predictors ?? [])];
  const free = table.columns.filter((column) => !taken.includes(column));
  const target = chosen.target
    ? columnNamed(table, chosen.target)
    : (guessTarget(free, chosen.task) ?? table.columns[table.columns.length - 1]);
  checkOneRole({ 'the target': target, 'kept together': together, 'the time order': order });
  const others = table.columns.filter((column) => column !== target);
  const usable = others.filter(
    (column) => reasonIgnored(column) === null && column !== together && column !== order,
  );
  const groups =
    chosen.groups === undefined
      ? usable.find((column) => usable.length > 1 && free.includes(column) && couldBeGroups(column))
      : others.find((column) => column === chosenGroups);
  const doubted =
    chosen.optional?.map((name) => columnNamed(table, name)) ??
    (predictors ? [] : others.filter(mayEarnPlace));
  const optional = others.filter(
    (column) => doubted.includes(column) && column !== together && column !== groups,
  );
  const guessed = others.filter((column) => usable.includes(column) || optional.includes(column));
  return {
    task: chosen.task ?? guessTask(target),
    target: target.name,
    predictors: [...new Set([...(predictors ?? guessed), ...optional])]
      .filter((column) => column !== target && column !== groups && column !== together)
      .map(({ name }) => name),
    ...(chosen.categories && { categories: chosen.categories.map((name) => columnNamed(table, name).name) }),
    ...(optional.length > 0 && { optional: optional.map(({ name }) => name) }),
    ...(chosen.where && { where: chosen.where }),
    groups: groups?.name ?? null,
    ...(together && { together: together.name }),
    ...(order && { order: order.name }),
    gaps: chosen.gaps ?? 'fill',
  };
}

/** What the model makes of a column, whatever part it has in the splits. */
export function modelRoleOf(roles: Roles, name: string): Exclude<Role, 'together' | 'order'> {
  if (name === roles.target) return 'target';
  if (name === roles.groups) return 'groups';
  if (!roles.predictors.includes(name)) return 'ignored';
  return roles.categories?.includes(name) ? 'category' : 'predictor';
}

export function roleOf(roles: Roles, name: string): Role {
  if (name === roles.together) return 'together';
  return name === roles.order ? 'order' : modelRoleOf(roles, name);
}

/** A role as the user chooses it. An `optional` predictor is used only if it earns its place. */
export type ChosenRole = Role | 'optional';

/** As `modelRoleOf`, with the optional predictors told apart. */
export function chosenRoleOf(roles: Roles, name: string): Exclude<ChosenRole, 'together' | 'order'> {
  const role = modelRoleOf(roles, name);
  return role === 'predictor' && roles.optional?.includes(name) ? 'optional' : role;
}

/** What becomes of a column that nobody has given a role. */
export function usualRole(column: Column): 'predictor' | 'optional' | 'ignored' {
  return reasonIgnored(column) === null ? 'predictor' : mayEarnPlace(column) ? 'optional' : 'ignored';
}

/**
 * Gives one column a role. A former target or known groups gets its usual one, and a date goes on predicting when it
 * orders the rows. If the target is given another role, a new target is guessed.
 */
export function withRole(table: Table, roles: Roles, name: string, role: ChosenRole): Roles {
  const column = columnNamed(table, name);
  const next = new Map<Column, ChosenRole>(
    table.columns.map((each) => [each, chosenRoleOf(roles, each.name)]),
  );
  const holding = (...wanted: ChosenRole[]): Column[] =>
    table.columns.filter((each) => wanted.includes(next.get(each) as ChosenRole));
  const named = (...wanted: ChosenRole[]): string[] => holding(...wanted).map((each) => each.name);
  if (role === 'order' && roles.order === column.name) return roles;
  if (role === 'target' || role === 'groups')
    for (const holder of holding(role)) next.set(holder, usualRole(holder));
  if (role !== 'order' || column.kind !== 'date' || !roles.predictors.includes(column.name))
    next.set(column, role);
  const splitter = (kind: 'together' | 'order'): string | null =>
    role === kind ? column.name : roles[kind] === column.name ? null : (roles[kind] ?? null);
  const [together, order] = [splitter('together'), splitter('order')];
  const target =
    holding('target').at(0) ??
    guessTarget(holding('predictor').filter((each) => each !== column && each.name !== order));
  if (target) next.set(target, 'target');
  return {
    task: target && target.name !== roles.target ? guessTask(target) : roles.task,
    target: target?.name ?? '',
    predictors: named('predictor', 'category', 'optional'),
    categories: named('category'),
    optional: named('optional'),
    ...(roles.where && { where: roles.where }),
    groups: named('groups').at(0) ?? null,
    together,
    order,
    gaps: roles.gaps,
  };
}
