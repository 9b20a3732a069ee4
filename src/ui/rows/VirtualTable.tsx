// A table of any length and width. Only the rows and columns in sight are in the page.
import { useVirtualizer } from '@tanstack/react-virtual';
import { useCallback, useEffect, useEffectEvent, useRef, type ReactElement, type ReactNode } from 'react';
import { givenText } from '../../data/given-cells';
import { holdsNumbers, type Column } from '../../data/table';
import { formatCount } from '../../study/report/format';
import './rows.css';

const ROW_HEIGHT = 28;
const NUMBER_WIDTH = 76;
const WIDEST = 280;
const MEASURED_ROWS = 20;

export interface VirtualColumn {
  id: string;
  name: string;
  width: number;
  isWords?: boolean;
  cell: (row: number) => ReactNode;
  isGap?: (row: number) => boolean;
}

/** Wide enough for a timestamp or a long id to show whole, and for the name with its arrow. */
export function widthFor(name: string, texts: string[]): number {
  const longest = Math.max(Math.min(20, name.length + 2), ...texts.map(({ length }) => length));
  return Math.min(WIDEST, 24 + Math.ceil(8.2 * Math.max(7, longest)));
}

/** One of the user's columns, as its file gave it. */
export function givenColumn(
  column: Column,
  id: string,
  tableRow = (row: number): number => row,
): VirtualColumn {
  const isNumeric = holdsNumbers(column);
  const first = Array.from({ length: Math.min(MEASURED_ROWS, column.gaps.length) }, (_, row) =>
    givenText(column, row),
  );
  return {
    id,
    name: column.name,
    width: widthFor(column.name, first),
    isWords: !isNumeric,
    cell: (row) => givenText(column, tableRow(row)).slice(0, 80),
    isGap: (row) =>
      isNumeric ? Number.isNaN(column.numbers[tableRow(row)]) : column.gaps[tableRow(row)] === 1,
  };
}

export interface Sorting {
  /** A column's id, or null for the rows' own order. */
  id: string | null;
  isDescending: boolean;
  onSort: (id: string | null) => void;
}

/** The rows that the figures light up too. */
export interface Linking {
  pointed: number | null;
  picked: number | null;
  onPoint: (row: number | null) => void;
  onPick: (row: number) => void;
}

interface Props {
  label: string;
  columns: VirtualColumn[];
  /** In the order that they are shown. */
  rows: Int32Array;
  /** What a row is called, counting from 0. */
  numberOf?: (row: number) => number;
  sorting?: Sorting;
  linking?: Linking;
}

function Heading({ column, sorting }: { column: VirtualColumn | null; sorting?: Sorting }): ReactElement {
  const { id = null, name = 'Row', width = NUMBER_WIDTH, isWords } = column ?? {};
  const way = sorting?.id === id ? (sorting.isDescending ? 'descending' : 'ascending') : undefined;
  return (
    <th
      scope="col"
      title={name}
      style={{ width }}
      className={column ? (isWords ? 'words' : undefined) : 'row-number'}
      aria-sort={way}
    >
      {sorting ? (
        <button onClick={() => sorting.onSort(id)}>
          <span>{name}</span>
        </button>
      ) : (
        name
      )}
    </th>
  );
}

export function VirtualTable({
  label,
  columns,
  rows,
  numberOf = (row) => row,
  sorting,
  linking,
}: Props): ReactElement {
  const scroller = useRef<HTMLDivElement>(null);
  const getScrollElement = (): HTMLDivElement | null => scroller.current;
  const down = useVirtualizer({
    count: rows.length,
    getScrollElement,
    estimateSize: () => ROW_HEIGHT,
    overscan: 8,
  });
  const across = useVirtualizer({
    horizontal: true,
    count: columns.length,
    getScrollElement,
    estimateSize: (index) => columns[index].width,
    // A new function for other columns, which has the widths taken again.
    getItemKey: useCallback((index: number) => columns[index].id, [columns]),
    overscan: 3,
  });
  const reveal = useEffectEvent((row: number | null): boolean => {
    const element = scroller.current;
    const top = row === null ? -1 : rows.indexOf(row) * ROW_HEIGHT;
    if (!element || top < 0) return false;
    const isInSight =
      top >= element.scrollTop && top + 2 * ROW_HEIGHT <= element.scrollTop + element.clientHeight;
    // Near the top, where it can share the screen with the figure that it was found in.
    if (!isInSight) element.scrollTop = top - ROW_HEIGHT;
    return true;
  });
  const { pointed = null, picked = null } = linking ?? {};
  useEffect(
    () => void scroller.current?.scrollTo({ top: 0 }),
    [rows.length, sorting?.id, sorting?.isDescending],
  );
  useEffect(() => void reveal(picked), [picked]);
  useEffect(() => void (scroller.current?.matches(':hover') || reveal(pointed)), [pointed]);

  const shownRows = down.getVirtualItems();
  const shownColumns = across.getVirtualItems().map(({ index }) => columns[index]);
  const before = across.getVirtualItems()[0]?.start ?? 0;
  return (
    <div ref={scroller} className="scroller virtual" tabIndex={0} role="group" aria-label={label}>
      <div
        style={{ height: down.getTotalSize() + ROW_HEIGHT, minWidth: across.getTotalSize() + NUMBER_WIDTH }}
      >
        <table aria-rowcount={rows.length + 1} style={{ marginLeft: before }}>
          <thead>
            <tr aria-rowindex={1}>
              <Heading column={null} sorting={sorting} />
              {shownColumns.map((column) => (
                <Heading key={column.id} column={column} sorting={sorting} />
              ))}
            </tr>
          </thead>
          <tbody onPointerLeave={() => linking?.onPoint(null)}>
            <tr aria-hidden style={{ height: shownRows[0]?.start ?? 0 }} />
            {shownRows.map(({ index }) => {
              const row = rows[index];
              const number = formatCount(numberOf(row) + 1);
              return (
                <tr
                  key={row}
                  aria-rowindex={index + 2}
                  style={{ height: ROW_HEIGHT }}
                  data-lit={row === picked ? 'picked' : row === pointed ? 'pointed' : undefined}
                  onPointerMove={() => linking?.onPoint(row)}
                  onClick={() => linking?.onPick(row)}
                >
                  <th scope="row" className="row-number">
                    {linking ? (
                      <button aria-label={`Row ${number}`} aria-pressed={row === picked}>
                        {number}
                      </button>
                    ) : (
                      number
                    )}
                  </th>
                  {shownColumns.map(({ id, cell, isWords, isGap }) => (
                    <td
                      key={id}
                      className={`${isWords ? 'words' : ''} ${isGap?.(row) ? 'gap' : ''}`}
                      title={isGap?.(row) ? 'Read as a gap' : undefined}
                    >
                      {cell(row)}
                    </td>
                  ))}
                </tr>
              );
            })}
          </tbody>
        </table>
      </div>
    </div>
  );
}
