import { counted, listed, quoted, quotedList } from '../../base/wording';
import type { Merge } from '../table';
import { parseNumber, splitNumeral } from './numbers';

/** No one can see the difference between kinds of space, so it must not part two levels. */
export function plainSpaces(label: string): string {
  return label.replace(/[\u00a0\u2007\u2009\u202f\u3000]/g, ' ');
}

/**
 * Equal for labels that differ only in spelling. Saving a file again turns true into TRUE or 1, 0700 into 700,
 * and -B into '-B.
 */
export function looseLabel(label: string): string {
  const value = splitNumeral(label)?.unit === '' ? parseNumber(label) : NaN;
  if (Math.abs(value) <= Number.MAX_SAFE_INTEGER) return String(value);
  const loose = label
    .normalize('NFKC')
    .toLowerCase()
    .replace(/\s+/g, ' ')
    .replace(/^'(?=[-+=@])|\.$/g, '');
  return loose === 'true' ? '1' : loose === 'false' ? '0' : loose;
}

const YES = /^(?:1|true|t|yes|y|on|wahr|ja|vrai|oui|verdadero|s[iíì]|vero|sim|waar)$/i;
const NO = /^(?:0|false|f|no|n|off|falsch|nein|faux|non|falso|não|nee|onwaar)$/i;

/** 1 for a way of saying yes, 0 for one of saying no, and NaN for any other label. */
export function truthOf(label: string): number {
  return YES.test(label) ? 1 : NO.test(label) ? 0 : NaN;
}

/** Each label that looks like an earlier one, with that one. */
export function lookalikeMerges(labels: readonly string[]): Merge[] {
  const firstSpelling = new Map<string, string>();
  return [...new Set(labels)].flatMap((label): Merge[] => {
    const key = looseLabel(label);
    const first = firstSpelling.get(key);
    if (first === undefined) firstSpelling.set(key, label);
    return first === undefined ? [] : [[label, first]];
  });
}

/** "AA" and "Aa" may really differ, so lookalikes are reported, and merged only by the user. */
export function lookalikeRemarks(labels: readonly string[]): string[] {
  const pairs = lookalikeMerges(labels).map(([label, first]) => `${quoted(first)} beside ${quoted(label)}`);
  if (pairs.length === 0) return [];
  return [
    `has ${counted(pairs.length, 'pair')} of labels that look alike: ${listed(pairs, String)}. ` +
      'They count as different; if they are the same, merge them.',
  ];
}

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
