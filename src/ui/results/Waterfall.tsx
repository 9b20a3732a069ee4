// Totals, and the steps between them, on one scale.
import type { ReactElement } from 'react';
import { extent } from '../../base/math/statistics';
import { valueText } from '../../study/explaining/predictors';
import type { Line } from '../../study/explaining/steps';
import type { TargetNames } from '../../study/explaining/summary';
import { formatNumber } from '../../study/report/format';
import { cycle, estimatorColour } from '../charts/look';
import { usePalette } from '../charts/use-look';

const MOST_DECIMALS = 6;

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

interface Props {
  /** They share the scale. */
  parts: { heading?: string; lines: Line[] }[];
  names: TargetNames;
  /** The groups' places in the palette, if those aren't their own. */
  styles?: number[];
}

export function Waterfall({ parts, names, styles }: Props): ReactElement {
  const palette = usePalette();
  const [low, high] = extent(parts.flatMap(({ lines }) => lines.map(({ to }) => to)));
  // Lines that differ by mere rounding stand together.
  const size = Math.max(Math.abs(low), Math.abs(high)) || 1;
  const spread = Math.max(high - low, size * (names.isDate ? 1e-4 : 0.01));
  const percentAt = (value: number): number => 50 + (100 * (value - (low + high) / 2)) / spread;
  const lists = parts.map(({ heading, lines }, part) => (
    <div key={part}>
      {heading && <p>{heading}</p>}
      <ol>
        {lines.map((line, i) => {
          const { kind, label, from = line.to, to, owner } = line;
          const [left, right] = extent([from, to].map(percentAt));
          const color =
            typeof owner === 'number'
              ? cycle(palette.clusters, styles?.[owner] ?? owner)
              : estimatorColour(palette, owner);
          return (
            <li key={i} className={kind !== 'step' ? kind : to < from ? 'falls' : 'rises'}>
              <span>{label}</span>
              <span className="amount">{amountText(line, names, spread)}</span>
              <span className="track" aria-hidden>
                <span style={{ left: `${left}%`, width: `${right - left}%`, color }} />
              </span>
            </li>
          );
        })}
      </ol>
    </div>
  ));
  return <div className="waterfall">{lists}</div>;
}
