// Each group's name, from what defines it. A name is exact, or says "mostly".
import { columnOf, indices, takeRows } from '../../../base/math/matrix';
import { deriveSeed, randomStream, sampleIndices } from '../../../base/math/random';
import { indexOfLeast, mean, standardDeviation } from '../../../base/math/statistics';
import { lineOf } from '../../../kfc/fitting/linear/lines';
import { modelOutputs } from '../../../kfc/fitting/local-models';
import { isRegion } from '../../../kfc/groups/division';
import type { Groups } from '../../../kfc/groups/groups';
import { featureValues, type Feature } from '../../../kfc/training/examples';
import { rowsInside } from '../../../kfc/training/folds';
import { givenValues, namedFeatures, placeOf, type NamedFeature, type Training } from '../predictors';
import { explainedRows } from '../profiling/slopes';
import { levelWords, rangeWords } from './box-words';
import { boxesOf, meets, type Box, type Condition } from './boxes';
import { leaningOf } from './leanings';
import { nearestBox } from './nearest-box';

/** In characters, besides the columns' own names. */
const LONGEST_NAME = 48;
const LEVELS_IN_A_SHORT_NAME = 3;
/** A box names a cluster if they share this much of the larger. */
const LEAST_FIT = 0.85;
const EVERY_ROW = 'all rows';
const THE_REST = 'all other rows';

export interface GroupName {
  name: string;
  /** The whole rule, where the name gives only a part of it. */
  rule: string | null;
  /** The same for a group with the same columns, levels and sides, even if a refit moved its thresholds. */
  key: string;
}

interface Context {
  features: NamedFeature[];
  /** By place, for the deciding features: as the model saw them, and as the file has them. */
  seen: Float64Array[];
  given: Float64Array[];
  labels: Int32Array;
}

function rowsIn({ seen }: Context, box: Box, rows: Int32Array): Int32Array {
  return rows.filter((row) => box.every((condition) => meets(condition, seen[condition.place][row])));
}

/** A filled-in gap puts a row in the box without its meeting the condition, so the words own up to it. */
function boxWords(context: Context, box: Box, members: Int32Array): string {
  const rows = rowsIn(context, box, members);
  const words = box.map((condition) => {
    const [feature, given] = [context.features[condition.place], context.given[condition.place]];
    if ('levels' in condition) return levelWords(feature, condition.levels);
    const gaps = rows.filter((row) => Number.isNaN(given[row])).length;
    if (gaps > 0 && gaps === rows.length) return `${feature.name} missing`;
    return rangeWords(feature, condition, given) + (gaps > 0 ? ' or missing' : '');
  });
  return words.join(words.some((each) => each.includes(', ')) ? '; ' : ', ');
}

function unionWords(context: Context, boxes: Box[], members: Int32Array): string {
  const needsBrackets = (box: Box): boolean => boxes.length > 1 && box.length > 1;
  return boxes
    .map((box) =>
      needsBrackets(box) ? `(${boxWords(context, box, members)})` : boxWords(context, box, members),
    )
    .join(' or ');
}

function withCommonestLevels(context: Context, condition: Condition, rows: Int32Array): Condition {
  if (!('levels' in condition)) return condition;
  const leftOut = context.features[condition.place].levels.length - condition.levels.length;
  if (leftOut <= LEVELS_IN_A_SHORT_NAME) return condition;
  const counts = new Uint32Array(context.features[condition.place].levels.length);
  for (const row of rows) counts[context.seen[condition.place][row]]++;
  const levels = condition.levels.toSorted((a, b) => counts[b] - counts[a]).slice(0, LEVELS_IN_A_SHORT_NAME);
  return { ...condition, levels };
}

function coveringWords(context: Context, box: Box, members: Int32Array, group: number): string {
  const covered = rowsIn(context, box, members).length / members.length;
  if (box.length === 0 || covered < 0.5) return `group ${group + 1}`;
  return `${covered < 1 ? 'mostly ' : ''}${boxWords(context, box, members)}`;
}

/** By the boxes most like them, if two conditions fit every cluster; and else by how each leans. */
function clusterNames(context: Context, { train }: Training, deciding: Feature[], boxes: Box[]): string[] {
  const { features, labels } = context;
  const short = boxes.map((box) => box.slice(0, 2));
  const fits = (box: Box, group: number): boolean => {
    const [members, inside] = [rowsInside(labels, group), rowsIn(context, box, indices(labels.length))];
    return (
      box.length > 0 &&
      rowsIn(context, box, members).length >= LEAST_FIT * Math.max(members.length, inside.length)
    );
  };
  if (short.every(fits))
    return short.map((box, group) => coveringWords(context, box, rowsInside(labels, group), group));
  const rows = explainedRows(labels.length);
  const [x, own] = [takeRows(train.x, rows), rows.map((row) => labels[row])];
  const numbers = deciding.map((feature) => features[placeOf(features, feature)]);
  return boxes.map((_, group) => leaningOf(x, numbers, own, group));
}

function shapeOf({ features }: Context, box: Box): string {
  const parts = box.map((condition) => {
    const { name, levels } = features[condition.place];
    return 'levels' in condition
      ? `${name}=${condition.levels
          .map((level) => levels[level])
          .sort()
          .join()}`
      : `${name}${condition.low > -Infinity ? '>' : ''}${condition.high < Infinity ? '<' : ''}`;
  });
  return parts.sort().join('&');
}

