import { useMemo, type ReactElement } from 'react';
import { toRows, type Matrix } from '../../../base/math/matrix';
import { extent } from '../../../base/math/statistics';
import { DIVERGENCES, type DivergenceId } from '../../../kfc/clustering/divergences';
import { clustersOf, type Partition } from '../../../kfc/clustering/partition';
import { formatNumber } from '../../../study/report/format';
import type { Frame } from '../../../study/scene/k-means-steps';
import { rasterPoints, type Raster } from '../../../study/scene/raster';
import { channelsOf, cycle } from '../../charts/look';
import { Handle } from '../../charts/stage/Handle';
import { Stage, type Point, type Scales } from '../../charts/stage/Stage';
import { linePath, markPath } from '../../charts/stage/marks';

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
    <span className="distortion">
      <span>
        distortion <strong>{latest ? formatNumber(latest.distortion, 4) : '–'}</strong>
      </span>
      <svg data-transient viewBox="0 0 100 30" preserveAspectRatio="none" aria-hidden>
        {latest && <path d={`${linePath(line)}h0.1`} />}
      </svg>
    </span>
  );
}

export function StepperPanel({ id, points, raster, start, frames, past, onMoveCentre }: Props): ReactElement {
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
    <Stage
      heading={
        <>
          <strong>{label}</strong> <Distortion frames={frames} past={past} />
        </>
      }
      label={`K-means under ${label}`}
      titles={['x1', 'x2']}
      ranges={[extent(raster.axes[0]), extent(raster.axes[1])]}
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
  );
}

function paint(partition: Partition, raster: Raster, colours: string[]): string {
  const side = raster.axes[0].length;
  const pixels = colours.map((colour) => [...channelsOf(colour), 255]);
  const image = new ImageData(side, side);
  // A picture's first row is its top, and the raster's is its bottom.
  clustersOf(partition, rasterPoints(raster)).forEach((cluster, at) =>
    image.data.set(cycle(pixels, cluster), 4 * ((side - 1 - Math.floor(at / side)) * side + (at % side))),
  );
  const canvas = Object.assign(document.createElement('canvas'), { width: side, height: side });
  canvas.getContext('2d', { willReadFrequently: true })?.putImageData(image, 0, 0);
  return canvas.toDataURL();
}

/** The region that each centre wins, as a wash behind the points. The raster spans the stage. */
function CellImage({
  partition,
  raster,
  scales,
}: {
  partition: Partition;
  raster: Raster;
  scales: Scales;
}): ReactElement {
  const { clusters } = scales.palette;
  const href = useMemo(() => paint(partition, raster, clusters), [partition, raster, clusters]);
  const [[left, right], [bottom, top]] = [scales.x.range(), scales.y.range()];
  return (
    <image
      href={href}
      x={left}
      y={top}
      width={right - left}
      height={bottom - top}
      preserveAspectRatio="none"
      opacity={0.15}
    />
  );
}
