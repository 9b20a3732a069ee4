// One row's prediction as a waterfall: from the average row to its group's, then column by column, to KFC's answer.
import type { ReactElement } from 'react';
import { extent, sum } from '../../base/math/statistics';
import type { Encoder } from '../../data/encoding/encoder';
import type { Groups } from '../../kfc/groups/groups';
import { plurality } from '../../kfc/training/outputs';
import { subjectOf } from '../../study/explaining/group-words';
import { namedFeatures, valueText } from '../../study/explaining/predictors';
import { averageStart, explainRow, type Contribution, type RowExplanation } from '../../study/explaining/row';
import type { GroupOutline, TargetNames } from '../../study/explaining/summary';
import { formatNumber } from '../../study/report/format';
import { FigureFrame } from '../charts/FigureFrame';
import { cycle } from '../charts/look';
import { usePalette } from '../charts/use-look';
import { Swatch } from '../results/Swatch';
import './groups.css';

const SHOWN_COLUMNS = 7;
const MOST_DECIMALS = 6;

interface Props {
  /** The `groups` model, or a candidate in its form. */
  groups: Groups;
  /** Under the user's names. */
  outlines: Pick<GroupOutline, 'name' | 'centre' | 'rows'>[];
  encoder: Encoder;
  names: TargetNames;
  /** One encoded row. */
  row: Float64Array;
  /** KFC's output for it: one number, or each class's share. Null while it is awaited. */
  answer: ArrayLike<number> | null;
  /** The columns in which the row had a gap. */
  filled?: string[];
  /** For a candidate: its name in a sentence, and its clusters' places in the palette. */
  owner?: string;
  styles?: number[];
}

/** A total stands at `to`. A step runs there from `from`. */
interface Line {
  label: string;
  from?: number;
  to: number;
  isKfc?: boolean;
}

/** `overall` is where a row of no particular group would start; null without groups. */
function linesOf(
  { start, contributions, own }: RowExplanation,
  kfc: number | undefined,
  filled: string[],
  overall: number | null,
): Line[] {
  const isGrouped = overall !== null;
  const moving = contributions.filter(({ amount }) => amount !== 0);
  const shown = moving.length > SHOWN_COLUMNS + 1 ? moving.slice(0, SHOWN_COLUMNS) : moving;
  const after = (count: number): number => start + sum(shown.slice(0, count).map(({ amount }) => amount));
  const labelOf = ({ feature, value }: Contribution): string =>
    `${feature.name} ${filled.includes(feature.name) ? 'missing, taken as' : '='} ${valueText(feature, value)}`;
  const rest = moving.length - shown.length;
  const consensus = (to: number): Line[] => [
    { label: 'The consensus adds', from: own, to, isKfc: true },
    { label: 'KFC’s answer', to, isKfc: true },
  ];
  return [
    ...(isGrouped && moving.length > 0
      ? [
          { label: 'The average row', to: overall },
          { label: 'Being in this group', from: overall, to: start },
        ]
      : []),
    // Trees have no steps by column, and nor has a group of one class.
    ...(moving.length > 0
      ? [{ label: isGrouped ? 'The group’s average row' : 'The average row', to: start }]
      : []),
    ...shown.map((each, i) => ({ label: labelOf(each), from: after(i), to: after(i + 1) })),
    ...(rest > 0 ? [{ label: `${rest} other columns`, from: after(shown.length), to: own }] : []),
    { label: isGrouped ? 'The group’s prediction' : 'One model’s prediction', to: own },
    ...(kfc === undefined ? [] : consensus(kfc)),
  ];
}

/** Totals and steps get the same decimals, enough for three digits of `spread`, so that they visibly add up. */
function amountText({ from, to }: Line, names: TargetNames, spread: number): string {
  const isClasses = names.classes.length > 0;
  const isTotal = from === undefined;
  if (isTotal && names.isDate) return valueText(names, to);
  const value = (isClasses ? 100 : 1) * (to - (from ?? 0));
  const decimals = isClasses ? 1 : Math.max(0, 2 - Math.floor(Math.log10(spread)));
  const digits =
    decimals > MOST_DECIMALS || spread > 1e12
      ? formatNumber(Math.abs(value))
      : Math.abs(value).toLocaleString('en-US', {
          minimumFractionDigits: decimals,
          maximumFractionDigits: decimals,
        });
  const sign = !/[1-9]/.test(digits) ? '' : value < 0 ? '−' : isTotal ? '' : '+';
  return sign + digits + (isClasses && isTotal ? '%' : names.isDate ? ' days' : '');
}

export function RowBreakdown(props: Props): ReactElement {
  const {
    groups,
    outlines,
    encoder,
    names,
    row,
    answer,
    filled = [],
    owner = outlines.length > 1 ? 'the groups model' : 'the one model',
    styles,
  } = props;
  const palette = usePalette();
  const classCount = names.classes.length;
  // With two classes the same one is always followed, so that a bar keeps its meaning from row to row.
  const followed = classCount > 2 && answer ? plurality(answer) : Math.min(1, classCount);
  const centres = outlines.map(({ centre }) => centre);
  const explainer = { groups, centres, features: namedFeatures(encoder), classCount };
  const explanation = explainRow(explainer, row, followed);
  const sizes = outlines.map(({ rows }) => rows);
  const overall = sizes.length > 1 ? averageStart(explainer, sizes, followed) : null;
  const lines = linesOf(explanation, answer?.[followed], filled, overall);
  const style = styles?.[explanation.group] ?? explanation.group;
  const [low, high] = extent(lines.map(({ to }) => to));
  const percentAt = (value: number): number => (high > low ? (100 * (value - low)) / (high - low) : 50);
  const spread = high - low || Math.abs(high) || 1;
  const amountOf = (line: Line): string => amountText(line, names, spread);
  const described = {
    title: 'Why this prediction',
    summary:
      `Each step is what a value adds to ${classCount > 0 ? 'the ' : ''}${subjectOf(names, followed)} in ${owner}, beside a row with every column at its mean` +
      `${classCount > 0 ? ', in percentage points' : ''}. KFC weighs other models too, which makes the last step.`,
    table: () => ({
      header: ['Step', 'Adds', 'Reaches'],
      rows: lines.map(({ label, from, to }) => [label, from === undefined ? '' : to - from, to]),
    }),
  };
  return (
    <FigureFrame described={described}>
      <p className="row-group">
        {outlines.length > 1 && (
          <span>
            <span className="muted">Its group: </span>
            <Swatch index={style} />
            {outlines[explanation.group].name}
          </span>
        )}
        <span>
          <span className="muted">Predicted: </span>
          {subjectOf(names, followed)}
        </span>
      </p>
      <ol className="waterfall">
        {lines.map((line, i) => {
          const [left, right] = extent([line.from ?? line.to, line.to].map(percentAt));
          const kind = line.from === undefined ? 'total' : line.to < line.from ? 'falls' : 'rises';
          const color = line.isKfc ? palette.blocks.kfc : cycle(palette.clusters, style);
          return (
            <li key={i} className={kind}>
              <span>{line.label}</span>
              <span className="amount">{amountOf(line)}</span>
              <span className="track" aria-hidden>
                <span style={{ left: `${left}%`, width: `${right - left}%`, color }} />
              </span>
            </li>
          );
        })}
      </ol>
    </FigureFrame>
  );
}
