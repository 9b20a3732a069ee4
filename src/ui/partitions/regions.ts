// What lies behind the marks: the region that each cluster or class wins, or the cloud that each group makes.
import { contours } from 'd3-contour';
import { fromRows, mapCells, rowsMeeting, take, toRows, zeros, type Matrix } from '../../base/math/matrix';
import { correlationOf, evenlySpaced, extent, mean, standardDeviation } from '../../base/math/statistics';
import { setFeature } from '../../data/encoding/features';
import { divide } from '../../kfc/groups/division';
import { shareAlong, valueAlong, type Scale } from '../charts/axes';
import type { Trace } from '../charts/figure-spec';
import { blended, cycle, withAlpha, type Look } from '../charts/look';
import { lineTrace } from '../charts/points';
import { kindOf, type Clustering } from './clusterwise';
import { RESIDUAL } from './derived-axes';
import type { Projection } from './projection';

const SIDE = 64;
/** Each halves the doubt about where an outline runs between two grid points. */
const BISECTIONS = 8;

/** Gives each point of the picture a whole number. */
type Labeller = (points: Matrix) => ArrayLike<number>;

/** Closed rings, with a null after each. */
export interface Outline {
  x: (number | null)[];
  y: (number | null)[];
}

/** Grid point i lies at i + ½, as in d3-contour. The outermost lie beyond the frame, and take the rings' edges with them. */
function valueAt(scale: Scale, place: number): number {
  return valueAlong(scale, (place - 1) / (SIDE - 2));
}

function gridPoints(frame: Scale[]): Matrix {
  const [across, up] = frame.map((scale) => Array.from({ length: SIDE }, (_, i) => valueAt(scale, i + 0.5)));
  return mapCells(zeros(SIDE * SIDE, 2), (_, j, at) =>
    j === 0 ? across[at % SIDE] : up[Math.floor(at / SIDE)],
  );
}

/** A corner of an outline lies midway between two grid points, on this axis. */
function freeAxis([x]: number[]): number {
  return Number.isInteger(x) ? 0 : 1;
}

/** Moves each corner to where the label really changes from, or to, its own outline's. */
function sharpen(frame: Scale[], labelsAt: Labeller, corners: number[][], owners: number[]): Matrix {
  const points = fromRows(corners.map((corner) => corner.map((at, j) => valueAt(frame[j], at))));
  const free = corners.map(freeAxis);
  const shifts = new Float64Array(corners.length).fill(-0.5);
  const moved = (): Matrix => {
    free.forEach((j, i) => (points.data[2 * i + j] = valueAt(frame[j], corners[i][j] + shifts[i])));
    return points;
  };
  const first = labelsAt(moved());
  shifts.fill(0);
  for (let round = 0, step = 0.25; round < BISECTIONS; round++, step /= 2) {
    const labels = labelsAt(moved());
    owners.forEach((own, i) => (shifts[i] += (labels[i] === own) === (first[i] === own) ? step : -step));
  }
  return moved();
}

export function outlinesOf(frame: Scale[], labelsAt: Labeller, count: number, isBoxy = false): Outline[] {
  const grid = Array.from(labelsAt(gridPoints(frame)));
  const tracer = contours().size([SIDE, SIDE]).smooth(false);
  const rings = Array.from({ length: count }, (_, own) =>
    tracer
      .contour(
        grid.map((label) => Number(label === own)),
        0.5,
      )
      .coordinates.flat(),
  );
  const owners = rings.flatMap((own, k) => own.flat().map(() => k));
  const sharp = toRows(sharpen(frame, labelsAt, rings.flat(2), owners));
  return rings.map((own) => {
    const points = own.flatMap((ring) => {
      const free = ring.map(freeAxis);
      // The tracer cuts across the corner of a box.
      const corners = sharp
        .splice(0, ring.length)
        .flatMap((corner, i, all) =>
          isBoxy && i > 0 && free[i] !== free[i - 1]
            ? [all[i - 1].with(free[i], corner[free[i]]), corner]
            : [corner],
        );
      return [...corners, [null, null]];
    });
    return { x: points.map(([x]) => x), y: points.map(([, y]) => y) };
  });
}

export function washTrace({ palette, scale }: Look, outline: Outline, colour: string): Trace {
  return {
    type: 'scatter',
    mode: 'lines',
    ...outline,
    line: { color: palette.faint, width: 0.75 * scale },
    fill: 'toself',
    fillcolor: blended(colour, palette.background, 0.14),
    hoverinfo: 'skip',
    showlegend: false,
  };
}

