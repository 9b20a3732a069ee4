import * as v from 'valibot';
import { MOST_DEPTH, type Ensemble } from '../fitting/trees/ensemble';
import { targetCount } from '../fitting/trees/forest';
import { count, finite, float64Array, type Schema, type Shape } from './parts';

/** One check of the whole list, as a forest has too many numbers for a schema each. */
const int32Array: Schema<Int32Array> = v.pipe(
  v.custom<number[]>(
    (list) => Array.isArray(list) && list.every((value) => value === (value | 0)),
    'a list of whole numbers is expected',
  ),
  v.transform((values) => new Int32Array(values)),
);

/** Whether the nodes make whole trees, none too deep, out of cuts and leaves that exist. */
function isWhole({ nodes, columns, thresholds, leaves, width }: Ensemble): boolean {
  const openDepths: number[] = [];
  for (const node of nodes) {
    const depth = openDepths.pop() ?? 0;
    if (node < 0 ? (~node + 1) * width > leaves.length : node >= columns.length || depth >= MOST_DEPTH)
      return false;
    if (node >= 0) openDepths.push(depth + 1, depth + 1);
  }
  return openDepths.length === 0 && thresholds.length === columns.length;
}

export const ensembleSchema: Schema<Ensemble> = v.pipe(
  v.object({
    nodes: int32Array,
    columns: int32Array,
    thresholds: float64Array,
    leaves: int32Array,
    width: count,
    unit: finite,
  }),
  v.check((ensemble) => isWhole(ensemble), 'its trees are not whole'),
);

export function ensembleFits({ columns, width }: Ensemble, { inputCount, classCount }: Shape): boolean {
  return width === targetCount(classCount) && columns.every((column) => column >= 0 && column < inputCount);
}
