import { evenlySpaced, extent, median } from '../../base/math/statistics';
import { counted } from '../../base/wording';
import { hasEdge, kernelFor, type KernelId } from '../../kfc/consensus/kernels';
import type { EmptyKernel } from '../../kfc/consensus/space';
import { formatNumber, formatPercent } from '../../study/report/format';
import type { KernelProfile } from '../../study/scene/kernel-profiles';
import type { Range } from '../../study/scene/raster';
import { scaleOf } from '../charts/axes';
import type { Drawing, FigureSpec, Trace } from '../charts/figure-spec';
import { axis, baseLayout, font, inPanel } from '../charts/layout';
import { withAlpha, type Look } from '../charts/look';
import { lineTrace } from '../charts/points';

/** The summary tells what it costs to have the bandwidth this many times too large. */
const TOO_WIDE = 5;
/** In pixels, from the top of a kernel's panel. */
const PANEL = { shape: [42, 92], curve: [132, 252], height: 302, leastWidth: 135, gap: 14 };

/** A kernel that removes less than this share of the candidates' mean's loss does nothing that shows. */
const LEAST_GAIN = 0.002;

export type Kind = 'consensus' | 'comb2' | 'comb3';

export interface Profiles {
  kind: Kind;
  classCount: number;
  isLog: boolean;
  emptyKernel: EmptyKernel;
  profiles: KernelProfile[];
}

interface Panel extends KernelProfile {
  label: string;
  errors: number[];
}

/** What the bandwidths are chosen by. The consensus judges class shares, and the paper's rules count errors. */
function scoreOf({ kind, classCount, isLog }: Profiles): {
  name: string;
  of: (loss: number) => number;
  format: (error: number) => string;
} {
  if (classCount === 0)
    return { name: isLog ? 'RMSE of the log' : 'RMSE', of: Math.sqrt, format: formatNumber };
  return kind === 'consensus'
    ? { name: 'Brier score', of: (loss) => loss, format: formatNumber }
    : { name: 'Errors (%)', of: (loss) => 100 * loss, format: formatPercent };
}

function errorTooWide({ bandwidths, errors, chosen }: Panel): number {
  return errors.at(bandwidths.findIndex((bandwidth) => bandwidth >= TOO_WIDE * bandwidths[chosen])) as number;
}

/** A curve is dotted where too many rows are empty for a bandwidth to be chosen. */
function curveTraces(look: Look, panel: Panel, others: Panel[], color: string): Trace[] {
  const { rule, empty, bandwidths, errors, chosen } = panel;
  const { faint, ink, background } = look.palette;
  const eligible = errors.map((error, i) => (empty && empty.shares[i] > empty.most ? null : error));
  const hover = {
    hoverinfo: 'text',
    customdata: bandwidths.map(() => rule.kernel),
    text: errors.map(
      (error, i) =>
        `${formatNumber(bandwidths[i])}: ${formatNumber(error, 4)}${empty ? `, ${Math.round(100 * empty.shares[i])}% empty` : ''}`,
    ),
  };
  const marker = { size: 8 * look.scale, color: background, line: { color: ink, width: 2 } };
  return [
    ...others.map((other) =>
      lineTrace(other.bandwidths, other.errors, { color: withAlpha(faint, 0.45), width: 1 }),
    ),
    lineTrace(bandwidths, errors, { color, width: 1.5, dash: 'dot' }, hover),
    lineTrace(bandwidths, eligible, { color, width: 2.25 * look.scale }),
    {
      type: 'scatter',
      mode: 'markers',
      x: [bandwidths[chosen]],
      y: [errors[chosen]],
      marker,
      hoverinfo: 'skip',
    },
  ];
}

function shapeTrace({ rule, bandwidths, chosen }: Panel, reach: number, color: string): Trace {
  const { weight } = kernelFor(rule);
  // Spaced by the kernel's own bandwidth, so that a narrow one keeps its shape.
  const near = evenlySpaced(0, 4, 161).map((u) => u * bandwidths[chosen]);
  const half = [...near, ...evenlySpaced(0, reach, 40)].filter((at) => at <= reach).sort((a, b) => a - b);
  const distances = [...half.toReversed().map((at) => -at), ...half];
  const weights = distances.map((at) => weight(Math.abs(at) / bandwidths[chosen]));
  return lineTrace(
    distances,
    weights,
    { color, width: 1.5 },
    { fill: 'tozeroy', fillcolor: withAlpha(color, 0.15) },
  );
}

