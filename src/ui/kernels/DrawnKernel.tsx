import { useRef, useState, type ReactElement } from 'react';
import { canBeDrawn, KERNEL_IDS } from '../../kfc/consensus/kernels';
import type { Exploration } from '../../state/compute/exploration';
import { change, useSettings } from '../../state/settings/settings-store';
import { formatError, taskOf } from '../../study/explaining/findings';
import { errorOf } from '../../study/result';
import { FigureFrame } from '../charts/FigureFrame';
import { Handle } from '../charts/stage/Handle';
import { Stage, type Scales } from '../charts/stage/Stage';

const SIDE = 1.08;

function tryKernel(drawnKernel: number[]): void {
  const { kernels } = useSettings.getState();
  const withDrawn = KERNEL_IDS.filter((id) => id === 'drawn' || kernels.includes(id));
  change({ drawnKernel, kernels: withDrawn, showKernel: 'drawn', lensKernel: undefined });
}

function outcome({ model, result }: Exploration, heights: number[]): string {
  if (!model.rules.some((rule) => `${rule.heights}` === `${heights}`)) return 'Its error is on its way.';
  const [comb2, comb3] = (['comb2/drawn', 'comb3/drawn'] as const).map((id) =>
    formatError(errorOf(result, id), taskOf(result)),
  );
  return `With its own best bandwidths, its test error is ${comb2} in Comb₂ and ${comb3} in Comb₃.`;
}

/** A kernel of the visitor's own. A drag is tried when it ends, since each try would restart the search. */
export function DrawnKernel({ exploration }: { exploration: Exploration }): ReactElement {
  const stored = useSettings((settings) => settings.drawnKernel);
  const kernels = useSettings((settings) => settings.kernels);
  const [dragged, setDragged] = useState<number[] | null>(null);
  const isDragging = useRef(false);
  const heights = dragged ?? stored;
  const isTried = kernels.includes('drawn');
  const others = kernels.filter((id) => id !== 'drawn');
  const placeOf = (k: number): number => k / heights.length;

  const move = (k: number, height: number): void => {
    const next = heights.with(k, Math.round(100 * Math.min(1, Math.max(0, height))) / 100);
    if (canBeDrawn(next)) (isDragging.current ? setDragged : tryKernel)(next);
  };
  const drop = (): void => {
    isDragging.current = false;
    if (dragged) tryKernel(dragged);
    setDragged(null);
  };
  const outline = ({ x, y, palette }: Scales): ReactElement => {
    const half = [...heights, 0].map((height, k) => [placeOf(k), height]);
    const points = [...half.toReversed().map(([u, height]) => [-u, height]), ...half];
    return (
      <polygon
        points={points.map(([u, height]) => `${x(u)},${y(height)}`).join(' ')}
        fill={palette.blocks.comb2}
        fillOpacity={0.18}
        stroke={palette.blocks.comb3}
        strokeWidth={2}
        strokeLinejoin="round"
      />
    );
  };
  const described = {
    title: 'Draw your own kernel',
    summary: `Move the points up and down, by dragging or with the arrow keys${isTried ? `. ${outcome(exploration, heights)}` : ', and it joins the other kernels.'}`,
    table: () => ({
      header: ['Distance', 'Weight'],
      rows: [...heights, 0].map((height, k) => [placeOf(k), height]),
    }),
  };
  return (
    <FigureFrame described={described}>
      <div
        onPointerDown={() => (isDragging.current = true)}
        onPointerUp={drop}
        onPointerCancel={drop}
        onPointerLeave={drop}
      >
        <Stage
          heading={null}
          label="The drawn kernel’s weight against distance"
          titles={['Distance, in bandwidths', 'Weight']}
          ranges={[
            [-SIDE, SIDE],
            [0, SIDE],
          ]}
          aspect={0.42}
          handles={(scales) =>
            heights.map((height, k) => (
              <Handle
                key={k}
                scales={scales}
                at={[placeOf(k), height]}
                label={`Weight at distance ${Number(placeOf(k).toFixed(2))}`}
                isVertical
                colour={scales.palette.blocks.comb3}
                onMove={([, to]) => move(k, to)}
              />
            ))
          }
        >
          {outline}
        </Stage>
      </div>
      <div className="buttons" data-transient>
        <button
          disabled={isTried && others.length === 0}
          onClick={() => (isTried ? change({ kernels: others }) : tryKernel(heights))}
        >
          {isTried ? 'Take it out' : 'Try it as it is'}
        </button>
      </div>
    </FigureFrame>
  );
}
