import type { ReactElement } from 'react';
import { toRows, type Matrix } from '../../../base/math/matrix';
import { extent } from '../../../base/math/statistics';
import { counted } from '../../../base/wording';
import { DIVERGENCES, type DivergenceId } from '../../../kfc/clustering/divergences';
import { useSettings } from '../../../state/settings/settings-store';
import { formatNumber } from '../../../study/report/format';
import type { Frame } from '../../../study/scene/k-means-steps';
import type { Raster } from '../../../study/scene/raster';
import { cycle } from '../../charts/look';
import { Handle } from '../../charts/stage/Handle';
import { Stage, type Point, type Scales } from '../../charts/stage/Stage';
import { linePath, markPath } from '../../charts/stage/marks';
import { CellImage } from './CellImage';

interface Props {
  id: DivergenceId;
  points: number[][];
  raster: Raster;
  start: Matrix;
  /** All of this divergence's frames, and those that have been shown so far. */
  frames: Frame[];
  past: Frame[];
  onMoveCentre: (cluster: number, to: Point) => void;
}

function Distortion({ frames, past }: Pick<Props, 'frames' | 'past'>): ReactElement {
  const top = frames[0]?.distortion || 1;
  const line = past.map(({ distortion }, i) => [
    2 + (96 * i) / Math.max(1, frames.length - 1),
    28 - (26 * distortion) / top,
  ]);
  const latest = past.at(-1);
  return (
    <p className="distortion">
      <span>
        Distortion <strong>{latest ? formatNumber(latest.distortion, 4) : '–'}</strong>
      </span>
      <svg viewBox="0 0 100 30" preserveAspectRatio="none" aria-hidden>
        {latest && <path d={`${linePath(line)}h0.1`} />}
      </svg>
    </p>
  );
}

export function StepperPanel({ id, points, raster, start, frames, past, onMoveCentre }: Props): ReactElement {
  const isPresenting = useSettings((settings) => settings.present);
  const frame = past.at(-1);
  const assigned = past.findLast(({ move }) => move === 'assign');
  const trail = [start, ...past.map(({ positions }) => positions)].map(toRows);
  const centres = trail[trail.length - 1];
  const { label } = DIVERGENCES[id];
  const draw = (scales: Scales): ReactElement => {
    const { x, y, palette, scale } = scales;
    const marks = (cluster?: number): string =>
      points
        .map((point, i) =>
          frame?.labels[i] === cluster ? markPath(cluster ?? 0, x(point[0]), y(point[1]), 2 * scale) : '',
        )
        .join('');
    return (
      <>
        {assigned && <CellImage partition={assigned.partition} raster={raster} scales={scales} />}
        {frame ? (
          centres.map((_, k) => <path key={k} d={marks(k)} fill={cycle(palette.clusters, k)} opacity={0.8} />)
        ) : (
          <path d={marks()} fill={palette.blocks.single} opacity={0.7} />
        )}
        {centres.map((_, k) => (
          <path
            key={k}
            d={linePath(trail.map((step) => [x(step[k][0]), y(step[k][1])]))}
            fill="none"
            stroke={palette.ink}
            strokeWidth={1.25}
          />
        ))}
      </>
    );
  };
  return (
    <div>
      <Stage
        heading={
          <>
            <strong>{label}</strong>{' '}
            {frame && past.length === frames.length && `took ${counted((frames.length - 1) / 2, 'round')}`}
          </>
        }
        label={`K-means under ${label}`}
        titles={['x1', 'x2']}
        ranges={[extent(raster.axes[0]), extent(raster.axes[1])]}
        aspect={isPresenting ? 1.2 : 0.5}
        handles={(scales) =>
          centres.map((centre, k) => (
            <Handle
              key={k}
              scales={scales}
              at={[centre[0], centre[1]]}
              symbol={k}
              label={`${label} centre ${k + 1}`}
              colour={cycle(scales.palette.clusters, k)}
              onMove={(to) => onMoveCentre(k, to)}
            />
          ))
        }
      >
        {draw}
      </Stage>
      <Distortion frames={frames} past={past} />
    </div>
  );
}
