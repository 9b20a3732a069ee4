// The made-up row among the training rows, with the curve that its prediction follows as one value moves.
import { useMemo, type ReactElement } from 'react';
import { columnOf, indices } from '../../base/math/matrix';
import { evenlySpaced, extent } from '../../base/math/statistics';
import type { PredictedRows } from '../../study/prediction/predict-rows';
import type { Predictor } from '../../study/prediction/predictor';
import {
  positionsOf,
  type Backdrop,
  type PredictorColumn,
  type WhatIfCurve,
} from '../../study/prediction/what-if';
import { className } from '../../study/report/format';
import { paddedRange, type Range } from '../../study/scene/raster';
import { cycle, withAlpha } from '../charts/look';
import { Stage, type Point, type Scales } from '../charts/stage/Stage';
import { linePath, markPath } from '../charts/stage/marks';
import { valueText } from './row-wording';

/** How far rows are scattered around their level, and beyond 0% or 100%, so that they don't hide each other. */
const LEVEL_SCATTER = 0.3;
const CLASS_SCATTER = 0.11;
const LONG_DATES = 3;
/** With more levels than these, only the row's own is named. */
const NAMED_LEVELS = 16;

interface Props {
  predictor: Predictor;
  backdrop: Backdrop;
  column: PredictorColumn;
  /** The class whose share is drawn; 0 in regression. */
  output: number;
  curve: WhatIfCurve;
  /** The column has levels or a few whole values, with nothing between them. */
  isStepped: boolean;
  position: number;
  answer: PredictedRows;
  onMove: (position: number) => void;
}

/** Evenly spread over 0 to 1, and the same on every draw. */
function scatter(row: number, step: number): number {
  return (row * step) % 1;
}

function backdropPoints({
  predictor,
  backdrop,
  column,
  output,
  isStepped,
}: Omit<Props, 'curve' | 'position' | 'answer' | 'onMove'>): Point[] {
  return Array.from(positionsOf(column, backdrop.x), (position, row) => {
    const beyond = 0.03 + CLASS_SCATTER * scatter(row, Math.SQRT2);
    const target = backdrop.y[row];
    return [
      position + (isStepped ? LEVEL_SCATTER * (2 * scatter(row, Math.PI * Math.E) - 1) : 0),
      predictor.classes.length === 0 ? target : target === output ? 1 + beyond : -beyond,
    ];
  });
}

function TrainingRows({
  scales,
  points,
  backdrop,
  isColoured,
}: {
  scales: Scales;
  points: Point[];
  backdrop: Backdrop;
  isColoured: boolean;
}): ReactElement[] {
  const { x, y, palette, scale } = scales;
  const rows = [...indices(points.length)].filter((row) => !Number.isNaN(points[row][0]));
  return backdrop.groupNames.map((_, group) => (
    <path
      key={group}
      d={rows
        .filter((row) => backdrop.groups[row] === group)
        .map((row) => markPath(isColoured ? group : 0, x(points[row][0]), y(points[row][1]), 2.2 * scale))
        .join('')}
      fill={isColoured ? cycle(palette.clusters, group) : palette.muted}
      opacity={0.45}
    />
  ));
}

function CurveMarks({
  scales,
  curve,
  output,
  isStepped,
}: {
  scales: Scales;
  curve: WhatIfCurve;
  output: number;
  isStepped: boolean;
}): ReactElement {
  const { x, y, palette, scale } = scales;
  const { positions, bounds, lines } = curve;
  // A level's prediction is a short flat step, since nothing lies between levels.
  const pieces = (values: Float64Array): number[][][] =>
    isStepped
      ? positions.map((at, i) => [-0.38, 0.38].map((side) => [x(at + side), y(values[i])]))
      : [positions.map((at, i) => [x(at), y(values[i])])];
  const lows = bounds && pieces(bounds.lower);
  const band =
    bounds &&
    pieces(bounds.upper).map((piece, i) => `${linePath([...piece, ...(lows?.[i] ?? []).toReversed()])}Z`);
  return (
    <>
      {band && <path d={band.join('')} fill={withAlpha(palette.blocks.kfc, 0.13)} />}
      {lines &&
        curve.groupNames.map((_, line) => (
          <path
            key={line}
            d={pieces(columnOf(lines.answers, line)).map(linePath).join('')}
            fill="none"
            stroke={cycle(palette.clusters, line)}
            strokeWidth={1.5 * scale}
          />
        ))}
      <path
        d={pieces(columnOf(curve.outputs, output)).map(linePath).join('')}
        fill="none"
        stroke={palette.blocks.kfc}
        strokeWidth={2.25 * scale}
        strokeLinejoin="round"
      />
    </>
  );
}

