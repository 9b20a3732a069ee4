import { useRef, useState, type ReactElement } from 'react';
import { canBeDrawn, KERNEL_IDS } from '../../kfc/consensus/kernels';
import type { EstimatorId } from '../../kfc/model';
import type { Exploration } from '../../state/compute/exploration';
import { change, useSettings } from '../../state/settings/settings-store';
import { formatError, taskOf } from '../../study/explaining/findings';
import { errorOf } from '../../study/result';
import { FigureFrame } from '../charts/FigureFrame';
import { Handle } from '../charts/stage/Handle';
import { Stage, type Scales } from '../charts/stage/Stage';
import type { Kind } from './profile-figure';

const SIDE = 1.08;

function tryKernel(drawnKernel: number[]): void {
  const { kernels } = useSettings.getState();
  const withDrawn = KERNEL_IDS.filter((id) => id === 'drawn' || kernels.includes(id));
  change({ drawnKernel, kernels: withDrawn, showKernel: 'drawn', lensKernel: undefined });
}

function outcome({ stages, result }: Exploration, kind: Kind, heights: number[]): string {
  const { kernels, drawnKernel } = stages.job.settings;
  if (!kernels.includes('drawn') || `${drawnKernel}` !== `${heights}`) return 'Its error is on its way.';
  const told = (id: EstimatorId): string => formatError(errorOf(result, id), taskOf(result));
  if (kind !== 'consensus')
    return `With its own best bandwidths, its test error is ${told('comb2/drawn')} in Comb₂ and ${told('comb3/drawn')} in Comb₃.`;
  const chosen = result.kernel === 'drawn' ? 'KFC chose it' : `KFC chose another, with ${told('consensus')}`;
  return `With its own best bandwidth, its test error is ${told('consensus/drawn')}; ${chosen}.`;
}

/** A kernel of the visitor's own. A drag is tried when it ends, since each try would restart the search. */
export function DrawnKernel({ exploration, kind }: { exploration: Exploration; kind: Kind }): ReactElement {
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
        fill={palette.blocks[kind]}
        fillOpacity={0.18}
        stroke={palette.blocks[kind]}
        strokeWidth={2}
        strokeLinejoin="round"
      />
    );
  };
  const described = {
    title: 'Draw your own kernel',
    summary: `Move the points up and down, by dragging or with the arrow keys${isTried ? `. ${outcome(exploration, kind, heights)}` : ', and it joins the other kernels.'}`,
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
                colour={scales.palette.blocks[kind]}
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
