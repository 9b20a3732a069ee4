import { eigenOf } from '../../base/math/eigen';
import { dot } from '../../base/math/linear-algebra';
import { columnsOf, firstColumns, fromRows, toRows, type Matrix } from '../../base/math/matrix';
import { heightsAt } from '../../base/math/planes';
import { sum } from '../../base/math/statistics';
import { standardise } from '../../kfc/fitting/linear/standardise';

/** The decomposition is cubic in the columns, and this is only a picture. */
const MOST_COLUMNS = 60;

export interface Components {
  /** Each row's place on the first two components. */
  scores: Matrix;
  /** The share of the variance that each holds. */
  shares: number[];
}

/** Of the standardised columns, so that units don't decide the view. */
export function principalComponents(x: Matrix): Components {
  const { z } = standardise(firstColumns(x, Math.min(x.cols, MOST_COLUMNS)));
  const columns = columnsOf(z);
  const { values, vectors } = eigenOf(fromRows(columns.map((a) => columns.map((b) => dot(a, b)))));
  const planes = toRows(vectors)
    .slice(0, 2)
    .map((slopes) => ({ intercept: 0, slopes }));
  return { scores: heightsAt(planes, z), shares: values.slice(0, 2).map((value) => value / sum(values)) };
}
