import { mapCells } from '../../base/math/matrix';
import { pow } from '../../base/math/portable';
import { predict, type EstimatorId, type Model } from '../../kfc/model';
import { rasterPoints, type Raster } from './raster';

export interface PredictionMap {
  id: EstimatorId;
  values: Float64Array;
  fallback: Uint8Array;
}

/** Where `isLog`, the raster's axis holds the input's logarithm to base 10. */
export function predictionMaps(
  model: Model,
  raster: Raster,
  isLog: boolean[],
  ids: EstimatorId[],
): PredictionMap[] {
  const points = mapCells(rasterPoints(raster), (value, j) => (isLog[j] ? pow(10, value) : value));
  return predict(model, points, ids).map(({ id, values, fallback }) => ({ id, values, fallback }));
}
