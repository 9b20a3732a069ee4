import { counted, quotedList } from '../../base/wording';

/** Names every column, each differently. A name that the file gives is never taken from its first owner. */
export function uniqueNames(given: readonly string[]): { names: string[]; notes: string[] } {
  const tidy = given.map((name) => name.replace(/\s+/g, ' ').trim());
  const reserved = new Set(tidy);
  const used = new Set<string>();
  const renamed: string[] = [];
  const names = tidy.map((own, position) => {
    const base = own || `Column ${position + 1}`;
    let name = base;
    for (let copy = 2; used.has(name) || (name !== own && reserved.has(name)); copy++)
      name = `${base} (${copy})`;
    used.add(name);
    if (own !== '' && name !== own) renamed.push(name);
    return name;
  });
  const note = `Renamed ${counted(renamed.length, 'column')} with a repeated name: ${quotedList(renamed)}.`;
  return { names, notes: renamed.length > 0 ? [note] : [] };
}
