// What Explore shows of one run, from whichever of its stages have finished.
import { take } from '../../base/math/matrix';
import type { Search } from '../../kfc/consensus/search/bandwidth-search';
import type { FoundGroups } from '../../kfc/groups/find-groups';
import { bareModel, type EstimatorId, type Model } from '../../kfc/model';
import { takeExamples, type Examples } from '../../kfc/training/examples';
import type { RunResult, Tested } from '../result';
import { plottedRows, type Scene } from '../scene/scene';
import type { Names, Split } from '../scoring/split';
import type { Results } from './graph';
import { resultOf, testedIn, type ResultParts } from './testing';

export type Parts = ResultParts &
  Pick<Results, 'split' | 'learning' | 'candidates' | 'groups' | 'scene'> &
  Partial<Pick<Results, 'fit'>>;

/** What follows the groups and the candidates. */
export type Part = 'rules' | 'kfc' | 'rivals' | 'importance';

export interface Exploration {
  result: RunResult;
  model: Model;
  groups: FoundGroups | null;
  searches: Search[];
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

const NO_SEARCHES: Search[] = [];

/** Figures tell a change by identity, so the same rows always give the same sample. */
const samples = new WeakMap<object, unknown>();

function sampleOf<Rows extends object>(rows: Rows, sample: () => Rows): Rows {
  if (!samples.has(rows)) samples.set(rows, sample());
  return samples.get(rows) as Rows;
}

export function explorationOf(parts: Parts): Exploration {
  const { split, scene, candidates, groups, rules, fit } = parts;
  const tested = testedIn(parts);
  const plotted = plottedRows(split.test.y.length);
  const arrived = { rules, kfc: parts.answer, rivals: parts.rivals, importance: parts.reliance };
  return {
    result: resultOf(parts),
    model: {
      ...(fit?.model ?? bareModel(candidates, parts.learning.isLog)),
      ...(rules && { panel: rules.model.panel, combiners: rules.model.combiners, rules: rules.model.rules }),
      groups: groups?.groups ?? null,
    },
    groups,
    searches: rules?.searches ?? NO_SEARCHES,
    pending: (Object.keys(arrived) as Part[]).filter((part) => arrived[part] === undefined),
    names: split.names,
    split,
    scene,
    test: sampleOf(split.test, () => takeExamples(split.test, plotted)),
    predicted: Object.fromEntries(
      tested.map(({ result, values }) => [result.id, sampleOf(values, () => take(values, plotted))]),
    ),
    tested: Object.fromEntries(tested.map((each) => [each.result.id, each])),
  };
}
