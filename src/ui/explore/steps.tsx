// The first screen's figure for each step, with the controls that change it.
import { useMemo, type ReactElement, type ReactNode } from 'react';
import { useStore } from 'zustand';
import type { Computation } from '../../state/compute/computation';
import type { Study } from '../../state/compute/study';
import { change, useSettings } from '../../state/settings/settings-store';
import { measureOf } from '../../study/comparing/measures';
import type { RunResult } from '../../study/result';
import type { Exploration } from '../../study/run/exploration';
import { Figure } from '../charts/Figure';
import type { FigureSpec } from '../charts/figure-spec';
import { ladderFigure, RIVAL_IDS } from '../checks/ladder-figure';
import { Popover } from '../controls/Fold';
import { SettingField } from '../controls/SettingField';
import { IndexSelect } from '../controls/fields';
import { ClusterFields, KernelFields } from '../controls/method-fields';
import { kernelBoxplots } from '../kernels/boxplot-figure';
import type { PickedRun } from '../kernels/boxplot-panels';
import { useFollowedClass, useProjection } from '../partitions/choices';
import { kindOf, knownGroupsOf, type Models } from '../partitions/clusterwise';
import { linesFigure, usualPredictor } from '../partitions/lines-figure';
import { hasMap, localModelMap } from '../partitions/map-figures';
import { hasOutcomeGrid, outcomeFigure, outcomePlaces, tellsOutcome } from '../partitions/outcome-figure';
import { partitionFigure } from '../partitions/partition-figure';
import { timeLeft } from '../results/Status';
import { useNamedChoice, type ExploreProps } from '../results/shown';
import { NmiTable } from './NmiTable';

/** `run` is null while the description is ahead of it. */
export function ClustersStep({
  run,
  models,
  results,
}: {
  run: Exploration | null;
  models: Models;
  results: RunResult[];
}): ReactElement {
  const { shown, groups } = models;
  const [projection, axisControls] = useProjection(shown, groups);
  const [followed] = useFollowedClass(shown.plotted.split);
  const alone = useMemo(() => [shown], [shown]);
  const controls = (
    <>
      <NmiTable models={models} results={results} />
      <Popover label="Clusters">
        <ClusterFields />
        <div className="pair">{axisControls}</div>
        <SettingField name="logAxes" hideHelp />
      </Popover>
    </>
  );
  const { places, facets } = projection;
  if (kindOf(shown) === 'none' && hasOutcomeGrid(shown.plotted, places))
    return (
      <Figure
        of={outcomeFigure}
        args={[shown.plotted, places, followed]}
        marker="partitions"
        controls={controls}
      />
    );
  // A table's own groups get the whole width, and so do facets.
  const isPaired = run && facets.length === 1 && shown.plotted.split === run.split;
  const known = isPaired ? knownGroupsOf(run) : null;
  return (
    <Figure of={partitionFigure} args={[alone, known, projection]} marker="partitions" controls={controls} />
  );
}

const TELLING_PAIR = 'The two that tell most';

function boundaries(...args: Parameters<typeof localModelMap>): FigureSpec {
  return { ...localModelMap(...args), title: 'A model in each' };
}

export function ModelsStep({ models: { shown, groups } }: { models: Models }): ReactElement {
  const { plotted } = shown;
  const logAxes = useSettings((settings) => settings.logAxes);
  const [followed, classControl] = useFollowedClass(plotted.split);
  const names = plotted.features.map(({ name }) => name);
  const usual = useMemo(
    () => usualPredictor(plotted, groups?.summary, followed),
    [plotted, groups, followed],
  );
  const grid = useMemo(() => {
    if (shown !== groups || kindOf(groups) === 'none' || !tellsOutcome(groups)) return null;
    const places = outcomePlaces(plotted, followed);
    return places.length > 0 ? places : null;
  }, [shown, groups, plotted, followed]);
  const options = grid ? [...names, TELLING_PAIR] : names;
  const [along, setAlong] = useNamedChoice('along', options, grid ? names.length : usual);
  if (shown !== groups && hasMap(shown) && plotted.rows.classCount > 0)
    return <Figure of={boundaries} args={[shown, logAxes]} />;
  const alongControl = <IndexSelect label="Along" names={options} value={along} onChange={setAlong} />;
  const controls = classControl ? (
    <Popover label="Axes">
      {alongControl}
      {classControl}
    </Popover>
  ) : (
    alongControl
  );
  if (grid && along === names.length)
    return <Figure of={outcomeFigure} args={[plotted, grid, followed]} controls={controls} />;
  return <Figure of={linesFigure} args={[shown, along, followed, logAxes]} controls={controls} />;
}

/** The rungs of estimators that are still being computed are kept free, so that nothing jumps when they arrive. */
export function Ladder({
  exploration: { result, pending, description, stages },
  controls,
}: ExploreProps & { controls?: ReactNode }): ReactElement {
  const awaited = [
    ...(pending.includes('kfc') ? (stages.job.settings.blend ? ['consensus', 'kfc'] : ['kfc']) : []),
    ...(pending.includes('rivals') ? RIVAL_IDS : []),
  ];
  // One split's search may find groups where that of all the rows found none.
  const isGrouped = description?.summary.kind !== 'none';
  // As text, so that an equal list doesn't redraw the figure.
  return <Figure of={ladderFigure} args={[result, awaited.join(), isGrouped]} controls={controls} />;
}

function RunsProgress({ of, done }: { of: Computation<Study>; done: number }): ReactElement | null {
  const { status, share, startedAt } = useStore(of.store);
  const runs = useSettings((settings) => settings.runs);
  if (done >= runs) return null;
  if (status === 'cancelled') return <button onClick={of.resume}>Resume the runs</button>;
  return (
    <span className="arriving" data-transient>
      <progress value={status === 'running' ? share : 0} aria-label="More runs" />
      {(status === 'running' && timeLeft(share, startedAt)) || `${done} of ${runs} runs`}
    </span>
  );
}

function StopButton({ of }: { of: Computation<Study> }): ReactElement | null {
  const isRunning = useStore(of.store, ({ status }) => status === 'running');
  return isRunning ? <button onClick={of.cancel}>Cancel the remaining runs</button> : null;
}

export function KernelsStep({
  results,
  runs,
}: {
  results: RunResult[];
  runs: Computation<Study>;
}): ReactElement {
  const [{ bayesError, isInTimeOrder }] = results;
  const controls = (
    <>
      <Popover label="Kernels and trees">
        <KernelFields />
        <StopButton of={runs} />
      </Popover>
      {bayesError === null && (
        <button
          autoFocus={document.activeElement?.matches('.swap')}
          className="swap"
          onClick={() => change({ boxplots: undefined })}
        >
          Back to the models
        </button>
      )}
      <RunsProgress of={runs} done={results.length} />
    </>
  );
  return (
    <Figure
      of={kernelBoxplots}
      args={[results, measureOf(results)]}
      marker="boxplots"
      controls={controls}
      onPick={isInTimeOrder ? undefined : (picked) => change({ run: (picked as PickedRun)[0] })}
    />
  );
}
