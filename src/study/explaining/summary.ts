import { clusterMeans, clusterSizes, rowOf, take } from '../../base/math/matrix';
import type { Dataset, Variable } from '../../data/dataset/dataset';
import { layoutOf } from '../../data/encoding/features';
import type { Table } from '../../data/table';
import type { ExtendedTable } from '../../data/writing/write-table';
import { followedClass, lineOf } from '../../kfc/fitting/linear/lines';
import type { Curve } from '../../kfc/groups/curve';
import { isRegion } from '../../kfc/groups/division';
import type { FoundGroups } from '../../kfc/groups/find-groups';
import type { GroupsKind } from '../../kfc/groups/groups';
import { rowsInside } from '../../kfc/training/folds';
import { matchingColumn, type Match } from './naming/match';
import { nameGroups, type GroupName } from './naming/names';
import { columnNameOf, givenValues, namedFeatures, placeOf, type Training } from './predictors';
import { traitsOf, typicalTarget, type Trait, type Typical } from './profiling/profile';
import { explainedRows, slopesOf, type Slopes } from './profiling/slopes';

/** The user's words for the target. */
export interface TargetNames {
  target: string;
  classes: string[];
  isDate?: boolean;
  unit?: string;
}

/** What it takes to name a new row's group and to explain its prediction. It is saved with a model. */
export interface GroupOutline extends GroupName {
  /** How many training rows it has. */
  rows: number;
  /** Their mean, a number per column of the matrix. */
  centre: number[];
}

export interface GroupProfile extends GroupOutline {
  typical: Typical;
  /** How it differs from the other rows, besides in the deciding columns. */
  traits: Trait[];
  /** Its line's height where every number is 0 and every category at its first level; null if it has no line. */
  intercept: number | null;
  /** Its slopes are shrunk, and so have no standard errors. */
  isShrunk: boolean;
}

/** The `groups` model in the user's words, from the training rows alone. */
export interface GroupsSummary extends Required<TargetNames> {
  kind: GroupsKind;
  /** The slopes are of the target's logarithm. */
  isLog: boolean;
  /** The class that the slopes and the curve are about. */
  followed: number;
  /** The deciding columns, most telling first; none if no groups were found, or only the target tells them apart. */
  clusterOn: string[];
  /** Only thresholds divide the groups. */
  isSliced: boolean;
  groups: GroupProfile[];
  /** Set if the groups are the pieces of one curve. */
  curve: Curve | null;
  /** One model serves every group. */
  sharesModel: boolean;
  /** The share of one model's RMSE that a model in each group would save, if each row's group were known. */
  saving: number;
  /** A column that agrees with clusters or lines, and names them. */
  match: Match | null;
  /** The few slopes that matter most, and all of them. */
  slopes: Slopes[];
  coefficients: Slopes[];
  /** For a description of all the rows, once it is known: from 0 to 1, how well searches on fewer rows agree. */
  stability?: number;
}

export function summariseGroups(
  found: FoundGroups,
  training: Training & { names: TargetNames; labelled: Variable[] },
  isLog: boolean,
): GroupsSummary {
  const { groups, labels, inferences, curve, sharesModel } = found;
  const { train, names, encoder } = training;
  const count = groups.models.length;
  const [features, layout] = [namedFeatures(encoder), layoutOf(encoder)];
  const followed = followedClass(train);
  const rows = explainedRows(labels.length);
  const deciding = groups.deciding.map((feature) => placeOf(features, feature));
  const classes =
    train.classCount > 0 ? [{ name: names.target, values: train.y, levels: names.classes }] : [];
  const match = isRegion(groups.division)
    ? null
    : matchingColumn([...training.labelled, ...classes], labels, count);
  const others = features.flatMap((feature, place) =>
    count === 1 ||
    deciding.includes(place) ||
    feature.isCoded ||
    layout[place].role === 'gap' ||
    feature.name === match?.column
      ? []
      : [{ feature, values: take(givenValues(training, features, place), rows) }],
  );

  const [sizes, centres] = [clusterSizes(labels, count), clusterMeans(train.x, labels, count)];
  const coefficients = slopesOf(found, training, followed);
  return {
    target: names.target,
    classes: names.classes,
    isDate: names.isDate ?? false,
    unit: names.unit ?? '',
    kind: groups.kind,
    isLog,
    followed,
    clusterOn: [...new Set(deciding.map((place) => columnNameOf(features[place])))],
    isSliced: isRegion(groups.division) && !groups.deciding.some(({ isCategory }) => isCategory),
    groups: nameGroups(groups, training, labels).map((name, group) => ({
      ...name,
      ...(match && {
        name: `${match.agreement < 1 ? 'mostly ' : ''}${match.column} = ${match.labels[group].join(' or ')}`,
      }),
      rows: sizes[group],
      // Adding 0 turns -0 into 0, as JSON would.
      centre: Array.from(rowOf(centres, group), (value) => (sizes[group] > 0 ? value + 0 : 0)),
      typical: typicalTarget(train, rowsInside(labels, group)),
      traits: traitsOf(
        others,
        rows.map((row) => labels[row]),
        group,
      ),
      intercept: lineOf(groups.models[group], followed)?.intercept ?? null,
      isShrunk: inferences[group].errors === null,
    })),
    curve,
    sharesModel,
    saving: 1 - Math.sqrt(Math.min(1, found.knownShare)),
    match,
    slopes: coefficients.filter(({ isLeading }) => isLeading),
    coefficients,
  };
}

/** A table's rows with each one's group and how likely it is. Both are empty for a row that was left out. */
export function tableWithGroups(
  table: Table,
  { tableRows }: Dataset,
  { labels, probabilities }: Pick<FoundGroups, 'labels' | 'probabilities'>,
  names: string[],
): ExtendedTable {
  const [groups, chances] = [
    new Array<string>(table.rowCount).fill(''),
    new Float64Array(table.rowCount).fill(NaN),
  ];
  labels.forEach((label, at) => {
    const row = tableRows?.[at] ?? at;
    [groups[row], chances[row]] = [names[label], probabilities[at]];
  });
  return {
    table,
    added: [
      { name: 'group', cells: groups },
      { name: 'group_probability', cells: chances },
    ],
    title: 'Groups',
  };
}
