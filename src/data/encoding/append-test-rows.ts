import { InputError } from '../../base/errors';
import { indices, take } from '../../base/math/matrix';
import { extent } from '../../base/math/statistics';
import { counted, quoted, quotedList } from '../../base/wording';
import type { Dataset, Variable } from '../dataset/dataset';
import { MISSING_LEVEL } from '../dataset/levels';
import type { Roles } from '../dataset/roles';
import { unitsOf } from '../dataset/units';
import { rowsWhere } from '../dataset/where';
import { findColumn, PLAIN_NOTATION, type Table } from '../table';
import { matchColumns, readAsExpected, type Expected } from './new-rows';

function expectedOf({ name, values, levels, isDate, notation = PLAIN_NOTATION }: Variable): Expected {
  if (levels) return { name, kind: 'category', levels, range: null, notation };
  return { name, kind: isDate ? 'date' : 'number', levels, range: extent(values), notation };
}

/** Of the unseen levels, only those in the given rows are appended. */
function appended(training: Variable, test: Variable, rows: readonly number[]): Variable {
  const values = new Float64Array(training.values.length + rows.length);
  const added = take(test.values, rows);
  values.set(training.values);
  values.set(added, training.values.length);
  const [known, all] = [training.levels, test.levels];
  if (!known || !all) return { ...training, values };
  const unseen = [...new Set(added)].filter((level) => level >= known.length);
  const moved = new Map(unseen.map((level, i) => [level, known.length + i]));
  return {
    ...training,
    values: values.map((level) => moved.get(level) ?? level),
    levels: [...known, ...unseen.map((level) => all[level])],
  };
}

/** The known groups are optional in a test file; rows without one share a group. */
function testGroups(groups: Variable, table: Table): Variable {
  const column = findColumn(table, groups.name);
  const { values, levels } = column
    ? readAsExpected(column, expectedOf(groups)).variable
    : { values: new Float64Array(table.rowCount).fill(NaN), levels: groups.levels };
  const withMissing = [...new Set([...(levels ?? []), MISSING_LEVEL])];
  const missing = withMissing.indexOf(MISSING_LEVEL);
  return {
    ...groups,
    values: values.map((level) => (Number.isNaN(level) ? missing : level)),
    levels: withMissing,
  };
}

function noveltyNotes(training: Variable, joined: Variable): string[] {
  const gaps = joined.values.subarray(training.values.length).filter(Number.isNaN).length;
  const unseen = joined.levels?.slice(training.levels?.length) ?? [];
  const name = quoted(joined.name);
  return [
    ...(gaps > 0 ? [`${name} has ${counted(gaps, 'gap')}, filled from the training rows.`] : []),
    ...(unseen.length > 0
      ? [`${name} has ${counted(unseen.length, 'level')} not seen in training: ${quotedList(unseen)}.`]
      : []),
  ];
}

function checkClasses({ name, levels: known }: Variable, { values, levels }: Variable): void {
  if (!known || !levels || values.some((level) => level < known.length)) return;
  throw new InputError(
    `In the test file ${quoted(name)} is ${quotedList(levels.slice(known.length))}, but in training ${quotedList(known)}. ` +
      'Spell the classes the same in both.',
  );
}

/** Copies and units across the two files can't be parted, so they are named. Among the test rows they count as one. */
function withTestUnits(dataset: Dataset, joined: Dataset, table: Table, rows: number[]): Dataset {
  const { together, order, rowCount } = dataset;
  const extended = (variable: Variable): Variable => {
    const column = findColumn(table, variable.name);
    const gaps = { ...variable, values: new Float64Array(table.rowCount).fill(NaN) };
    return appended(variable, column ? readAsExpected(column, expectedOf(variable)).variable : gaps, rows);
  };
  const whole = {
    ...joined,
    ...(together && { together: extended(together) }),
    ...(order && { order: extended(order) }),
  };
  const units = unitsOf(whole) ?? Float64Array.from(indices(whole.rowCount));
  const trained = new Set(units.subarray(0, rowCount));
  const shared = units.subarray(rowCount).filter((unit) => trained.has(unit)).length;
  const latest = order ? extent(order.values)[1] : NaN;
  const early = whole.order?.values.subarray(rowCount).filter((time) => time <= latest).length ?? 0;
  const kinship = together ? `every value, or ${quoted(together.name)},` : 'every value';
  const faults = [
    ...(shared > 0 ? [`${counted(shared, 'row')} with ${kinship} the same as in a training row`] : []),
    ...(early > 0 ? [`${counted(early, 'row')} no later than the last training row`] : []),
  ];
  // The training rows keep their own units, so that nothing in the test file changes the model.
  const own = units.map((unit, row) => (row < rowCount ? (dataset.units?.[row] ?? row) : rowCount + unit));
  return {
    ...whole,
    ...(new Set(own).size < own.length && { units: own }),
    notes: [
      ...whole.notes,
      ...faults.map((fault) => `Test file: it has ${fault}, which may flatter the scores.`),
    ],
  };
}

/** Puts a test file's rows after the dataset's, read in the way that the dataset's were. */
export function appendTestRows(given: Dataset, testTable: Table, roles: Roles): Dataset {
  // A predictor that nobody chose needn't be in the test file.
  const predictors = given.predictors.filter(
    ({ name, isOptional }) => !isOptional || findColumn(testTable, name),
  );
  const dataset = { ...given, predictors };
  const training = [dataset.target, ...dataset.predictors];
  const columns = matchColumns(
    testTable,
    training.map(({ name }) => name),
  );
  const read = training.map((variable, i) => readAsExpected(columns[i], expectedOf(variable)));
  const required = roles.gaps === 'drop' ? read.filter((_, i) => !training[i].isOptional) : read.slice(0, 1);
  const chosen = rowsWhere(testTable, roles.where);
  if (chosen.length === 0)
    throw new InputError(
      `No row of the test file meets ${quoted(roles.where ?? '')}. Loosen the conditions.`,
    );
  const rows = chosen.filter((row) => required.every(({ variable }) => !Number.isNaN(variable.values[row])));
  const gapPlace = `${quoted(dataset.target.name)}${roles.gaps === 'drop' ? ' or a predictor' : ''}`;
  if (rows.length === 0) {
    throw new InputError(
      `Every row of the test file has a gap in ${gapPlace}. Scoring needs rows with known values.`,
    );
  }
  checkClasses(dataset.target, read[0].variable);
  const joined = training.map((variable, i) => appended(variable, read[i].variable, rows));
  const leftOut = chosen.length - rows.length;
  const notes = [
    ...read.flatMap((values) => values.notes),
    ...(leftOut > 0 ? [`Left out ${counted(leftOut, 'row')} with a gap in ${gapPlace}.`] : []),
    ...training.flatMap((variable, i) => noveltyNotes(variable, joined[i])),
  ];
  const whole = {
    task: dataset.task,
    leftOut: dataset.leftOut,
    tableRows: dataset.tableRows,
    chosen: dataset.chosen,
    rowCount: dataset.rowCount + rows.length,
    target: joined[0],
    predictors: joined.slice(1),
    groups: dataset.groups && appended(dataset.groups, testGroups(dataset.groups, testTable), rows),
    notes: [...dataset.notes, ...notes.map((note) => `Test file: ${note}`)],
  };
  return withTestUnits(dataset, whole, testTable, rows);
}
