import type { Matrix } from '../../../base/math/matrix';
import {
  anchorOn,
  departedModel,
  fitDepartures,
  type Anchor,
  type LinearModel,
} from '../../fitting/linear/anchored';
import { leadingColumns } from '../../fitting/linear/leading-columns';
import { fitRoughly, LOCAL_MODELS, outputsOf, type LocalModel } from '../../fitting/local-models';
import type { Examples, Feature } from '../../training/examples';
import { rowsInside } from '../../training/folds';
import { divide, type Division } from './division';

/** The model that a person can read: one partition, and one linear or logistic model in each of its groups. */
export interface Groups {
  /** The columns that decide a row's group, most telling first; none if no groups were found. */
  deciding: Feature[];
  division: Division;
  /** One per group, largest group first. */
  models: LocalModel[];
  /** How hard each group's model is held to the single model. */
  penalties?: number[];
}

/** In a wider table the slopes of the other columns can only scale together. */
const DEPARTING_COLUMNS = 32;
/** With many classes, each column brings many slopes. */
const DEPARTING_SLOPES = 96;
const FEWEST_DEPARTING_COLUMNS = 8;
export const USUAL_PENALTY = 8;

export function groupsOf({ division }: Groups, x: Matrix): Int32Array {
  return divide(division, x);
}

export function groupsOutputs(groups: Groups, x: Matrix, classCount: number): Matrix {
  const labels = groupsOf(groups, x);
  return outputsOf((row) => groups.models[labels[row]], x, classCount);
}

/** The ridge model of `learned`, ready to depart from at the rows of `examples`. */
export function anchorFrom(
  learned: Examples,
  examples: Examples,
  single = fitRoughly('ridge', learned),
): Anchor {
  const model = single as LinearModel;
  const affordable = Math.floor(DEPARTING_SLOPES / Math.max(1, learned.classCount - 1));
  const count = Math.min(DEPARTING_COLUMNS, Math.max(FEWEST_DEPARTING_COLUMNS, affordable));
  return anchorOn(model, examples, leadingColumns(model, learned, count));
}

export function groupModels(anchor: Anchor, division: Division, penalties: number[]): LocalModel[] {
  const labels = divide(division, anchor.examples.x);
  return penalties.map((penalty, group) =>
    departedModel(anchor, fitDepartures(anchor, rowsInside(labels, group), [penalty])[0]),
  );
}

/** The same groups, with their models fitted on other rows, such as a fold's. */
export function refitGroups(groups: Groups, examples: Examples): Groups {
  if (groups.models.length === 1) return { ...groups, models: [fitRoughly('ridge', examples)] };
  const penalties = groups.penalties ?? groups.models.map(() => USUAL_PENALTY);
  return { ...groups, models: groupModels(anchorFrom(examples, examples), groups.division, penalties) };
}

export function oneGroup(examples: Examples, single = LOCAL_MODELS.ridge.fit(examples)): Groups {
  return { deciding: [], division: { kind: 'leaf', group: 0 }, models: [single] };
}
