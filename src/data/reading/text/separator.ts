import { isValue, isWord, usualLength, visible, withoutComments, type Row } from '../rows';
import { mixesSpacesAndTabs, tabsAreSeparators } from './spaced';
import { splitText } from './split-lines';

const SAMPLE_LINES = 200;
const SAMPLE_CHARACTERS = 500_000;
const SAMPLE_CELLS = 4000;
const LAST_LINES = 15;
const RARE = /[:~^|@#!*$]+/g;

/** Tabs, semicolons and bars are rare inside cells, so even rows of them count for more. */
const HEAD_START = new Map([
  ['\t', 0.4],
  [';', 0.35],
  ['|', 0.3],
  [',', 0.1],
  [' ', 0],
]);

/** Another separator, or the first half of a quoted cell that was cut in two. */
const LEFTOVER = /[\t;|,]|::|\s"[^"]*$/;

function plainLines(text: string): string[] {
  const lines = visible(text)
    .split('\n')
    .filter((line) => line.trim() !== '');
  const plain = lines.filter((line) => !line.startsWith('# '));
  return plain.length > 0 ? plain : lines;
}

function share<Item>(items: readonly Item[], test: (item: Item) => boolean): number {
  return items.filter(test).length / items.length;
}

/** The right separator gives even rows, whole values, and no other separator left inside the cells. */
function score(sample: string, separator: string, keepsTabs: boolean): number {
  if (!sample.includes(separator) && !(separator === ' ' && sample.includes('\t'))) return -Infinity;
  const rows = withoutComments(splitText(sample, separator, 1).rows);
  const length = usualLength(rows);
  if (length < 2) return -Infinity;
  const isEven = (row: Row): boolean => row.cells.length === length;
  const cells = rows.flatMap((row) => row.cells).slice(-SAMPLE_CELLS);
  const values = share(cells, isValue);
  const evenness = share(rows, isEven);
  // A single column of names has spaces too.
  if (separator === ' ' && values === 0 && evenness < 1 && !sample.includes('" "')) return -Infinity;
  const leftovers = share(cells, (cell) => LEFTOVER.test(String(cell)) && isWord(cell));
  const startsEven = isEven(rows[0]) ? 0.4 : 0;
  // A single colon or tilde is more often inside a cell.
  if (!HEAD_START.has(separator) && separator.length === 1 && values === 0) return -Infinity;
  const isPadding = separator === '\t' && !keepsTabs && (cells.includes('') || mixesSpacesAndTabs(sample));
  const headStart = isPadding ? -0.1 : (HEAD_START.get(separator) ?? (separator.length > 1 ? 0.35 : -0.3));
  return 2 * evenness + 0.5 * values - leftovers + startsEven + headStart;
}

/** A name above values such as `1,5` or `31 Jan 2024` is one column, not two under a title. */
function isOneColumn(sample: string): boolean {
  const [name, ...lines] = sample.split('\n').map((line) => line.trim());
  if (lines.length === 0 || /[\t;|,]/.test(name) || / {2}|" "/.test(name)) return false;
  if (lines.some((line) => line.includes('\t')) || lines.filter(isWord).length > 0.1 * lines.length)
    return false;
  // "x y" above "1 200" is two columns.
  return !name.includes(' ') || !lines.some((line) => /^-?\d+ \d/.test(line));
}

/** The rarer separators, such as `::`: runs of signs that most lines hold. */
function rareSeparators(sample: string): string[] {
  const lines = sample.split('\n');
  const counts = new Map<string, number>();
  for (const line of lines)
    for (const run of new Set(line.match(RARE))) counts.set(run, (counts.get(run) ?? 0) + 1);
  return [...counts.keys()].filter(
    (run) =>
      run.length <= 4 &&
      run !== '|' &&
      (counts.get(run) ?? 0) >= 0.8 * lines.length &&
      (run.length > 1 || /[:~^]/.test(run)),
  );
}

function bestSeparator(sample: string): string {
  if (isOneColumn(sample)) return 'none';
  let best = { separator: 'none', score: -Infinity };
  const keepsTabs = tabsAreSeparators(sample);
  for (const separator of [...HEAD_START.keys(), ...rareSeparators(sample)]) {
    if (separator === ' ' && keepsTabs) continue;
    const candidate = { separator, score: score(sample, separator, keepsTabs) };
    if (candidate.score > best.score) best = candidate;
  }
  return best.separator;
}

/** The last lines overrule the first if they are a table of values and cut another way: the first were a preamble. */
export function detectSeparator(text: string): string {
  const lines = plainLines(text.slice(0, SAMPLE_CHARACTERS));
  const head = lines.slice(0, SAMPLE_LINES).join('\n');
  const separator = bestSeparator(head);
  if (lines.length < 2 * LAST_LINES) return separator;
  const tail = plainLines(text.slice(-SAMPLE_CHARACTERS / 10))
    .slice(1)
    .slice(-LAST_LINES)
    .join('\n');
  const [first, last] = [head, tail].map((sample) => usualLength(splitText(sample, separator, 1).rows));
  if (first === last && first > 1 && separator !== ' ') return separator;
  const other = bestSeparator(tail);
  const { rows } = splitText(tail, other, 1);
  const length = usualLength(rows);
  const isTable =
    length > 1 && share(rows, ({ cells }) => cells.length === length && cells.some(isValue)) >= 0.8;
  // Prose and dates hold spaces too, and a headerless 1,5 is no two columns.
  const isSure =
    other === ' '
      ? share(
          rows.flatMap(({ cells }) => cells),
          isValue,
        ) >= 0.5 && last < 2
      : length !== last && (first !== last || length > 2);
  return isTable && isSure && !isOneColumn(head) ? other : separator;
}
