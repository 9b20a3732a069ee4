import { useMemo, type ReactElement } from 'react';
import { columnOf } from '../../base/math/matrix';
import { randomStream } from '../../base/math/random';
import { extent } from '../../base/math/statistics';
import { bulkRange, paddedRange, type Range } from '../../study/scene/raster';
import type { Names } from '../../study/scoring/split';
import { cycle } from '../charts/look';
import { Handle } from '../charts/stage/Handle';
import { Stage, type Point, type Scales } from '../charts/stage/Stage';
import { markPath } from '../charts/stage/marks';
import type { Focus, RuleFocus } from './focus';

/** Labels would all sit on a few spots, so each is spread this far around its own. */
const JITTER = 0.6;

function reaching([low, high]: Range, value: number): Range {
  return value >= low && value <= high ? [low, high] : paddedRange([low, high, value]);
}

interface Props<Shown extends Focus = Focus> {
  focus: Shown;
  names: Names;
  colour: string;
}

interface InputsProps extends Props {
  point: number[];
  /** The inputs on show; one only if the data has no more. */
  axes: number[];
  onMove: (point: number[]) => void;
}

export function InputsStage({ point, axes, onMove, ...lit }: InputsProps): ReactElement {
  const { focus, names } = lit;
  const { x, y } = focus.rows;
  const [across, up] = [axes[0], axes.at(1)];
  const inputs = useMemo(
    () => [columnOf(x, across), up === undefined ? y : columnOf(x, up)],
    [x, y, across, up],
  );
  const move = (to: Point): void =>
    onMove(point.map((value, j) => (j === across ? to[0] : j === up ? to[1] : value)));
  const at: Point = [
    point[across],
    up !== undefined ? point[up] : names.classes.length > 0 ? 0.5 : focus.output[0],
  ];
  const ranges = useMemo(() => inputs.map((values) => bulkRange(values)), [inputs]);
  return (
    <Stage
      heading={
        <>
          <strong>Inputs</strong> <span data-transient>drag the point, or pick a spot</span>
        </>
      }
      label="The training rows by their inputs, lit by their weights"
      titles={[names.inputs[across], up === undefined ? names.target : names.inputs[up]]}
      ranges={[reaching(ranges[0], at[0]), reaching(ranges[1], at[1])]}
      onPick={move}
      handles={(scales) => (
        <Handle
          scales={scales}
          at={at}
          label="The point to predict"
          isHorizontal={up === undefined}
          onMove={move}
        />
      )}
    >
      {(scales) => <LitRows scales={scales} coordinates={inputs} {...lit} />}
    </Stage>
  );
}

interface PredictionsProps extends Props<RuleFocus> {
  candidateNames: string[];
  /** The candidates on show. */
  pair: number[];
}

export function PredictionsStage({
  candidateNames,
  pair: [first, second],
  ...lit
}: PredictionsProps): ReactElement {
  const { predictions, atPoint } = lit.focus;
  const { classes } = lit.names;
  const { rows, cols, data } = predictions;
  const predicted = useMemo(() => {
    const random = randomStream(0, 'jitter');
    return [first, second].map((m) =>
      columnOf({ rows, cols, data }, m).map(
        (value) => value + (classes.length > 0 ? JITTER * (random() - 0.5) : 0),
      ),
    );
  }, [rows, cols, data, first, second, classes]);
  const range = useMemo(() => bulkRange([...predicted[0], ...predicted[1]]), [predicted]);
  return (
    <Stage
      heading={
        <>
          <strong>Predictions</strong> for the same rows
        </>
      }
      label="The training rows by two candidates’ predictions, lit by their weights"
      titles={[`${candidateNames[first]} predicts`, `${candidateNames[second]} predicts`]}
      ranges={[reaching(range, atPoint[first]), reaching(range, atPoint[second])]}
      tickLabels={classes.length > 0 ? classes : undefined}
    >
      {(scales) => (
        <>
          <LitRows scales={scales} coordinates={predicted} {...lit} />
          <path
            d={markPath(0, scales.x(atPoint[first]), scales.y(atPoint[second]), 7 * scales.scale)}
            fill="none"
            stroke={scales.palette.ink}
            strokeWidth={1.5}
          />
        </>
      )}
    </Stage>
  );
}

/** Lighter rows than this, beside the heaviest, would only be specks. */
const VISIBLE_SHARE = 0.01;
export const MOST_GREY_ROWS = 2000;

interface LitRowsProps extends Props {
  scales: Scales;
  coordinates: Float64Array[];
}

/** Every row in grey, and over them the rows with weight, whose area grows with it. */
function LitRows({
  scales,
  coordinates,
  focus: { rows, weights },
  names,
  colour,
}: LitRowsProps): ReactElement {
  const classes = names.classes.length > 0 ? rows.y : null;
  const { x, y, scale, palette } = scales;
  const frame = [x.domain(), x.range(), y.domain(), y.range()].join();
  const grey = useMemo(() => {
    const stride = Math.ceil(coordinates[0].length / MOST_GREY_ROWS);
    return Array.from(coordinates[0], (value, i) =>
      i % stride ? '' : `M${x(value).toFixed(1)},${y(coordinates[1][i]).toFixed(1)}h0`,
    ).join('');
    // eslint-disable-next-line react-hooks/exhaustive-deps -- `frame` stands for the scales, which are new on every render
  }, [coordinates, frame]);

  const heaviest = extent(weights)[1];
  const paths = new Map<number, string>();
  weights.forEach((weight, i) => {
    if (!(weight > VISIBLE_SHARE * heaviest)) return;
    const style = classes?.[i] ?? 0;
    const radius = (1 + 2.8 * Math.sqrt(weight / heaviest)) * scale;
    paths.set(
      style,
      (paths.get(style) ?? '') + markPath(style, x(coordinates[0][i]), y(coordinates[1][i]), radius),
    );
  });
  return (
    <>
      <path d={grey} stroke={palette.faint} strokeWidth={3 * scale} strokeLinecap="round" opacity={0.7} />
      {[...paths].map(([style, path]) => (
        <path key={style} d={path} fill={classes ? cycle(palette.classes, style) : colour} opacity={0.8} />
      ))}
    </>
  );
}
