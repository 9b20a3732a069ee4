import { useEffect, type ReactElement } from 'react';
import { useStore } from 'zustand';
import { counted } from '../../base/wording';
import { Computation } from '../../state/compute/computation';
import { useCurrentJob } from '../../state/compute/jobs';
import { useStudy, type Study } from '../../state/compute/study';
import { useSettings } from '../../state/settings/settings-store';
import { studyJobs } from '../../study/run/study-jobs';
import { preloadPlotly } from '../charts/drawing/drawing-queue';
import { Result, Waiting } from '../results/Result';
import { Status } from '../results/Status';
import { DataLine } from '../results/about-data';
import { Comparison } from './Comparison';
import { Sweep } from './Sweep';

const comparing = new Computation<Study>();

export default function CompareView(): ReactElement {
  const job = useCurrentJob();
  const runs = useSettings((settings) => settings.runs);
  const { value, isStale } = useStudy(comparing, job && studyJobs(job, runs));
  const isRunning = useStore(comparing.store, ({ status }) => status === 'running');
  useEffect(preloadPlotly, []);
  return (
    <>
      <DataLine />
      <Status of={comparing} doing={`Comparing over ${counted(runs, 'run')}`} />
      {value ? (
        <Result isStale={isStale}>
          <Comparison study={value} isRunning={isRunning} />
        </Result>
      ) : (
        <Waiting>Which divergence, kernel and K are best?</Waiting>
      )}
      <Sweep job={job} />
    </>
  );
}
