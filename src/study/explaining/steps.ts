// One row's prediction as the lines of a waterfall, in the target's units or as the share of one class.
import { asColumn, fromRows } from '../../base/math/matrix';
import { indexOfLeast, sum } from '../../base/math/statistics';
import { membershipsOf } from '../../kfc/clustering/partition';
import { groupChances } from '../../kfc/groups/groups';
import { divergenceOf, inTargetUnits, predict, type EstimatorId, type Model } from '../../kfc/model';
import { plurality } from '../../kfc/training/outputs';
import { choiceLabel, hasTrees, shortLabel } from '../report/labels';
import { valueText } from './predictors';
import { shareText } from './profiling/profile';
import { answerSteps, averageStart, explainRow, type AnswerSteps, type Explainer } from './row';
import type { GroupOutline } from './summary';

const SHOWN_COLUMNS = 7;
const SHOWN_RIVALS = 3;
/** A group with a smaller chance isn't mentioned. */
const LEAST_CHANCE = 0.005;

/** A `step` runs from `from` to `to`. A `voice` is one of several that the next `total` joins. */
export interface Line {
  kind: 'total' | 'step' | 'voice';
  label: string;
  from?: number;
  to: number;
  /** Whose it is: an estimator's, or that of the group at this place. */
  owner: EstimatorId | number;
}

/** With two classes the same one is always followed, so that a bar keeps its meaning from row to row. */
export function followedIn(output: ArrayLike<number>): number {
  return output.length > 2 ? plurality(output) : output.length - 1;
}

/** A readable model, and a row in its encoding. */
export interface GroupedRow extends Omit<Explainer, 'centres'> {
  outlines: Pick<GroupOutline, 'name' | 'centre' | 'rows'>[];
  row: Float64Array;
  /** The columns in which the row had a gap. */
  filled: string[];
  /** Its group, if its target was there to tell. */
  known?: number;
}

/** The groups that the row may be in, judged by its predictors. The one that is followed comes first. */
export function chancesOfRow({ groups, row, known }: GroupedRow): { group: number; chance: number }[] {
  const x = fromRows([row]);
  const { data } =
    groups.division.kind === 'cells' ? membershipsOf(groups.division.partition, x) : groupChances(groups, x);
  const first = known ?? indexOfLeast(data.map((chance) => -chance));
  return Array.from(data, (chance, group) => ({ group, chance }))
    .filter(({ group, chance }) => group === first || chance >= LEAST_CHANCE)
    .sort((a, b) => Number(b.group === first) - Number(a.group === first) || b.chance - a.chance);
}

/** From the average row to its group's, then column by column. Where the group is a chance, the others weigh in last. */
export function groupLines(given: GroupedRow, followed: number, isLog: boolean, noun = 'group'): Line[] {
  const { outlines, row, filled } = given;
  const explainer = { ...given, centres: outlines.map(({ centre }) => centre) };
  const chances = chancesOfRow(given).map((each) => ({
    ...each,
    ...explainRow(explainer, row, followed, each.group),
  }));
  const [{ group: owner, start, contributions, own }] = chances;
  const isGrouped = outlines.length > 1;
  const total = (label: string, to: number): Line => ({ kind: 'total', label, to, owner });
  const step = (label: string, from: number, to: number): Line => ({ kind: 'step', label, from, to, owner });

  const lines: Line[] = [];
  // Trees have no steps by column, and nor has a group of one class.
  const moving = contributions.filter(({ amount }) => amount !== 0);
  if (moving.length > 0) {
    const overall = averageStart(
      explainer,
      outlines.map(({ rows }) => rows),
      followed,
    );
    lines.push(total('The average row', overall));
    if (isGrouped) lines.push(step(`Being in this ${noun}`, overall, start));
  }
  const shown = moving.length > SHOWN_COLUMNS + 1 ? moving.slice(0, SHOWN_COLUMNS) : moving;
  let at = start;
  for (const { feature, value, amount } of shown) {
    const is = filled.includes(feature.name) ? 'missing, taken as' : '=';
    lines.push(step(`${feature.name} ${is} ${valueText(feature, value)}`, at, (at += amount)));
  }
  if (shown.length < moving.length)
    lines.push(step(`${moving.length - shown.length} other columns`, at, own));
  lines.push(total(isGrouped ? `The prediction in this ${noun}` : 'One model’s prediction', own));
  if (chances.length > 1) {
    for (const other of chances.slice(1, 1 + SHOWN_RIVALS)) {
      const label = `If in “${outlines[other.group].name}” (${shareText(other.chance)})`;
      lines.push({ kind: 'voice', label, to: other.own, owner: other.group });
    }
    const weighed =
      sum(chances.map((each) => each.chance * each.own)) / sum(chances.map(({ chance }) => chance));
    lines.push(total('Weighed by their chances', weighed));
  }
  // Steps that add in logarithms multiply in the target's units, so each is what it adds after those above it.
  const inUnits = (value: number): number =>
    inTargetUnits({ isLog }, asColumn(Float64Array.of(value))).data[0];
  return lines.map((line) => ({
    ...line,
    ...(line.from !== undefined && { from: inUnits(line.from) }),
    to: inUnits(line.to),
  }));
}

/** From the candidates to their mean, to the consensus, and to what the trees add. */
export function consensusLines(model: Model, steps: AnswerSteps, followed: number): Line[] {
  const [mean, consensus, kfc] = [steps.mean, steps.consensus, steps.kfc].map((output) => output[followed]);
  const candidates = steps.candidates.map(({ id, output }): Line => ({
    kind: 'voice',
    label: shortLabel(id),
    to: output[followed],
    owner: id,
  }));
  const trees: Line[] = [
    { kind: 'step', label: 'The trees add', from: consensus, to: kfc, owner: 'kfc' },
    { kind: 'total', label: shortLabel('kfc', model), to: kfc, owner: 'kfc' },
  ];
  const owner = hasTrees(model) ? 'consensus' : 'kfc';
  return [
    ...candidates,
    ...(candidates.length > 1
      ? [
          {
            ...candidates[0],
            kind: 'total' as const,
            label: model.isLog ? 'Their geometric mean' : 'Their mean',
            to: mean,
          },
        ]
      : []),
    { kind: 'step', label: 'The consensus adds', from: mean, to: consensus, owner },
    { kind: 'total', label: shortLabel('consensus'), to: consensus, owner },
    ...(hasTrees(model) ? trees : []),
  ];
}

/** How any model comes by its answer for an encoded row, as lines and as a sentence. */
export function answerLines(
  model: Model,
  row: Float64Array,
  followed: number,
): { lines: Line[]; how: string } {
  const steps = answerSteps(model, row);
  if (steps) {
    const trees = hasTrees(model)
      ? ` In KFC + trees, the trees have ${shareText(steps.treeShare)} of the weight.`
      : '';
    const how = `KFC takes the candidates’ mean, and its consensus moves that by how they missed on rows nearby.${trees}`;
    return { lines: consensusLines(model, steps, followed), how };
  }
  // The answer of an older model file isn't made from its candidates.
  const ids = [...(model.oldBlend ? [] : model.candidates.map(divergenceOf)), 'kfc' as const];
  const lines = predict(model, fromRows([row]), ids).map(({ id, outputs }): Line => ({
    kind: id === 'kfc' ? 'total' : 'voice',
    label: shortLabel(id, model),
    to: outputs.data[followed],
    owner: id,
  }));
  const how = model.oldBlend
    ? 'This model is from an earlier release: its answer is a weighted mean of several models.'
    : `Of the candidates and the ways to join them, KFC chose ${choiceLabel(model.choice)}.`;
  return { lines, how };
}
