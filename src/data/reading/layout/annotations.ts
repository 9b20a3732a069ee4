// Rows of a header that say something about the columns, and don't name them.
import type { Declared } from '../../columns/overrides';
import type { ChosenKind } from '../../read-options';
import { isFilled, type Row } from '../rows';

export type Annotation = 'types' | 'roles' | 'ids' | 'units';

/** As Orange, R, pandas and databases call them. Null leaves the kind to the cells. */
const TYPES: readonly [pattern: RegExp, kind: ChosenKind | null][] = [
  [
    /^(?:c|continuous|numeric(?:al)?|num|number|real|float\d*|double|dbl|decimal|u?int\d*|integer|long|bigint|scale|quantitative)$/,
    'number',
  ],
  [/^(?:d|discrete|nominal|ordinal|categorical|category|factor|fct|fctr|ord|enum|qualitative)$/, 'category'],
  [/^(?:s|string|str|text|chr|char|character|varchar|object|bool|boolean|lgl|logical|binary)$/, null],
  [/^(?:t|time|date|datetime(?:64)?|dttm|timestamp)$/, null],
  // The US Geological Survey's RDB format gives a width and a letter.
  [/^\d+[sdn]$/, null],
];
const TARGET = /^(?:class|c|target|output|label|dependent|response variable|outcome)$/;
const IGNORED = /^(?:meta|m|ignored?|i|weight|w|id|skip|none)$/;
const PREDICTOR = /^(?:input|feature|predictor|attribute|independent|\S+=\S+)$/;
const IMPORT_ID = /^\{\s*["']ImportId["']/;

const SYMBOL =
  /^(?:[kmcµμnMGh]?(?:m|g|s|l|L|W|Wh|V|A|J|N|Pa|Hz|bar|mol)|[CFKShd-]|min|hr|sec|ppm|ppb|rpm|psi|dB|ft|in|lbs?|mph|kn|kt|lux|NTU|PSU|TS|RN|EUR|USD|GBP)\d?$/;
const UNIT_WORD =
  /^[([].*[)\]]$|^.{0,10}[/°%²³‰\p{Sc}].{0,10}$|^(?:deg(?:rees?)?[ _]?.{0,10}|(?:volt|meter|metre|second|minute|hour|day|year|unit|count|percent|watt)s?|unitless|celsius|kelvin|avg|smp|tot|max|min|std|wvc|mean|sum)$/iu;

function wordOf(cell: unknown): string {
  return String(cell ?? '')
    .toLowerCase()
    .replace(/^<(.*)>$|[([].*[)\]]$/, '$1');
}

function typeOf(cell: unknown): (typeof TYPES)[number] | undefined {
  return TYPES.find(([pattern]) => pattern.test(wordOf(cell)));
}

function isRole(cell: string): boolean {
  return cell
    .toLowerCase()
    .split(' ')
    .every((word) => [TARGET, IGNORED, PREDICTOR].some((role) => role.test(word)));
}

export function annotationOf({ cells }: Row): Annotation | null {
  const filled = cells.filter(isFilled).map(String);
  const share = (test: (cell: string) => unknown): number => filled.filter(test).length / filled.length;
  if (share((cell) => IMPORT_ID.test(cell)) > 0.5) return 'ids';
  // Orange may list a column's levels in place of its type.
  const areDurations = share((cell) => /^\d+[sd]$/.test(cell)) === 1;
  const isTyped =
    !areDurations && share(typeOf) >= 0.5 && share((cell) => typeOf(cell) ?? cell.includes(' ')) === 1;
  if (isTyped && filled.length >= Math.max(2, cells.length - 1)) return 'types';
  const isUnit = (cell: string): boolean => SYMBOL.test(cell) || UNIT_WORD.test(cell);
  if (share(isRole) === 1 && share(isUnit) < 1) return 'roles';
  return share(isUnit) >= 0.6 ? 'units' : null;
}

/** Orange also packs both into the name: `cD#kind` is a discrete class. */
const PREFIXED = /^(?=\w)([cmi]?)([CDST]?)([cmi]?)#(.+)/;

function declaration(type: unknown, role: unknown): Declared {
  const kind = typeOf(type)?.[1];
  const words = wordOf(role).split(' ');
  const given = words.some((word) => TARGET.test(word))
    ? 'target'
    : words.some((word) => IGNORED.test(word)) && 'ignored';
  return { ...(kind && { kind }), ...(given && { role: given }) };
}

/** What the annotating rows, or the names' own prefixes, declare of each column. */
export function declarations(
  names: readonly string[],
  rows: readonly Row[],
): { name: string; declared: Declared }[] {
  const [types, roles] = ['types', 'roles'].map((kind) => rows.find((row) => annotationOf(row) === kind));
  const arePrefixed = 2 * names.filter((name) => PREFIXED.test(name)).length > names.length;
  return names.map((name, column) => {
    const [, before, type, after, bare] = (arePrefixed && PREFIXED.exec(name)) || [];
    if (bare) return { name: bare, declared: { ...declaration(type, before || after), aliases: [name] } };
    return { name, declared: declaration(types?.cells[column], roles?.cells[column]) };
  });
}
