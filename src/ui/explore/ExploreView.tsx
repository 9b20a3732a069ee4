import { useEffect, type ReactElement } from 'react';
import { Computation } from '../../state/compute/computation';
import { useExploration, type Exploration } from '../../state/compute/exploration';
import { useCurrentJob, useSubject } from '../../state/compute/jobs';
import { formatCount } from '../../study/report/format';
import type { RunResult } from '../../study/result';
import { preloadPlotly } from '../charts/drawing/drawing-queue';
import { Result, Status } from '../results/Status';
import { DataLine, DataNotes, SampleLine } from '../results/about-data';
import { useRowInDataset } from '../results/shown';
import { BlankOverview, Overview } from './Overview';
import { Tabs } from './Tabs';
import { Welcome } from './Welcome';
import './explore.css';

const exploring = new Computation<Exploration>();

function rowsText({ run, trainingRows, testRows, bayesError }: RunResult): string {
  const shown = bayesError !== null ? `K and F show draw ${run}: ` : run > 1 ? `Run ${run}: ` : '';
  return `${shown}${formatCount(trainingRows)} / ${formatCount(testRows)} training / test rows`;
}

export default function ExploreView(): ReactElement {
  const job = useCurrentJob();
  const asking = { inParts: true, subject: useSubject() };
  const { value, isStale } = useExploration(exploring, job && { ...job, explain: true }, asking);
  useRowInDataset(isStale ? undefined : value?.split);
  useEffect(preloadPlotly, []);
  return (
    <>
      <Welcome />
      <DataLine more={value && !isStale && rowsText(value.result)} />
      <Status of={exploring} doing="Running KFC" />
      {value ? (
        <Result isStale={isStale}>
          {/* What the figures hold on to belongs to the columns that it was made for. */}
          <div
            key={JSON.stringify(value.names)}
            className="explore"
            data-unfinished={value.pending.length > 0 || undefined}
          >
            <Overview exploration={value} job={isStale ? null : job} />
            <Tabs exploration={value} />
            <div className="small-print">
              <SampleLine />
              <DataNotes more={value.result.notes} />
            </div>
          </div>
        </Result>
      ) : (
        <div className="explore">
          <BlankOverview />
        </div>
      )}
    </>
  );
}
