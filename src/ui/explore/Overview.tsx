// The first screen: the finding, what to beware of, and a figure for each step.
import { useContext, useMemo, useState, type ReactElement, type ReactNode } from 'react';
import { Computation } from '../../state/compute/computation';
import { useSubject } from '../../state/compute/jobs';
import { useStudy, type Study } from '../../state/compute/study';
import { dataLabel, useSource } from '../../state/files/source';
import { change, useSettings } from '../../state/settings/settings-store';
import { studyHeadline } from '../../study/comparing/headline';
import { chosenRowsText, findingOf } from '../../study/explaining/findings';
import { contrastOf } from '../../study/explaining/group-words';
import type { RunResult } from '../../study/result';
import type { Exploration, TableDescription } from '../../study/run/exploration';
import type { RunJob } from '../../study/run/graph';
import { studyJobs } from '../../study/run/study-jobs';
import { CompactStep } from '../charts/use-look';
import { Legend } from '../partitions/choices';
import { useModels } from '../partitions/clusterwise';
import { outcomeFinding, tellsOutcome } from '../partitions/outcome-figure';
import { FirstScreen } from '../results/FirstScreen';
import { Failure, Result, useOutdated, Waiting } from '../results/Status';
import { Warnings } from '../results/Warnings';
import { Stability, type ExploreProps } from '../results/shown';
import { ClustersStep, KernelsStep, Ladder, ModelsStep } from './steps';

const repeating = new Computation<Study>({ isBackground: true, waits: true });

const STEPS = ['K', 'F', 'C'] as const;
/** In rem: a figure's title, controls and summary, and the tabs. A talk goes without the summary. */
const FURNITURE = { usual: 14.5, presenting: 10.25 };
/** In pixels. Where the figures are stacked they can't all be in sight, and take the usual height. */
const PLOT = { least: 230, usual: 320, most: 480 };

function plotHeight(room: number, rem: number, grid: HTMLElement): number {
  if (getComputedStyle(grid).gridTemplateColumns.split(' ').length < STEPS.length) return PLOT.usual;
  const furniture = grid.closest('[data-present]') ? FURNITURE.presenting : FURNITURE.usual;
  return Math.max(PLOT.least, Math.min(PLOT.most, grid.clientWidth / 2.8, room - furniture * rem));
}

function ThreeSteps({ children }: { children: ReactNode[] }): ReactElement {
  return (
    <FirstScreen className="three-steps" heightFor={plotHeight}>
      {STEPS.map((step, i) => (
        <CompactStep key={step} value={step}>
          <div data-step={step}>{children[i]}</div>
        </CompactStep>
      ))}
    </FirstScreen>
  );
}

/** Holds the first screen's shape until there is a result for the open data. */
export function BlankOverview(): ReactElement {
  return (
    <div className="overview">
      <div>
        <Waiting>Clusters, local models and their consensus</Waiting>
      </div>
      <ThreeSteps>
        {STEPS.map((step) => (
          <div key={step} className="awaited" />
        ))}
      </ThreeSteps>
    </div>
  );
}

/**
 * The run on show, and then the study's runs as they arrive. They start only once that run is whole, and leave a
 * worker free. Until the run has its kernels, the last boxplots stand in as stale.
 */
function useRuns(
  exploration: Exploration | null,
  job: RunJob | null,
  isWanted: boolean,
): { results: RunResult[] | null; isStale: boolean } {
  const { result, pending = [] } = exploration ?? {};
  const runs = useSettings((settings) => settings.runs);
  const jobs =
    job && isWanted ? studyJobs({ ...job, settings: { ...job.settings, rivals: false } }, runs) : null;
  const study = useStudy(repeating, jobs, {
    subject: useSubject(),
    isPaused: !job || pending.length > 0,
    yields: true,
    skipsRules: true,
  });
  const fresh = study.isStale ? null : study.value;
  const isAwaited = pending.includes('rules');
  const arrived = useMemo(() => fresh?.map((run) => run.result), [fresh]);
  const own = useMemo(() => (isAwaited || !result ? null : [result]), [isAwaited, result]);
  const latest = arrived ?? (job && own);
  const [shown, setShown] = useState(latest ?? own);
  if (latest && latest !== shown) setShown(latest);
  return { results: latest ?? shown, isStale: !latest };
}