function lowerBounds(boxes: Box[]): number {
  return (boxes[0] ?? []).reduce(
    (total, each) => total + ('low' in each && each.low > -Infinity ? each.low : 0),
    0,
  );
}

/** Groups of one shape, such as a curve's middle slices, are told apart by their order. */
function keysOf(context: Context, unions: Box[][]): string[] {
  const shapes = unions.map((boxes) =>
    boxes
      .map((box) => shapeOf(context, box))
      .sort()
      .join('|'),
  );
  const order = [...unions.keys()].sort((a, b) => lowerBounds(unions[a]) - lowerBounds(unions[b]));
  return shapes.map((shape, group) => {
    const place = order.filter((other) => shapes[other] === shape).indexOf(group);
    return deriveSeed(place, shape).toString(36);
  });
}

function contextOf({ deciding }: Groups, training: Training, labels: Int32Array): Context {
  const features = namedFeatures(training.encoder);
  const context: Context = { features, seen: [], given: [], labels };
  for (const place of deciding.map((feature) => placeOf(features, feature))) {
    context.seen[place] = featureValues(training.train.x, features[place]);
    context.given[place] = givenValues(training, features, place);
  }
  return context;
}

/** `labels` are the training rows' groups. */
export function nameGroups(groups: Groups, training: Training, labels: Int32Array): GroupName[] {
  const { division, deciding, models } = groups;
  if (models.length === 1) return [{ name: EVERY_ROW, rule: null, key: '0' }];
  const context = contextOf(groups, training, labels);
  const members = models.map((_, group) => rowsInside(labels, group));
  const measured = deciding.map((feature) => {
    const place = placeOf(context.features, feature);
    return { place, isCategory: feature.isCategory, values: context.seen[place] };
  });
  const unions = members.map((rows, group) => {
    if (!isRegion(division)) return [nearestBox(measured, labels, group)];
    const size = (box: Box): number => rowsIn(context, box, rows).length;
    return boxesOf(division, context.features, group).sort((a, b) => size(b) - size(a));
  });
  const rules = unions.map((boxes, group) => unionWords(context, boxes, members[group]));
  const isShort = rules.map((rule, group) => {
    const names = unions[group].flat().map(({ place }) => context.features[place].name);
    return (
      isRegion(division) && unions[group].length <= 2 && rule.length - names.join('').length <= LONGEST_NAME
    );
  });
  const keys = keysOf(context, unions);
  if (groups.kind === 'lines')
    return lineNames(groups, training).map((name, group) => ({ name, rule: null, key: keys[group] }));
  const ofClusters = groups.kind === 'clusters' && clusterNames(context, training, deciding, unions.flat());
  const names = unions.map(([largest = []], group) => {
    if (ofClusters) return ofClusters[group];
    if (isShort[group]) return rules[group] || `group ${group + 1}`;
    if (isShort.filter((each) => !each).length === 1) return THE_REST;
    const rows = rowsIn(context, largest, members[group]);
    const box = largest.map((condition) => withCommonestLevels(context, condition, rows));
    return coveringWords(context, box, members[group], group);
  });
  return names.map((name, group) => ({
    name: names.indexOf(name) < group ? `${name}, group ${group + 1}` : name,
    rule: !isRegion(division) || name === rules[group] ? null : rules[group],
    key: keys[group],
  }));
}

/** By height, where one line lies above another for nearly every row; and else by the slope in which they differ most. */
function lineNames({ models }: Groups, { train, encoder }: Training): string[] {
  const x = takeRows(train.x, sampleIndices(train.y.length, 1000, randomStream(0, 'named rows')));
  const heights = models.map((model) => modelOutputs(model, x, 0).data);
  const numbered = models.map((_, group) => `line ${group + 1}`);
  const rising = (values: number[]): number[] =>
    values.map((value) => values.filter((other) => other < value).length);
  const ranks = rising(heights.map(mean));
  const isAbove = (a: number, b: number): boolean =>
    mean(heights[a].map((height, row) => Number(height > heights[b][row]))) > 0.9;
  if (ranks.every((rank, a) => ranks.every((other, b) => rank <= other || isAbove(a, b)))) {
    const words = [
      ['lower', 'upper'],
      ['lower', 'middle', 'upper'],
    ][models.length - 2];
    return ranks.map((rank) => (words ? `${words[rank]} line` : `line ${rank + 1} from below`));
  }
  const numbers = namedFeatures(encoder).filter(({ isCategory, isCoded }) => !isCategory && !isCoded);
  const slopesOf = ({ first }: Feature): number[] =>
    models.map((model) => lineOf(model, 0)?.slopes[first] ?? 0);
  const along =
    numbers[
      indexOfLeast(
        numbers.map(
          (feature) => -standardDeviation(slopesOf(feature)) * standardDeviation(columnOf(x, feature.first)),
        ),
      )
    ];
  if (!along) return numbered;
  const slopes = slopesOf(along);
  const steepest = Math.max(...slopes.map(Math.abs));
  const names = slopes.map((slope) => {
    if (Math.abs(slope) < steepest / 8) return `nearly flat in ${along.name}`;
    const alike = slopes
      .filter((other) => other * slope > 0 && Math.abs(other) >= steepest / 8)
      .map(Math.abs);
    const pace = alike.length === 1 ? '' : Math.abs(slope) === Math.max(...alike) ? ' steeply' : ' gently';
    return `${slope > 0 ? 'rising' : 'falling'}${pace} with ${along.name}`;
  });
  return new Set(names).size === names.length ? names : numbered;
}
