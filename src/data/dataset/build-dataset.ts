import { InputError } from '../../base/errors';
import { take } from '../../base/math/matrix';
import { extent, isConstant } from '../../base/math/statistics';
import { counted, formatCount, quoted, quotedList } from '../../base/wording';
import { CONSENSUS_CLASSES } from '../../kfc/consensus/space';
import type { Task } from '../../kfc/training/examples';
import { cellText, columnNamed, holdsNumbers, MAX_LEVELS, type Column, type Table } from '../table';
import type { Dataset, Variable } from './dataset';
import { levelVariable, MISSING_LEVEL } from './levels';
import { modelRoleOf, reasonIgnored, roleOf, usualRole, type Roles } from './roles';
import { bystandersOf, orderVariable, togetherVariable } from './split-columns';
import { withUnits } from './units';
import { rowsWhere } from './where';

export const MIN_ROWS = 20;
/** Fewer rows than this can't be shared among a test part and the folds. */
const RARE_CLASS = 5;
const SIZES = { least: 1e-60, most: 1e60 };
/** So many of the ignored categories are kept, to see whether one names the groups. */
const LEFT_OUT = { columns: 20, levels: 12 };

function isMissing(column: Column, row: number): boolean {
  return holdsNumbers(column) ? Number.isNaN(column.numbers[row]) : column.gaps[row] === 1;
}

function numberVariable(column: Column, rows: readonly number[]): Variable {
  const { name, numbers, kind, notation } = column;
  return { name, values: take(numbers, rows), levels: null, isDate: kind === 'date', notation };
}

function chooseRows(
  table: Table,
  target: Column,
  required: readonly Column[],
  order: Column | null,
  where?: string,
): { rows: number[]; notes: string[] } {
  const chosen = rowsWhere(table, where);
  const withTarget = chosen.filter((row) => !isMissing(target, row));
  const placed = order ? withTarget.filter((row) => !isMissing(order, row)) : withTarget;
  const rows = placed.filter((row) => required.every((column) => !isMissing(column, row)));
  const [noTarget, gapped] = [chosen.length - withTarget.length, placed.length - rows.length];
  const notes = where
    ? [
        `Of ${counted(table.rowCount, 'row')}, ${formatCount(chosen.length)} ${chosen.length === 1 ? 'meets' : 'meet'} ${quoted(where)}.`,
      ]
    : [];
  if (noTarget > 0)
    notes.push(`Left out ${counted(noTarget, 'row')} with no value for ${quoted(target.name)}.`);
  if (order && placed.length < withTarget.length) {
    const unplaced = counted(withTarget.length - placed.length, 'row');
    notes.push(`Left out ${unplaced} with no value for ${quoted(order.name)}, which gives the time order.`);
  }
  if (gapped > 0) notes.push(`Left out ${counted(gapped, 'row')} with a gap in a predictor.`);
  if (rows.length >= MIN_ROWS) return { rows, notes };
  const wayOut =
    placed.length >= MIN_ROWS
      ? 'Fill the gaps instead of dropping their rows.'
      : chosen.length < table.rowCount
        ? 'Loosen the conditions, or drop one.'
        : `Add rows${noTarget > 0 ? ', or choose another target' : ''}.`;
  const fault = `Too few rows: the table has ${counted(rows.length, 'usable row')}, and at least ${MIN_ROWS} are needed.`;
  throw new InputError([fault, ...notes, wayOut].join(' '));
}

function varies({ values, levels }: Variable): boolean {
  if (levels === null) return !isConstant(values);
  return levels.length + (values.some(Number.isNaN) ? 1 : 0) > 1;
}

/** Squares, and sums of their squares, must stay within what a double can hold. */
function checkSize({ name, values, levels }: Variable): void {
  const size = Math.max(...extent(values).map(Math.abs));
  if (levels || (size >= SIZES.least && size <= SIZES.most)) return;
  const [fault, way] = size < 1 ? ['small', 'Multiply'] : ['large', 'Divide'];
  throw new InputError(
    `The numbers in ${quoted(name)} are too ${fault} to compute with: they reach ${size.toExponential(0)}, and must reach ` +
      `between ${SIZES.least} and ${SIZES.most}. ${way} the column by a power of ten, or take its logarithm.`,
  );
}

function targetVariable(column: Column, rows: readonly number[], task: Task): Variable {
  const name = quoted(column.name);
  const wordRow = rows.find((row) => Number.isNaN(column.numbers[row]));
  if (task === 'regression' && wordRow !== undefined) {
    throw new InputError(
      `Regression needs a target of numbers, but ${name} holds text such as ${quoted(cellText(column, wordRow))}. ` +
        'Choose classification, or another target.',
    );
  }
  const target = task === 'regression' ? numberVariable(column, rows) : levelVariable(column, rows);
  if (!varies(target)) {
    throw new InputError(
      `The target ${name} has only one value, ${quoted(cellText(column, rows[0]))}. Choose a target with at least two.`,
    );
  }
  if (target.levels && target.levels.length > CONSENSUS_CLASSES) {
    throw new InputError(
      `The target ${name} has ${counted(target.levels.length, 'different value')}, and classification takes at most ` +
        `${CONSENSUS_CLASSES} classes. ${holdsNumbers(column) ? 'Choose regression' : 'Merge some classes'}, or choose another target.`,
    );
  }
  return target;
}

