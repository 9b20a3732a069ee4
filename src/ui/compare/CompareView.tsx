import { memo, useEffect, useMemo, type ReactElement } from 'react';
import { useStore } from 'zustand';
import { counted } from '../../base/wording';
import { Computation } from '../../state/compute/computation';
import { useCurrentJob, useSubject } from '../../state/compute/jobs';
import { useStudy, type Study } from '../../state/compute/study';
import { change, useSettings } from '../../state/settings/settings-store';
import { runsText } from '../../study/comparing/headline';
import { keptGainFinding, rivalFinding } from '../../study/comparing/ladder';
import {
  measureLabel,
  measureOf,
  measuresOf,
  type Measure,
  type MeasureId,
} from '../../study/comparing/measures';
import { errorTable, fullTable, ladderTable, partedAtRules } from '../../study/comparing/score-tables';
import { commonEstimators } from '../../study/comparing/series';
import { combinerStandings, kernelFinding } from '../../study/comparing/verdicts';
import { choiceFinding, treesNote } from '../../study/explaining/findings';
import { nmiTable } from '../../study/report/tables';
import type { RunResult } from '../../study/result';
import type { RunJob } from '../../study/run/graph';
import { studyJobs } from '../../study/run/study-jobs';
import { commonWarnings } from '../../study/warnings/warning';
import { Figure } from '../charts/Figure';
import { ResultsTable } from '../charts/ResultsTable';
import { preloadPlotly } from '../charts/drawing/drawing-queue';
import { RIVAL_IDS } from '../checks/ladder-figure';
import { Popover } from '../controls/Fold';
import { Select } from '../controls/fields';
import { ClusterFields, KernelFields } from '../controls/method-fields';
import { runFigure } from '../kernels/boxplot-figure';
import type { PickedRun } from '../kernels/boxplot-panels';
import { FirstScreen, wideFigureHeight } from '../results/FirstScreen';
import { Result, Status, Waiting } from '../results/Status';
import { Warnings } from '../results/Warnings';
import { DataLine, DataNotes } from '../results/about-data';
import { KernelVerdict } from './KernelVerdict';
import { Sweep } from './Sweep';

/** As many as fit a laptop's screen. */
const MOST_COLUMNS = 15;

interface Ranked {
  results: RunResult[];
  measure: Measure;
  /** Says what the means are over. */
  note: string;
}

/** Runs differ a little in their counts of rows, which is no reason to say a thing twice. */
function distinctNotes(results: RunResult[]): string[] {
  const notes = results.flatMap((result) => result.notes).toReversed();
  return [...new Map(notes.map((note) => [note.replace(/[\d,]+/g, ''), note])).values()].toReversed();
}

function openRun(picked: unknown): void {
  change({ view: 'explore', run: (picked as PickedRun)[0] });
}

function RankBy({ results, measure }: Ranked): ReactElement {
  return (
    <Select
      label="Rank by"
      value={measure.id}
      options={measuresOf(results).map(({ id, name }) => ({ value: id, label: name }))}
      onChange={(id: MeasureId) => change({ rankBy: id === 'error' ? undefined : id })}
    />
  );
}

function Models({ results, note, job }: Ranked & { job: RunJob }): ReactElement {
  return (
    <section>
      <h2>Would another model do better?</h2>
      <ResultsTable
        title="Test scores"
        grid={ladderTable(results)}
        note={`${note} ${choiceFinding(results)}`}
      />
      {!job.settings.rivals && (
        <div className="buttons" data-transient>
          <button onClick={() => change({ rivals: true })}>Add a constant, a forest and boosting</button>
        </div>
      )}
    </section>
  );
}

