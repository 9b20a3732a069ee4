// The names that a user gave. Another seed or setting searches again, so a name must follow its group through that.
import { sum } from '../../../base/math/statistics';

export const LONGEST_RENAME = 80;
/** With the same columns and sides, two groups this alike in size hold mostly the same rows. */
const LEAST_SIZE_RATIO = 2 / 3;

export interface Rename {
  key: string;
  /** The group's share of the rows when it was named, in thousandths. */
  size: number;
  name: string;
}

interface Named {
  name: string;
  rule: string | null;
  key: string;
  rows: number;
}

function identityOf(groups: Named[], group: number): Omit<Rename, 'name'> {
  const total = sum(groups.map(({ rows }) => rows));
  return { key: groups[group].key, size: Math.max(1, Math.round((1000 * groups[group].rows) / total)) };
}

function isSame(a: Omit<Rename, 'name'>, b: Omit<Rename, 'name'>): boolean {
  return a.key === b.key && Math.min(a.size, b.size) >= LEAST_SIZE_RATIO * Math.max(a.size, b.size);
}

/** A renamed group keeps what defines it as its `rule`. */
export function renamed<Group extends Named>(groups: Group[], renames: Rename[]): Group[] {
  return groups.map((each, group) => {
    const identity = identityOf(groups, group);
    const given = renames.find((rename) => isSame(rename, identity));
    return given ? { ...each, name: given.name, rule: each.rule ?? each.name } : each;
  });
}

/** An empty name gives the group its own again. */
export function withRename(renames: Rename[], groups: Named[], group: number, name: string): Rename[] {
  const identity = identityOf(groups, group);
  const others = renames.filter((rename) => !isSame(rename, identity));
  return name === '' || name === groups[group].name ? others : [...others, { ...identity, name }];
}
