import type { Task } from '../../kfc/training/examples';
import type { Notation } from '../table';

export interface Variable {
  name: string;
  /** Numbers, or indices into `levels`. NaN is a gap. */
  values: Float64Array;
  /** The labels as typed; null for a numeric variable. */
  levels: string[] | null;
  /** The values are days since 1970. */
  isDate?: boolean;
  /** It has a column in the matrix even if it doesn't vary, so that rows of plain numbers keep their places. */
  keepsPlace?: boolean;
  /** Nobody chose it: a date, or a category of many levels, that is used only if it earns its place. */
  isOptional?: boolean;
  /** How its column was written, if it came from a table. */
  notation?: Notation;
}

/** The rows and columns that a run uses. Nothing in it has been learned from the data yet. */
export interface Dataset {
  task: Task;
  rowCount: number;
  predictors: Variable[];
  /** Has no gaps. */
  target: Variable;
  /** Known groups, to judge the partitions by. The model never sees them. */
  groups: Variable | null;
  /** The column whose rows stay on one side of every split, as levels. */
  together?: Variable;
  /** The column that says when each row was seen. It has no gaps. */
  order?: Variable;
  /** A number per row, shared by copies and by the rows of one level of `together`. Absent if no two share one. */
  units?: Float64Array;
  /** Columns that the model doesn't see, but which may show that rows are related: ids, dates, row numbers. */
  bystanders?: Variable[];
  /** Categories that the model doesn't see, but which may turn out to name its groups. */
  leftOut?: Variable[];
  /** Each row's place in its table, if it came from one. */
  tableRows?: Int32Array;
  /** The conditions that chose its rows, and how many rows the table had. */
  chosen?: { where: string; among: number };
  /** What was left out, and why. */
  notes: string[];
}

/** How many of the variables lack a value in each row. */
export function gapCounts(variables: Variable[], rowCount: number): Int32Array {
  const counts = new Int32Array(rowCount);
  for (const { values } of variables)
    for (let row = 0; row < rowCount; row++) counts[row] += Number(Number.isNaN(values[row]));
  return counts;
}
