import { indexOfLeast, sum } from '../../base/math/statistics';
import { counted, quoted } from '../../base/wording';
import { formatNumber, formatPercent } from '../report/format';
import { shortLabel } from '../report/labels';
import type { Predictor } from './predictor';

/** Below this R², predictions are the mean in all but name. */
const LEAST_R2 = 0.02;

/** The sentence that opens Predict. An accuracy never stands without the constant's. */
export function predictorFinding(predictor: Predictor): string {
  const { target, rowCount, margin, isDate, classes, warnings } = predictor;
  const { scores, rows } = predictor.heldOut;
  const fitted = `Fitted on all ${counted(rowCount, 'row')}, ${shortLabel('kfc', predictor.model)} predicts ${target}`;
  const isWarned = warnings.some(({ kind }) => kind === 'no-gain');
  if (scores.task === 'regression') {
    if (isWarned || (scores.r2 ?? 0) < LEAST_R2)
      return `${fitted} no better than its mean does, as far as these rows show.`;
    return `${fitted} to within ±${formatNumber(margin ?? NaN)}${isDate ? ' days' : ''}, nine times in ten.`;
  }
  // From the confusion matrix, which a model file of any version has.
  const sizes = scores.confusion.map(sum);
  const commonest = indexOfLeast(sizes.map((size) => -size));
  const constant = (100 * sizes[commonest]) / sum(sizes);
  const worstError =
    scores.interval?.[1] ?? scores.error + 2 * Math.sqrt((scores.error * scores.accuracy) / rows);
  const always = `always answering ${quoted(classes[commonest])}`;
  const [own, plain] = [scores.accuracy, constant].map(formatPercent);
  if (!isWarned && 100 - worstError > constant)
    return `${fitted} correctly ${own} of the time, against ${plain} for ${always}.`;
  return `${fitted} ${scores.accuracy > constant ? 'not clearly' : 'no'} better than ${always}: ${own} correct against ${plain}.`;
}
