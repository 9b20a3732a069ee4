import { contours } from 'd3-contour';
import { type ReactElement } from 'react';
import { evenlySpaced } from '../../../base/math/statistics';
import {
  diverge,
  DIVERGENCE_IDS,
  DIVERGENCES,
  PAPER_DIVERGENCES,
  type Divergence,
  type DivergenceId,
} from '../../../kfc/clustering/divergences';
import { PRESETS } from '../../../kfc/presets';
import { change, useChoice } from '../../../state/settings/settings-store';
import { formatNumber } from '../../../study/report/format';
import { paddedRange, type Range } from '../../../study/scene/raster';
import { FigureFrame, FigureSource } from '../../charts/FigureFrame';
import { Handle } from '../../charts/stage/Handle';
import { Stage, type Point, type Scales } from '../../charts/stage/Stage';
import { linePath } from '../../charts/stage/marks';
import { Select } from '../../controls/fields';
import { TwoByTwo } from './parts';

const UNIT: Range = [0, 1];
const SIDE = 90;
/** Cell middles, which keep off the edges where some divergences are infinite. */
const POSITIONS = Array.from({ length: SIDE }, (_, i) => (i + 0.5) / SIDE);
/** Each contour passes through the points this far from the centre, as its divergence measures near the centre. */
const RADII = [0.06, 0.12, 0.2, 0.3, 0.42];

/** Off the edges, and short enough for a link. */
const inside = (value: number): number => Number(Math.min(0.96, Math.max(0.04, value)).toFixed(3));
const divergenceOf = (id: DivergenceId): Divergence => ({ id, power: PRESETS.paper.power });

/** Levels that don't depend on where the centre is, so that the rings visibly grow and shrink as it moves. */
function levelsOf(divergence: Divergence): number[] {
  const nudge = 1e-3;
  const curvature = diverge(divergence, [0.5 + nudge], [0.5]) / nudge ** 2;
  return RADII.map((radius) => curvature * radius ** 2);
}

function Rings({
  id,
  centre,
  scales: { x, y, palette },
}: {
  id: DivergenceId;
  centre: Point;
  scales: Scales;
}): ReactElement {
  const divergence = divergenceOf(id);
  const [across, up] = centre.map((own) =>
    POSITIONS.map((position) => diverge(divergence, [position], [own])),
  );
  // Negated, because a contour encloses the values above its level.
  const values = up.flatMap((vertical) => across.map((horizontal) => -(horizontal + vertical)));
  const rings = contours()
    .size([SIDE, SIDE])
    .thresholds(levelsOf(divergence).map((level) => -level))(values);
  return (
    <>
      {rings.map(({ coordinates, value }) => (
        <path
          key={value}
          d={coordinates
            .flat()
            .map((ring) => linePath(ring.map(([i, j]) => [x(i / SIDE), y(j / SIDE)])))
            .join('')}
          fill={palette.clusters[0]}
          fillOpacity={0.1}
          stroke={palette.clusters[0]}
        />
      ))}
    </>
  );
}

