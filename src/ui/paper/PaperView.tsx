import { memo, useMemo, type ReactElement } from 'react';
import { counted } from '../../base/wording';
import { SIMULATION_IDS, SIMULATIONS, type SimulationId } from '../../data/simulation/paper-simulations';
import { PRESETS } from '../../kfc/presets';
import { Computation } from '../../state/compute/computation';
import { useStudy, type Study } from '../../state/compute/study';
import { untiedToData, withDefaults } from '../../state/settings/page-settings';
import { change, useSettings } from '../../state/settings/settings-store';
import { measureOf } from '../../study/comparing/measures';
import {
  agreementSentence,
  compareWithPublished,
  NOISE_CAVEAT,
  PAPER_TABLES,
  paperJobs,
  paperTables,
  PUBLISHED,
  resultsOf,
  TASKS,
  type PaperJob,
  type PaperRun,
} from '../../study/paper/paper';
import type { RunResult } from '../../study/result';
import { DEFAULT_RUNS } from '../../study/settings/method-settings';
import { Figure } from '../charts/Figure';
import { SettingField } from '../controls/SettingField';
import { Select } from '../controls/fields';
import { studyBoxplots } from '../kernels/boxplot-figure';
import type { PickedRun } from '../kernels/boxplot-panels';
import { FirstScreen, wideFigureHeight } from '../results/FirstScreen';
import { Result, Status, Waiting } from '../results/Status';
import { PaperTable } from './PaperTable';
import { AirCompressor, Departures } from './notes';

const reproducing = new Computation<Study>({ isBackground: true });
/** The published tables have no column for these. */
const PAPER_ONLY = { rivals: false, combiners: [] };
const EXPERIMENT_COUNT = SIMULATION_IDS.length * TASKS.length;

/** Every plan lists the experiments in one order, over and over, so a job's place tells which it is. */
function labelled(study: Study, jobs: PaperJob[]): PaperRun[] {
  return study.map(({ index, result }) => ({ ...jobs[index % EXPERIMENT_COUNT], result }));
}

const Boxplots = memo(function Boxplots({ runs }: { runs: PaperRun[] }): ReactElement {
  const simulation = useSettings((settings) => settings.showSimulation);
  const task = useSettings((settings) => settings.showTask);
  const { ids, studies } = useMemo(() => {
    const resultsIn = (id: SimulationId): RunResult[] => resultsOf(runs, { simulation: id, task });
    const ids = (simulation ? [simulation] : SIMULATION_IDS).filter((id) => resultsIn(id).length > 0);
    return { ids, studies: ids.map((id): [string, RunResult[]] => [SIMULATIONS[id].label, resultsIn(id)]) };
  }, [runs, simulation, task]);
  const openRun = (picked: unknown): void => {
    const [run, panel] = picked as PickedRun;
    const current = useSettings.getState();
    change(
      withDefaults({
        ...untiedToData(current),
        data: ids[panel],
        task,
        seed: current.seed,
        preset: current.paperPreset,
        runs: current.runs,
        run,
      }),
    );
  };
  const controls = (
    <>
      <Select<SimulationId | ''>
        label="Simulation"
        value={simulation ?? ''}
        options={[
          { value: '', label: 'All five' },
          ...SIMULATION_IDS.map((value) => ({ value, label: SIMULATIONS[value].label })),
        ]}
        onChange={(id) => change({ showSimulation: id || undefined })}
      />
      <SettingField name="showTask" hideHelp />
      <SettingField name="runs" hideHelp />
    </>
  );
  return (
    <FirstScreen className="opening" heightFor={wideFigureHeight}>
      <h2 className="unseen">The boxplots</h2>
      {studies.length > 0 ? (
        <Figure
          of={studyBoxplots}
          args={[
            `The paper’s boxplots: ${studies.length === 1 ? `${studies[0][0]} ` : ''}${task}`,
            studies,
            measureOf(studies[0][1]),
          ]}
          marker="boxplots"
          controls={controls}
          onPick={openRun}
        />
      ) : (
        <>
          <div className="controls">{controls}</div>
          <p className="caption">No run of this experiment has finished yet.</p>
        </>
      )}
    </FirstScreen>
  );
});

export default function PaperView(): ReactElement {
  const { runs, seed, paperPreset } = useSettings();
  const jobs = useMemo(
    () =>
      paperJobs({
        simulations: SIMULATION_IDS,
        tasks: TASKS,
        settings: { ...PRESETS[paperPreset], ...PAPER_ONLY },
        runs,
        seed,
      }),
    [paperPreset, runs, seed],
  );
  const { value, isStale } = useStudy(
    reproducing,
    jobs.map(({ job }) => job),
  );
  const finished = useMemo(() => labelled(value ?? [], jobs), [value, jobs]);
  const cells = useMemo(() => compareWithPublished(paperTables(finished)), [finished]);
  const isPartial = finished.length < jobs.length;
  return (
    <>
      <p className="eyebrow">
        The paper’s study · {SIMULATION_IDS.length} simulations × {TASKS.length} tasks ×{' '}
        {counted(runs, 'run')} · {paperPreset} preset
      </p>
      <Status of={reproducing} doing="Reproducing the paper" />
      <Result isStale={isStale && value !== null}>
        <div>
          {cells.length > 0 ? (
            <h1>
              {isPartial && `After ${finished.length} of ${jobs.length} runs, `}
              {agreementSentence(cells)}
            </h1>
          ) : (
            <Waiting>Do the published tables hold?</Waiting>
          )}
        </div>
        <Boxplots runs={finished} />
        <section>
          <h2>The tables</h2>
          <p className="lede">
            Each cell has <strong>our mean</strong> (standard deviation), computed here and now; under it the
            published one; and then the distance between them, in published standard deviations. Cells more
            than one away are shaded. {NOISE_CAVEAT}
            {paperPreset !== 'paper' && ' This preset changes the method, so it isn’t meant to match.'}
            {(isPartial || runs < DEFAULT_RUNS) &&
              ` With fewer than the paper’s ${DEFAULT_RUNS} runs, more cells stray by chance.`}
          </p>
          {PAPER_TABLES.map((table) => (
            <PaperTable key={table} table={table} cells={cells} />
          ))}
          <p className="caption">Published figures: {PUBLISHED.source}</p>
        </section>
      </Result>
      <Departures />
      <AirCompressor />
    </>
  );
}
