import published from './published.json';
import { PAPER_NOISE, paperSpec, type SimulationId } from '../../data/simulation/paper-simulations';
import type { MethodSettings } from '../../kfc/presets';
import type { Task } from '../../kfc/training/examples';
import type { ResultTable } from '../report/tables';
import type { RunResult } from '../result';
import type { RunJob } from '../run/graph';
import { summariseErrors, summariseNmi, type Summary } from '../scoring/summaries';

export const TASKS: Task[] = ['regression', 'classification'];
export const PAPER_TABLES = ['nmi', ...TASKS] as const;

export type PaperTable = (typeof PAPER_TABLES)[number];
export type Row = Partial<Record<string, Summary>>;
/** table → simulation → divergence or estimator. */
export type Tables = Partial<Record<PaperTable, Partial<Record<SimulationId, Row>>>>;

export const PUBLISHED: Tables & { source: string; airCompressor: Record<string, Row> } = published;

export const PAPER_TABLE_TITLES: Record<PaperTable, string> = {
  nmi: 'Clustering: NMI with the true clusters (%)',
  regression: 'Regression: test RMSE',
  classification: 'Classification: test misclassification (%)',
};

/** To be said wherever we claim to reproduce the tables. */
export const NOISE_CAVEAT =
  'The noise level (sd 5) was inferred from the published tables, since the printed N(0, 10) doesn’t give them.';

export interface Experiment {
  simulation: SimulationId;
  task: Task;
}

export interface PaperJob extends Experiment {
  job: RunJob;
}

export interface PaperRun extends Experiment {
  result: RunResult;
}

export interface PaperPlan {
  simulations: SimulationId[];
  tasks: Task[];
  settings: MethodSettings;
  runs: number;
  seed: number;
}

/** Run by run, so that every cell has a figure early. The paper knows its three clusters, under either preset. */
export function paperJobs({ simulations, tasks, settings, runs, seed }: PaperPlan): PaperJob[] {
  const jobFor = (simulation: SimulationId, task: Task, run: number): PaperJob => {
    const spec = paperSpec(simulation);
    const source = { kind: 'simulation', simulation: { spec, task, noise: PAPER_NOISE } } as const;
    return {
      simulation,
      task,
      job: { source, settings: { ...settings, clusters: spec.clusters.length, rivals: false }, seed, run },
    };
  };
  return Array.from({ length: runs }, (_, i) =>
    tasks.flatMap((task) => simulations.map((simulation) => jobFor(simulation, task, i + 1))),
  ).flat();
}

export function resultsOf(runs: PaperRun[], { simulation, task }: Experiment): RunResult[] {
  return runs.filter((run) => run.simulation === simulation && run.task === task).map((run) => run.result);
}

/** Our figures in the shape of the published ones. NMI comes from the first task that was run. */
export function paperTables(runs: PaperRun[]): Tables {
  const tables: Tables = { nmi: {} };
  for (const simulation of new Set(runs.map((run) => run.simulation))) {
    for (const task of TASKS) {
      const results = resultsOf(runs, { simulation, task });
      if (results.length === 0) continue;
      const errors = summariseErrors(results).map(({ estimator, ...summary }) => [estimator, summary]);
      (tables[task] ??= {})[simulation] = Object.fromEntries(errors);
      const nmi = (summariseNmi(results) ?? []).map((summary, m) => [
        results[0].divergences[m],
        { ...summary, errors: results.map(({ nmi: own }) => own?.[m]) },
      ]);
      (tables.nmi ??= {})[simulation] ??= Object.fromEntries(nmi);
    }
  }
  return tables;
}

export interface Cell {
  table: PaperTable;
  simulation: SimulationId;
  id: string;
  ours: Summary;
  published: Summary;
  /** Our mean less the published one, in published standard deviations. */
  distance: number;
}

/** The cells that both we and the paper have a figure for. */
export function compareWithPublished(tables: Tables): Cell[] {
  return PAPER_TABLES.flatMap((table) =>
    (Object.entries(tables[table] ?? {}) as [SimulationId, Row][]).flatMap(([simulation, row]) =>
      Object.entries(row).flatMap(([id, ours]) => {
        const theirs = PUBLISHED[table]?.[simulation]?.[id];
        if (!ours || !theirs) return [];
        return {
          table,
          simulation,
          id,
          ours,
          published: theirs,
          distance: (ours.mean - theirs.mean) / theirs.sd,
        };
      }),
    ),
  );
}

export function agreementSentence(cells: Cell[]): string {
  const distances = cells.map((cell) => Math.abs(cell.distance));
  const within = distances.filter((distance) => distance <= 1).length;
  const farthest = Math.max(...distances).toFixed(1);
  return `${within} of ${cells.length} cells lie within one published standard deviation, and the farthest is ${farthest} away.`;
}

export function comparisonTable(cells: Cell[]): ResultTable {
  return {
    header: ['simulation', 'estimator', 'ours', 'published', 'distance (sd)'],
    rows: cells.map(({ simulation, id, ours, published, distance }) => [
      simulation,
      id,
      ours,
      published,
      Number(distance.toFixed(2)),
    ]),
  };
}
