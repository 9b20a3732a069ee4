import type { ReactElement, ReactNode } from 'react';
import { formatCount } from '../../study/report/format';
import { toCsv, toLatex, toMarkdown } from '../../study/report/table-export';
import { cellParts, emptyText, type Cell, type ResultTable } from '../../study/report/tables';
import { download, fileNameOf } from '../controls/download';
import { SaveRow, ToolsMenu } from './ToolsMenu';

const SHOWN_ROWS = 300;
const LONG_NAME = 24;
/** In percent. Past this, a score is partly the fallback's under the kernel's name. */
const OFTEN_EMPTY = 15;

const FORMATS = {
  CSV: { ending: 'csv', type: 'text/csv', write: toCsv },
  Markdown: { ending: 'md', type: 'text/markdown', write: toMarkdown },
  LaTeX: { ending: 'tex', type: 'text/x-tex', write: toLatex },
};

export function TableHeading({ title, grid }: { title: string; grid: ResultTable }): ReactElement {
  const save = (format: keyof typeof FORMATS): void => {
    const { ending, type, write } = FORMATS[format];
    download(`${fileNameOf(title)}.${ending}`, write(grid), type);
  };
  return (
    <div className="heading">
      <h3>{title}</h3>
      <ToolsMenu title={title}>
        <SaveRow
          heading="Save as"
          formats={Object.keys(FORMATS) as (keyof typeof FORMATS)[]}
          nameOf={(format) => `Save “${title}” as ${format}`}
          onSave={save}
        />
      </ToolsMenu>
    </div>
  );
}

/** A wide table scrolls inside this, by keyboard too. */
export function Scroller({
  label,
  isLong,
  children,
}: {
  label: string;
  isLong?: boolean;
  children: ReactNode;
}): ReactElement {
  return (
    <div className={isLong ? 'scroller long' : 'scroller'} tabIndex={0} role="group" aria-label={label}>
      {children}
    </div>
  );
}

function isOftenEmpty(cell: Cell): boolean {
  return typeof cell === 'object' && (cell.emptyPercent ?? 0) > OFTEN_EMPTY;
}

function CellText({ cell }: { cell: Cell }): ReactElement {
  const { main, sd } = cellParts(cell);
  const empty = emptyText(cell);
  const isBest = typeof cell === 'object' && cell.isBest;
  return (
    <>
      {isBest ? (
        <strong className="best">
          {main}
          <span className="unseen"> (best)</span>
        </strong>
      ) : (
        main
      )}
      {sd !== null && <span className="sd"> ({sd})</span>}
      {empty && <span className={isOftenEmpty(cell) ? 'sd empty often' : 'sd empty'}> {empty}</span>}
    </>
  );
}

interface Props {
  title: string;
  grid: ResultTable;
  note?: ReactNode;
  isLong?: boolean;
  /** Puts each standard deviation under its mean, to save width. */
  isStacked?: boolean;
  /** Stands before a row's name. */
  badge?: (row: number) => ReactNode;
}

export function ResultsTable({ title, grid, note, isLong, isStacked, badge }: Props): ReactElement {
  const { groups, header, rows } = grid;
  const namesRows = rows.every(([first]) => typeof first === 'string' && first !== '');
  const align = header.map((_, j) => (rows.every((row) => typeof row[j] === 'string') ? 'words' : undefined));
  return (
    <div className="table">
      <TableHeading title={title} grid={grid} />
      <Scroller label={title} isLong={isLong}>
        <table className={isStacked ? 'stacked' : undefined}>
          <thead>
            {groups && (
              <tr className="groups">
                {groups.map(({ label, span }, i) =>
                  label ? (
                    <th key={i} colSpan={span} scope="colgroup">
                      {label}
                    </th>
                  ) : (
                    <td key={i} colSpan={span} />
                  ),
                )}
              </tr>
            )}
            <tr>
              {header.map((name, j) => (
                <th key={j} scope="col" className={name.length > LONG_NAME ? 'long-name' : align[j]}>
                  {name}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.slice(0, SHOWN_ROWS).map((row, i) => (
              <tr key={i}>
                {row.map((cell, j) =>
                  j === 0 && namesRows ? (
                    <th key={j} scope="row" className="words">
                      {badge?.(i)}
                      <CellText cell={cell} />
                    </th>
                  ) : (
                    <td key={j} className={align[j]}>
                      <CellText cell={cell} />
                    </td>
                  ),
                )}
              </tr>
            ))}
          </tbody>
        </table>
      </Scroller>
      {rows.length > SHOWN_ROWS && (
        <p className="caption">
          The first {SHOWN_ROWS} of {formatCount(rows.length)} rows. The exports hold them all.
        </p>
      )}
      {note && <p className="caption">{note}</p>}
    </div>
  );
}
