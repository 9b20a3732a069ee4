import { sampleIndices, type Random } from '../../../../base/math/random';
import { ignoreProgress, type Progress } from '../../../../base/progress';
import type { LocalModel } from '../../../fitting/local-models';
import {
  featuresOf,
  featureValues,
  takeExamples,
  type Examples,
  type Feature,
} from '../../../training/examples';
import { outputCount } from '../../../training/outputs';
import { perRowSet } from '../../../training/per-row-set';
import { decidingFeatures, mapLeaves, type Division, type Region } from '../division';
import { anchorFrom, groupModels, oneGroup, type Groups } from '../groups';
import { reorderCells } from './cells';
import { confine } from './confine';
import { grow } from './grow';
import { MOST_COLUMNS, MOST_GROUPS, type Limits } from './margins';
import { axisSets, boxesOrCells } from './modes';
import { proposeCuts, type Column } from './propose-cuts';
import { simplify } from './simplify';
import { judge, startTrial, type Judged, type Trial } from './trial';

export interface GroupsRequest {
  /** The columns that the user named, or null to search them all. */
  named: Feature[] | null;
  clusters: number | 'auto';
}

/** The search works on a seeded sample of at most this many rows, and of fewer with many classes. */
const SEARCH_ROWS = 4000;
const SEARCH_OUTPUTS = 20_000;

export function searchedRowCount(rowCount: number, classCount: number): number {
  return Math.min(rowCount, SEARCH_ROWS, Math.floor(SEARCH_OUTPUTS / outputCount(classCount)));
}

function largestFirst({ division, members, penalties }: Judged): { division: Division; penalties: number[] } {
  const order = [...members.keys()].sort((a, b) => members[b].length - members[a].length);
  return {
    division:
      division.kind === 'cells'
        ? reorderCells(division, order)
        : mapLeaves(division, (leaf) => ({ ...leaf, group: order.indexOf(leaf.group) })),
    penalties: order.map((group) => penalties[group]),
  };
}

function search(trial: Trial, columns: Column[], limits: Limits, random: Random): Judged {
  const propose = perRowSet((rows) => proposeCuts(trial, rows, columns));
  const grown = grow(trial, judge<Region>(trial, { kind: 'leaf', group: 0 }), propose, limits, false);
  // Even a set K gives no groups where nothing says which columns they would be on.
  if (grown.members.length === 1 && !(limits.isCountSet && limits.areColumnsSet)) return grown;
  const paying = confine(trial, simplify(trial, grown), columns, limits);
  const boxes = limits.isCountSet ? grow(trial, paying, propose, limits, true) : paying;
  return boxesOrCells(trial, boxes, axisSets(boxes, columns, propose, limits), limits, random);
}

/**
 * The partition, on a few columns, whose linear or logistic models lower the cross-validated squared error by a
 * clear margin; one group if none does. `ridge` is the ridge model of all the rows. docs/groups.md has the method.
 */
export function findGroups(
  train: Examples,
  ridge: LocalModel,
  { named, clusters }: GroupsRequest,
  random: Random,
  progress: Progress = ignoreProgress,
): Groups {
  if (clusters === 1) return oneGroup(train, ridge);
  const limits: Limits = {
    groups: clusters === 'auto' ? MOST_GROUPS : Math.min(MOST_GROUPS, clusters),
    columns: named?.length ?? MOST_COLUMNS,
    isCountSet: clusters !== 'auto',
    areColumnsSet: named !== null,
  };
  const searched = searchedRowCount(train.y.length, train.classCount);
  const isSampled = searched < train.y.length;
  const sample = isSampled ? takeExamples(train, sampleIndices(train.y.length, searched, random)) : train;
  const trial = startTrial(anchorFrom(sample, sample, isSampled ? undefined : ridge), random);
  const columns = (named ?? featuresOf(train)).map((feature) => ({
    feature,
    values: featureValues(sample.x, feature),
  }));
  progress(0.2);
  const found = search(trial, columns, limits, random);
  if (found.members.length === 1) return oneGroup(train, ridge);
  const { division, penalties } = largestFirst(found);
  const anchor = isSampled ? anchorFrom(train, train, ridge) : trial.anchor;
  return {
    deciding: decidingFeatures(division),
    division,
    models: groupModels(anchor, division, penalties),
    penalties,
  };
}
