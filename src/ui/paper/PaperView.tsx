import { memo, useMemo, type ReactElement } from 'react';
import { counted } from '../../base/wording';
import { SIMULATION_IDS, SIMULATIONS } from '../../data/simulation/paper-simulations';
import { PRESETS } from '../../kfc/presets';
import { Computation } from '../../state/compute/computation';
import { useStudy, type Study } from '../../state/compute/study';
import { untiedToData, withDefaults } from '../../state/settings/page-settings';
import { change, useSettings } from '../../state/settings/settings-store';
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
import { DEFAULT_RUNS } from '../../study/settings/method-settings';
import { Figure } from '../charts/Figure';
import { errorBoxplots } from '../charts/boxplots';
import { SettingField } from '../controls/SettingField';
import { Result, Waiting } from '../results/Result';
import { Status } from '../results/Status';
import { AirCompressor } from './AirCompressor';
import { Departures } from './Departures';
import { PaperTable } from './PaperTable';

const reproducing = new Computation<Study>();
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
  const results = useMemo(() => resultsOf(runs, { simulation, task }), [runs, simulation, task]);
  const openRun = (run: unknown): void => {
    const current = useSettings.getState();
    change(
      withDefaults({
        ...untiedToData(current),
        data: simulation,
        task,
        seed: current.seed,
        preset: current.paperPreset,
        runs: current.runs,
        run: run as number,
      }),
    );
  };
  return (
    <section>
      <h2>The boxplots</h2>
      <div className="controls">
        <SettingField name="showSimulation" hideHelp />
        <SettingField name="showTask" hideHelp />
      </div>
      {results.length > 0 ? (
        <Figure
          of={errorBoxplots}
          args={[results, `${SIMULATIONS[simulation].label} ${task}, run by run`]}
          onPick={openRun}
        />
      ) : (
        <p className="caption">No run of this experiment has finished yet.</p>
      )}
    </section>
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
        {cells.length > 0 ? (
          <h1>
            {isPartial && `After ${finished.length} of ${jobs.length} runs, `}
            {agreementSentence(cells)}
          </h1>
        ) : (
          <Waiting>Do the published tables hold?</Waiting>
        )}
        <p className="lede">
          Each cell has <strong>our mean</strong> (standard deviation), computed here and now; under it the
          published one; and then the distance between them, in published standard deviations. Cells more than
          one away are shaded. {NOISE_CAVEAT}
          {(isPartial || runs < DEFAULT_RUNS) &&
            ` With fewer than the paper’s ${DEFAULT_RUNS} runs, more cells stray by chance.`}
        </p>
        <h2 className="unseen">The tables</h2>
        {PAPER_TABLES.map((table) => (
          <PaperTable key={table} table={table} cells={cells} />
        ))}
        <p className="caption">Published figures: {PUBLISHED.source}</p>
        <Boxplots runs={finished} />
      </Result>
      <Departures />
      <AirCompressor />
    </>
  );
}
