import { simulationOf } from '../../../state/files/source';
import { withDefaults, type Settings } from '../../../state/settings/page-settings';
import type { RunJob } from '../../../study/run/graph';
import type { Source } from '../../../study/scoring/split';
import { methodSettingsOf } from '../../../study/settings/method-settings';

/** The run that Explore makes of these settings, so that a lesson and its link agree. `source` is for real data. */
export function lessonJob(given: Partial<Settings>, source?: Source): RunJob {
  const settings = withDefaults(given);
  const simulation = simulationOf(settings);
  return {
    source: simulation ? { kind: 'simulation', simulation } : (source as Source),
    settings: methodSettingsOf(settings),
    seed: settings.seed,
    run: settings.run,
  };
}
