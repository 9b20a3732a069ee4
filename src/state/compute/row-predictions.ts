import { putRows } from '../../base/math/matrix';
import { partOf } from '../../base/progress';
import type { Dataset } from '../../data/dataset/dataset';
import { hasConsensus } from '../../kfc/presets';
import { stageKey } from '../../study/run/executor';
import { descriptionJob } from '../../study/run/exploration';
import type { RunJob } from '../../study/run/graph';
import { furtherFits, validatedRows, type RowPredictions } from '../../study/run/row-predictions';
import { pool } from '../../workers/browser-pool';
import { shareOut } from '../../workers/share-out';
import { useComputation, type Computation, type WorkContext } from './computation';
import { askFor } from './jobs';

export interface ArrivingPredictions extends RowPredictions {
  isWhole: boolean;
}

async function predictEveryRow(
  job: RunJob,
  dataset: Dataset,
  { signal, progress, publish }: WorkContext<ArrivingPredictions>,
): Promise<ArrivingPredictions> {
  const { settings, seed } = job;
  const share = hasConsensus(settings) ? 0.5 : 0;
  const asked =
    share > 0 && askFor(['split', 'learning', 'fit'], job, { signal, progress: partOf(progress, 0, share) });
  const known = validatedRows(
    dataset,
    asked ? { fit: await asked.fit, split: await asked.split, learning: await asked.learning } : null,
  );
  const fits = furtherFits(dataset, seed, known);
  if (fits.length > 0) publish({ ...known, isWhole: false });
  const outputs = { ...known.outputs, data: known.outputs.data.slice() };
  await shareOut(pool, fits, partOf(progress, share, 1), async (fold, part) => {
    const own = await pool.call('predictPart', [dataset, fold, settings, seed], { signal, progress: part });
    putRows(outputs, fold.heldOut, own);
  });
  return { ...known, outputs, isWhole: true };
}

/** Held-out predictions for `dataset`, the rows that the description of `job` is about. Never those of other settings. */
export function useRowPredictions(
  computation: Computation<ArrivingPredictions>,
  job: RunJob,
  dataset: Dataset,
): ArrivingPredictions | null {
  const described = descriptionJob(job);
  const { value, isStale } = useComputation(computation, stageKey('fit', described), (context) =>
    predictEveryRow(described, dataset, context),
  );
  return isStale ? null : value;
}
