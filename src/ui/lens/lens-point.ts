import { useMemo } from 'react';
import { rowOf, takeRows } from '../../base/math/matrix';
import { indexOfLeast, standardDeviation, sum } from '../../base/math/statistics';
import { candidateOutputs } from '../../kfc/candidates/candidate';
import { neighbourWeights, type KernelRule } from '../../kfc/consensus/nearby/consensus';
import type { Exploration } from '../../state/compute/exploration';
import { change, useChoice } from '../../state/settings/settings-store';
import { plottedRows } from '../../study/scene/scene';
import { usePickedRow, type SplitRow } from '../results/shown';

/** A simulation's test rows come cluster by cluster; a long prime stride moves between them. */
const ROW_STRIDE = 173;
const LINK_DIGITS = 7;
const TRIED_ROWS = 24;
/** Counts a row's neighbours alike under any kernels, so that changing those leaves the lens on its row. */
const CROWDING: KernelRule = { kernel: 'triangular', bandwidth: 0.25, damping: 1, strength: 1, loss: 0 };

/**
 * A test row on which the candidates differ more than on most: there is something to reconcile, but it is no freak.
 * A consensus leaves a lonely row as it is, so there the row must have neighbours too.
 */
function contestedRow({ predicted, result, test, model: { consensus, candidates } }: Exploration): number {
  const spreads = test.y.map((_, row) =>
    standardDeviation(result.divergences.map((id) => predicted[id]?.[row] ?? 0)),
  );
  const order = [...spreads.keys()].sort((a, b) => spreads[a] - spreads[b]);
  const rows = order.slice(Math.floor(0.8 * order.length)).slice(0, TRIED_ROWS);
  if (!consensus) return rows[0];
  const crowds = rows.map((row) => {
    const x = takeRows(test.x, [row]);
    const outputs = candidates.map((candidate) => candidateOutputs(candidate, x, test.classCount));
    return -sum(neighbourWeights(consensus.neighbours, CROWDING, x, outputs));
  });
  return rows[indexOfLeast(crowds)];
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
