import { formatDate } from '../../data/columns/dates';
import { isInDays, type PredictorColumn } from '../../study/prediction/what-if';
import { formatNumber } from '../../study/report/format';

/** A number of the target, which for a date counts days since 1970. */
export function valueText(value: number, isDate: boolean, digits = 4): string {
  return isDate ? formatDate(Math.round(value)) : formatNumber(value, Number.isInteger(value) ? 1 : digits);
}

/** A place along one of the columns. */
export function positionText({ input, levels }: PredictorColumn, position: number, digits?: number): string {
  if (levels) return levels[position];
  const isDate = input.kind === 'date';
  return isDate && !isInDays(input)
    ? formatDate(Math.round(position * 1440) / 1440).replace(/(?<=:\d\d):00$/, '')
    : valueText(position, isDate, digits);
}
