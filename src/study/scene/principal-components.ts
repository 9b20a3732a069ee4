import { EigenvalueDecomposition, Matrix as Dense } from 'ml-matrix';
import { firstColumns, fromRows, toRows, type Matrix } from '../../base/math/matrix';
import { sum } from '../../base/math/statistics';
import { standardise } from '../../kfc/fitting/linear/standardise';

/** The decomposition is cubic in the columns, and this is only a picture. */
const MOST_COLUMNS = 150;

export interface Components {
  /** Each row's place on the first two components. */
  scores: Matrix;
  /** The share of the variance that each holds. */
  shares: number[];
}

/** Of the standardised columns, so that units don't decide the view. */
export function principalComponents(x: Matrix): Components {
  const z = new Dense(toRows(standardise(firstColumns(x, Math.min(x.cols, MOST_COLUMNS))).z));
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(z.transpose().mmul(z), {
    assumeSymmetric: true,
  });
  const leading = [...realEigenvalues.keys()]
    .sort((a, b) => realEigenvalues[b] - realEigenvalues[a])
    .slice(0, 2);
  return {
    scores: fromRows(z.mmul(eigenvectorMatrix.subMatrixColumn(leading)).to2DArray()),
    shares: leading.map((i) => realEigenvalues[i] / sum(realEigenvalues)),
  };
}