function Estimators({ results, measure, note }: Ranked): ReactElement {
  const grid = errorTable(results, measure);
  const title = `Test ${measureLabel(measure)}`;
  const isWide = grid.header.length > MOST_COLUMNS;
  const [plain, rules] = partedAtRules(grid);
  const hasEmpty = grid.rows.flat().some((cell) => typeof cell === 'object' && 'emptyPercent' in cell);
  const empty = hasEmpty
    ? '“Empty” is the share of test rows with no training row inside the kernel, which the fallback answered.'
    : results[0].kernel
      ? 'Comb₂ and Comb₃ are the paper’s rules, which KFC doesn’t use here.'
      : 'No test row had an empty kernel.';
  return (
    <section>
      <h2>How does every estimator score?</h2>
      {isWide && <ResultsTable title={`${title}, candidates and KFC`} grid={plain} />}
      <ResultsTable
        title={isWide ? `${title}, kernels` : title}
        grid={isWide ? rules : grid}
        isStacked={!isWide || hasEmpty}
        note={`${note} The best of each block is marked. ${empty}`}
      />
      <details className="fold">
        <summary>Every score of every estimator</summary>
        <ResultsTable title="Every score" grid={fullTable(results)} note={note} />
      </details>
    </section>
  );
}

function Partitions({ results, job: { source } }: Ranked & { job: RunJob }): ReactElement {
  const groups = source.kind === 'file' ? (source.dataset.groups?.name ?? null) : 'True groups';
  const [heading, title] =
    groups === null
      ? ['Do the divergences find the same clusters?', 'NMI between the partitions (%)']
      : ['Which divergence finds the groups?', 'NMI with the known groups (%)'];
  const advice =
    groups === null ? ' To score the partitions against real groups, name a column as the known groups.' : '';
  return (
    <section>
      <h2>{heading}</h2>
      <div data-figure="nmi">
        <ResultsTable
          title={title}
          grid={nmiTable(results, groups)}
          note={`Normalised mutual information is 100 when two groupings match, and near 0 when they are unrelated.${advice}`}
        />
      </div>
    </section>
  );
}

const Comparison = memo(function Comparison({
  study,
  isRunning,
}: {
  study: Study;
  isRunning: boolean;
}): ReactElement {
  const results = useMemo(() => study.map(({ result }) => result), [study]);
  const measure = measureOf(
    results,
    useSettings((settings) => settings.rankBy),
  );
  const standings = useMemo(() => combinerStandings(results, measure), [results, measure]);
  const { job } = study[0];
  const scored = commonEstimators(results);
  const lacking = job.settings.rivals ? RIVAL_IDS.filter((id) => !scored.includes(id)) : [];
  const ranked = { results, measure, note: `Mean (standard deviation) over ${runsText(results)}.` };
  return (
    <>
      <div>
        <h1>{kernelFinding(results, measure, standings)}</h1>
        <p className="lede">
          {lacking.length > 0
            ? `The forest and boosting ${isRunning ? 'are scored last, on the same rows' : 'weren’t finished'}.`
            : [rivalFinding(results, measure), keptGainFinding(results, measure), treesNote(results)]
                .filter(Boolean)
                .join(' ')}
        </p>
        <Warnings warnings={commonWarnings(results)} />
      </div>
      <FirstScreen className="opening" heightFor={wideFigureHeight}>
        <h2 className="unseen">The boxplots</h2>
        <Figure
          of={runFigure}
          args={[results, measure]}
          marker="boxplots"
          controls={
            <>
              <RankBy {...ranked} />
              <Popover label="Kernels, trees and runs">
                <KernelFields />
              </Popover>
              <Popover label="Clusters">
                <ClusterFields />
              </Popover>
            </>
          }
          onPick={results[0].isInTimeOrder ? undefined : openRun}
        />
      </FirstScreen>
      <section>
        <h2>Which kernel could be the best?</h2>
        <KernelVerdict results={results} measure={measure} standings={standings} />
      </section>
      <Estimators {...ranked} />
      <div className="side-by-side wrapped-headings">
        <Models {...ranked} job={job} />
        <Partitions {...ranked} job={job} />
      </div>
      <DataNotes more={distinctNotes(results)} />
    </>
  );
});

const comparing = new Computation<Study>({ isBackground: true });

export default function CompareView(): ReactElement {
  const job = useCurrentJob();
  const runs = useSettings((settings) => settings.runs);
  const { value, isStale } = useStudy(comparing, job && studyJobs(job, runs), { subject: useSubject() });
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
