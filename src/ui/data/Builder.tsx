import type { ReactElement } from 'react';
import { sum } from '../../base/math/statistics';
import { counted } from '../../base/wording';
import {
  paperSpec,
  SIMULATION_IDS,
  SIMULATIONS,
  type SimulationId,
} from '../../data/simulation/paper-simulations';
import { drawnRows, type Draw, type Simulation } from '../../data/simulation/simulate';
import { MAX_SIMULATED_CLUSTERS, type ClusterSpec } from '../../data/simulation/spec';
import { writeCsv } from '../../data/writing/write-csv';
import { Computation, useComputation } from '../../state/compute/computation';
import { editSimulation, startSimulation } from '../../state/files/work';
import { useSettings } from '../../state/settings/settings-store';
import { runSeed } from '../../study/scoring/split';
import { pool } from '../../workers/browser-pool';
import { Figure } from '../charts/Figure';
import { ViewLink } from '../controls/ViewLink';
import { download } from '../controls/download';
import { Select } from '../controls/fields';
import { Result } from '../results/Status';
import { DataLine } from '../results/about-data';
import { clusterAfter, ClusterEditor } from './ClusterEditor';
import { drawFigure } from './draw-figure';

const drawing = new Computation<Draw>();
const STARTS = [
  { value: '', label: 'Choose…' },
  ...SIMULATION_IDS.map((value) => ({ value, label: SIMULATIONS[value].label })),
];

export function Builder({ simulation }: { simulation: Simulation }): ReactElement {
  const { seed, run, data, size } = useSettings();
  const { spec, task } = simulation;
  const { clusters, lift } = spec;
  const { value: draw, isStale } = useComputation(drawing, JSON.stringify([simulation, seed, run]), () =>
    pool.call('simulate', [simulation, runSeed(seed, run)]),
  );
  // The shifts on show become the custom simulation's own, so the switch that hides them goes back on.
  const edit = (next: ClusterSpec[]): void => editSimulation({ clusters: next, lift }, { shifts: true });
  const save = (part: 'train' | 'test'): void =>
    void (
      draw &&
      download(
        `${data}-${task}-seed-${seed}-run-${run}-${part}.csv`,
        writeCsv(...drawnRows(draw, part)),
        'text/csv',
      )
    );
  const rows = counted(sum(clusters.map((cluster) => cluster.size)), 'training row');
  return (
    <>
      <DataLine />
      <h1>
        This simulation draws {rows} from {counted(clusters.length, 'hidden cluster')}.
      </h1>
      <p className="lede">
        The plots and the downloads hold the rows of run {run} from seed {seed}. Change any number below to
        make it your own; the link keeps it. To bring your own data, open a file or drop one on the page.
      </p>
      <h2 className="unseen">One draw</h2>
      <Result isStale={isStale}>
        <div className="side-by-side">
          {draw &&
            [false, true].map((againstTarget) => (
              <Figure key={String(againstTarget)} of={drawFigure} args={[draw, againstTarget]} />
            ))}
        </div>
      </Result>
      <section>
        <h2>Build a simulation</h2>
        <p className="lede">
          Each input is drawn from the cluster’s family, and the shift is added
          {lift !== null && ', and then one constant that makes every value positive'}.{' '}
          {task === 'regression'
            ? 'The target is the intercept, plus the slopes times the inputs, plus noise.'
            : 'The class is 1 where the slopes times the inputs, plus noise, exceed their value at the cluster’s mean.'}
        </p>
        <div className="controls">
          <Select<SimulationId | ''>
            label="Start again from"
            value=""
            options={STARTS}
            onChange={(id) => id && startSimulation(paperSpec(id, size), { shifts: true })}
          />
          <button
            disabled={clusters.length >= MAX_SIMULATED_CLUSTERS}
            onClick={() => edit([...clusters, clusterAfter(clusters[clusters.length - 1])])}
          >
            Add a cluster
          </button>
          <button disabled={isStale} onClick={() => save('train')}>
            Download training CSV
          </button>
          <button disabled={isStale} onClick={() => save('test')}>
            Download test CSV
          </button>
          <ViewLink to={{ view: 'explore' }} className="button primary">
            Run KFC on it
          </ViewLink>
        </div>
        <div className="cluster-editors">
          {clusters.map((cluster, k) => (
            <ClusterEditor
              key={k}
              cluster={cluster}
              index={k}
              hasIntercept={task === 'regression'}
              onChange={(next) => edit(clusters.with(k, next))}
              onRemove={clusters.length > 1 ? () => edit(clusters.toSpliced(k, 1)) : undefined}
            />
          ))}
        </div>
      </section>
    </>
  );
}
