import { useMemo, type ReactElement } from 'react';
import { counted } from '../../base/wording';
import { Computation } from '../../state/compute/computation';
import { useSubject } from '../../state/compute/jobs';
import { useStudy, type Study } from '../../state/compute/study';
import { change, useSettings } from '../../state/settings/settings-store';
import { measureLabel, measureOf } from '../../study/comparing/measures';
import { sweepTable } from '../../study/comparing/score-tables';
import { sweepFinding } from '../../study/comparing/verdicts';
import { treesNote } from '../../study/explaining/findings';
import { kernelOf } from '../../study/report/labels';
import { byClusters, pairedRuns, sweepEstimators } from '../../study/report/tables';
import type { RunJob } from '../../study/run/graph';
import { studyJobs } from '../../study/run/study-jobs';
import { SWEEP } from '../../study/settings/method-settings';
import { Figure } from '../charts/Figure';
import { ResultsTable } from '../charts/ResultsTable';
import { SettingField } from '../controls/SettingField';
import { Result, Status } from '../results/Status';
import { sweepFigure } from './sweep-figure';

const sweeping = new Computation<Study>();

function openRun(picked: unknown): void {
  const [run, clusters] = picked as number[];
  change({ view: 'explore', run, clusters });
}

function SweepResults({ study }: { study: Study }): ReactElement {
  const kernel = useSettings((settings) => settings.showKernel ?? 'gaussian');
  const rankBy = useSettings((settings) => settings.rankBy);
  const { kernels } = study[0].job.settings;
  const shown = kernels.includes(kernel) ? kernel : kernels[0];
  const results = useMemo(() => pairedRuns(study.map(({ result }) => result)), [study]);
  const estimators = useMemo(() => sweepEstimators(study[0].result, `comb3/${shown}`), [study, shown]);
  if (results.length === 0) return <p className="finding">{sweepFinding(results)}</p>;
  const measure = measureOf(results, rankBy);
  const runs = counted(byClusters(results)[0].length, 'run');
  return (
    <>
      <p className="finding">{sweepFinding(results, measure)}</p>
      {estimators.some(kernelOf) && (
        <div className="controls">
          <SettingField name="showKernel" among={kernels} value={shown} hideHelp />
        </div>
      )}
      <ResultsTable
        title={`Test ${measureLabel(measure)} for each K`}
        grid={sweepTable(results, estimators, measure)}
        note={`Mean (standard deviation) over ${runs}, with each column’s best K marked. ${treesNote(results) ?? ''} To choose K without looking at test rows, set Clusters to Auto.`}
      />
      <Figure
        of={sweepFigure}
        args={[results, estimators, measure]}
        onPick={results[0].isInTimeOrder ? undefined : openRun}
      />
    </>
  );
}

export function Sweep({ job }: { job: RunJob | null }): ReactElement {
  const isOn = useSettings((settings) => settings.sweep);
  const runs = useSettings((settings) => settings.runs);
  const { value, isStale } = useStudy(
    sweeping,
    job && isOn ? studyJobs({ ...job, settings: { ...job.settings, rivals: false } }, runs, true) : null,
    { subject: useSubject(), skipsRules: true },
  );
  return (
    <section>
      <h2>How many clusters?</h2>
      <p className="lede">
        As in the paper’s application, repeat the study for each K from 1 to {SWEEP.length}. That is{' '}
        {runs * SWEEP.length} runs.
      </p>
      <div className="buttons">
        <button className={isOn ? undefined : 'primary'} onClick={() => change({ sweep: !isOn })}>
          {isOn ? 'Close the sweep' : 'Run the sweep'}
        </button>
      </div>
      {isOn && <Status of={sweeping} doing="Sweeping K" />}
      {isOn && value && (
        <Result isStale={isStale}>
          <SweepResults study={value} />
        </Result>
      )}
    </section>
  );
}
