import { useMemo, type ReactElement } from 'react';
import { columnOf } from '../../kfc/matrix';
import { randomStream } from '../../kfc/random';
import { paddedRange } from '../../study/raster';
import type { Names } from '../../study/split';
import { Handle } from '../charts/Handle';
import { markPath } from '../charts/marks';
import { Stage, type Point } from '../charts/Stage';
import { AnswerStage } from './AnswerStage';
import type { Focus } from './focus';
import { LitRows } from './LitRows';

/** Labels would all sit on a few spots, so each is spread this far around its own. */
const JITTER = 0.6;

interface Props {
  focus: Focus;
  names: Names;
  candidateNames: string[];
  point: number[];
  /** The inputs on show; one only if the data has no more. */
  axes: number[];
  /** The candidates on show. */
  pair: number[];
  colour: string;
  onMove: (point: number[]) => void;
}

export function LensStages({
  focus,
  names,
  candidateNames,
  point,
  axes,
  pair,
  colour,
  onMove,
}: Props): ReactElement {
  const { x, y, predictions } = focus.rows;
  const isClasses = names.classes.length > 0;
  const [across, up] = [axes[0], axes.at(1)];
  const [first, second] = pair;
  const inputs = useMemo(
    () => [columnOf(x, across), up === undefined ? y : columnOf(x, up)],
    [x, y, across, up],
  );
  const predicted = useMemo(() => {
    const random = randomStream(0, 'jitter');
    return [first, second].map((m) =>
      columnOf(predictions, m).map((value) => value + (isClasses ? JITTER * (random() - 0.5) : 0)),
    );
  }, [predictions, first, second, isClasses]);
  const lit = { weights: focus.weights, classes: isClasses ? y : null, colour };
  const move = (to: Point): void =>
    onMove(point.map((value, j) => (j === across ? to[0] : j === up ? to[1] : value)));
  const at: Point = [point[across], up === undefined ? (isClasses ? 0.5 : focus.output[0]) : point[up]];
  const predictedRange = paddedRange([...predicted[0], ...predicted[1]]);

  return (
    <div className="stages">
      <Stage
        heading={
          <>
            <strong>Inputs</strong> drag the point, or click
          </>
        }
        label="The training rows by their inputs, lit by their weights"
        titles={[names.inputs[across], up === undefined ? names.target : names.inputs[up]]}
        ranges={[paddedRange(inputs[0]), paddedRange(inputs[1])]}
        aspect={0.95}
        onPick={move}
        handles={(scales) => (
          <Handle
            scales={scales}
            at={at}
            label="The point to predict"
            colour={scales.palette.background}
            isHorizontal={up === undefined}
            onMove={move}
          />
        )}
      >
        {(scales) => <LitRows scales={scales} coordinates={inputs} {...lit} />}
      </Stage>
      <Stage
        heading={
          <>
            <strong>Predictions</strong> for the same rows
          </>
        }
        label="The training rows by two candidates’ predictions, lit by their weights"
        titles={[`${candidateNames[first]} predicts`, `${candidateNames[second]} predicts`]}
        ranges={[predictedRange, predictedRange]}
        tickLabels={isClasses ? names.classes : undefined}
        aspect={0.95}
      >
        {(scales) => (
          <>
            <LitRows scales={scales} coordinates={predicted} {...lit} />
            <path
              d={markPath(
                0,
                scales.x(focus.predictions[first]),
                scales.y(focus.predictions[second]),
                7 * scales.scale,
              )}
              fill="none"
              stroke={scales.palette.ink}
              strokeWidth={1.5}
            />
          </>
        )}
      </Stage>
      <AnswerStage focus={focus} names={names} colour={colour} />
    </div>
  );
}
