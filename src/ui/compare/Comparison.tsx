import { memo, useMemo, type ReactElement } from 'react';
import { counted } from '../../base/wording';
import type { EstimatorId } from '../../kfc/model';
import type { Study } from '../../state/compute/study';
import { change, useSettings } from '../../state/settings/settings-store';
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
import { choiceFinding } from '../../study/explaining/findings';
import { nmiTable } from '../../study/report/tables';
import type { RunResult } from '../../study/result';
import type { RunJob } from '../../study/run/graph';
import { commonWarnings } from '../../study/warnings/warning';
import { Figure } from '../charts/Figure';
import { ResultsTable } from '../charts/ResultsTable';
import { BlendWeights } from '../checks/BlendWeights';
import { Ladder } from '../checks/Ladder';
import { Select } from '../controls/fields';
import { Warnings } from '../results/Warnings';
import { DataNotes } from '../results/about-data';
import { KernelVerdict } from './KernelVerdict';
import { runFigure } from './run-figure';

const RIVALS: EstimatorId[] = ['constant', 'forest', 'boosting'];

/** As many as the paper's own table has. */
const MOST_COLUMNS = 13;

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

function openRun(run: unknown): void {
  change({ view: 'explore', run: run as number });
}

function RankBy({ results, measure }: Ranked): ReactElement {
  return (
    <div className="controls rank-by">
      <Select
        label="Rank by"
        value={measure.id}
        options={measuresOf(results).map(({ id, name }) => ({ value: id, label: name }))}
        onChange={(id: MeasureId) => change({ rankBy: id === 'error' ? undefined : id })}
      />
    </div>
  );
}

function rivalsFindings({ results, measure }: Ranked): string {
  const hasGroups = results.some(({ groups, clusterOn }) => groups && clusterOn.length > 0);
  return [rivalFinding(results, measure), hasGroups && keptGainFinding(results, measure)]
    .filter(Boolean)
    .join(' ');
}

function Models({
  results,
  measure,
  note,
  job,
  awaited,
}: Ranked & { job: RunJob; awaited: EstimatorId[] }): ReactElement {
  const scores = <ResultsTable title="Test scores" grid={ladderTable(results)} note={note} />;
  const hasBlend = results[0].members.length > 0;
  return (
    <section>
      <h2>Would another model do better?</h2>
      <p className="lede">{choiceFinding(results)}</p>
      {!job.settings.rivals && (
        <div className="buttons" data-transient>
          <button onClick={() => change({ rivals: true })}>Add a constant, a forest and boosting</button>
        </div>
      )}
      <div className="side-by-side">
        <Ladder of={results} awaited={awaited} measure={measure.id} title="From simple to flexible" />
        {hasBlend ? <BlendWeights of={results} /> : scores}
      </div>
      {hasBlend && scores}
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
    : 'No test row had an empty kernel.';
  return (
    <section>
      <h2>How does every estimator score?</h2>
      {isWide && <ResultsTable title={`${title}, candidates and KFC`} grid={plain} isStacked />}
      <ResultsTable
        title={isWide ? `${title}, kernels` : title}
        grid={isWide ? rules : grid}
        isStacked
        note={`${note} The best of each block is marked. ${empty}`}
      />
      <Figure
        of={runFigure}
        args={[results, measure]}
        onPick={results[0].isInTimeOrder ? undefined : openRun}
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
      <ResultsTable
        title={title}
        grid={nmiTable(results, groups)}
        note={`Normalised mutual information is 100 when two groupings match, and near 0 when they are unrelated.${advice}`}
      />
    </section>
  );
}

export const Comparison = memo(function Comparison({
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
  const runs = counted(
    results.length,
    job.source.kind === 'simulation'
      ? 'fresh draw'
      : results[0].isInTimeOrder
        ? 'later and later cut'
        : 'random split',
  );
  const scored = commonEstimators(results);
  const lacking = job.settings.rivals ? RIVALS.filter((id) => !scored.includes(id)) : [];
  const ranked = { results, measure, note: `Mean (standard deviation) over ${runs}.` };
  return (
    <>
      <h1>{kernelFinding(results, measure, standings)}</h1>
      <p className="lede">
        {lacking.length > 0
          ? `The forest and boosting ${isRunning ? 'are scored last, on the same rows' : 'weren’t finished'}.`
          : rivalsFindings(ranked)}
      </p>
      <Warnings warnings={commonWarnings(results)} />
      <DataNotes more={distinctNotes(results)} />
      <RankBy {...ranked} />
      <section>
        <h2>Which kernel could be the best?</h2>
        <KernelVerdict results={results} measure={measure} standings={standings} />
      </section>
      <Models {...ranked} job={job} awaited={isRunning ? lacking : []} />
      <Estimators {...ranked} />
      <Partitions {...ranked} job={job} />
    </>
  );
});
