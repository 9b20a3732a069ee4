import type { ReactElement } from 'react';
import { withRole } from '../../data/dataset/roles';
import { findColumn } from '../../data/table';
import { changeRoles, useSource } from '../../state/files/source';
import { useSettings } from '../../state/settings/settings-store';
import { shorten } from '../../study/report/format';
import type { Remedy, Warning } from '../../study/warnings/warning';
import { ViewLink } from '../controls/ViewLink';

const ACTIONS = {
  together: (column: string) => `Keep each ${column} together`,
  order: (column: string) => `Split by ${column}`,
  category: (column: string) => `Treat ${column} as categories`,
  ignored: (column: string) => `Leave out ${column}`,
};

function RemedyControl({ remedy }: { remedy: Remedy }): ReactElement | null {
  const { table, roles } = useSource();
  const view = useSettings((settings) => settings.view);
  if (!table || !roles) return null;
  if (remedy.action === 'review')
    return view === 'data' ? null : <ViewLink to={{ view: 'data' }}>Review the columns</ViewLink>;
  if (!('column' in remedy) || remedy.action === 'where') return null;
  const { action, column } = remedy;
  if (!findColumn(table, column)) return null;
  return (
    <button onClick={() => changeRoles(table, withRole(table, roles, column, action))}>
      {ACTIONS[action](shorten(column, 24))}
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
