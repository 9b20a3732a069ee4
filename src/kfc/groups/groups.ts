import type { Matrix } from '../../base/math/matrix';
import { hardMemberships, mixOutputs } from '../clustering/mixture/mixture';
import type { LocalModel } from '../fitting/local-models';
import type { Feature } from '../training/examples';
import { chancesOf, divide, type Division } from './division';

/** What tells the groups apart. The pieces of a `curve` are no kinds of row. */
export type GroupsKind = 'rules' | 'clusters' | 'lines' | 'curve' | 'none';

/** The model that a person can read: one partition, and one linear or logistic model in each of its groups. */
export interface Groups {
  kind: GroupsKind;
  /** The predictors that tell a row's group, most telling first. */
  deciding: Feature[];
  division: Division;
  /** In the order of the values that define them. */
  models: LocalModel[];
  /** For `lines`, the standard deviation of a new row around each. */
  noises?: number[];
}

/** A row per point, of its chance of each group, from the predictors alone. */
export function groupChances({ division, models }: Groups, x: Matrix): Matrix {
  return division.kind === 'chances'
    ? chancesOf(division, x)
    : hardMemberships(divide(division, x), models.length);
}

/** Each row's likeliest group, from the predictors alone. */
export function groupsOf({ division }: Groups, x: Matrix): Int32Array {
  return divide(division, x);
}

export function groupsOutputs(groups: Groups, x: Matrix, classCount: number): Matrix {
  return mixOutputs(groupChances(groups, x), groups.models, x, classCount);
}
