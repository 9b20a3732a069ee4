import { useVirtualizer } from '@tanstack/react-virtual';
import { useCallback, useRef, type ReactElement } from 'react';
import { givenText } from '../../data/given-cells';
import { holdsNumbers, type Column, type Table } from '../../data/table';
import { formatCount } from '../../study/report/format';

const ROW_HEIGHT = 28;
const [NARROWEST, WIDEST] = [140, 280];
const MEASURED_ROWS = 20;

/** Wide enough for a timestamp or a long id to show whole. */
function widthOf(column: Column): number {
  const rows = Math.min(MEASURED_ROWS, column.gaps.length);
  const longest = Math.max(...Array.from({ length: rows }, (_, row) => givenText(column, row).length));
  return Math.min(WIDEST, Math.max(NARROWEST, 24 + Math.ceil(8.2 * longest)));
}

/** The cells as given. Only the rows and columns in sight are in the page. */
export function Preview({ table }: { table: Table }): ReactElement {
  const scroller = useRef<HTMLDivElement>(null);
  const getScrollElement = (): HTMLDivElement | null => scroller.current;
  const rows = useVirtualizer({
    count: table.rowCount,
    getScrollElement,
    estimateSize: () => ROW_HEIGHT,
    overscan: 8,
  });
  const columns = useVirtualizer({
    horizontal: true,
    count: table.columns.length,
    getScrollElement,
    estimateSize: (index) => widthOf(table.columns[index]),
    // A new function for each table, which has the widths taken again.
    getItemKey: useCallback((index: number) => table.columns[index].name, [table]),
    overscan: 3,
  });
  const [shownRows, shownColumns] = [rows.getVirtualItems(), columns.getVirtualItems()];
  const above = shownRows[0]?.start ?? 0;
  const before = shownColumns[0]?.start ?? 0;
  return (
    <div ref={scroller} className="scroller preview" tabIndex={0} role="group" aria-label="The rows as given">
      <div style={{ height: rows.getTotalSize() + ROW_HEIGHT, minWidth: columns.getTotalSize() }}>
        <table aria-rowcount={table.rowCount + 1} style={{ marginLeft: before }}>
          <thead>
            <tr aria-rowindex={1}>
              <th scope="col" className="row-number">
                Row
              </th>
              {shownColumns.map(({ index, size }) => {
                const column = table.columns[index];
                return (
                  <th
                    key={index}
                    scope="col"
                    title={column.name}
                    style={{ width: size }}
                    className={holdsNumbers(column) ? undefined : 'words'}
                  >
                    {column.name}
                  </th>
                );
              })}
            </tr>
          </thead>
          <tbody>
            <tr aria-hidden style={{ height: above }} />
            {shownRows.map(({ index: row }) => (
              <tr key={row} aria-rowindex={row + 2} style={{ height: ROW_HEIGHT }}>
                <th scope="row" className="row-number">
                  {formatCount(row + 1)}
                </th>
                {shownColumns.map(({ index }) => {
                  const column = table.columns[index];
                  const isNumeric = holdsNumbers(column);
                  const isGap = isNumeric ? Number.isNaN(column.numbers[row]) : column.gaps[row] === 1;
                  return (
                    <td
                      key={index}
                      className={`${isNumeric ? '' : 'words'} ${isGap ? 'gap' : ''}`}
                      title={isGap ? 'Read as a gap' : undefined}
                    >
                      {givenText(column, row).slice(0, 80)}
                    </td>
                  );
                })}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
    </div>
  );
}
