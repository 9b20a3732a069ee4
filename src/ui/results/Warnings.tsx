import type { ReactElement } from 'react';
import { formatWhere, parseWhere } from '../../data/dataset/conditions';
import { withRole } from '../../data/dataset/roles';
import { findColumn } from '../../data/table';
import { changeRoles, useSource } from '../../state/files/source';
import { change, useSettings } from '../../state/settings/settings-store';
import { shorten } from '../../study/report/format';
import type { Remedy, Warning } from '../../study/warnings/warning';
import { ViewLink } from '../controls/ViewLink';

const ROLE_ACTIONS = {
  together: (column: string) => `Keep each ${column} together`,
  order: (column: string) => `Split by ${column}`,
  category: (column: string) => `Treat ${column} as categories`,
  ignored: (column: string) => `Leave out ${column}`,
};

function RemedyControl({ remedy }: { remedy: Remedy }): ReactElement | null {
  const { table, roles } = useSource();
  const { view, where } = useSettings();
  if (!table || !roles) return null;
  if (!('column' in remedy)) {
    if (remedy.action === 'log-target')
      return <button onClick={() => change({ logTarget: true })}>Model the logarithm</button>;
    if (remedy.action === 'regression')
      return <button onClick={() => change({ task: 'regression' })}>Predict them as numbers</button>;
    return view === 'data' ? null : <ViewLink to={{ view: 'data' }}>Review the columns</ViewLink>;
  }
  if (!findColumn(table, remedy.column)) return null;
  if (remedy.action === 'where') {
    // Written out again, since a condition that was typed may need quotes once another follows it.
    const added = parseWhere(remedy.condition);
    const narrow = (): void => change({ where: formatWhere([...parseWhere(where), ...added]) });
    return <button onClick={narrow}>Leave out {added.length > 1 ? 'these values' : 'this value'}</button>;
  }
  const { action, column } = remedy;
  return (
    <button onClick={() => changeRoles(table, withRole(table, roles, column, action))}>
      {ROLE_ACTIONS[action](shorten(column, 24))}
    </button>
  );
}

interface Props {
  warnings: Warning[];
  /** They are about other data than what is open, such as a loaded model's, so no remedy is offered. */
  isReadOnly?: boolean;
}

export function Warnings({ warnings, isReadOnly }: Props): ReactElement | null {
  if (warnings.length === 0) return null;
  return (
    <ul className="warnings" aria-label="Warnings">
      {warnings.map(({ kind, text, remedy }) => (
        <li key={text} data-kind={kind}>
          <p>{text}</p>
          {!isReadOnly && (
            <span data-transient>
              <RemedyControl remedy={remedy} />
            </span>
          )}
        </li>
      ))}
    </ul>
  );
}
