// What Explore shows of one run, from whichever of its stages have finished.
import { take } from '../../base/math/matrix';
import { remembered } from '../../base/remembered';
import type { FoundGroups } from '../../kfc/groups/find-groups';
import { bareModel, type EstimatorId, type Model } from '../../kfc/model';
import { hasConsensus } from '../../kfc/presets';
import { takeExamples, type Examples } from '../../kfc/training/examples';
import type { GroupsSummary } from '../explaining/summary';
import type { RunResult, Tested } from '../result';
import { inColoursOf, plottedRows, tameRows, type Scene } from '../scene/scene';
import type { Names, Split } from '../scoring/split';
import { ALL_ROWS, type Results, type RunJob } from './graph';
import { resultOf, testedIn, type ResultParts } from './testing';

/** A table's groups, from all its rows. Every view of the groups shows these; a split's own search only scores. */
export interface TableDescription {
  /** Its training rows are the dataset's first rows, in order, so a row's place is the same in both. */
  split: Split;
  found: FoundGroups;
  summary: GroupsSummary;
}

/** The job whose groups describe the data. A simulation is another table in every run: that of its training rows. */
export function descriptionJob(job: RunJob): RunJob {
  const { source, settings, seed } = job;
  return source.kind === 'file' ? { source, settings, seed, run: ALL_ROWS } : job;
}

const descriptions = new WeakMap<GroupsSummary, TableDescription>();

/** The same object for the same stages, since figures tell a change by identity. */
export function descriptionOf({
  split,
  groups: found,
  summary,
}: Pick<Results, 'split' | 'groups' | 'summary'>): TableDescription | null {
  if (!found || !summary) return null;
  return remembered(descriptions, summary, () => ({ split, found, summary }));
}

export type FinishedStages = { job: RunJob } & ResultParts &
  Pick<Results, 'split' | 'learning' | 'candidates' | 'scene'> &
  Partial<Pick<Results, 'fit'>>;

/** What follows the description and the candidates. `rules` stands for whichever kernels the model chooses among. */
export type Part = 'rules' | 'kfc' | 'rivals';

export interface Exploration {
  result: RunResult;
  model: Model;
  /** Null under the paper's K step, which searches for no groups. */
  description: TableDescription | null;
  /** `reliance` is added on demand. So are the paper's rules, beside a consensus of the model's own. */
  stages: FinishedStages;
  /** Their estimators are missing from `result`, `predicted` and `tested` until they arrive. */
  pending: Part[];
  names: Names;
  /** Every training and test row, and the encoder. */
  split: Split;
  scene: Scene;
  /** The plotted test rows, and each estimator's predictions for them. */
  test: Examples;
  predicted: Partial<Record<EstimatorId, Float64Array>>;
  /** For every test row, with the class shares. The rivals have only their scores. */
  tested: Partial<Record<EstimatorId, Tested>>;
}

/** Figures tell a change by identity, so the same rows always give the same sample, in the same colours. */
const shownForms = new WeakMap<object, unknown>();

function once<Rows extends object>(rows: Rows, show: () => Rows): Rows {
  return remembered(shownForms, rows, show) as Rows;
}

export function explorationOf(stages: FinishedStages, description: TableDescription | null): Exploration {
  const { split, scene, candidates, rules, fit } = stages;
  const tested = testedIn(stages);
  const plotted = plottedRows(split.test.y.length);
  const kernels = hasConsensus(stages.job.settings) ? stages.answer : rules;
  const arrived = { rules: kernels, kfc: stages.answer, rivals: stages.rivals };
  return {
    result: resultOf(stages),
    model: {
      ...(fit?.model ?? bareModel(candidates, stages.learning.isLog)),
      ...(rules && { panel: rules.model.panel, combiners: rules.model.combiners, rules: rules.model.rules }),
    },
    description,
    stages,
    pending: (Object.keys(arrived) as Part[]).filter((part) => arrived[part] === undefined),
    names: split.names,
    split,
    scene: once(scene, () =>
      description && description.summary.groups.length > 1
        ? inColoursOf(scene, take(description.found.labels, take(split.rows, tameRows(split.train))))
        : scene,
    ),
    test: once(split.test, () => takeExamples(split.test, plotted)),
    predicted: Object.fromEntries(
      tested.map(({ result, values }) => [result.id, once(values, () => take(values, plotted))]),
    ),
    tested: Object.fromEntries(tested.map((each) => [each.result.id, each])),
  };
}
