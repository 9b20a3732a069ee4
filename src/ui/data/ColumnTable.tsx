import { useState, type ReactElement } from 'react';
import { counted } from '../../base/wording';
import { formatDate } from '../../data/columns/dates';
import { formatDuration } from '../../data/columns/time/durations';
import { reasonIgnored, roleOf, withRole, type Role, type Roles } from '../../data/dataset/roles';
import { holdsNumbers, type Column, type Table } from '../../data/table';
import { changeRoles } from '../../state/files/source';
import { formatCount, formatNumber, shorten } from '../../study/report/format';
import { Scroller } from '../charts/ResultsTable';
import { optionElements } from '../controls/fields';

const FIRST_COLUMNS = 60;

const ROLE_OPTIONS: { value: Role; label: string }[] = [
  { value: 'predictor', label: 'Predictor' },
  { value: 'category', label: 'Predictor, as a category' },
  { value: 'target', label: 'Target' },
  { value: 'groups', label: 'Known groups' },
  { value: 'together', label: 'Keep together' },
  { value: 'order', label: 'Time order' },
  { value: 'ignored', label: 'Ignored' },
];

function suits(role: Role, column: Column): boolean {
  if (role === 'category') return column.kind === 'number';
  return role !== 'order' || holdsNumbers(column);
}

function valuesText({ kind, min, max, distinct, histogram, wholeNumbers, notation }: Column): string {
  if (min === null || max === null)
    return distinct === 0
      ? ''
      : `${counted(distinct, 'level')}: ${(histogram.labels ?? []).slice(0, 3).join(', ')}${distinct > 3 ? ', …' : ''}`;
  if (notation.clock) return `${formatDuration(min)} to ${formatDuration(max)}`;
  const show = (value: number): string =>
    kind === 'date' ? formatDate(value) : formatNumber(value, wholeNumbers ? 1 : 3);
  return `${show(min)} to ${show(max)}`;
}

function Histogram({ column: { histogram, name } }: { column: Column }): ReactElement {
  const { counts, labels } = histogram;
  const top = Math.max(1, ...counts);
  const label = `Histogram of ${name}: ${counts.map((count, i) => (labels ? `${labels[i]} ${count}` : count)).join(', ')}`;
  return (
    <svg
      className="histogram"
      viewBox={`0 0 ${Math.max(8, counts.length)} 1`}
      preserveAspectRatio="none"
      role="img"
      aria-label={label}
    >
      {counts.map((count, i) => {
        const height = count > 0 ? Math.max(0.06, count / top) : 0;
        return <rect key={i} x={i} width={0.85} y={1 - height} height={height} />;
      })}
    </svg>
  );
}

export function ColumnTable({ table, roles }: { table: Table; roles: Roles }): ReactElement {
  const [showsAll, setShowsAll] = useState(false);
  const columns = showsAll ? table.columns : table.columns.slice(0, FIRST_COLUMNS);
  return (
    <div className="table">
      <Scroller label="Columns">
        <table className="column-table">
          <thead>
            <tr>
              {['Column', 'Role', 'Kind', 'Histogram', 'Values'].map((name) => (
                <th key={name} scope="col" className="words">
                  {name}
                </th>
              ))}
              <th scope="col">Gaps</th>
            </tr>
          </thead>
          <tbody>
            {columns.map((column) => {
              const role = roleOf(roles, column.name);
              const reason = role === 'ignored' && reasonIgnored(column);
              return (
                <tr key={column.name} data-role={role}>
                  <th scope="row" className="words" title={column.name}>
                    {shorten(column.name, 48)}
                  </th>
                  <td className="words">
                    <select
                      aria-label={`Role of ${column.name}`}
                      value={role}
                      onChange={({ target }) =>
                        changeRoles(table, withRole(table, roles, column.name, target.value as Role))
                      }
                    >
                      {optionElements(
                        ROLE_OPTIONS.filter(({ value }) => value === role || suits(value, column)),
                      )}
                    </select>
                  </td>
                  <td className="words">{column.notation.clock ? 'time' : column.kind}</td>
                  <td className="words">
                    <Histogram column={column} />
                  </td>
                  <td className="words">{reason ? `Left out because ${reason}` : valuesText(column)}</td>
                  <td>{column.missing > 0 ? formatCount(column.missing) : 'none'}</td>
                </tr>
              );
            })}
          </tbody>
        </table>
      </Scroller>
      {columns.length < table.columns.length && (
        <button onClick={() => setShowsAll(true)}>
          Show all {formatCount(table.columns.length)} columns
        </button>
      )}
    </div>
  );
}
