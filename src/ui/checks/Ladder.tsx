import { useMemo, type ReactElement } from 'react';
import type { EstimatorId } from '../../kfc/model';
import { measureOf, type MeasureId } from '../../study/comparing/measures';
import type { RunResult } from '../../study/result';
import { Figure } from '../charts/Figure';
import { ladderFigure } from './ladder-figure';

interface Props {
  /** One run, or many. */
  of: RunResult | RunResult[];
  /** Estimators that are still being computed. Their rungs are kept free, so that nothing jumps when they arrive. */
  awaited?: EstimatorId[];
  measure?: MeasureId;
  title?: string;
}

export function Ladder({ of, awaited = [], measure, title = 'Does it pay?' }: Props): ReactElement {
  const results = useMemo(() => [of].flat(), [of]);
  // As text, so that an equal list doesn't redraw the figure.
  return <Figure of={ladderFigure} args={[results, measureOf(results, measure), awaited.join(), title]} />;
}
