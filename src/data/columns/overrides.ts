// What the user has said of single columns: their kinds, and which of their labels are the same.
import { InputError } from '../../base/errors';
import { counted, listed, quoted, quotedList } from '../../base/wording';
import { tagOf } from '../fingerprint';
import type { ChosenKind, ReadOptions } from '../read-options';
import { findColumn, type Merge } from '../table';
import { Cells } from './cells';
import { plainSpaces } from './labels';

const TAG = /^~[\da-z]+$/;

interface Named {
  name: string;
  aliases?: string[];
}

/** A tag that fits nothing is dropped: the page made it for a column that another way of reading has removed. */
export function byPosition<Value>(
  columns: readonly Named[],
  given: Record<string, Value> = {},
): Map<number, Value> {
  const entries = Object.entries(given).flatMap(([key, value]): [number, Value][] => {
    const column = findColumn({ columns }, key) ?? columns.find(({ name }) => tagOf(name) === key);
    if (column) return [[columns.indexOf(column), value]];
    if (TAG.test(key)) return [];
    const names = quotedList(
      columns.map(({ name }) => name),
      40,
    );
    throw new InputError(
      `There is no column named ${quoted(key)} to set the kind or merge labels of. The columns are ${names}.`,
    );
  });
  return new Map(entries);
}

export interface Merged {
  cells: Cells;
  merges: Merge[];
  remarks: string[];
}

/** Replaces each label by the one that it joins. A label that the file lacks is kept for new rows, with a remark. */
export function mergeLabels(cells: Cells, given: NonNullable<ReadOptions['merge']>[string]): Merged {
  const texts = cells.texts().map(plainSpaces);
  const labels = new Set(texts);
  const tagged = new Map([...labels].map((label) => [tagOf(label), label]));
  const labelOf = (key: string): string =>
    labels.has(key) ? key : (tagged.get(key) ?? plainSpaces(key.normalize('NFC')));
  const isLost = (label: string): boolean => TAG.test(label) && !labels.has(label);
  const steps = new Map(
    Object.entries(given)
      .map(([from, to]): Merge => [labelOf(from), labelOf(to)])
      .filter(([from, to]) => from !== to && !isLost(from) && !isLost(to)),
  );
  const endOf = (label: string, left = steps.size): string => {
    const next = steps.get(label);
    if (next === undefined) return label;
    if (left > 0) return endOf(next, left - 1);
    throw new InputError(
      `The merges of ${quoted(label)} run in a circle. Merge each label into the one that stays.`,
    );
  };
  const merges = [...steps.keys()].map((from): Merge => [from, endOf(from)]);
  const ends = new Map(merges);
  const [used, absent] = [true, false].map((isThere) =>
    merges.filter(([from]) => labels.has(from) === isThere),
  );
  const changed = texts.filter((text) => ends.has(text)).length;
  const pairs = listed(used, ([from, to]) => `${quoted(from)} as ${to === '' ? 'a gap' : quoted(to)}`, 6);
  return {
    cells: new Cells(cells.length, (row) => ends.get(texts[row]) ?? cells.at(row)),
    merges,
    remarks: [
      ...(used.length > 0 ? [`has labels merged in ${counted(changed, 'row')}: read ${pairs}.`] : []),
      ...(absent.length > 0
        ? [`has no label ${quotedList(absent.map(([from]) => from))} to merge. Spell it as the file does.`]
        : []),
    ],
  };
}

/** What a file says of a column, besides its name. */
export interface Declared {
  /** Strings are labels, and how often they repeat decides between a category and text. */
  kind?: ChosenKind | 'string';
  role?: 'target' | 'ignored';
  /** Its levels, none of which is a gap; `all` where the file has its own mark for gaps. */
  labels?: string[] | 'all';
  /** What the single rows of a header of several call it. */
  aliases?: string[];
}

/** What a format with types declares by a column of strings: labels, whatever they spell. */
export const STRINGS: Declared = { kind: 'string', labels: 'all' };
