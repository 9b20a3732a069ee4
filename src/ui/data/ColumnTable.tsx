import { useState, type ReactElement } from 'react';
import { counted, listed } from '../../base/wording';
import { formatDate } from '../../data/columns/dates';
import { formatDuration } from '../../data/columns/time/durations';
import {
  chosenRoleOf,
  reasonIgnored,
  roleOf,
  usualRole,
  withRole,
  type ChosenRole,
  type Roles,
} from '../../data/dataset/roles';
import type { Encoder } from '../../data/encoding/encoder';
import { holdsNumbers, MAX_LEVELS, type Column, type Table } from '../../data/table';
import { changeRoles } from '../../state/files/source';
import { useSettings } from '../../state/settings/settings-store';
import { formatCount, formatNumber, shorten } from '../../study/report/format';
import { Scroller } from '../charts/ResultsTable';
import { Check, optionElements } from '../controls/fields';

const FIRST_COLUMNS = 60;

const ROLE_OPTIONS: { value: ChosenRole; label: string }[] = [
  { value: 'predictor', label: 'Predictor' },
  { value: 'optional', label: 'Predictor, if it helps' },
  { value: 'category', label: 'Predictor, as a category' },
  { value: 'target', label: 'Target' },
  { value: 'groups', label: 'Known groups' },
  { value: 'together', label: 'Keep together' },
  { value: 'order', label: 'Time order' },
  { value: 'ignored', label: 'Ignored' },
];

function suits(role: ChosenRole, column: Column): boolean {
  if (role === 'category') return column.kind === 'number';
  if (role === 'optional') return usualRole(column) === 'optional';
  return role !== 'order' || holdsNumbers(column);
}

interface Props {
  table: Table;
  roles: Roles;
}

function RoleControl({ table, roles, column }: Props & { column: Column }): ReactElement {
  const { name } = column;
  const role =
    name === roles.together || name === roles.order ? roleOf(roles, name) : chosenRoleOf(roles, name);
  const give = (next: ChosenRole, more?: Partial<Roles>): void =>
    changeRoles(table, { ...withRole(table, roles, name, next), ...more });
  const predicting = suits('optional', column) ? 'optional' : 'predictor';
  return (
    <>
      <select
        aria-label={`Role of ${name}`}
        value={role}
        onChange={({ target }) => give(target.value as ChosenRole)}
      >
        {optionElements(ROLE_OPTIONS.filter(({ value }) => value === role || suits(value, column)))}
      </select>
      {role === 'order' && (
        <Check
          label="Predict from it too"
          checked={roles.predictors.includes(name)}
          onChange={(isOn) => give(isOn ? predicting : 'ignored', { order: name })}
        />
      )}
    </>
  );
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

/** What the model makes of a column, where its role leaves that unsaid. */
function fateOf(column: Column, roles: Roles, encoder: Encoder | null, isTuned: boolean): string | null {
  const { name, distinct } = column;
  if (roleOf(roles, name) === 'ignored' && usualRole(column) === 'ignored')
    return `Left out because ${reasonIgnored(column)}`;
  if (!encoder || !roles.predictors.includes(name)) return null;
  const input = encoder.inputs.find((each) => each.name === name);
  if (!input) {
    if (!roles.optional?.includes(name)) return 'Left out because it doesn’t vary in the rows used';
    return isTuned
      ? 'Left out because it shows no bearing on the target'
      : 'Left out by the paper’s method, unless you make it a plain predictor';
  }
  if (input.kind === 'date') {
    const parts = ['a trend', ...(input.parts ?? []).map((part) => `the ${part.name}`)];
    return `Used for ${listed(parts, String, parts.length)}`;
  }
  if (input.kind !== 'category') return input.hasMissing ? 'A gap has an effect of its own' : null;
  if (input.hasOther) return `All but the ${MAX_LEVELS} commonest levels count as one`;
  if (input.effects) return 'Each level enters by its effect, shrunk by its count';
  return distinct > MAX_LEVELS ? 'Used, with every level' : null;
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

/** `encoder` is that of all the rows, once it is known. */
export function ColumnTable({ table, roles, encoder }: Props & { encoder: Encoder | null }): ReactElement {
  const isTuned = useSettings((settings) => settings.tuned);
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
              const fate = fateOf(column, roles, encoder, isTuned);
              return (
                <tr key={column.name} data-role={role}>
                  <th scope="row" className="words" title={column.name}>
                    {shorten(column.name, 48)}
                  </th>
                  <td className="words">
                    <RoleControl table={table} roles={roles} column={column} />
                  </td>
                  <td className="words">{column.notation.clock ? 'time' : column.kind}</td>
                  <td className="words">
                    <Histogram column={column} />
                  </td>
                  <td className="words">
                    {valuesText(column)}
                    {fate && <p className="fate">{fate}</p>}
                  </td>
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
