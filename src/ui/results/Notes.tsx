import type { ReactElement } from 'react';
import { counted } from '../../base/wording';

/** Up to this many are shown at once; more would push the results off the screen. */
const ALWAYS_SHOWN = 3;

export function Notes({ notes, isOpen }: { notes: string[]; isOpen?: boolean }): ReactElement | null {
  const distinct = [...new Set(notes)];
  if (distinct.length === 0) return null;
  const list = (
    <ul className="notes">
      {distinct.map((note) => (
        <li key={note}>{note}</li>
      ))}
    </ul>
  );
  if (isOpen || distinct.length <= ALWAYS_SHOWN) return list;
  return (
    <details className="fold">
      <summary>{counted(distinct.length, 'note')} on what was left out, filled in or sampled</summary>
      {list}
    </details>
  );
}
