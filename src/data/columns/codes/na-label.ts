// "NA" is also North America and Namibia, and "Na" is sodium. It is a label among others of its shape.
import { counted, quoted, quotedList } from '../../../base/wording';
import type { Cell } from '../../table';
import type { RawColumn } from '../build-column';

const REGION = /^(?:EU|EUR|AS|AF|SA|OC|AN|AP|ME|EMEA|APAC|APJ|LATAM|LAC|MEA|MENA|ANZ|ROW)$/;
const WORD = /^(?:NO|OK|SI|JA|ON|UP|HI|LO|IN|AM|PM|YES|OFF|OUT|LOW|No|Si|Ja|Ok|Hi|Lo|Mr|Ms|Dr)$/;
const MOST_CODES = 300;

export function isNa(cell: Cell): boolean {
  return cell === 'NA' || cell === 'Na';
}

/** `others` are the column's other labels, each once. */
function companyOf(na: string, others: readonly string[]): 'regions' | 'codes' | 'words' {
  const share = (pattern: RegExp): number =>
    others.filter((label) => pattern.test(label)).length / others.length;
  if (na === 'NA' && share(REGION) >= 0.5) return 'regions';
  if (others.length < 2 || others.length > MOST_CODES || share(WORD) >= 0.5) return 'words';
  const areAlike =
    na === 'NA'
      ? share(/^[A-Z]{2,5}$/) === 1 && share(/^..$/) >= 0.5
      : share(/^[A-Z][a-z]?$/) === 1 && share(/^..$/) > 0;
  return areAlike ? 'codes' : 'words';
}

function naRows({ cells, survey: { gaps } }: RawColumn): number[] {
  const rows: number[] = [];
  for (let row = gaps.indexOf(1); row >= 0; row = gaps.indexOf(1, row + 1))
    if (isNa(cells[row])) rows.push(row);
  return rows;
}

/** Where another column has it among numbers or words, it is the file's word for a gap, and only regions outweigh that. */
export function keepNaLabels(columns: readonly RawColumn[]): void {
  const holders = columns.flatMap((column) => {
    const [{ cells, survey }, rows] = [column, naRows(column)];
    if (rows.length === 0) return [];
    const na = String(cells[rows[0]]);
    const labels = survey.kind === 'category' ? cells.filter((_, row) => !survey.gaps[row]) : [];
    const others = [...new Set(labels)].map(String);
    return [
      { column, na, others, rows: rows.filter((row) => cells[row] === na), company: companyOf(na, others) },
    ];
  });
  const gapWords = holders.filter(({ company }) => company === 'words').map(({ na }) => na);
  for (const { column, na, others, rows, company } of holders) {
    if (company !== 'regions' && gapWords.includes(na)) continue;
    for (const row of rows) column.survey.gaps[row] = 0;
    column.remarks.push(
      `has ${quoted(na)} in ${counted(rows.length, 'row')}, read as a label like ${quotedList(others.slice(0, 2))}. ` +
        `If it marks a gap, set the words for a gap to ${na}.`,
    );
  }
}