interface OverviewProps {
  /** What the finding, K and F show: the run, or else a description that is ahead of it. */
  shown: Exploration | TableDescription;
  /** The latest run, if there has been one. */
  exploration: Exploration | null;
  job: RunJob | null;
}

function ConsensusStep(
  props: ExploreProps & { runs: ReturnType<typeof useRuns>; hasBoxplots: boolean },
): ReactElement {
  const { exploration, runs, hasBoxplots } = props;
  if (hasBoxplots && !runs.results) return <div className="awaited" />;
  if (hasBoxplots && runs.results)
    return (
      <Result isStale={runs.isStale}>
        <KernelsStep results={runs.results} runs={repeating} />
      </Result>
    );
  const toBoxplots = (
    <button
      autoFocus={document.activeElement?.matches('.swap')}
      className="swap"
      onClick={() => change({ boxplots: true })}
    >
      Compare the kernels
    </button>
  );
  return <Ladder exploration={exploration} controls={toBoxplots} />;
}

export function Overview({ shown, exploration, job }: OverviewProps): ReactElement {
  const run = shown === exploration ? exploration : null;
  const models = useModels(shown);
  const isSimulated = run !== null && run.result.bayesError !== null;
  const hasBoxplots = useSettings((settings) => settings.boxplots ?? false) || isSimulated;
  const data = useSettings((settings) =>
    settings.data === 'custom' ? 'your simulation' : `the ${dataLabel(settings)} data`,
  );
  const chosenRows = useSource(({ source }) => source?.kind === 'file' && chosenRowsText(source.dataset));
  const stability = useContext(Stability);
  const runs = useRuns(exploration, job, hasBoxplots);
  const own = useMemo(() => (run ? [run.result] : []), [run]);
  const summarised = isSimulated && runs.results && !(runs.isStale && job) ? runs.results : own;
  const { headline, details } = findingOf(own, models.groups && { ...models.groups.summary, stability });
  const { groups } = models;
  const outcome = useMemo(
    () => groups && tellsOutcome(groups) && !groups.summary.match && outcomeFinding(groups),
    [groups],
  );
  // Two sentences on where the target is high would be one too many.
  const replaced = outcome && groups && contrastOf(groups.summary)?.text;
  const awaitsKfc = !run || run.pending.includes('kfc');
  const lede = isSimulated
    ? [models.groups && `In the draw on show: ${headline}`]
    : [chosenRows, outcome, ...details.filter((detail) => detail !== replaced)];
  useOutdated(!run || run.pending.length > 0);
  const isStale = run !== null && !job;
  return (
    <div className="overview">
      <Result isStale={isStale}>
        <h1 data-unfinished={awaitsKfc || undefined}>
          {isSimulated ? studyHeadline(summarised, data) : headline}
        </h1>
        <p className="lede">
          {[...lede, awaitsKfc && models.groups && 'KFC’s score is still to come.'].filter(Boolean).join(' ')}
        </p>
        <Warnings warnings={run?.result.warnings ?? []} />
        <Failure of={repeating} />
        {(!isSimulated || models.groups) && <Legend of={models.shown} />}
      </Result>
      <ThreeSteps>
        <Result isStale={isStale}>
          <ClustersStep run={run} models={models} results={summarised} />
        </Result>
        <Result isStale={isStale}>
          <ModelsStep models={models} />
        </Result>
        {exploration ? (
          <Result isStale={!job}>
            <ConsensusStep exploration={exploration} runs={runs} hasBoxplots={hasBoxplots} />
          </Result>
        ) : (
          <div className="awaited" />
        )}
      </ThreeSteps>
    </div>
  );
}
