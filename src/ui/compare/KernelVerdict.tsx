import { useMemo, type ReactElement } from 'react';
import { counted } from '../../base/wording';
import type { EstimatorId } from '../../kfc/model';
import { change, useSettings } from '../../state/settings/settings-store';
import type { Standing } from '../../study/comparing/differences';
import type { Measure } from '../../study/comparing/measures';
import { commonEstimators, LEAST_TELLING_RUNS } from '../../study/comparing/series';
import {
  averagingFinding,
  powerFinding,
  zeroFallbackCaution,
  type Compared,
} from '../../study/comparing/verdicts';
import { estimatorLabel } from '../../study/report/labels';
import type { RunResult } from '../../study/result';
import { STUDY_SETTINGS } from '../../study/settings/method-settings';
import { Figure } from '../charts/Figure';
import { Select } from '../controls/fields';
import { differenceFigure, standingsFigure } from './difference-figure';

/** Fewer than these aren't worth a click. */
const LEAST_ADDED_RUNS = 10;

const { control } = STUDY_SETTINGS.runs;
const MOST_RUNS = control.type === 'number' ? control.max : Infinity;

interface Props {
  results: RunResult[];
  measure: Measure;
  standings: Compared<Standing>[];
}

function Differences({ results, measure, standings }: Props): ReactElement | null {
  const chosen = useSettings((settings) => settings.baseline);
  const ids = useMemo(() => commonEstimators(results), [results]);
  // Without trees, KFC is listed as `kfc` alone.
  const baseline = ids.find((id) => id === chosen || (id === 'kfc' && chosen === 'consensus'));
  if (!baseline && standings.length === 0) return null;
  const controls = (
    <Select
      label="Compare with"
      value={baseline ?? ''}
      options={[
        { value: '', label: 'The best' },
        ...ids.map((id) => ({ value: id, label: estimatorLabel(id, results[0]) })),
      ]}
      onChange={(id: EstimatorId | '') => change({ baseline: id || undefined })}
    />
  );
  return baseline ? (
    <Figure of={differenceFigure} args={[results, baseline, measure]} controls={controls} />
  ) : (
    <Figure of={standingsFigure} args={[results, standings, measure]} controls={controls} />
  );
}

function FallbackCaution({ results }: Pick<Props, 'results'>): ReactElement | null {
  const isZero = useSettings((settings) => settings.emptyKernel === 'zero');
  const caution = isZero && zeroFallbackCaution(results);
  if (!caution) return null;
  return (
    <div className="message caution">
      <p>{caution}</p>
      <button data-transient onClick={() => change({ emptyKernel: 'candidates' })}>
        Let the candidates answer them
      </button>
    </div>
  );
}

/** Which kernels could be the best, what the runs could have shown, and the way to more of them. */
export function KernelVerdict(props: Props): ReactElement {
  const { results, measure, standings } = props;
  const asked = useSettings((settings) => settings.runs);
  const more = Math.min(MOST_RUNS, asked + Math.max(asked, LEAST_ADDED_RUNS));
  const isFew = results.length < LEAST_TELLING_RUNS;
  const canTell = standings.length > 0;
  return (
    <div className="verdict">
      <div>
        <p className="lede">
          {canTell
            ? [averagingFinding(results, measure), powerFinding(results, standings, measure, more)].join(' ')
            : isFew && 'It takes three runs or more to tell.'}
        </p>
        <FallbackCaution results={results} />
        {more > asked && (
          <div className="buttons" data-transient>
            <button onClick={() => change({ runs: more })}>Add {counted(more - asked, 'run')}</button>
            <span className="muted">
              {results[0].isInTimeOrder
                ? 'The cuts in time are spaced afresh.'
                : 'The runs already made are kept.'}
            </span>
          </div>
        )}
      </div>
      {results.length > 1 && <Differences {...props} />}
    </div>
  );
}
