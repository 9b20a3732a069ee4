import { extent, indexOfLeast } from '../../base/math/statistics';
import { KERNELS, type KernelId } from '../../kfc/consensus/kernels';
import type { EstimatorId } from '../../kfc/model';
import { formatError, taskOf } from '../../study/explaining/findings';
import {
  blockOf,
  ERROR_LABELS,
  estimatorLabel,
  kernelOf,
  RULE_SYMBOLS,
  shortLabel,
} from '../../study/report/labels';
import type { RunResult } from '../../study/result';
import { paddedRange } from '../../study/scene/raster';
import { bayesLine } from '../charts/estimator-axis';
import type { FigureSpec, Trace } from '../charts/figure-spec';
import { axis, baseLayout, font } from '../charts/layout';
import type { Look } from '../charts/look';
import { KINDS } from './choosing';

/** Past this share of empty rows, a score says as much about the fallback as about the kernel. */
const MUCH_EMPTY = 0.15;
const SYMBOLS = { comb2: 'circle', comb3: 'diamond', combiner: 'square' };
/** Equal errors would hide each other. */
const NUDGES = { comb2: -0.16, comb3: 0.16, combiner: 0 };

interface Mark {
  id: EstimatorId;
  block: keyof typeof SYMBOLS;
  /** The row that it shares with the same kernel's other rule. */
  name: string;
  error: number;
  emptyShare: number;
}

function marksOf({ estimators, testRows }: RunResult): Mark[] {
  return estimators
    .filter(({ id }) => blockOf(id) in SYMBOLS)
    .map(({ id, scores, fallbacks }) => ({
      id,
      block: blockOf(id) as Mark['block'],
      name: shortLabel(id),
      error: scores.error,
      emptyShare: fallbacks / testRows,
    }));
}

function bestOf(marks: Mark[]): Mark | undefined {
  return marks[indexOfLeast(marks.map(({ error }) => error))];
}

function emptyText({ emptyShare }: Mark): string {
  return emptyShare > 0 && emptyShare < 0.005 ? '&lt;1%' : `${Math.round(100 * emptyShare)}%`;
}

/** The section's finding, in this run alone. */
export function kernelFinding(result: RunResult): string {
  const marks = marksOf(result);
  const best = bestOf(marks.filter(({ block }) => block !== 'combiner'));
  const plain = bestOf(marks.filter(({ block }) => block === 'combiner'));
  if (!best) return '';
  const told = ({ error }: Mark): string => formatError(error, taskOf(result));
  const level = marks.filter(({ block, error }) => block !== 'combiner' && error === best.error).length;
  const lead = `${level > 1 ? `${level} rules share` : `${estimatorLabel(best.id)} has`} the kernels’ lowest test error in this run, ${told(best)}`;
  if (!plain) return `${lead}.`;
  return `${lead}, against ${told(plain)} with no kernel (the candidates’ ${plain.id}).`;
}

function dotTraces(look: Look, marks: Mark[], names: string[], told: (mark: Mark) => string): Trace[] {
  return [...KINDS, 'combiner' as const].map((block) => {
    const own = marks.filter((mark) => mark.block === block);
    const color = look.palette.blocks[block];
    return {
      type: 'scatter',
      mode: 'markers',
      name: block === 'combiner' ? 'No kernel' : RULE_SYMBOLS[block],
      showlegend: block !== 'combiner',
      x: own.map(({ error }) => error),
      y: own.map(({ name }) => names.indexOf(name) + NUDGES[block]),
      customdata: own.map(({ id }) => kernelOf(id)),
      text: own.map((mark) => `${estimatorLabel(mark.id)}: ${told(mark)}, ${emptyText(mark)} empty`),
      hovertemplate: '%{text}<extra></extra>',
      cliponaxis: false,
      marker: {
        color,
        size: 9 * look.scale,
        line: { color, width: 1.5 },
        symbol: own.map(({ emptyShare }) => SYMBOLS[block] + (emptyShare > MUCH_EMPTY ? '-open' : '')),
      },
    };
  });
}

