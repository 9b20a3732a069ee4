// What the groups are and how they differ, as sentences.
import { exp, square } from '../../base/math/portable';
import { listed } from '../../base/wording';
import type { Curve, CurveShape } from '../../kfc/groups/curve';
import { formatNumber, shorten } from '../report/format';
import { valueText } from './predictors';
import { shareText, type Typical } from './profiling/profile';
import type { Slope } from './profiling/slopes';
import type { GroupsSummary, TargetNames } from './summary';

const LONGEST_COLUMN = 40;
/** In standard errors. Cross-validation has shown that the groups differ, so this only keeps noise from being named. */
const CLEAR_CONTRAST = 2.5;
/** Two groups' shares of a class differ plainly if they are this far apart. */
const PLAIN_SHARE_GAP = 0.3;

const COUNT_WORDS = ['no', 'one', 'two', 'three', 'four', 'five', 'six', 'seven', 'eight'];

const SHAPE_WORDS: Record<CurveShape, string> = {
  'levels-off': 'levels off with',
  steepens: 'rises ever faster with',
  'bottoms-out': 'falls, then levels off, with',
  'drops-off': 'falls ever faster with',
  peaks: 'rises, then falls, with',
  dips: 'falls, then rises, with',
  bends: 'follows a bent line along',
};

export function countWord(count: number): string {
  return COUNT_WORDS[count] ?? String(count);
}

export function columnsText(columns: string[]): string {
  return listed(columns, (name) => shorten(name, LONGEST_COLUMN));
}

/** What the models predict, as it reads inside a sentence. */
export function subjectOf({ target, classes }: TargetNames, followed: number): string {
  const name = shorten(target, LONGEST_COLUMN);
  return classes.length > 0 ? `chance of ${name} = ${shorten(classes[followed], LONGEST_COLUMN)}` : name;
}

export function curveText(summary: GroupsSummary, { column, shape }: Curve): string {
  const subject = (summary.classes.length > 0 ? 'The ' : '') + subjectOf(summary, summary.followed);
  return `${subject} ${SHAPE_WORDS[shape]} ${shorten(column, LONGEST_COLUMN)}`;
}

/** "7,350 (half lie from 4,000 to 11,400)", or "“yes” in 62%". */
export function typicalText(summary: GroupsSummary, typical: Typical): string {
  if ('median' in typical) {
    const [median, low, high] = [typical.median, typical.low, typical.high].map((each) =>
      valueText(summary, each),
    );
    return `${median} (half lie from ${low} to ${high})`;
  }
  const { classes, followed } = summary;
  const { shares } = typical;
  const commonest = [...shares.keys()].filter((c) => shares[c] > 0).sort((a, b) => shares[b] - shares[a]);
  const shown = classes.length === 2 ? [followed] : commonest.slice(0, 3);
  return shown.map((c) => `“${classes[c]}” in ${shareText(shares[c])}`).join(', ');
}

interface Contrast {
  text: string;
  /** The predictor along which it shows, if it is one of slopes. */
  column: string | null;
}

/** The group whose target lies furthest from the largest group's, if the two hardly overlap. */
function levelContrast(summary: GroupsSummary): Contrast | null {
  // Slices of a number that the target follows lie at different heights even on one line.
  if (summary.isSliced) return null;
  // Groups that are named by their classes have said it all.
  if (summary.match?.column === summary.target) return null;
  const [usual, ...others] = summary.groups.toSorted((a, b) => b.rows - a.rows);
  const { followed, classes } = summary;
  const levelOf = (typical: Typical): number =>
    'median' in typical ? typical.median : typical.shares[followed];
  const widthOf = (typical: Typical): number =>
    'median' in typical ? typical.high - typical.low : PLAIN_SHARE_GAP;
  const gapOf = (typical: Typical): number => Math.abs(levelOf(typical) - levelOf(usual.typical));
  const [far] = others.sort((a, b) => gapOf(b.typical) - gapOf(a.typical));
  if (!(gapOf(far.typical) > (widthOf(far.typical) + widthOf(usual.typical)) / 2)) return null;
  const [own, other] = [far, usual].map(({ typical }) =>
    classes.length > 0 ? shareText(levelOf(typical)) : valueText(summary, levelOf(typical)),
  );
  const subject = `the ${classes.length > 0 ? '' : 'median of '}${subjectOf(summary, followed)}`;
  return {
    text: `For “${far.name}” ${subject} is ${own}, against ${other} for “${usual.name}”.`,
    column: null,
  };
}

/** The two slopes that differ most surely. */
function slopeContrast(summary: GroupsSummary): Contrast | null {
  const distance = (a: Slope, b: Slope): number =>
    a.error === null || b.error === null
      ? 0
      : Math.abs(a.value - b.value) / Math.sqrt(square(a.error) + square(b.error));
  const [best] = summary.slopes
    .flatMap((term) =>
      term.byGroup.flatMap((own, g) =>
        term.byGroup.slice(0, g).flatMap((other, h) => (own && other ? [{ term, own, other, g, h }] : [])),
      ),
    )
    .filter(({ own, other }) => distance(own, other) > CLEAR_CONTRAST)
    .sort((a, b) => distance(b.own, b.other) - distance(a.own, a.other));
  if (!best) return null;
  const { term, own, other, g, h } = best;
  const [name, otherName] = [g, h].map((group) => `“${summary.groups[group].name}”`);
  const column = shorten(term.column, LONGEST_COLUMN);
  if (summary.classes.length === 0) {
    const amount = ({ value }: Slope): string =>
      summary.isLog ? `${formatNumber(percentChange(value))}%` : formatNumber(value);
    const adds = `adds ${amount(own)} to ${subjectOf(summary, 0)}`;
    return {
      text: `For ${name}, ${column} (${term.step}) ${adds}, against ${amount(other)} for ${otherName}.`,
      column: term.column,
    };
  }
  // Few people can read a change in log-odds.
  const isOpposed =
    own.value * other.value < 0 &&
    [own, other].every(({ value, error }) => Math.abs(value) > 2 * (error ?? Infinity));
  const differs = `matters ${Math.abs(own.value) > Math.abs(other.value) ? 'more' : 'less'}`;
  return {
    text: isOpposed
      ? `${column} pulls one way for ${name}, and the other way for ${otherName}.`
      : `${column} ${differs} for ${name} than for ${otherName}.`,
    column: term.column,
  };
}

/** The plainest difference between two of the groups; null where none stands out. */
export function contrastOf(summary: GroupsSummary): Contrast | null {
  return summary.groups.length > 1 ? (levelContrast(summary) ?? slopeContrast(summary)) : null;
}

/** A step in the logarithm, as the percentage by which it changes the target. */
export function percentChange(step: number): number {
  return 100 * (exp(step) - 1);
}
