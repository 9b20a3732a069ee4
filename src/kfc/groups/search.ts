// One search for every kind of groups, which says which kind it found.
import { squaredDistance } from '../../base/math/linear-algebra';
import {
  asColumn,
  clusterMeans,
  clusterSizes,
  indices,
  mapCells,
  ones,
  takeColumns,
  toRows,
  type Matrix,
} from '../../base/math/matrix';
import type { Random } from '../../base/math/random';
import { sum } from '../../base/math/statistics';
import { hardMemberships, likeliest } from '../clustering/mixture/mixture';
import { standardise } from '../fitting/linear/design';
import { widened } from '../fitting/linear/forward-selection';
import { fitLogistic, type LogisticModel } from '../fitting/linear/logistic';
import { featuresOf, takeExamples, type Examples, type Feature } from '../training/examples';
import { rowsInside } from '../training/folds';
import { outputCount, squaredErrors } from '../training/outputs';
import { CLOUD, GROUPS, KIND, ROWS } from '../tuning';
import { curveOf, type Curve } from './curve';
import {
  chancesOf,
  decidingFeatures,
  divide,
  mapLeaves,
  type Chances,
  type Division,
  type Region,
} from './division';
import type { GroupsKind } from './groups';
import { gainOver, judgeOn, scoreMembers, type Judge, type Scored } from './judge';
import { findClusters } from './mixtures/clusters';
import type { Mixture } from './mixtures/gaps';
import { tellingColumns } from './mixtures/gaussians';
import { findLines } from './mixtures/lines';
import { findRules } from './rules/find-rules';
import { isClear } from './rules/grow';

export interface GroupsRequest {
  /** The columns that the user named, or null to search them all. */
  named: Feature[] | null;
  clusters: number | 'auto';
}

export interface Grouping {
  kind: GroupsKind;
  deciding: Feature[];
  division: Division;
  /** How hard each group's model is held to the single model; null if one model serves them all. */
  penalties: number[] | null;
  curve: Curve | null;
  /** The held-out squared error of a model in each group, as a share of one model's, if each row's group were known. */
  knownShare: number;
  /** Each row's chance of each group, given its target too. */
  membershipsAt(examples: Examples): Matrix;
}

export const NO_GROUPS: Grouping = {
  kind: 'none',
  deciding: [],
  division: { kind: 'leaf', group: 0 },
  penalties: null,
  curve: null,
  knownShare: 1,
  membershipsAt: ({ y }) => ones(y.length),
};

/** With the share of one model's held-out squared error that is left when groups come from the predictors alone. */
type Rival = Grouping & { share: number };

/** Orders groups by their means in some columns, the first column first. */
function orderByMeans(values: Matrix, labels: Int32Array, count: number): number[] {
  const means = toRows(clusterMeans(values, labels, count));
  const compare = (a: number, b: number): number =>
    means[a].map((value, j) => value - means[b][j]).find((gap) => gap) ?? 0;
  return [...means.keys()].sort(compare);
}

/** Groups come in the order of the cuts: low before high, and the side with a category's commonest level first. */
function leafOrder(region: Region): number[] {
  if (region.kind === 'leaf') return [region.group];
  const sides =
    region.kind === 'levels' && !region.levels.includes(0)
      ? [region.high, region.low]
      : [region.low, region.high];
  return [...new Set(sides.flatMap(leafOrder))];
}

function asRules(judge: Judge, scored: Scored): Rival {
  if (scored.members.length === 1) return { ...NO_GROUPS, share: 1 };
  const order = leafOrder(scored.division);
  const division = mapLeaves(scored.division, (leaf) => ({ ...leaf, group: order.indexOf(leaf.group) }));
  const curve = curveOf(judge, scored);
  const share = sum(scored.losses) / sum(judge.singleLosses);
  return {
    kind: curve ? 'curve' : 'rules',
    deciding: decidingFeatures(division),
    division,
    penalties: order.map((group) => scored.penalties[group]),
    curve,
    knownShare: share,
    share,
    membershipsAt: ({ x }) => hardMemberships(divide(division, x), order.length),
  };
}

/** A mixture's groups are `clusters` if some of the `columns` tell them apart, and `lines` if only the target does. */
function asGroups(judge: Judge, mixture: Mixture, columns: number[]): Rival | null {
  const { examples, singleLosses } = judge;
  const { x, y, classCount } = examples;
  const { count } = mixture;
  const unordered = likeliest(mixture.membershipsAt(examples));
  if (clusterSizes(unordered, count).includes(0)) return null;
  const hard = hardMemberships(unordered, count);
  const telling =
    columns.length > 0
      ? tellingColumns(standardise(takeColumns(x, columns)).z, hard, CLOUD.mostColumns).map((j) => columns[j])
      : [];
  const gateOn = (used: number[], labels: Int32Array): Chances => {
    const gate = widened(
      fitLogistic(takeColumns(x, used), Float64Array.from(labels), 0.05, 1e-4),
      used,
      x.cols,
    );
    return { kind: 'chances', gate: gate as LogisticModel };
  };
  const brier = (used: number[]): number => squaredDistance(chancesOf(gateOn(used, unordered), x), hard);
  const isTold = classCount > 0 || brier(telling) < (1 - KIND.told) * brier([]);
  const used = isTold ? telling : [];
  const order = orderByMeans(
    used.length > 0 ? takeColumns(x, [Math.min(...used)]) : asColumn(y),
    unordered,
    count,
  );
  const labels = unordered.map((label) => order.indexOf(label));
  const division = gateOn(used, labels);
  const scored = scoreMembers(
    judge,
    order.map((_, group) => rowsInside(labels, group)),
  );
  const hasOwnModels = isClear(gainOver(judge, { losses: singleLosses }, scored), GROUPS.leastGain, 0);
  if (!isTold && !hasOwnModels) return null;
  const fits = scored.members.map(judge.fit);
  const chances = chancesOf(division, x);
  const mixed = mapCells(fits[0].outputs, (_, o, row) =>
    sum(fits.map(({ outputs }, k) => chances.data[row * count + k] * outputs.data[row * outputs.cols + o])),
  );
  const optimism = sum(scored.losses) - sum(Array.from(labels, (label, row) => fits[label].losses[row]));
  const features = featuresOf(examples);
  return {
    kind: isTold ? 'clusters' : 'lines',
    deciding: used.flatMap((column) => features.filter(({ first }) => first === column)),
    division,
    penalties: hasOwnModels ? scored.penalties : null,
    curve: null,
    knownShare: hasOwnModels ? sum(scored.losses) / sum(singleLosses) : 1,
    share: hasOwnModels ? (sum(squaredErrors(mixed, examples)) + optimism) / sum(singleLosses) : 1,
    membershipsAt: (rows) => takeColumns(mixture.membershipsAt(rows), order),
  };
}

