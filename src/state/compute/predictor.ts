// The model that Predict answers with, and that can be taken away.
import { useEffect, useMemo } from 'react';
import { renamed } from '../../study/explaining/naming/renames';
import { withThreshold, type Predictor } from '../../study/prediction/predictor';
import { ALL_ROWS, type RunJob } from '../../study/run/graph';
import { restorePrediction, usePrediction, useThreshold } from '../files/prediction';
import { dataKey } from '../settings/belonging';
import { useSettings } from '../settings/settings-store';
import type { Computation } from './computation';
import { useCurrentJob, useStage, useSubject } from './jobs';

interface Answering {
  /** With the user's names for its groups, and their threshold. */
  predictor: Predictor | null;
  isStale: boolean;
  /** The job of all the rows; null for a loaded model. */
  job: RunJob | null;
}

/** In Predict a loaded model stands in for that of the open data. */
export function usePredictor(fitting: Computation<Predictor>): Answering {
  const isPredicting = useSettings(({ view }) => view === 'predict');
  const loaded = usePrediction((state) => (isPredicting ? state.loaded?.predictor : undefined));
  const isRestored = usePrediction((state) => state.isRestored || !isPredicting);
  const data = useSettings(dataKey);
  useEffect(() => void (isRestored || restorePrediction()), [data, isRestored]);
  const current = useCurrentJob();
  const job = current && !loaded && isRestored ? { ...current, run: ALL_ROWS } : null;
  const { value: fitted, isStale } = useStage(fitting, 'predictor', job, { subject: useSubject() });
  const renames = useSettings((settings) => settings.groupNames);
  const [{ threshold, showClass }] = useThreshold();
  const label = threshold === undefined ? undefined : showClass;
  const predictor = useMemo(() => {
    const named = loaded ?? (fitted && { ...fitted, groups: renamed(fitted.groups, renames ?? []) });
    if (!named?.classes.length) return named;
    return withThreshold(
      named,
      threshold ?? null,
      named.classes.find((each) => each === label),
    );
  }, [loaded, fitted, renames, threshold, label]);
  return { predictor, isStale: !loaded && isStale, job };
}
