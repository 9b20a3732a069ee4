import type { ReactElement } from 'react';
import { sum } from '../../base/math/statistics';
import { shareText } from '../../study/explaining/profiling/profile';
import { Swatch } from '../results/Swatch';
import type { Pictured } from './pictured';
import './groups.css';

export function Legend({ of: { parts, owner } }: { of: Pictured }): ReactElement | null {
  const total = sum(parts.map(({ rows }) => rows));
  if (parts.length === 1) return null;
  return (
    <ul className="group-legend" aria-label={`The groups of ${owner}, with their shares of the rows`}>
      {parts
        .toSorted((a, b) => a.style - b.style)
        .map(({ name, style, rows }) => (
          <li key={style}>
            <Swatch index={style} />
            {name} <span className="muted">· {shareText(rows / total)}</span>
          </li>
        ))}
    </ul>
  );
}
