// What KFC's answer relies on, and how it moves with each leading column.
import { extent } from '../../base/math/statistics';
import { subjectOf } from '../../study/explaining/group-words';
import { axisTitle, valueText, type NamedFeature } from '../../study/explaining/predictors';
import type { Effect } from '../../study/explaining/reliance/effects';
import type { Importance } from '../../study/explaining/reliance/importance';
import { relianceFinding } from '../../study/explaining/reliance/reliance';
import { importanceLabel, importanceTable } from '../../study/explaining/tables';
import { paddedRange } from '../../study/scene/raster';
import type { FigureSpec, Trace } from '../charts/figure-spec';
import { columnsFor, gridLayout } from '../charts/grid';
import { axis, baseLayout, inPanel, plain } from '../charts/layout';
import { isNarrow } from '../charts/look';
import type { PlottedRows } from '../partitions/clusterwise';
import { dateTicks, laneTicks, targetVariable } from '../partitions/scales';

const SHOWN_COLUMNS = 10;
const BAR_HEIGHT = 24;
const FEW_VALUES = 5;

export function importanceFigure(owner: string, importance: Importance[], isClasses: boolean): FigureSpec {
  const shown = importance.slice(0, SHOWN_COLUMNS);
  const rest =
    importance.length > shown.length
      ? ` The other ${importance.length - shown.length} are under Numbers.`
      : '';
  return {
    title: `What ${owner} relies on`,
    summary:
      `${relianceFinding(importance)} Each bar is how much its test error rises when that column is shuffled, give or take ` +
      `a standard error. Columns that can stand in for each other may all look small.${rest}`,
    table: () => importanceTable(importance, isClasses),
    draw: (look) => ({
      traces: [
        {
          type: 'bar',
          orientation: 'h',
          x: shown.map(({ mean }) => mean),
          y: [...shown.keys()],
          width: 0.6,
          error_x: {
            type: 'data',
            array: shown.map(({ sd }) => sd),
            color: look.palette.ink,
            thickness: 1,
            width: 0,
          },
          marker: { color: look.palette.blocks.kfc },
          hovertext: shown.map(({ column }) => plain(column)),
          hovertemplate: '%{hovertext}: %{x:,.3~r}<extra></extra>',
        },
      ],
      layout: baseLayout(look, 60 + BAR_HEIGHT * shown.length, {
        xaxis: axis(look, importanceLabel(isClasses), {
          zeroline: true,
          zerolinecolor: look.palette.faint,
          fixedrange: true,
        }),
        yaxis: axis(look, '', {
          tickvals: [...shown.keys()],
          ticktext: shown.map(({ column }) => plain(column, isNarrow(look) ? 18 : 30)),
          range: [shown.length - 0.5, -0.5],
          showgrid: false,
          fixedrange: true,
        }),
      }),
    }),
  };
}

interface Curve {
  feature: NamedFeature;
  values: number[];
  heights: number[];
}

/** Levels go from the lowest prediction to the highest. */
function curveOf({ column, values, outputs }: Effect, features: NamedFeature[], followed: number): Curve {
  const feature = features.find(({ name }) => name === column) as NamedFeature;
  const order = [...values.keys()];
  if (feature.isCategory) order.sort((a, b) => outputs[a][followed] - outputs[b][followed]);
  return { feature, values: order.map((i) => values[i]), heights: order.map((i) => outputs[i][followed]) };
}

function ticksOf({ feature, values }: Curve): object {
  if (feature.isCategory) return laneTicks(values.map((level) => feature.levels[level]));
  if (feature.isDate) return dateTicks(extent(values));
  return values.length <= FEW_VALUES ? { tickvals: values } : { nticks: 5 };
}

export function effectsFigure(
  owner: string,
  plotted: PlottedRows,
  effects: Effect[],
  followed: number,
): FigureSpec {
  const curves = effects.map((effect) => curveOf(effect, plotted.features, followed));
  const target = targetVariable(plotted.split.names);
  const isClasses = target.levels.length > 0;
  const title = isClasses ? subjectOf(plotted.split.names, followed) : axisTitle(target);
  const range = paddedRange(
    curves.flatMap(({ heights }) => heights),
    0.1,
  );
  const heightText = (height: number): string =>
    isClasses ? `${Math.round(100 * height)}%` : valueText(target, height);
  return {
    title: `${owner}: how the answer moves`,
    summary:
      'The mean prediction for a spread of test rows, when all are given one value of the column. ' +
      'It shows what the model does, which need not be cause and effect. A column that mostly changes the others’ slopes can look flat.',
    table: () => ({
      header: ['Column', 'Value', title],
      rows: curves.flatMap(({ feature, values, heights }) =>
        values.map((value, i) => [feature.name, valueText(feature, value), heights[i]]),
      ),
    }),
    draw(look) {
      const columns = columnsFor(look, curves.length, 190);
      const color = look.palette.blocks.kfc;
      const traces = curves.map(({ feature, values, heights }, index): Trace => ({
        type: 'scatter',
        mode: feature.isCategory ? 'markers' : 'lines+markers',
        x: feature.isCategory ? [...values.keys()] : values,
        y: heights,
        line: { color, width: 2 * look.scale },
        marker: { color, size: (feature.isCategory ? 9 : 4.5) * look.scale },
        text: values.map((value, i) => plain(`${valueText(feature, value)}: ${heightText(heights[i])}`)),
        hovertemplate: '%{text}<extra></extra>',
        ...inPanel(index),
      }));
      const panels = curves.map((curve, index) => ({
        heading: `<b>${plain(axisTitle(curve.feature), 26)}</b>`,
        xaxis: axis(look, '', { ...ticksOf(curve), showline: true, fixedrange: true }),
        yaxis: axis(look, index % columns === 0 ? title : '', {
          range,
          nticks: 6,
          showticklabels: index % columns === 0,
          fixedrange: true,
          ...(isClasses && { tickformat: '.0%' }),
          ...(target.isDate && dateTicks(range)),
        }),
      }));
      const sizes = {
        columns,
        panelHeight: 200,
        margin: { l: 52, r: 12, t: 26, b: 40 },
        gap: { x: 24, y: 84 },
      };
      return { traces, layout: gridLayout(look, panels, sizes) };
    },
  };
}
