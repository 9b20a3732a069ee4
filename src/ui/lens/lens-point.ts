import { useMemo } from 'react';
import { rowOf } from '../../base/math/matrix';
import { standardDeviation } from '../../base/math/statistics';
import type { Exploration } from '../../state/compute/exploration';
import { change, useChoice } from '../../state/settings/settings-store';
import { plottedRows } from '../../study/scene/scene';
import { usePickedRow, type SplitRow } from '../results/shown';

/** A simulation's test rows come cluster by cluster; a long prime stride moves between them. */
const ROW_STRIDE = 173;
const LINK_DIGITS = 7;

/** A test row on which the candidates differ more than on most: there is something to reconcile, but it is no freak. */
function contestedRow({ predicted, result, test }: Exploration): number {
  const spreads = test.y.map((_, row) =>
    standardDeviation(result.divergences.map((id) => predicted[id]?.[row] ?? 0)),
  );
  return [...spreads.keys()].sort((a, b) => spreads[a] - spreads[b])[Math.floor(0.8 * spreads.length)];
}

interface LensPoint {
  point: number[];
  /** The row's target; null once the point has been moved off the row. */
  actual: number | null;
  move: (point: number[]) => void;
  tryAnother: () => void;
  /** The row that the point is, or was dragged from. */
  row: SplitRow;
}

/** The picked row or else a test row, with any inputs that were dragged since. All of it is in the link. */
export function useLensPoint(exploration: Exploration): LensPoint {
  const { test, split } = exploration;
  const picked = usePickedRow(exploration);
  const [rowsTried] = useChoice('lensRow', 0);
  const [moves, setMoves] = useChoice('lensPoint', []);
  const firstRow = useMemo(() => contestedRow(exploration), [exploration]);
  const { x, y } = split[picked?.set ?? 'test'];
  const index = picked?.index ?? plottedRows(y.length)[(firstRow + rowsTried * ROW_STRIDE) % test.y.length];
  const row = Array.from(rowOf(x, index));
  const point = [...row];
  for (let i = 0; i < moves.length; i += 2) if (moves[i] in row) point[moves[i]] = moves[i + 1];
  return {
    row: { set: picked?.set ?? 'test', index },
    point,
    actual: point.every((value, j) => value === row[j]) ? y[index] : null,
    move: (to) => {
      const next = to.flatMap((value, j) =>
        value === row[j] ? [] : [j, Number(value.toPrecision(LINK_DIGITS))],
      );
      setMoves(next.length > 0 ? next : undefined);
    },
    tryAnother: () => change({ lensRow: rowsTried + 1, row: undefined }),
  };
}