/** Whether boxes give the better account. Clusters in several columns are facts of the table, and yield less readily. */
function outranks(rules: Rival, other: Rival): boolean {
  if (other.kind === 'lines') return rules.kind === 'rules' && rules.share < 1 - KIND.rulesGain;
  if (other.deciding.length === 1) return rules.share < KIND.overOneColumn * Math.min(1, other.share);
  const addsColumn = rules.deciding.some(({ first }) => !other.deciding.some((own) => own.first === first));
  return addsColumn && rules.share < KIND.overColumns * Math.min(1, other.share);
}

export function searchRules(
  sample: Examples,
  { named, clusters }: GroupsRequest,
  random: Random,
): { judge: Judge; features: Feature[]; wanted: number | null; scored: Scored } {
  const wanted = clusters === 'auto' ? null : Math.min(GROUPS.most, clusters);
  const limits = {
    groups: wanted ?? GROUPS.most,
    columns: named?.length ?? GROUPS.mostColumns,
    isCountSet: wanted !== null,
    areColumnsSet: named !== null,
  };
  const judge = judgeOn(sample, random);
  const features = named ?? featuresOf(sample).filter(({ isCoded }) => !isCoded);
  return { judge, features, wanted, scored: findRules(judge, features, limits) };
}

/** The rows of `sample` must come in no particular order, since the mixtures take the first of them. */
export function searchGroups(sample: Examples, { named, clusters }: GroupsRequest, random: Random): Grouping {
  if (clusters === 1) return NO_GROUPS;
  const { judge, features, wanted, scored } = searchRules(sample, { named, clusters }, random);
  const rules = asRules(judge, scored);

  const few = takeExamples(sample, indices(Math.min(ROWS.mixtures, sample.y.length)));
  const numbers = features.flatMap(({ first, isCategory, source }) => (isCategory || source ? [] : [first]));
  const canCluster = !named || numbers.length === named.length;
  const cloud = canCluster
    ? findClusters(few, [...numbers, ...(sample.classCount > 0 || named ? [] : [null])], wanted, random)
    : null;
  const lines = named ? null : findLines({ ...judge.pooled, examples: few }, wanted, random);
  const [byCloud, byLines] = [
    cloud && asGroups(judge, cloud, cloud.columns),
    lines && asGroups(judge, lines, cloud?.columns ?? numbers),
  ];
  // Lines come first where they are all that the cloud shows, or leave far less of the target unexplained.
  const linesLead =
    byLines && (byCloud?.kind !== 'clusters' || byLines.knownShare < KIND.linesLead * byCloud.knownShare);
  const mixtures = (linesLead ? [byLines, byCloud] : [byCloud, byLines]).filter((each) => each !== null);
  const meetsCount = ({ division }: Rival): boolean =>
    rules.kind === 'none' || !wanted || (division as Chances).gate.classes.length === wanted;
  return mixtures.find((each) => !outranks(rules, each) && meetsCount(each)) ?? rules;
}

/** A seeded sample in a seeded order, both decided by the rows' values, so that sorting a table changes no finding. */
export function searchedRows({ x, y, classCount }: Examples, seed: number): Int32Array {
  const rows = indices(y.length);
  const words = new Uint32Array(x.data.buffer, x.data.byteOffset, 2 * x.data.length);
  const targets = new Uint32Array(y.buffer, y.byteOffset, 2 * y.length);
  const keys = new Float64Array(rows.length);
  rows.forEach((row, place) => {
    let hash = seed;
    const mix = (word: number): void => {
      hash = Math.imul(hash ^ word, 0x85ebca6b);
      hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35);
      hash ^= hash >>> 16;
    };
    for (let at = 2 * row * x.cols; at < 2 * (row + 1) * x.cols; at++) mix(words[at]);
    mix(targets[2 * row]);
    mix(targets[2 * row + 1]);
    keys[place] = (hash >>> 4) * rows.length + place;
  });
  return Int32Array.from(
    keys.sort().subarray(0, searchedRowCount(rows.length, classCount)),
    (key) => rows[key % rows.length],
  );
}

export function searchedRowCount(rowCount: number, classCount: number): number {
  return Math.min(rowCount, ROWS.searched, Math.floor(ROWS.searchedOutputs / outputCount(classCount)));
}
