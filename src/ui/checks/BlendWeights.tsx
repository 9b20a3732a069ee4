import { useMemo, type ReactElement } from 'react';
import type { RunResult } from '../../study/result';
import { Figure } from '../charts/Figure';
import { weightsFigure } from './weights-figure';

/** How the blend's weight is divided, in one run or on average over many. Nothing without a blend. */
export function BlendWeights({ of }: { of: RunResult | RunResult[] }): ReactElement | null {
  const members = useMemo(() => [of].flat().map((result) => result.members), [of]);
  return members[0].length > 0 ? <Figure of={weightsFigure} args={[members]} /> : null;
}