/** The encoded rows that points of a facet stand for. The columns that it doesn't show are left at 0. */
function rowsAt(
  { plotted }: Clustering,
  { places, scales, facets }: Projection,
  facet: number,
  points: Matrix,
): Matrix {
  const { condition } = facets[facet];
  const rows = zeros(points.rows, plotted.rows.x.cols);
  const set = (place: number, valueOf: (point: number) => number): void => {
    for (let i = 0; place >= 0 && i < rows.rows; i++)
      setFeature(rows.data, plotted.features[place], valueOf(i), i * rows.cols);
  };
  if (condition) set(condition.place, () => ('levels' in condition ? condition.levels[0] : condition.high));
  scales.forEach((scale, j) =>
    set(places[j], (i) => scale.valueAt?.(points.data[2 * i + j]) ?? points.data[2 * i + j]),
  );
  return rows;
}

/** The features that decide a row's cluster, and that the picture doesn't show. */
export function unseenFeatures(
  { deciding, division }: Clustering,
  { places, facets: [{ condition }] }: Projection,
): number[] {
  const isFaceted = (place: number): boolean =>
    condition?.place === place && (division?.kind !== 'cells' || 'levels' in condition);
  return deciding.filter((place) => !places.includes(place) && !isFaceted(place));
}

/** Each cluster's region in a facet. None unless the picture shows all that decides them, and so is exact. */
export function regionsOf(clustering: Clustering, projection: Projection, facet = 0): Outline[] {
  const { division, clusters } = clustering;
  if (!division || clusters.length === 1 || unseenFeatures(clustering, projection).length > 0) return [];
  return outlinesOf(
    projection.scales.map(({ attributes }) => attributes),
    (points) => divide(division, rowsAt(clustering, projection, facet, points)),
    clusters.length,
    division.kind !== 'cells' || projection.scales.every(({ valueAt }) => valueAt),
  );
}

export function regionTraces(look: Look, { clusters }: Clustering, regions: Outline[]): Trace[] {
  return regions.map((outline, k) =>
    washTrace(look, outline, cycle(look.palette.clusters, clusters[k].style)),
  );
}

/** In standard deviations: an oval holds nine in ten rows of a normal cloud, and a band 19 in 20. */
const REACH = { oval: 2.15, band: 2 };
const STEPS = 48;
const LEAST_MARKS = 5;

/** A group's marks as a straight line through them, in shares of the axes. */
interface Cloud {
  across: Float64Array;
  heightAt: (across: number) => number;
  /** Of the marks around that line. */
  noise: number;
}

function cloudOf({ labels }: Clustering, { scales }: Projection, group: number): Cloud | null {
  const rows = rowsMeeting(
    labels.length,
    (row) => labels[row] === group && scales.every(({ positions }) => !Number.isNaN(positions[row])),
  );
  const [across, up] = scales.map(({ positions, attributes }) =>
    take(positions, rows).map((at) => shareAlong(attributes, at)),
  );
  const slope = (correlationOf(across, up) * standardDeviation(up)) / standardDeviation(across) || 0;
  const [left, height] = [mean(across), mean(up)];
  const heightAt = (at: number): number => height + slope * (at - left);
  const noise = standardDeviation(up.map((value, i) => value - heightAt(across[i])));
  return rows.length < LEAST_MARKS ? null : { across, heightAt, noise };
}

/** Groups that have no borders get an oval around each cluster, or a band around each line, where the axes allow. */
export function cloudShape(clustering: Clustering, { names, scales }: Projection): keyof typeof REACH | null {
  const kind = kindOf(clustering);
  if (scales.some(({ lanes }) => lanes)) return null;
  if (kind === 'lines')
    return [RESIDUAL, clustering.plotted.split.names.target].includes(names[1]) ? 'band' : null;
  return kind === 'clusters' ? 'oval' : null;
}

export function cloudTraces(look: Look, clustering: Clustering, projection: Projection): Trace[] {
  const { scales } = projection;
  const shape = cloudShape(clustering, projection);
  if (!shape) return [];
  const trace = (points: number[][], line: object, extra?: object): Trace => {
    const [x, y] = scales.map(({ attributes }, j) => points.map((point) => valueAlong(attributes, point[j])));
    return lineTrace(x, y, line, extra);
  };
  return clustering.clusters.flatMap(({ style }, group) => {
    const cloud = cloudOf(clustering, projection, group);
    if (!cloud) return [];
    const { across, heightAt, noise } = cloud;
    const color = cycle(look.palette.clusters, style);
    const wash = (points: number[][]): Trace =>
      trace(points, { width: 0 }, { fill: 'toself', fillcolor: withAlpha(color, 0.13) });
    if (shape === 'band') {
      const edge = (side: number): number[][] =>
        extent(across).map((at) => [at, heightAt(at) + side * REACH.band * noise]);
      return [wash([...edge(-1), ...edge(1).reverse()]), trace(edge(0), { color, width: 1.5 * look.scale })];
    }
    const [centre, spread] = [mean(across), standardDeviation(across)];
    const oval = evenlySpaced(0, 2 * Math.PI, STEPS).map((angle) => {
      const at = centre + REACH.oval * spread * Math.cos(angle);
      return [at, heightAt(at) + REACH.oval * noise * Math.sin(angle)];
    });
    return [wash(oval)];
  });
}
