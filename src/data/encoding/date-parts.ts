// What a date can say besides how late it is: the day of the week, the season, the time of day.
import { difference, dot } from '../../base/math/linear-algebra';
import { asColumn, fromColumns } from '../../base/math/matrix';
import { heightsAt, type Plane } from '../../base/math/planes';
import { cos, square } from '../../base/math/portable';
import { extent, indexOfLeast, standardDeviation, sum } from '../../base/math/statistics';
import { fitLeastSquares } from '../../kfc/fitting/linear/least-squares';

const WEEKDAYS = ['Mondays', 'Tuesdays', 'Wednesdays', 'Thursdays', 'Fridays', 'Saturdays', 'Sundays'];
const MONTHS = 'January February March April May June July August September October November December'.split(
  ' ',
);
const HOURS = Array.from({ length: 24 }, (_, hour) => `${String(hour).padStart(2, '0')}:00`);
const YEAR_DAYS = 365.2425;

/** 1 January 1970 was a Thursday. */
function weekdayOf(days: number): number {
  return (((Math.floor(days) + 3) % 7) + 7) % 7;
}

/** Categories of days since 1970. Each needs the dates to span so many days. */
export const DATE_LEVELS = {
  weekend: {
    span: 14,
    levels: ['weekdays', 'weekends'],
    levelOf: (days: number) => Number(weekdayOf(days) > 4),
  },
  weekday: { span: 21, levels: WEEKDAYS, levelOf: weekdayOf },
  month: {
    span: 330,
    levels: MONTHS,
    levelOf: (days: number) => new Date(Math.floor(days) * 86_400_000).getUTCMonth(),
  },
  hour: {
    span: 2,
    levels: HOURS,
    levelOf: (days: number) => Math.floor(24 * (days - Math.floor(days)) + 1e-6) % 24,
  },
};

/** Cosines, from −1 to 1, with so many days to a turn. */
export const DATE_WAVES = { season: { span: 330, period: YEAR_DAYS }, 'time of day': { span: 1, period: 1 } };

/** A wave is highest at `peak`, in days since 1970. A category has the `levels` that training rows had, and takes others for the first. */
export type DatePart =
  { name: keyof typeof DATE_WAVES; peak: number } | { name: keyof typeof DATE_LEVELS; levels: number[] };

export function partValue(part: DatePart, days: number): number {
  if ('peak' in part) return cos((2 * Math.PI * (days - part.peak)) / DATE_WAVES[part.name].period);
  return Math.max(0, part.levels.indexOf(DATE_LEVELS[part.name].levelOf(days)));
}

/** Such as "July against January", for a wave's top and bottom. */
export function waveWords({ name, peak }: Extract<DatePart, { peak: number }>): string {
  const { levels, levelOf } = DATE_LEVELS[name === 'season' ? 'month' : 'hour'];
  return [peak, peak + DATE_WAVES[name].period / 2].map((days) => levels[levelOf(days)]).join(' against ');
}

/** What is left of `residuals` after a least-squares fit of `columns`, and how far it fell beyond chance, in standard errors. */
function fitted(
  residuals: Float64Array[],
  columns: Float64Array[],
): { rests: Float64Array[]; evidence: number; planes: Plane[] } {
  const x = fromColumns(columns);
  const planes = residuals.map((own) => fitLeastSquares(x, own, 0));
  const rests = residuals.map((own, c) => difference(asColumn(own), heightsAt([planes[c]], x)).data);
  const squares = (all: Float64Array[]): number => sum(all.map((own) => square(standardDeviation(own))));
  const freedom = columns.length * residuals.length;
  const chiSquare = residuals.length * (x.rows - x.cols - 1) * (squares(residuals) / squares(rests) - 1);
  return { rests, planes, evidence: (chiSquare - freedom - 2) / Math.sqrt(2 * freedom) || 0 };
}

const CLEAR = 3.5;
/** A peak that is days off leaves a wave of its own in the residuals. */
const PEAKS_TRIED = 1440;

/** The parts that clearly explain some of `residuals`, surest first. Null if none does, and no trend either. */
export function chooseDateParts(days: Float64Array, residuals: Float64Array[]): DatePart[] | null {
  const [first, last] = extent(days);
  const categories = Object.entries(DATE_LEVELS).flatMap(([name, { span, levelOf }]) => {
    const values = days.map((each) => levelOf(each));
    const levels = [...new Set(values)].sort((a, b) => a - b);
    // Monthly rows fall on any weekday, which then means nothing.
    const isDaily = !name.startsWith('week') || new Set(days.map(Math.floor)).size > (last - first) / 20;
    if (last - first < span || levels.length < 2 || !isDaily) return [];
    const columns = levels.slice(1).map((level) => values.map((value) => Number(value === level)));
    return [{ columns, partFrom: (): DatePart => ({ name: name as keyof typeof DATE_LEVELS, levels }) }];
  });
  const waves = Object.entries(DATE_WAVES).flatMap(([key, { span, period }]) => {
    const name = key as keyof typeof DATE_WAVES;
    const columns = [0, period / 4].map((peak) => days.map((each) => partValue({ name, peak }, each)));
    const partFrom = ({ slopes: [a, b] }: Plane): DatePart => {
      const peaks = Array.from({ length: PEAKS_TRIED }, (_, step) => (step * period) / PEAKS_TRIED);
      return {
        name,
        peak: peaks[
          indexOfLeast(
            peaks.map(
              (peak) => -a * partValue({ name, peak }, 0) - b * partValue({ name, peak }, period / 4),
            ),
          )
        ],
      };
    };
    return last - first >= span && columns.every((own) => standardDeviation(own) > 0.01)
      ? [{ columns, partFrom }]
      : [];
  });
  const trend = fitted(residuals, [days]);
  const chosen: { columns: Float64Array[]; partFrom: (plane: Plane) => DatePart }[] = [];
  let [open, rests] = [[...categories, ...waves], trend.rests];
  for (;;) {
    const evidence = open.map(({ columns }) => -fitted(rests, columns).evidence);
    const best = indexOfLeast(evidence);
    if (!(-evidence[best] > CLEAR)) break;
    chosen.push(open[best]);
    open = open.toSpliced(best, 1);
    ({ rests } = fitted(residuals, [days, ...chosen.flatMap(({ columns }) => columns)]));
  }
  const parts = chosen.flatMap(({ columns, partFrom }) => {
    const others = chosen.flatMap((other) => (other.columns === columns ? [] : other.columns));
    const own = fitted(residuals, [...columns, days, ...others]);
    // A later part may say all that an earlier one did, as weekdays do of weekends.
    const isNeeded =
      sum(
        fitted(residuals, [days, ...others]).rests.map(
          (rest, c) => dot(rest, rest) / dot(own.rests[c], own.rests[c]) - 1,
        ),
      ) *
        days.length >
      2;
    return (isNeeded && partFrom(own.planes[0])) || [];
  });
  return parts.length > 0 || trend.evidence > CLEAR ? parts : null;
}
