import { groupDigits } from '../../base/wording';

export { formatCount } from '../../base/wording';

/** ⌊log₁₀ size⌋, read from the digits, since a rounded logarithm may fall on either side of a whole number. */
function exponentOf(size: number): number {
  return Number(size.toExponential().split('e')[1]);
}

/** Rounded to significant digits for reading, with a true minus sign. Whole digits are never dropped. */
export function formatNumber(value: number, digits = 3): string {
  if (!Number.isFinite(value)) return '–';
  const size = Math.abs(value);
  if (size !== 0 && (size < 1e-4 || size >= 1e9)) return value.toExponential(digits - 1).replaceAll('-', '−');
  const decimals = size === 0 ? 0 : Math.max(0, digits - 1 - exponentOf(size));
  return groupDigits(value.toFixed(decimals)).replace('-', '−');
}

/** `value` with as many decimals as `model` gets, so that a mean and its spread line up. */
export function formatLike(value: number, model: number): string {
  const size = Math.abs(model);
  if (size !== 0 && (size < 1e-4 || size >= 1e9)) return formatNumber(value);
  const decimals = size >= 1000 ? 1 : size >= 1 || size === 0 ? 2 : 2 - exponentOf(size);
  return value
    .toFixed(decimals)
    .replace(/^-(?=[0.]+$)/, '')
    .replace('-', '−');
}

/** The same, but a spread that is more than rounding never reads as zero. */
export function formatSpread(spread: number, model: number): string {
  const lined = formatLike(spread, model);
  return Number(lined) === 0 && spread > 1e-9 * Math.abs(model) ? formatNumber(spread, 1) : lined;
}

/** A short label such as "1" or "yes" says little without the target's name. */
export function className(target: string, label: string): string {
  return label.length <= 'false'.length ? `${target} = ${label}` : label;
}

export function formatPercent(percent: number): string {
  return `${percent.toFixed(1)}%`;
}

/** Cuts the middle, since long names such as a survey's questions tend to differ at their ends. */
export function shorten(text: string, maxLength: number): string {
  if (text.length <= maxLength) return text;
  const kept = Math.max(2, maxLength - 1);
  return `${text.slice(0, Math.ceil(kept / 2))}…${text.slice(-Math.floor(kept / 2))}`;
}
