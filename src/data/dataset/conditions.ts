// Conditions on rows, as text: `year>=2000,sales area=South East`.
import { InputError } from '../../base/errors';
import { sum } from '../../base/math/statistics';
import { quoted } from '../../base/wording';

export const COMPARISONS = ['!=', '<=', '>=', '=', '<', '>'] as const;
export type Comparison = (typeof COMPARISONS)[number];

export interface RowCondition {
  column: string;
  comparison: Comparison;
  /** As typed. Empty for a gap. */
  value: string;
}

const QUOTED = String.raw`"(?:[^"]|"")*"`;
/** A comma ends a value only if another condition follows it, so that labels and decimal commas need no quotes. */
const CONDITION = new RegExp(
  String.raw`\s*(${QUOTED}|[^"=<>]+?)\s*(!=|<=|>=|==?|<|>)\s*(${QUOTED}|.*?)\s*(?:,(?=\s*(?:${QUOTED}|[^",=<>]+)\s*!?[=<>])|$)`,
  'gsy',
);

function unquoted(word: string): string {
  return new RegExp(`^${QUOTED}$`).test(word) ? word.slice(1, -1).replaceAll('""', '"') : word;
}

export function parseWhere(text: string): RowCondition[] {
  const matches = [...text.matchAll(CONDITION)];
  if (sum(matches.map(([whole]) => whole.length)) < text.trimEnd().length) {
    throw new InputError(
      `Rows are chosen by conditions such as year>=2000,region=North, and ${quoted(text)} isn’t one. Put double quotes around a name that holds , = < or >.`,
    );
  }
  return matches.map(([, column, sign, value]) => ({
    column: unquoted(column),
    comparison: (sign === '==' ? '=' : sign) as Comparison,
    value: unquoted(value),
  }));
}

export function formatWhere(conditions: RowCondition[]): string {
  const written = (word: string): string =>
    /[",=<>]|!$|^\s|\s$/.test(word) ? `"${word.replaceAll('"', '""')}"` : word;
  return conditions
    .map(({ column, comparison, value }) => written(column) + comparison + written(value))
    .join(',');
}