/** A height right across the figure. */
function Level({
  scales: { x, y },
  at,
  colour,
}: {
  scales: Scales;
  at: number;
  colour: string;
}): ReactElement {
  return (
    <path
      d={linePath(x.range().map((end) => [end, y(at)]))}
      stroke={colour}
      strokeWidth={1.5}
      strokeDasharray="5 4"
    />
  );
}

function NewRow({
  scales,
  position,
  answer,
  output,
}: Pick<Props, 'position' | 'answer' | 'output'> & { scales: Scales }): ReactElement {
  const { x, y, palette, scale } = scales;
  const { bounds, outputs } = answer;
  const mark = markPath(0, x(position), y(outputs.data[output]), 7 * scale);
  return (
    <>
      {bounds && (
        <path
          d={linePath([bounds.lower[0], bounds.upper[0]].map((end) => [x(position), y(end)]))}
          stroke={palette.ink}
          strokeWidth={1.5}
        />
      )}
      <path d={mark} stroke={palette.background} strokeWidth={5} />
      <path d={mark} fill={palette.blocks.kfc} stroke={palette.ink} strokeWidth={1.5} />
    </>
  );
}

function dateTicks([low, high]: Range, count: number, length: number): [number, string][] {
  const inset = (high - low) / (2 * count);
  return evenlySpaced(low + inset, high - inset, count).map((day) => [
    day,
    valueText(day, true).slice(0, length),
  ]);
}

export function RowStage(props: Props): ReactElement {
  const { predictor, backdrop, column, output, curve, isStepped, position, answer, onMove } = props;
  const { levels, input } = column;
  const { name, kind } = input;
  const { classes, target, isDate, threshold } = predictor;
  const points = useMemo(
    () => backdropPoints({ predictor, backdrop, column, output, isStepped }),
    [predictor, backdrop, column, output, isStepped],
  );
  const value = answer.outputs.data[output];
  const [low, high] = extent([...curve.positions, ...(Number.isNaN(position) ? [] : [position])]);
  const across: Range = isStepped ? [low - 0.5, high + 0.5] : paddedRange([low, high], 0.03);
  const up: Range =
    classes.length > 0
      ? [-0.06 - CLASS_SCATTER, 1.06 + CLASS_SCATTER]
      : paddedRange([
          ...backdrop.y,
          ...curve.values,
          value,
          ...(answer.bounds?.lower ?? []),
          ...(answer.bounds?.upper ?? []),
        ]);
  const named = levels && levels.length > NAMED_LEVELS ? [position].filter(Number.isFinite) : curve.positions;
  const ownTicks = {
    x:
      kind === 'date'
        ? dateTicks(across, LONG_DATES, 10)
        : isStepped || levels
          ? named.map((at): [number, string] => [at, levels?.[at] ?? String(at)])
          : undefined,
    y:
      classes.length > 0
        ? [0, 0.5, 1].map((share): [number, string] => [share, `${100 * share}%`])
        : isDate
          ? dateTicks(up, 4, 7)
          : undefined,
  };
  return (
    <Stage
      heading={null}
      label={`The prediction along ${name}`}
      titles={[name, classes.length > 0 ? `Share of ${className(target, classes[output])}` : target]}
      ranges={[across, up]}
      aspect={0.6}
      ownTicks={ownTicks}
      onPick={([at]) => onMove(at)}
      picked={Number.isNaN(position) ? undefined : [position, value]}
    >
      {(scales) => (
        <>
          {/* Only its target says which line a row is on. */}
          <TrainingRows
            {...{ scales, points, backdrop }}
            isColoured={backdrop.groupNames.length > 1 && !curve.lines}
          />
          {threshold && <Level scales={scales} at={threshold.share} colour={scales.palette.muted} />}
          <CurveMarks scales={scales} curve={curve} output={output} isStepped={isStepped} />
          {Number.isNaN(position) ? (
            <Level scales={scales} at={value} colour={scales.palette.ink} />
          ) : (
            <NewRow scales={scales} position={position} answer={answer} output={output} />
          )}
        </>
      )}
    </Stage>
  );
}