function drawPanels(look: Look, panels: Panel[], shown: KernelId, kind: Kind, errorLabel: string): Drawing {
  const { scale, palette, width } = look;
  const margin = { l: 54 * scale, r: 8, t: 0, b: 0 };
  const innerWidth = width - margin.l - margin.r;
  const rows = Math.ceil(panels.length / Math.max(2, Math.floor(innerWidth / (PANEL.leastWidth * scale))));
  const columns = Math.ceil(panels.length / rows);
  const height = rows * PANEL.height;
  const gap = (PANEL.gap * scale) / innerWidth;
  const reach =
    1.1 *
    Math.max(
      ...panels.map(
        ({ rule, bandwidths, chosen }) => bandwidths[chosen] * (hasEdge(kernelFor(rule)) ? 1 : 2.5),
      ),
    );
  const tick = Number((0.6 * reach).toPrecision(1));
  const [least, most] = extent(panels.flatMap(({ errors }) => errors));
  const top = Math.min(most, 2.5 * Math.max(...panels.map(({ errors, chosen }) => errors[chosen])) || most);
  // Curves that differ by next to nothing must look flat.
  const pad = Math.max(0.1 * (top - least), 0.005 * top) || 1;
  const bandwidthRange: Range = extent(panels.flatMap(({ bandwidths }) => bandwidths));
  const annotations: object[] = [];
  const layout = baseLayout(look, height, { margin, dragmode: false, annotations });

  const traces = panels.flatMap((panel, k) => {
    const { rule } = panel;
    const [row, column] = [Math.floor(k / columns), k % columns];
    const left = (column * (1 + gap)) / columns;
    const across = [left, Math.min(1, left + (1 + gap) / columns - gap)];
    const down = (pixels: number): number => 1 - (row * PANEL.height + pixels) / height;
    const plot = (index: number, span: number[], x: object, y: object, titles: string[]): object => {
      const { xaxis, yaxis } = inPanel(index);
      const fixed = { automargin: false, tickangle: 0, tickfont: font(look, 10.5) };
      const title = { text: titles[0], font: font(look, 11), standoff: 2 };
      layout[xaxis.replace('x', 'xaxis')] = axis(look, '', {
        ...fixed,
        ...x,
        title,
        domain: across,
        anchor: yaxis,
      });
      layout[yaxis.replace('y', 'yaxis')] = axis(look, column === 0 ? titles[1] : '', {
        ...fixed,
        ...y,
        domain: [down(span[1]), down(span[0])],
        anchor: xaxis,
        showticklabels: column === 0,
      });
      return { xaxis, yaxis };
    };
    const onShape = plot(
      2 * k,
      PANEL.shape,
      { range: [-reach, reach], tickvals: [-tick, 0, tick], tickformat: '~g', showgrid: false },
      { range: [-0.03, 1.05], tickvals: [0, 1] },
      ['', 'Weight'],
    );
    const onCurve = plot(
      2 * k + 1,
      PANEL.curve,
      scaleOf(bandwidthRange, 'on'),
      { range: [least - pad, top + pad], nticks: 5 },
      ['Bandwidth', errorLabel],
    );
    const neighbours = counted(Math.round(panel.neighbours), 'neighbour');
    const isShown = rule.kernel === shown;
    const place = {
      xref: 'paper',
      yref: 'paper',
      x: left,
      xanchor: 'left',
      yanchor: 'top',
      showarrow: false,
    };
    annotations.push(
      {
        ...place,
        y: down(0),
        text: isShown ? `<b>${panel.label}</b>` : panel.label,
        font: font(look, 13, palette.ink),
      },
      { ...place, y: down(18), text: neighbours, font: font(look, 11.5) },
    );
    const color = palette.blocks[kind];
    const others = panels.filter((other) => other !== panel);
    return [
      { ...shapeTrace(panel, reach, color), ...onShape },
      ...curveTraces(look, panel, others, color).map((trace) => ({ ...trace, ...onCurve })),
    ];
  });
  return { traces, layout };
}

/** Against the candidates' mean, which the consensus starts from. */
function gainText({ profiles, ...all }: Profiles): string | false {
  const [{ plainLoss }] = profiles;
  if (plainLoss === undefined) return false;
  const { of, format } = scoreOf({ ...all, profiles });
  const best = Math.min(...profiles.map(({ losses, chosen }) => losses[chosen]));
  return best < (1 - LEAST_GAIN) * plainLoss
    ? `The candidates’ mean alone has ${format(of(plainLoss))}.`
    : 'The candidates’ mean alone does as well: here nearby rows’ misses say little of a row’s own, so the kernel hardly matters.';
}

export function profileFigure(all: Profiles, shown: KernelId): FigureSpec {
  const { name, of, format } = scoreOf(all);
  const panels = all.profiles.map((profile) => ({
    ...profile,
    label: kernelFor(profile.rule).label,
    errors: profile.losses.map((loss) => of(loss)),
  }));
  const [best, worst] = extent(panels.map(({ errors, chosen }) => errors[chosen])).map((end) => format(end));
  const summary = [
    `At the chosen bandwidths, which are ringed, the cross-validated ${name.replace('Errors (%)', 'error')} ${best === worst ? `is ${best}` : `runs from ${best} to ${worst}`}; at ${TOO_WIDE} times those, or the widest tried, it is typically ${format(median(panels.map(errorTooWide)))}.`,
    gainText(all),
    `Above each curve is the kernel at its chosen bandwidth, against distance${all.kind === 'consensus' ? '' : ' in its own norm'}, and how many rows it effectively averages for a typical test row.`,
    all.kind === 'comb3' && 'The bandwidth is the smaller of α and β, and the other keeps in proportion.',
    panels.length > 1 && 'Grey curves are the other kernels.',
    all.kind !== 'consensus' &&
      all.emptyKernel === 'zero' &&
      all.classCount === 0 &&
      'Here an empty kernel predicts 0, which drives those with an edge to wide bandwidths.',
    panels.some(({ empty }) => empty?.shares.some((share) => share > empty.most)) &&
      'Dotted stretches leave too many rows empty to be chosen.',
  ];
  return {
    title: 'The shape, or the bandwidth?',
    summary: summary.filter(Boolean).join(' '),
    table: () => ({
      header: [
        'Kernel',
        'Bandwidth',
        `${name}, cross-validated`,
        ...(panels[0].empty ? ['Empty (%)'] : []),
        'Chosen',
      ],
      rows: panels.flatMap(({ label, bandwidths, errors, chosen, empty, neighbours }) =>
        bandwidths.map((bandwidth, i) => [
          label,
          bandwidth,
          errors[i],
          ...(empty ? [100 * empty.shares[i]] : []),
          i === chosen ? `with ${formatNumber(neighbours)} neighbours` : '',
        ]),
      ),
    }),
    draw: (look) => drawPanels(look, panels, shown, all.kind, name),
  };
}
