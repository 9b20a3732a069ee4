// Gaps in the cloud of rows. The target is one more column of it, so that the clusters don't depend on which is the target.
import { dot } from '../../../base/math/linear-algebra';
import { columnOf, fromColumns, ones, takeColumns, takeRows, type Matrix } from '../../../base/math/matrix';
import { log } from '../../../base/math/portable';
import type { Random } from '../../../base/math/random';
import { extent, indexOfLeast, median, skewness, sum } from '../../../base/math/statistics';
import { likeliest, type Mixed } from '../../clustering/mixture/mixture';
import { standardise } from '../../fitting/linear/design';
import type { Examples } from '../../training/examples';
import { perRowSet, rowsInside } from '../../training/folds';
import { CLOUD, GAP, GROUPS } from '../../tuning';
import {
  bestCut,
  mergeComponents,
  mergedMemberships,
  splitComponent,
  unrounded,
  type Merged,
  type Mixture,
} from './gaps';
import {
  cloudOf,
  fitGaussians,
  gapOfPair,
  gaussianLogs,
  narrowed,
  plainLikelihood,
  projected,
  tellingColumns,
  type Cloud,
  type Gaussian,
} from './gaussians';
import { viewsOf } from './views';

/** How one column of the matrix, or the target, enters the cloud. */
interface Coordinate {
  column: number | null;
  low: number;
  high: number;
  /** It is the logarithm of the value less this; null for the value itself. */
  origin: number | null;
}

interface Fitted extends Mixed {
  /** Of the cloud. */
  columns: number[];
  components: Gaussian[];
  /** The log likelihood gained over one normal cloud, less Schwarz's charge. */
  evidence: number;
}

function valuesOf({ x, y }: Examples, column: number | null): Float64Array {
  return column === null ? y : columnOf(x, column);
}

function transformed({ low, high, origin }: Coordinate, values: Float64Array): Float64Array {
  return values.map((value) => {
    const held = Math.min(high, Math.max(low, value));
    return origin === null ? held : log(held - origin);
  });
}

/** On a log scale, if that takes away most of a long upper tail. */
function logged(coordinate: Coordinate, values: Float64Array): Coordinate {
  const { low } = coordinate;
  const middle = median(values) - low;
  // An origin just below the least value would give that value a tail of its own.
  const origin = low > middle / 20 && low < 3 * middle ? 0 : low - middle / (low > 0 ? 2 : 5);
  const [other, skew] = [{ ...coordinate, origin }, skewness(values)];
  return middle > 0 && skew > CLOUD.skewed && Math.abs(skewness(transformed(other, values))) < 0.7 * skew
    ? other
    : coordinate;
}

/** EM on the columns that tell the components apart, which are chosen anew as the components settle. */
function settle(cloud: Cloud, start: Matrix, passes: number): Fitted {
  const [rowCount, count] = [start.rows, start.cols];
  const most = Math.max(2, Math.min(CLOUD.mostColumns, Math.floor(rowCount / CLOUD.rowsPerColumn)));
  let [memberships, columns] = [start, [] as number[]];
  let [equal, own] = [null as ReturnType<typeof fitGaussians> | null, cloud];
  for (let pass = 0; pass < passes; pass++) {
    const chosen = tellingColumns(cloud, memberships, most);
    if (pass > 0 && chosen.toSorted().join() === columns.toSorted().join()) break;
    [columns, own] = [chosen, narrowed(cloud, chosen)];
    ({ memberships } = equal = fitGaussians(own, memberships, Infinity, CLOUD.rounds));
  }
  const size = columns.length;
  const shaped = fitGaussians(own, memberships, CLOUD.pooledRows + size, passes * CLOUD.rounds);
  const plain = plainLikelihood(own.covariance, rowCount);
  const judged = (fit: Mixed & { components: Gaussian[] }, shapes: number): Fitted => {
    const freedom = (count - 1) * (1 + size + (shapes * size * (size + 1)) / 2);
    return { ...fit, columns, evidence: fit.logLikelihood - plain - (freedom * log(rowCount)) / 2 };
  };
  const fits = [judged(equal ?? shaped, 0), judged(shaped, CLOUD.shapeCharge)];
  return fits[0].evidence >= fits[1].evidence ? fits[0] : fits[1];
}

/** The mixture with one component more: the best of cutting one of them across one of its views. */
function grown(cloud: Viewed, memberships: Matrix): Fitted | null {
  const labels = likeliest(memberships);
  const cuts = Array.from({ length: memberships.cols }, (_, k) =>
    cloud.cutsAt(rowsInside(labels, k)).map((cut) => ({ ...cut, k })),
  )
    .flat()
    .sort((a, b) => b.gain - a.gain);
  const starts: { k: number; sides: Float64Array }[] = [];
  for (const { k, view, at } of cuts) {
    if (starts.length === (memberships.cols === 1 ? CLOUD.firstStarts : CLOUD.starts)) break;
    const sides = projected(cloud.points, view).map((value, row) =>
      labels[row] !== k ? 0 : value > at ? 1 : -1,
    );
    if (!starts.some((other) => Math.abs(dot(other.sides, sides)) > 0.8 * dot(sides, sides)))
      starts.push({ k, sides });
  }
  const fits = starts.map(({ k, sides }) =>
    settle(
      cloud,
      splitComponent(memberships, k, (row) => sides[row] > 0),
      1,
    ),
  );
  return fits.length > 0
    ? settle(cloud, fits[indexOfLeast(fits.map(({ evidence }) => -evidence))].memberships, 3)
    : null;
}

interface Cut {
  view: Float64Array;
  at: number;
  gain: number;
}

interface Viewed extends Cloud {
  /** The best cut of some rows across each of their views. */
  cutsAt(rows: Int32Array): Cut[];
}