/** The scores as two columns to the right of the dots, each with its share of empty rows. */
function scoreColumns(
  look: Look,
  marks: Mark[],
  names: string[],
  told: (mark: Mark) => string,
  width: number,
): object[] {
  const { ink, muted, blocks } = look.palette;
  const place = (column: number): object => ({
    xref: 'paper',
    x: 1,
    xanchor: 'left',
    xshift: 10 + column * width,
    showarrow: false,
  });
  const share = (mark: Mark): string =>
    mark.block === 'combiner'
      ? ''
      : ` <span style="fill:${muted};font-size:0.85em">(${emptyText(mark)})</span>`;
  return [
    ...KINDS.map((kind, column) => ({
      ...place(column),
      yref: 'paper',
      y: 1,
      yanchor: 'bottom',
      text: `<span style="fill:${blocks[kind]}">${column ? '◆' : '●'}</span> ${RULE_SYMBOLS[kind]}`,
      font: font(look, 12, ink),
    })),
    ...marks.map((mark) => ({
      ...place(Number(mark.block === 'comb3')),
      y: names.indexOf(mark.name),
      text: told(mark) + share(mark),
      font: font(look, 11.5, ink),
    })),
  ];
}

export function errorFigure(result: RunResult, shown: KernelId, isBrief: boolean): FigureSpec {
  const task = taskOf(result);
  const marks = marksOf(result);
  const names = [...new Set(marks.map(({ name }) => name))];
  const told = ({ error }: Mark): string => formatError(error, task);
  const hollow = marks.some(({ emptyShare }) => emptyShare > MUCH_EMPTY)
    ? ' Hollow marks are over 15% empty.'
    : '';
  const bayes =
    result.bayesError === null
      ? ''
      : ' The dashed line is the Bayes predictor, which knows the true densities; only luck can beat it.';
  return {
    title: isBrief ? 'The error of each kernel' : 'Test error, and rows left empty',
    summary: isBrief
      ? kernelFinding(result) + hollow
      : `Left is better. In brackets is the share of the ${result.testRows} test rows that had no training row inside the kernel, and got the fallback.${hollow}${bayes}`,
    table: () => ({
      header: ['Estimator', ERROR_LABELS[task], 'Rows with an empty kernel (%)'],
      rows: marks.map(({ id, error, emptyShare }) => [estimatorLabel(id), error, 100 * emptyShare]),
    }),
    draw(look) {
      const { scale, palette } = look;
      const columnWidth = (Math.max(...marks.map((mark) => told(mark).length)) * 6.6 + 42) * scale;
      const errors = marks.map(({ error }) => error);
      const row = names.indexOf(KERNELS[shown].label);
      const band = {
        type: 'rect',
        xref: 'paper',
        x0: 0,
        x1: 1,
        y0: row - 0.5,
        y1: row + 0.5,
        layer: 'below',
      };
      return {
        traces: dotTraces(look, marks, names, told),
        layout: baseLayout(look, Math.max(270, 26 * names.length + 70), {
          margin: {
            l: 92 * scale,
            r: isBrief ? 12 : 2 * columnWidth + 6,
            t: (isBrief ? 40 : 24) * scale,
            b: 44 * scale,
          },
          dragmode: false,
          showlegend: isBrief,
          legend: {
            orientation: 'h',
            x: 1,
            xanchor: 'right',
            y: 1,
            yref: 'container',
            yanchor: 'top',
            bgcolor: 'rgba(0,0,0,0)',
            font: font(look),
            itemclick: false,
            itemdoubleclick: false,
          },
          xaxis: axis(look, `Test ${ERROR_LABELS[task]}`, {
            range: paddedRange(
              [...extent(errors), result.bayesError ?? errors[0]],
              result.bayesError === null ? 0.08 : 0.2,
            ),
            nticks: isBrief || look.width >= 450 * scale ? 5 : 2,
            tickangle: 0,
          }),
          yaxis: axis(look, '', {
            tickvals: [...names.keys()],
            ticktext: names.map((name, i) => (i === row ? `<b>${name}</b>` : name)),
            range: [names.length - 0.5, -0.5],
            tickfont: font(look, 12, palette.ink),
            automargin: false,
          }),
          shapes: [
            { ...band, fillcolor: palette.grid, line: { width: 0 } },
            ...bayesLine(look, result.bayesError),
          ],
          annotations: isBrief ? [] : scoreColumns(look, marks, names, told, columnWidth),
        }),
      };
    },
  };
}