function Tangent({
  id,
  centre,
  point,
  onCentre,
  onPoint,
}: {
  id: DivergenceId;
  centre: number;
  point: number;
  onCentre: (value: number) => void;
  onPoint: (value: number) => void;
}): ReactElement {
  const { power } = divergenceOf(id);
  const phi = (value: number): number => DIVERGENCES[id].phi(value, power);
  const tangent = (value: number): number =>
    phi(centre) + (value - centre) * DIVERGENCES[id].slope(centre, power);
  const positions = evenlySpaced(0.02, 0.98, 97);
  const [low, high] = paddedRange(positions.map(phi));
  return (
    <Stage
      heading={
        <>
          <strong>The gap</strong> is {formatNumber(gapBetween(id, point, centre))}
        </>
      }
      label="The curve φ, its tangent at the centre, and the gap between them at the point"
      titles={['x', 'φ(x)']}
      ranges={[UNIT, [low - 0.6 * (high - low), high + 0.05 * (high - low)]]}
      aspect={1.3}
      handles={(scales) => (
        <>
          <Handle
            scales={scales}
            at={[centre, phi(centre)]}
            label="The centre on the curve"
            colour={scales.palette.clusters[0]}
            isHorizontal
            onMove={([value]) => onCentre(inside(value))}
          />
          <Handle
            scales={scales}
            at={[point, phi(point)]}
            label="The point on the curve"
            colour={scales.palette.background}
            isHorizontal
            onMove={([value]) => onPoint(inside(value))}
          />
        </>
      )}
    >
      {({ x, y, palette, scale }) => (
        <g fill="none">
          <path
            d={linePath(positions.map((value) => [x(value), y(phi(value))]))}
            stroke={palette.ink}
            strokeWidth={2 * scale}
          />
          <path
            d={linePath(UNIT.map((value) => [x(value), y(tangent(value))]))}
            stroke={palette.clusters[0]}
            strokeWidth={1.5 * scale}
          />
          <path
            d={linePath([phi, tangent].map((height) => [x(point), y(height(point))]))}
            stroke={palette.blocks.kfc}
            strokeWidth={4 * scale}
          />
          <text x={x(centre)} y={y(phi(centre)) - 16 * scale} textAnchor="middle">
            centre
          </text>
          <text x={x(point)} y={y(phi(point)) - 16 * scale} textAnchor="middle">
            point
          </text>
        </g>
      )}
    </Stage>
  );
}

export const OPENING = { chosen: 'ita' as DivergenceId, centre: [0.25, 0.4], point: 0.7 };

export function gapBetween(id: DivergenceId, point: number, centre: number): number {
  return diverge(divergenceOf(id), [point], [centre]);
}

export function DivergenceGeometry(): ReactElement {
  const [chosen, choose] = useChoice('lessonDivergence', OPENING.chosen);
  const centre = useChoice('lessonCentre', OPENING.centre)[0].map(inside) as Point;
  const point = inside(useChoice('lessonPoint', OPENING.point)[0]);
  const shown = PAPER_DIVERGENCES.includes(chosen) ? PAPER_DIVERGENCES : PAPER_DIVERGENCES.with(-1, chosen);
  const move = (to: Point): void => change({ lessonCentre: to.map(inside) });
  const described = {
    title: 'Four ways to measure nearness',
    summary: `On ${DIVERGENCES[chosen].label}’s curve, the point ${point.toFixed(2)} is ${formatNumber(gapBetween(chosen, point, centre[0]))} from the centre ${centre[0].toFixed(2)}. In the small panels, each ring joins points that are equally far from the centre.`,
    table: () => ({
      header: ['Divergence', 'The point’s divergence from the centre'],
      rows: DIVERGENCE_IDS.map((id) => [DIVERGENCES[id].fullName, gapBetween(id, point, centre[0])]),
    }),
  };
  const options = DIVERGENCE_IDS.map((value) => ({ value, label: DIVERGENCES[value].label }));
  const control = <Select label="The curve φ" value={chosen} options={options} onChange={choose} />;
  return (
    <FigureSource value="Drawn from the divergences’ formulas.">
      <FigureFrame described={described} controls={control}>
        <div className="geometry">
          <Tangent
            id={chosen}
            centre={centre[0]}
            point={point}
            onCentre={(value) => move([value, centre[1]])}
            onPoint={(lessonPoint) => change({ lessonPoint })}
          />
          <TwoByTwo>
            {shown.map((id) => (
              <Stage
                key={id}
                heading={<strong>{DIVERGENCES[id].label}</strong>}
                label={`Contours of ${DIVERGENCES[id].fullName} around the centre`}
                titles={['x1', 'x2']}
                ranges={[UNIT, UNIT]}
                onPick={move}
                handles={(scales) => (
                  <Handle
                    scales={scales}
                    at={centre}
                    label={`The centre under ${DIVERGENCES[id].label}`}
                    colour={scales.palette.clusters[0]}
                    onMove={move}
                  />
                )}
              >
                {(scales) => <Rings id={id} centre={centre} scales={scales} />}
              </Stage>
            ))}
          </TwoByTwo>
        </div>
      </FigureFrame>
    </FigureSource>
  );
}