function viewed(all: Matrix): Viewed {
  const cutsAt = perRowSet((rows): Cut[] => {
    if (rows.length < 2 * GAP.leastRows) return [];
    const points = takeRows(all, rows.subarray(0, CLOUD.viewedRows));
    return viewsOf(points)
      .map((view) => ({ view, ...bestCut(projected(points, view)) }))
      .map((cut) => ({ ...cut, gain: (cut.gain * rows.length) / points.rows }))
      .filter(({ gain }) => gain > -Infinity);
  });
  return { ...cloudOf(all), cutsAt };
}

function mergedOf(cloud: Cloud, { columns, memberships, components }: Fitted): Merged {
  const [points, labels] = [takeColumns(cloud.points, columns), likeliest(memberships)];
  return mergeComponents(
    components.map(({ size }) => size),
    (a, b) => gapOfPair(points, labels, components, a, b),
    points.rows,
  );
}

/** From two components, adds more while the evidence grows, and keeps the mixture whose gaps part most groups. */
function searchCloud(
  cloud: Viewed,
  first: Fitted,
  wanted: number | null,
): (Fitted & { merged: Merged }) | null {
  let best: (Fitted & { merged: Merged }) | null = null;
  let [evidence, setbacks] = [0, 0];
  const next = ({ memberships }: Fitted): Fitted | null => {
    const most = Math.min(CLOUD.mostComponents, (best?.merged.count ?? 1) + CLOUD.spareComponents);
    return setbacks < 2 && memberships.cols < most ? grown(cloud, memberships) : null;
  };
  for (let fit: Fitted | null = first; fit; fit = next(fit)) {
    const { memberships } = fit;
    if (!(fit.evidence > evidence)) setbacks++;
    // Schwarz's charge is a guess, and once there are clusters a gap may speak for one more.
    const isPlausible = fit.evidence > evidence - (best ? CLOUD.slack : 0);
    evidence = Math.max(evidence, fit.evidence);
    if (!isPlausible) continue;
    const merged = mergedOf(cloud, fit);
    if (
      merged.count >= (best?.merged.count ?? 2) + Number(fit.evidence < evidence) &&
      merged.count <= (wanted ?? GROUPS.most)
    )
      best = { ...fit, merged };
    // A K that was set is met by the components themselves, once some gap shows that there are clusters at all.
    if (best && wanted === memberships.cols && best.merged.count < wanted && merged.count > 1)
      best = { ...fit, merged: { ...merged, groupOf: [...fit.components.keys()], count: wanted } };
  }
  return best;
}

export interface Clusters extends Mixture {
  /** The columns of the matrix that could take part. */
  columns: number[];
  /** Those that do, with null for the target. */
  used: (number | null)[];
}

/** `columns` are measurements. It looks at them as they are, and with the skewed ones on a log scale. */
export function findClusters(
  sample: Examples,
  columns: (number | null)[],
  wanted: number | null,
  random: Random,
): Clusters | null {
  const usable = columns.flatMap((column) => {
    const values = unrounded(valuesOf(sample, column), random);
    if (!values) return [];
    const [low, high] = extent(values);
    return [{ values, plain: { column, low, high, origin: null }, gain: bestCut(values).gain }];
  });
  const kept = usable.toSorted((a, b) => b.gain - a.gain).slice(0, CLOUD.mostSearched);
  if (kept.length === 0) return null;
  const onLogs = kept.map(({ plain, values }) => logged(plain, values));
  const scales = [
    kept.map(({ plain }): Coordinate => plain),
    ...(onLogs.some(({ origin }) => origin !== null) ? [onLogs] : []),
  ];
  const begun = scales.flatMap((coordinates) => {
    const values = coordinates.map((coordinate, j) => transformed(coordinate, kept[j].values));
    const { z, means, factors } = standardise(fromColumns(values));
    const cloud = viewed(z);
    const first = grown(cloud, ones(z.rows));
    // The density of the values as they were, so that the two scales can be compared.
    const stretch = sum(
      coordinates.map(({ origin }, j) => z.rows * log(factors[j]) - (origin === null ? 0 : sum(values[j]))),
    );
    const likelihood = (first?.evidence ?? 0) + plainLikelihood(cloud.covariance, z.rows) + stretch;
    return first ? [{ coordinates, means, factors, cloud, first, likelihood }] : [];
  });
  // The scale that fits worse is searched too, but only if there is some sign of clusters.
  const found: ((typeof begun)[number] & { fit: Fitted & { merged: Merged } })[] = [];
  for (const [rank, each] of begun.sort((a, b) => b.likelihood - a.likelihood).entries()) {
    const isPromising = rank === 0 || found.length > 0 || mergedOf(each.cloud, each.first).count > 1;
    const fit = isPromising && searchCloud(each.cloud, each.first, wanted);
    if (fit) found.push({ ...each, fit, likelihood: each.likelihood - each.first.evidence + fit.evidence });
  }
  if (found.length === 0) return null;
  const [{ coordinates, means, factors, fit }] = found.sort(
    (a, b) => b.fit.merged.count - a.fit.merged.count || b.likelihood - a.likelihood,
  );
  return {
    count: fit.merged.count,
    columns: usable.flatMap(({ plain }) => plain.column ?? []),
    used: fit.columns.map((j) => coordinates[j].column),
    membershipsAt(examples) {
      const own = fit.columns.map((j) =>
        transformed(coordinates[j], valuesOf(examples, coordinates[j].column)).map(
          (value) => (value - means[j]) * factors[j],
        ),
      );
      return mergedMemberships(gaussianLogs(fromColumns(own), fit.components), fit.merged);
    },
  };
}
