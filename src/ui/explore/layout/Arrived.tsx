import { useMemo, useState, type ComponentType, type ReactElement } from 'react';
import { shallow } from 'zustand/shallow';
import type { Exploration, Part } from '../../../study/run/exploration';
import { Result } from '../../results/Result';

interface Props {
  exploration: Exploration;
  needs: Part[];
  show: ComponentType<{ exploration: Exploration }>;
}

/** All that a view of these parts can tell apart. Importance comes last, and changes nothing else. */
function editionOf({ scene, searches, tested, result }: Exploration, needs: Part[]): unknown[] {
  return [
    scene,
    searches,
    tested.kfc?.outputs,
    result.estimators.length,
    needs.includes('importance') && result.reliance,
  ];
}

/** Shows the latest run that has the parts it needs, dimmed while a newer one lacks them. */
export function Arrived({ exploration, needs, show: Show }: Props): ReactElement {
  const isReady = !needs.some((part) => exploration.pending.includes(part));
  const [shown, setShown] = useState(isReady ? exploration : null);
  if (isReady && !(shown && shallow(editionOf(shown, needs), editionOf(exploration, needs))))
    setShown(exploration);
  const content = useMemo(() => shown && <Show exploration={shown} />, [Show, shown]);
  return content ? (
    <Result isStale={!isReady}>{content}</Result>
  ) : (
    <p className="awaited">Not computed yet.</p>
  );
}
