// Kinds and merges as text: `zip=number,day=date` and `sex:M=Male,F=Female,smoker:y=yes`.
import { InputError } from '../../base/errors';
import { CHOSEN_KINDS, type ReadOptions } from '../../data/read-options';
import { oneOf, type Codec } from './codecs';

type Options = Required<ReadOptions>;

/** A name or a label that holds one of the marks, or has a space at an end, stands in double quotes. */
const WORD = String.raw`\s*("(?:[^"]|"")*"|[^",:=]*?)\s*`;
const KIND = new RegExp(`${WORD}[=:]${WORD}(?:,|$)`, 'gy');
const MERGE = new RegExp(`(?:${WORD}:)?${WORD}=${WORD}(?:,|$)`, 'gy');

function written(word: string): string {
  return /[",:=]|^\s|\s$/.test(word) ? `"${word.replaceAll('"', '""')}"` : word;
}

function entriesOf(text: string, pattern: RegExp, example: string): (string | undefined)[][] {
  const matches = [...text.matchAll(pattern)];
  if (matches.reduce((length, [whole]) => length + whole.length, 0) < text.length)
    throw new InputError(
      `must be written like ${example}, with double quotes around a name that holds , : or =, not “${text}”`,
    );
  return matches.map((match) =>
    match
      .slice(1)
      .map((word?: string) => (word?.startsWith('"') ? word.slice(1, -1).replaceAll('""', '"') : word)),
  );
}

export const columnKinds: Codec<Options['kinds']> = {
  control: { type: 'text' },
  parse: (text) =>
    Object.fromEntries(
      entriesOf(text, KIND, 'zip=number,day=date').map(([column = '', kind = '']) => [
        column,
        oneOf(CHOSEN_KINDS).parse(kind),
      ]),
    ),
  format: (kinds) =>
    Object.entries(kinds)
      .map(([column, kind]) => `${written(column)}=${kind}`)
      .join(','),
};

export const labelMerges: Codec<Options['merge']> = {
  control: { type: 'text' },
  parse(text) {
    const columns = new Map<string, [string, string][]>();
    let column: string | undefined;
    for (const [named, from = '', to = ''] of entriesOf(text, MERGE, 'sex:M=Male,F=Female')) {
      column = named ?? column;
      if (column === undefined)
        throw new InputError(`must start with a column, as in sex:M=Male, not “${text}”`);
      columns.set(column, [...(columns.get(column) ?? []), [from, to]]);
    }
    return Object.fromEntries([...columns].map(([name, pairs]) => [name, Object.fromEntries(pairs)]));
  },
  format: (merge) =>
    Object.entries(merge)
      .flatMap(([column, labels]) =>
        Object.entries(labels).map(
          ([from, to], i) => `${i === 0 ? `${written(column)}:` : ''}${written(from)}=${written(to)}`,
        ),
      )
      .join(','),
};
