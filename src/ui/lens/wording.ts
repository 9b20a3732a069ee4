import { indices } from '../../base/math/matrix';
import { counted } from '../../base/wording';
import type { EmptyKernel } from '../../kfc/consensus/rules';
import { decide } from '../../kfc/training/outputs';
import { formatNumber, formatPercent } from '../../study/report/format';
import type { ResultTable } from '../../study/report/tables';
import { effectiveRows } from '../../study/scene/kernel-profiles';
import type { Names } from '../../study/scoring/split';
import type { Focus } from './focus';

export function valueText(value: number, { classes }: Names): string {
  return classes.length > 0 ? classes[value] : formatNumber(value);
}

export function outputText(output: Float64Array, names: Names): string {
  const value = decide(output, names.classes.length);
  return (
    valueText(value, names) + (names.classes.length > 0 ? ` (${formatPercent(100 * output[value])})` : '')
  );
}

export function focusSummary(
  { weights, litBy, groupCount, output, isEmpty, blend }: Focus,
  names: Names,
  emptyKernel: EmptyKernel,
): string {
  const answer = outputText(output, names);
  const rows = `about ${counted(Math.round(effectiveRows(weights)), 'training row')}`;
  const average = names.classes.length > 0 ? 'vote' : 'mean';
  const group = groupCount > 1 ? ' The lit rows are those of the point’s group.' : '';
  if (blend && litBy === 'correction')
    return `The members’ weighted ${average} is ${outputText(blend.before, names)}. The blend’s held-out errors on the lit rows (${rows}) then correct it, to ${answer}.`;
  if (blend) return `The answer, ${answer}, is its members’ weighted ${average}.${group}`;
  if (litBy === 'group')
    return `The answer, ${answer}, comes from the candidates alone.${group} Choose a rule to see a kernel at work.`;
  if (!isEmpty)
    return `The answer, ${answer}, is the weighted ${average} of the lit rows’ targets. Larger marks weigh more; most of the weight lies on ${rows}.`;
  const fallback = emptyKernel === 'zero' ? 'the paper’s rule for 0/0' : `the candidates’ ${average}`;
  return `No training row is inside the kernel, so the answer falls back to ${fallback}: ${answer}.`;
}

/** The rows with weight, heaviest first, or else the models that answer. */
export function weightTable({ rows, weights, litBy, voices }: Focus, names: Names): ResultTable {
  if (litBy === 'group') {
    return {
      header: ['Model', 'Weight (%)', names.target],
      rows: voices.map(({ label, weight, value }) => [
        label,
        weight === null ? '' : 100 * weight,
        names.classes[value] ?? value,
      ]),
    };
  }
  const lit = Array.from(indices(weights.length))
    .filter((row) => weights[row] > 0)
    .sort((a, b) => weights[b] - weights[a]);
  const { cols, data } = rows.x;
  return {
    header: ['Weight (%)', names.target, ...names.inputs],
    rows: lit.map((row) => [
      100 * weights[row],
      names.classes.length > 0 ? names.classes[rows.y[row]] : rows.y[row],
      ...data.subarray(row * cols, (row + 1) * cols),
    ]),
  };
}
