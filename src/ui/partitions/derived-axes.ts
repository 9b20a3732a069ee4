// Axes that are no column of the table, for groups that no two columns show.
import { columnsOf, fromColumns, takeColumns } from '../../base/math/matrix';
import { indexOfLeast, standardDeviation } from '../../base/math/statistics';
import { modelOutputs } from '../../kfc/fitting/local-models';
import type { FoundGroups } from '../../kfc/groups/find-groups';
import { onModelScale } from '../../kfc/training/learning';
import { formatPercent, shorten } from '../../study/report/format';
import { discriminants, principalComponents, type Mix } from '../../study/scene/projections';
import type { PlottedRows } from './clusterwise';

export const RESIDUAL = 'residual';
const NAMED_TERMS = 2;

export interface DerivedAxis {
  /** As the link names it, and as a list of axes does. */
  name: string;
  label: string;
  title: string;
  /** What it is, for a caption. */
  note: string;
  /** At the plotted rows. */
  values: Float64Array;
}

export function componentAxes(components: Mix[]): DerivedAxis[] {
  return components.map(({ scores, share }, j) => ({
    name: `component ${j + 1}`,
    label: `Principal component ${j + 1}`,
    title: `Component ${j + 1} (${formatPercent(100 * share)})`,
    note: 'The axes are principal components.',
    values: scores,
  }));
}

/** Its heaviest columns with their signs: "width − height + …". */
function mixText({ weights }: Mix, names: string[]): string {
  const order = [...weights.keys()].sort((a, b) => Math.abs(weights[b]) - Math.abs(weights[a]));
  const terms = order
    .slice(0, NAMED_TERMS)
    .map((j, i) => `${i === 0 ? '' : weights[j] < 0 ? '− ' : '+ '}${shorten(names[j], 18)}`);
  return [...terms, ...(order.length > NAMED_TERMS ? ['…'] : [])].join(' ');
}

/** Over the columns that tell the clusters apart, and the target if it is a number. */
function clusterAxes(
  { rows, split }: PlottedRows,
  { groups }: FoundGroups,
  labels: Int32Array,
): DerivedAxis[] {
  const x = takeColumns(
    rows.x,
    groups.deciding.map(({ first }) => first),
  );
  const columns = columnsOf(x);
  const cloud = fromColumns(rows.classCount > 0 ? columns : [...columns, rows.y]);
  if (cloud.cols <= 2) return [];
  const names = [...groups.deciding.map(({ name }) => name), split.names.target];
  const mixes = discriminants(cloud, labels, groups.models.length);
  return [
    ...mixes.map((mix, j) => ({
      name: `discriminant ${j + 1}`,
      label: `Discriminant ${j + 1}`,
      title: `Mix: ${mixText(mix, names)}`,
      note: `A mix of ${cloud.cols} columns parts them best (Fisher’s discriminant).`,
      values: mix.scores,
    })),
    ...(x.cols > 2 ? componentAxes(principalComponents(x)) : []),
  ];
}

/** What one model leaves over, and two things to draw it against. None of them knows a row's line. */
function lineAxes({ rows, split, isLog }: PlottedRows, { groups, overall }: FoundGroups): DerivedAxis[] {
  const [single, ...lines] = [overall.model, ...groups.models].map(
    (model) => modelOutputs(model, rows.x, 0).data,
  );
  const gaps = lines.flatMap((upper, g) =>
    lines.slice(0, g).map((lower) => upper.map((height, row) => height - lower[row])),
  );
  const target = `${isLog ? 'log ' : ''}${shorten(split.names.target, 20)}`;
  return [
    {
      name: RESIDUAL,
      label: 'Residual from one model',
      title: `${target} − one model’s answer`,
      note: 'Height is the residual from one model.',
      values: onModelScale(rows, isLog).y.map((value, row) => value - single[row]),
    },
    {
      name: 'fitted',
      label: 'One model’s answer',
      title: `One model’s answer for ${target}`,
      note: '',
      values: single,
    },
    {
      name: 'gap',
      label: 'Gap between the lines',
      title: 'Gap between the lines, at the row’s predictors',
      note: '',
      values: gaps[indexOfLeast(gaps.map((gap) => -standardDeviation(gap)))],
    },
  ];
}

/** `labels` are the plotted rows' groups. */
export function groupAxes(plotted: PlottedRows, found: FoundGroups, labels: Int32Array): DerivedAxis[] {
  const { kind } = found.groups;
  return kind === 'clusters'
    ? clusterAxes(plotted, found, labels)
    : kind === 'lines'
      ? lineAxes(plotted, found)
      : [];
}
