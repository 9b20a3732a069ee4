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
import { mean, median, sum } from '../../base/math/statistics';
import { hardMemberships, likeliest } from '../clustering/mixture/mixture';
import { standardise } from '../fitting/linear/design';
import { widened } from '../fitting/linear/forward-selection';
import { fitLogistic, type LogisticModel } from '../fitting/linear/logistic';
import { featuresOf, takeExamples, type Examples, type Feature } from '../training/examples';
import { rowsByKey, rowsInside } from '../training/folds';
import { squaredErrors } from '../training/outputs';
import { CLOUD, GROUPS, KIND, ROWS, STABILITY } from '../tuning';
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
import { gainOver, judgeOn, scoreDivision, scoreMembers, type Judge, type Scored } from './judge';
import { findClusters, type Clusters } from './mixtures/clusters';
import { isFolded, isSquashed } from './mixtures/false-gaps';
import type { Mixture } from './mixtures/gaps';
import { cloudOf, tellingColumns } from './mixtures/gaussians';
import { findLines } from './mixtures/lines';
import { findRules } from './rules/find-rules';
import { isClear } from './rules/grow';

export interface GroupsRequest {
  /** The columns that the user named, or null to search them all. */
  named: Feature[] | null;
  clusters: number | 'auto';
  /** The searches to make, if not all three. */
  searches?: Search[];
}

export type Search = 'rules' | 'clusters' | 'lines';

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

const NO_GROUPS: Grouping = {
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
      ? tellingColumns(cloudOf(standardise(takeColumns(x, columns)).z), hard, CLOUD.mostColumns).map(
          (j) => columns[j],
        )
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
  const knownShare = hasOwnModels ? sum(scored.losses) / sum(singleLosses) : 1;
  if (!isTold && knownShare > 1 - KIND.linesGain) return null;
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
    knownShare,
    share: hasOwnModels ? (sum(squaredErrors(mixed, examples)) + optimism) / sum(singleLosses) : 1,
    membershipsAt: (rows) => takeColumns(mixture.membershipsAt(rows), order),
  };
}

/** The boxes' error, as a share of the most at which they could come before a mixture's groups. */
function shortfall(rules: Rival, other: Rival): number {
  if (other.kind === 'lines') return rules.share / (1 - KIND.rulesGain);
  return (
    rules.share /
    ((other.deciding.length === 1 ? KIND.overOneColumn : KIND.overColumns) * Math.min(1, other.share))
  );
}

/** Whether boxes give the better account. Clusters in several columns are facts of the table, and yield less readily. */
function outranks(rules: Rival, other: Rival, isNumber: boolean): boolean {
  if (!(shortfall(rules, other) < 1)) return false;
  if (other.kind === 'lines') return rules.kind === 'rules';
  const addsColumn = rules.deciding.some(({ first }) => !other.deciding.some((own) => own.first === first));
  // A jump at a box's edge leaves a gap in the cloud too. Then the box predicts as well as knowing the cluster would.
  const isSharp = isNumber && rules.kind === 'rules' && rules.share < KIND.sharp * other.knownShare;
  return other.deciding.length === 1 || addsColumn || isSharp;
}

export function searchRules(
  sample: Examples,
  { named, clusters, searches }: GroupsRequest,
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
  return {
    judge,
    features,
    wanted,
    scored:
      searches?.includes('rules') === false
        ? scoreDivision(judge, { kind: 'leaf', group: 0 })
        : findRules(judge, features, limits),
  };
}

/** Copies, and the rows of one patient, would pass for more evidence than they are. The usual unit keeps one row. */
function independentRows({ y, units }: Examples): Int32Array {
  const blocks = units ? rowsByKey(units) : [];
  if (blocks.length < CLOUD.leastUnits) return indices(y.length);
  const usual = median(Float64Array.from(blocks, ({ length }) => length));
  return Int32Array.from(blocks.flatMap((rows) => rows.slice(0, Math.ceil(rows.length / usual)))).sort();
}

/** The rows of `sample` must come in no particular order, since the mixtures take the first of them. */
export function searchGroups(
  sample: Examples,
  request: GroupsRequest,
  random: Random,
): Grouping & { contenders: Search[] } {
  const { named, clusters, searches = ['rules', 'clusters', 'lines'] } = request;
  if (clusters === 1) return { ...NO_GROUPS, contenders: [] };
  const { judge, features, wanted, scored } = searchRules(sample, request, random);
  const rules = asRules(judge, scored);

  const few = takeExamples(sample, independentRows(sample).subarray(0, ROWS.mixtures));
  // A date says when a row was seen, not what it is like, and a season would cut its cloud into years.
  const numbers = features.flatMap(({ first, isCategory, source, isDate }) =>
    isCategory || source || isDate ? [] : [first],
  );
  const canCluster = searches.includes('clusters') && (!named || numbers.length === named.length);
  const clustersIn = (columns: (number | null)[]): [Clusters | null, Rival | null] => {
    const found = canCluster ? findClusters(few, columns, wanted, random) : null;
    return [found, found && asGroups(judge, found, found.columns)];
  };
  let [cloud, byCloud] = clustersIn(sample.classCount > 0 || named ? numbers : [...numbers, null]);
  if (byCloud && cloud?.used.includes(null)) {
    const knownLoss = byCloud.knownShare * mean(judge.singleLosses);
    if (isFolded(few, cloud, knownLoss)) [cloud, byCloud] = clustersIn(numbers);
    else if (isSquashed(few, judge.pooled.model, knownLoss) && !clustersIn(numbers)[1]) byCloud = null;
  }
  const lines =
    named || !searches.includes('lines')
      ? null
      : findLines({ ...judge.pooled, examples: few }, wanted, random);
  // A curve that predicts as well as knowing each row's line would leaves no column missing.
  const isCurve = (knownShare: number): boolean =>
    rules.share < Math.min(KIND.sharp * knownShare, 1 - KIND.rulesGain);
  if (byCloud?.kind === 'lines' && isCurve(byCloud.knownShare)) byCloud = null;
  const byLines =
    lines && !isCurve(lines.variance / mean(judge.singleLosses))
      ? asGroups(judge, lines, cloud?.columns ?? numbers)
      : null;
  // Lines come first where they are all that the cloud shows, or leave far less of the target unexplained.
  const linesLead =
    byLines && (byCloud?.kind !== 'clusters' || byLines.knownShare < KIND.linesLead * byCloud.knownShare);
  const mixtures = (linesLead ? [byLines, byCloud] : [byCloud, byLines]).filter((each) => each !== null);
  const meetsCount = ({ division }: Rival): boolean =>
    rules.kind === 'none' || !wanted || (division as Chances).gate.classes.length === wanted;
  const leader = mixtures.find((each) => !outranks(rules, each, sample.classCount === 0) && meetsCount(each));
  const contends = (mixture: Rival | null): boolean =>
    mixture !== null && (leader !== undefined || shortfall(rules, mixture) > 1 / STABILITY.contending);
  const contenders = {
    rules: rules.kind !== 'none' && (!leader || shortfall(rules, leader) < STABILITY.contending),
    clusters: contends(byCloud),
    lines: contends(byLines),
  };
  return { ...(leader ?? rules), contenders: searches.filter((search) => contenders[search]) };
}
