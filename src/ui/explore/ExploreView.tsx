import { useEffect, type ReactElement } from 'react';
import { useStore } from 'zustand';
import { Computation } from '../../state/compute/computation';
import { useDescription, useExploration, type Exploration } from '../../state/compute/exploration';
import { useCurrentJob, useStage, useSubject } from '../../state/compute/jobs';
import { useSettings } from '../../state/settings/settings-store';
import { formatCount } from '../../study/report/format';
import type { RunResult } from '../../study/result';
import { descriptionJob, type TableDescription } from '../../study/run/exploration';
import { preloadPlotly } from '../charts/drawing/drawing-queue';
import { Failure, Result, Status } from '../results/Status';
import { DataLine, DataNotes, SampleLine } from '../results/about-data';
import { Stability, useRowInDataset } from '../results/shown';
import { BlankOverview, Overview } from './Overview';
import { Tabs } from './Tabs';
import { Welcome } from './Welcome';
import './explore.css';

const exploring = new Computation<Exploration>();
const describing = new Computation<TableDescription | null>();
const resampling = new Computation<number | null>({ isBackground: true, waits: true });

function rowsText({ run, trainingRows, testRows, bayesError }: RunResult): string {
  const shown = bayesError !== null ? `K and F show draw ${run}: ` : run > 1 ? `Run ${run}: ` : '';
  return `${shown}${formatCount(trainingRows)} / ${formatCount(testRows)} training / test rows`;
}

export default function ExploreView(): ReactElement {
  const job = useCurrentJob();
  const subject = useSubject();
  const { value, isStale } = useExploration(exploring, job && { ...job, explain: true }, {
    inParts: true,
    subject,
  });
  const isStopped = useStore(exploring.store, ({ status }) => status === 'cancelled');
  const tableJob = job?.source.kind === 'file' ? job : null;
  const described = useDescription(describing, tableJob, { subject, isPaused: isStopped });
  const description = described.isStale ? null : described.value;
  const stability = useStage(resampling, 'stability', description && tableJob && descriptionJob(tableJob), {
    subject,
    isPaused: isStopped || isStale || !value || value.pending.includes('kfc'),
  });
  // A new description is shown at once, unless the link asks for a candidate, of which there is an older picture.
  const wantsCandidate = useSettings(({ showCandidate }) => showCandidate !== undefined);
  const isAhead = description && isStale && description !== value?.description && !(value && wantsCandidate);
  const shown = isAhead ? description : value;
  useRowInDataset(isStale ? undefined : value?.split);
  useEffect(preloadPlotly, []);
  return (
    <>
      <Welcome />
      <DataLine more={value && !isStale && rowsText(value.result)} />
      <Status of={exploring} doing="Running KFC" />
      <Failure of={resampling} />
      {shown ? (
        <Stability value={(stability.isStale ? null : stability.value) ?? undefined}>
          <div
            key={subject}
            className="explore"
            data-unfinished={!value || value.pending.length > 0 || undefined}
          >
            <Overview shown={shown} exploration={value} job={isStale ? null : job} />
            {value && (
              // What the tabs hold on to belongs to the columns that it was made for.
              <Result key={JSON.stringify(value.names)} isStale={isStale}>
                <Tabs exploration={value} />
                <div className="small-print">
                  <SampleLine />
                  <DataNotes more={value.result.notes} />
                </div>
              </Result>
            )}
          </div>
        </Stability>
      ) : (
        <div className="explore">
          <BlankOverview />
        </div>
      )}
    </>
  );
}
