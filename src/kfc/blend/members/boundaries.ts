// The groups were found with every row's target, and a boundary bends to the few rows beside it. A fold that is to
// judge them must first draw the boundaries again from its own rows.
import { indices, type Matrix } from '../../../base/math/matrix';
import { square } from '../../../base/math/portable';
import { placeOn } from '../../clustering/axes';
import { intoDomain } from '../../clustering/domain-map';
import { divide, goesLow, type Cells, type Region } from '../../clustering/groups/division';
import type { Groups } from '../../clustering/groups/groups';
import { clusterMeans, clusterSizes } from '../../clustering/lloyd';
import { modelOutputs, type LocalModel } from '../../fitting/local-models';
import { clusteringInputs, featureValues, type Examples } from '../../training/examples';

function squaredErrors(model: LocalModel, { x, y, classCount }: Examples): Float64Array {
  const { cols, data } = modelOutputs(model, x, classCount);
  const errors = new Float64Array(x.rows);
  for (let row = 0, at = 0; row < x.rows; row++) {
    for (let o = 0; o < cols; o++)
      errors[row] += square(data[at++] - (classCount > 0 ? Number(y[row] === o) : y[row]));
  }
  return errors;
}

/** Halfway between the two values where the running sum of `costs`, those of going low rather than high, is least. */
function bestThreshold(
  values: Float64Array,
  costs: (row: number) => number,
  rows: Int32Array,
): number | null {
  const order = rows.toSorted((a, b) => values[a] - values[b]);
  let [total, least] = [0, Infinity];
  let threshold = null;
  for (let i = 1; i < order.length; i++) {
    const [low, high] = [values[order[i - 1]], values[order[i]]];
    total += costs(order[i - 1]);
    if (low < high && total < least) [least, threshold] = [total, (low + high) / 2];
  }
  return threshold;
}

function moveThresholds(region: Region, x: Matrix, rows: Int32Array, errors: Float64Array[]): Region {
  if (region.kind === 'leaf') return region;
  const values = featureValues(x, region.feature);
  const cut = { ...region };
  if (cut.kind === 'threshold') {
    const [low, high] = [divide(cut.low, x), divide(cut.high, x)];
    const costs = (row: number): number => errors[low[row]][row] - errors[high[row]][row];
    cut.threshold = bestThreshold(values, costs, rows) ?? cut.threshold;
  }
  const side = (part: Region, isLow: boolean): Region =>
    moveThresholds(
      part,
      x,
      rows.filter((row) => goesLow(cut, values[row]) === isLow),
      errors,
    );
  return { ...cut, low: side(cut.low, true), high: side(cut.high, false) };
}

function centredOnRows(cells: Cells, examples: Examples): Cells {
  const { axes, map, centres } = cells.partition;
  const labels = divide(cells, examples.x);
  if (clusterSizes(labels, centres.rows).includes(0)) return cells;
  const points = intoDomain(map, axes ? placeOn(axes, examples.x) : clusteringInputs(examples));
  return { ...cells, partition: { ...cells.partition, centres: clusterMeans(points, labels, centres.rows) } };
}

/** Each threshold goes where the groups' models fit `examples` best, and each centre to the mean of its rows. */
export function redrawBoundaries(groups: Groups, examples: Examples): Groups {
  const { division, models } = groups;
  if (division.kind === 'cells') return { ...groups, division: centredOnRows(division, examples) };
  const errors = models.map((model) => squaredErrors(model, examples));
  return { ...groups, division: moveThresholds(division, examples.x, indices(examples.x.rows), errors) };
}
