import { columnOf, indices, take } from '../../base/math/matrix';
import { median, quantile } from '../../base/math/statistics';
import type { KernelId } from '../../kfc/consensus/kernels';
import type { EstimatorId } from '../../kfc/model';
import type { Exploration } from '../../state/compute/exploration';
import { formatNumber } from '../../study/report/format';
import { shortLabel } from '../../study/report/labels';
import type { Tested } from '../../study/result';
import { plottedRows } from '../../study/scene/scene';
import { scaleOf, type LogAxes } from '../charts/axes';
import type { FigureSpec } from '../charts/figure-spec';
import { axis, baseLayout } from '../charts/layout';
import { pointTraces } from '../charts/points';
import type { Kind } from './profile-figure';

const HEIGHT = 320;

/** For each plotted test row, the predicted number, or the percent of the vote that went to the true class. */
function answersOf({ tested, test, result }: Exploration, id: EstimatorId): Float64Array {
  const { data, cols } = (tested[id] as Tested).outputs;
  return Float64Array.from(plottedRows(result.testRows), (row, i) =>
    test.classCount > 0 ? 100 * data[row * cols + test.y[i]] : data[row],
  );
}

/** `along` is an input, or −1 for the two kernels' mean answer. */
export function differenceFigure(
  exploration: Exploration,
  kind: Kind,
  kernel: KernelId,
  versus: KernelId,
  along: number,
  logAxes: LogAxes,
): FigureSpec {
  const { test, split, names, predicted } = exploration;
  const isClasses = test.classCount > 0;
  const ids = [kernel, versus].map((each) => `${kind}/${each}` as const);
  const labels = ids.map((id) => shortLabel(id));
  const [first, second] = ids.map((id) => answersOf(exploration, id));
  const differences = first.map((value, i) => value - second[i]);
  const across = along >= 0 ? columnOf(test.x, along) : first.map((value, i) => (value + second[i]) / 2);
  const acrossTitle =
    names.inputs[along] ??
    (isClasses ? 'Their mean vote for the true class (%)' : `Their mean prediction of ${names.target}`);

  // Which of the two does better on each row: by its class, or by its distance from the target.
  const [firstMiss, secondMiss] = ids.map((id) =>
    (predicted[id] as Float64Array).map((value, i) =>
      isClasses ? Number(value !== test.y[i]) : Math.abs(value - test.y[i]),
    ),
  );
  const rows = indices(test.y.length);
  const [level, firstWins, secondWins] = [0, -1, 1].map((sign) =>
    rows.filter((row) => Math.sign(firstMiss[row] - secondMiss[row]) === sign),
  );
  const better = isClasses ? 'alone is right' : 'is nearer';
  const sizes = differences.map(Math.abs);
  const spread = isClasses
    ? `Each mark is a test row. Above the line, ${labels[0]} gives more of its vote to the true class; grey rows get the same verdict from both.`
    : `On half of the test rows they differ by less than ${formatNumber(median(sizes))}, and on one in twenty by over ${formatNumber(quantile(sizes, 0.95))}.`;
  return {
    title: 'Where two kernels differ',
    summary: `${spread} ${labels[0]} ${better} on ${firstWins.length} of ${rows.length} rows, and ${labels[1]} on ${secondWins.length}.`,
    table: () => ({
      header: [
        acrossTitle,
        ...labels.map((label) => (isClasses ? `${label}, for the true class (%)` : label)),
        names.target,
      ],
      rows: Array.from(rows)
        .sort((a, b) => sizes[b] - sizes[a])
        .map((row) => [
          across[row],
          first[row],
          second[row],
          isClasses ? names.classes[test.y[row]] : test.y[row],
        ]),
    }),
    draw(look) {
      const { blocks, ink, faint } = look.palette;
      const groups = [
        { name: 'Neither', style: null, rows: level },
        { name: `${labels[0]} ${better}`, style: 0, rows: firstWins },
        { name: `${labels[1]} ${better}`, style: 1, rows: secondWins },
      ];
      const traces = pointTraces(look, groups, [across, differences], [blocks[kind], ink], {
        datasetRows: take(split.testRows, plottedRows(split.testRows.length)),
      });
      const unit = isClasses ? ' (% of the vote)' : '';
      return {
        traces: traces.map((trace, g) => ({
          ...trace,
          showlegend: g > 0,
          marker: { ...(trace.marker as object), ...(g === 2 && { symbol: 'square-open' }) },
        })),
        layout: baseLayout(look, HEIGHT, {
          showlegend: true,
          margin: { l: 52 * look.scale, r: 12, t: 28 * look.scale, b: 44 * look.scale },
          xaxis: axis(look, acrossTitle, scaleOf(across, along >= 0 ? logAxes : 'off')),
          yaxis: axis(look, `${labels[0]} − ${labels[1]}${unit}`, { zeroline: true, zerolinecolor: faint }),
        }),
      };
    },
  };
}