/** A gap is a group of its own, so every row has one. */
function groupsVariable(column: Column, rows: readonly number[]): Variable {
  const groups = levelVariable(column, rows);
  if (groups.levels.length > MAX_LEVELS) {
    throw new InputError(
      `${quoted(column.name)} has ${counted(groups.levels.length, 'different value')}, and there can be at most ` +
        `${MAX_LEVELS} known groups. Choose another column, or none.`,
    );
  }
  if (!groups.values.some(Number.isNaN)) return groups;
  const values = groups.values.map((value) => (Number.isNaN(value) ? groups.levels.length : value));
  return { ...groups, values, levels: [...groups.levels, MISSING_LEVEL] };
}

function predictorNotes({ name, values, levels }: Variable): string[] {
  const notes: string[] = [];
  const gaps = values.filter(Number.isNaN).length;
  const filling = levels ? 'treated as a level, "missing"' : 'filled with the median of the training rows';
  if (gaps > 0) notes.push(`${quoted(name)} has ${counted(gaps, 'gap')}, ${filling}.`);
  return notes;
}

function labelNotes(target: Variable, groups: Variable | null): string[] {
  const count = ({ values }: Variable, level: number): number =>
    values.filter((value) => value === level).length;
  const rare = (target.levels ?? []).filter((_, level) => count(target, level) < RARE_CLASS);
  const ungrouped = groups?.levels ? count(groups, groups.levels.indexOf(MISSING_LEVEL)) : 0;
  const notes: string[] = [];
  if (rare.length > 0)
    notes.push(`Classes with fewer than ${RARE_CLASS} rows are hard to learn: ${quotedList(rare)}.`);
  if (ungrouped > 0)
    notes.push(`Put ${counted(ungrouped, 'row')} with no known group in a group of their own.`);
  return notes;
}

function ignoredNotes(table: Table, roles: Roles): string[] {
  return table.columns
    .filter((column) => usualRole(column) === 'ignored' && roleOf(roles, column.name) === 'ignored')
    .map((column) => `Left out ${quoted(column.name)}: ${reasonIgnored(column)}.`);
}

export function buildDataset(table: Table, roles: Roles): Dataset {
  if (roles.target === '') throw new InputError('No column is the target. Choose the one to predict.');
  const targetColumn = columnNamed(table, roles.target);
  const [together, order] = [roles.together, roles.order].map((name) =>
    name ? columnNamed(table, name) : null,
  );
  const columns = roles.predictors
    .map((name) => columnNamed(table, name))
    .filter((column) => column !== targetColumn && column !== together);
  const required = columns.filter(
    ({ name, kind, flaw }) =>
      roles.gaps === 'drop' && !roles.optional?.includes(name) && kind !== 'empty' && flaw !== 'constant',
  );
  const { rows, notes: rowNotes } = chooseRows(table, targetColumn, required, order, roles.where);
  const target = targetVariable(targetColumn, rows, roles.task);
  const candidates = columns.map((column) =>
    (holdsNumbers(column) && modelRoleOf(roles, column.name) !== 'category' ? numberVariable : levelVariable)(
      column,
      rows,
    ),
  );
  const predictors = candidates
    .filter(varies)
    .map((variable) =>
      roles.optional?.includes(variable.name) ? { ...variable, isOptional: true } : variable,
    );
  [target, ...predictors].forEach(checkSize);
  const leftOut = [
    ...ignoredNotes(table, roles),
    ...candidates
      .filter((variable) => !varies(variable))
      .map(({ name }) => `Left out ${quoted(name)}: it doesn't vary in the rows used.`),
  ];
  if (predictors.length === 0) {
    const wayOut = 'Choose or add a column, besides the target, of numbers or categories that vary.';
    throw new InputError(['There is no usable predictor.', ...leftOut.slice(0, 5), wayOut].join(' '));
  }
  const groups = roles.groups === null ? null : groupsVariable(columnNamed(table, roles.groups), rows);
  const notes = [
    ...rowNotes,
    ...leftOut,
    ...predictors.flatMap(predictorNotes),
    ...labelNotes(target, groups),
  ];
  const unused = table.columns.filter(({ name }) => roleOf(roles, name) === 'ignored');
  return withUnits({
    task: roles.task,
    rowCount: rows.length,
    predictors,
    target,
    groups,
    ...(together && { together: togetherVariable(together, rows) }),
    ...(order && { order: orderVariable(order, rows) }),
    bystanders: bystandersOf(unused, rows),
    leftOut: unused
      .filter(({ distinct }) => distinct > 1 && distinct <= LEFT_OUT.levels)
      .slice(0, LEFT_OUT.columns)
      .map((column) => levelVariable(column, rows)),
    tableRows: Int32Array.from(rows),
    ...(roles.where && { chosen: { where: roles.where, among: table.rowCount } }),
    notes,
  });
}
