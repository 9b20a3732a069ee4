// Which column a table was made to predict, from evidence that holds for tables in general.
import { take } from '../../base/math/matrix';
import { square } from '../../base/math/portable';
import { randomStream, sampleIndices } from '../../base/math/random';
import { standardDeviation, sum } from '../../base/math/statistics';
import { CONSENSUS_CLASSES } from '../../kfc/consensus/space';
import type { Task } from '../../kfc/training/examples';
import type { Column } from '../table';
import type { Variable } from './dataset';
import { levelVariable } from './levels';
import { roughResiduals, targetColumns } from './rough-fit';
import { isBookkeeping, isInSeries, nameEvidence } from './target-names';

/** A column with more values is never guessed to be known groups, and less readily to be classes. */
const USUAL_CLASSES = 20;

const CLASS_NAME = /(?:^|[\W_])(?:label|class|category|type|species|cluster|group)$/i;
const GROUPS_NAME = /^(?:(?:true|known)[\W_]?(?:cluster|group)|cluster)s?$/i;
/** Up to this many whole numbers read as codes; longer scales, such as marks out of ten, as amounts. */
const MOST_CODES = 5;

export function guessTask(target: Column): Task {
  if (target.kind === 'date') return 'regression';
  if (target.kind !== 'number' || target.distinct === 2) return 'classification';
  const repeats = target.numbers.length - target.missing >= 3 * target.distinct;
  const mostCodes = CLASS_NAME.test(target.name) ? USUAL_CLASSES : MOST_CODES;
  return target.wholeNumbers && repeats && target.distinct <= mostCodes ? 'classification' : 'regression';
}

export function couldBeGroups(column: Column): boolean {
  return GROUPS_NAME.test(column.name) && column.flaw === null && column.distinct <= USUAL_CLASSES;
}

const POINTS = {
  last: 2.5,
  first: 1,
  twoValued: 1,
  onlyOfItsKind: 1.25,
  inSeries: -1.25,
  manyClasses: -1,
  /** Times the share of its rows that are gaps. */
  gaps: -4,
  /** Times the share of its variance that the other columns explain. */
  predictable: 1.25,
};

/** The guess runs while the user waits, so only the leading few are fitted, on a sample. */
const FITTED = { candidates: 4, rows: 500, columns: 30 };
/** Of a wider table, only so many columns at each end are held against the others' names. */
const ENDS = 3;

function sampledVariable(column: Column, rows: number[]): Variable {
  return column.kind === 'number'
    ? { name: column.name, values: take(column.numbers, rows), levels: null }
    : levelVariable(column, rows);
}

/** The R² of a quick additive model, less what so many terms would reach by chance. */
function predictability(column: Column, usable: readonly Column[]): number {
  const sample = sampleIndices(column.numbers.length, FITTED.rows, randomStream(0, 'guess'));
  const rows = [...sample].filter((row) =>
    column.kind === 'number' ? !Number.isNaN(column.numbers[row]) : !column.gaps[row],
  );
  const others = usable.filter((other) => other !== column).slice(0, FITTED.columns);
  const terms = sum(others.map(({ distinct }) => Math.min(8, distinct) - 1));
  if (others.length === 0 || rows.length < 2 * terms) return 0;
  const target = sampledVariable(column, rows);
  const variance = (columns: Float64Array[]): number =>
    sum(columns.map((values) => square(standardDeviation(values))));
  const left = variance(
    roughResiduals(
      target,
      others.map((other) => sampledVariable(other, rows)),
    ),
  );
  return Math.max(0, 1 - left / variance(targetColumns(target)) / (1 - terms / rows.length)) || 0;
}

function couldBeTarget({ flaw, kind, distinct, numbers, declaredRole }: Column): boolean {
  if (declaredRole === 'ignored' || (flaw !== null && flaw !== 'many-levels')) return false;
  return (
    kind === 'number' || distinct <= Math.max(USUAL_CLASSES, Math.min(CONSENSUS_CLASSES, numbers.length / 5))
  );
}

function layoutPoints(columns: readonly Column[]): number[] {
  const isLabel = ({ kind, distinct }: Column): boolean => kind !== 'number' || distinct === 2;
  const labelCount = columns.filter(isLabel).length;
  const placed = columns.filter(({ name }) => !isBookkeeping(name));
  const names = columns.map(({ name }) => name);
  return columns.map((column, at) => {
    const { name, kind, distinct, missing, numbers } = column;
    const isAtEnd = at < ENDS || at >= columns.length - ENDS;
    const holds = {
      last: column === placed.at(-1),
      first: column === placed[0],
      twoValued: distinct === 2,
      onlyOfItsKind: columns.length > 4 && (isLabel(column) ? labelCount : columns.length - labelCount) === 1,
      inSeries: isAtEnd && isInSeries(name, names.toSpliced(at, 1)),
      manyClasses: kind !== 'number' && distinct > USUAL_CLASSES,
      gaps: missing / numbers.length,
    };
    const points = Object.entries(holds).map(
      ([sign, share]) => POINTS[sign as keyof typeof holds] * Number(share),
    );
    return sum(points) + nameEvidence(name, distinct === 2, names.slice(at + 1, at + 2));
  });
}

/** The columns that could be the target, likeliest first. */
export function rankTargets(free: readonly Column[], task?: Task): Column[] {
  const usable = free.filter((column) => couldBeTarget(column) && !couldBeGroups(column));
  const suits = (column: Column): boolean =>
    task === 'regression'
      ? column.kind === 'number'
      : !task || column.kind !== 'number' || column.distinct <= USUAL_CLASSES;
  const suited = usable.filter(suits);
  const points = layoutPoints(suited);
  const ranked = suited.map((column, at) => ({ column, points: points[at] })).reverse();
  ranked.sort((a, b) => b.points - a.points);
  const close = ranked
    .slice(0, FITTED.candidates)
    .filter((each) => each.points + POINTS.predictable > ranked[0].points);
  if (close.length > 1)
    for (const each of close) each.points += POINTS.predictable * predictability(each.column, usable);
  return ranked.sort((a, b) => b.points - a.points).map(({ column }) => column);
}

export function guessTarget(free: readonly Column[], task?: Task): Column | undefined {
  return (
    free.find(({ declaredRole }) => declaredRole === 'target') ??
    rankTargets(free, task).at(0) ??
    free.findLast(couldBeTarget) ??
    free.at(-1)
  );
}
