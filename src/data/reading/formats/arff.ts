// Weka's format, and KEEL's variant of it: https://waikato.github.io/weka-wiki/formats_and_processing/arff_stable/
import { InputError } from '../../../base/errors';
import { counted, quoted } from '../../../base/wording';
import type { Declared } from '../../columns/overrides';
import { checkCellCount, checkTableSize } from '../../read-options';
import { tidied, tidiedRow, type Row } from '../rows';
import type { NamedRows } from '../table-from-rows';

const QUOTED = String.raw`'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*"`;
const ATTRIBUTE = new RegExp(String.raw`^@attribute\s+(${QUOTED}|[^\s{]+)\s*(.*)`, 'i');
const BEFORE_COMMENT = new RegExp(`^(?:${QUOTED}|[^%]|(?<=\\S)%)*`);
const COMMA_CELL = new RegExp(String.raw`\s*(${QUOTED}|[^,]*?)\s*(?:,|$)`, 'gy');
const SPACED_CELL = new RegExp(String.raw`${QUOTED}|[^\s,]+`, 'g');
const WEIGHT = /(?<=\S)\s*,?\s*\{\s*[\d.]+\s*\}$/;
const ESCAPES: Record<string, string> = { t: '\t', n: '\n', r: '\r' };

interface Attribute extends Declared {
  name: string;
}

function onOneLine(text: string): string {
  return tidied(text.replace(/[\t\n\r]/g, ' '));
}

function unquoted(text: string): string {
  return /^(['"]).*\1$/s.test(text)
    ? text.slice(1, -1).replace(/\\(.)/g, (_, sign: string) => ESCAPES[sign] ?? sign)
    : text;
}

/** Commas part the values or, where that gives too few, blanks do. */
function valuesOf(text: string, wanted = 2): string[] {
  const cells = /['"]/.test(text)
    ? Array.from(text.matchAll(COMMA_CELL), ([, cell]) => cell).slice(0, text.endsWith(',') ? undefined : -1)
    : text.split(',').map((cell) => cell.trim());
  if (cells.length > wanted && cells.at(-1) === '') cells.pop();
  return (cells.length >= wanted ? cells : (text.match(SPACED_CELL) ?? [])).map(unquoted);
}

function attributeOf(text: string, line: number): Attribute {
  const [, written, type = ''] = ATTRIBUTE.exec(text) ?? [];
  const name = unquoted(written ?? '');
  if (type.startsWith('{'))
    return {
      name,
      kind: 'category',
      labels: valuesOf(type.replace(/^\{|\}.*?$/g, ''))
        .map(onOneLine)
        .filter((label) => label !== '?'),
    };
  if (/^(?:numeric|real|integer)/i.test(type)) return { name, kind: 'number' };
  if (/^string/i.test(type)) return { name, kind: 'string' };
  if (/^date/i.test(type)) return { name, kind: /d.*M.*y/.test(type.slice(4)) ? 'day-first' : 'month-first' };
  throw new InputError(
    `Line ${line} declares ${quoted(text)}, but only numeric, nominal, string and date attributes can be read. Remove it, or save the data as CSV.`,
  );
}

/** What a sparse row leaves out is 0, which for a nominal attribute is its first label. */
function sparseCells(text: string, attributes: readonly Attribute[], line: number): string[] {
  const cells = attributes.map(({ kind, labels }) => labels?.[0] ?? (kind === 'number' ? '0' : ''));
  const tokens = text.slice(1, -1).match(SPACED_CELL) ?? [];
  for (let i = 0; i < tokens.length; i += 2) {
    if (!(tokens[i] in cells) || !/^\d+$/.test(tokens[i]) || i + 1 === tokens.length)
      throw new InputError(
        `Line ${line} gives ${quoted(tokens[i])} where an attribute’s index and its value belong. Mend the line.`,
      );
    cells[Number(tokens[i])] = unquoted(tokens[i + 1]);
  }
  return cells;
}

export function arffRows(text: string): NamedRows {
  const attributes: Attribute[] = [];
  const rows: Row[] = [];
  let [isData, weights] = [false, 0];
  text.split(/\r\n?|\n/).forEach((whole, index) => {
    const content = (whole.includes('%') ? (BEFORE_COMMENT.exec(whole)?.[0] ?? '') : whole).trim();
    const line = index + 1;
    if (content === '') return;
    if (isData) {
      const values = content.endsWith('}') ? content.replace(WEIGHT, '') : content;
      if (values !== content) weights++;
      checkTableSize(rows.length + 1, attributes.length);
      checkCellCount(rows.length * attributes.length);
      const cells = values.startsWith('{')
        ? sparseCells(values, attributes, line)
        : valuesOf(values, attributes.length);
      rows.push(tidiedRow(cells, line, /[^ -~]|\\/.test(values) ? onOneLine : (cell) => cell.trim()));
    } else if (/^@attribute\b/i.test(content)) attributes.push(attributeOf(content, line));
    else if (/^@outputs?\b/i.test(content)) {
      const output = attributes.find(({ name }) => name === unquoted(content.replace(/^\S+\s*/, '')));
      if (output) output.role = 'target';
    } else isData = /^@data\b/i.test(content);
  });
  if (attributes.length === 0 || rows.length === 0)
    throw new InputError(
      `This ARFF file has no ${attributes.length === 0 ? '@attribute lines' : 'rows below @data'}. Choose one that holds a table.`,
    );
  return {
    names: attributes.map(({ name }) => name),
    declared: attributes,
    rows,
    notes: [
      'Took the columns’ names and kinds from the ARFF header.',
      ...(weights > 0 ? [`Left out the weights of ${counted(weights, 'row')}: every row counts once.`] : []),
    ],
  };
}
