import { rowOf } from '../../base/math/matrix';
import { studentQuantile } from '../../base/math/probability';
import { mean } from '../../base/math/statistics';
import type { Target } from '../../kfc/training/examples';
import { squaredError } from '../../kfc/training/outputs';
import { formatNumber } from '../report/format';
import { constantPrediction, sharesOf, type Predicted } from '../scoring/scores';
import { testError } from '../scoring/split';
import { estimateMean, independentParts, rowLosses } from '../scoring/uncertainty';
import type { Warning } from './warning';

/** The share of the constant's loss that a model must remove for its gain to be worth having. */
const LEAST_GAIN = 0.02;
/** Chance seldom gives a gain this large, so less evidence will do: a few units or huge rows drown it otherwise. */
const LARGE_GAIN = 0.2;
const CONFIDENCE = { usual: 0.975, large: 0.9 };

function gainOf(losses: Float64Array, constant: Float64Array): number {
  return 1 - mean(losses) / mean(constant);
}

/** A one-sided paired t test. */
function isClearlyLess(losses: Float64Array, constant: Float64Array, test: Target): boolean {
  const saved = constant.map((loss, i) => loss - losses[i]);
  // Too few units leave no test, and a warning on every result would say nothing: their rows stand in.
  const byUnit = estimateMean(saved, independentParts(test));
  const { mean: gain, standardError, parts } = byUnit.parts > 3 ? byUnit : estimateMean(saved, undefined);
  const share = gainOf(losses, constant);
  const confidence = share > LARGE_GAIN ? CONFIDENCE.large : CONFIDENCE.usual;
  return parts > 1 && share > LEAST_GAIN && gain > studentQuantile(confidence, parts - 1) * standardError;
}

function numberText(model: Predicted, constant: Predicted, test: Target): string | null {
  const [own, base] = [model, constant].map(({ values }) => rowLosses(values, test));
  if (isClearlyLess(own, base, test)) return null;
  if (gainOf(own, base) > LARGE_GAIN && isClearlyLess(own.map(Math.sqrt), base.map(Math.sqrt), test))
    return null;
  const [error, baseError] = [model, constant].map(({ values }) => formatNumber(testError(values, test), 3));
  return (
    `The model is no clear gain over always answering the mean: its RMSE on held-out rows is ${error}, against ${baseError}. ` +
    'Add predictors that bear on the target, or more rows.'
  );
}

function classText(model: Predicted, constant: Predicted, test: Target): string | null {
  const [own, base] = [model, constant].map(({ values }) => rowLosses(values, test));
  if (isClearlyLess(own, base, test)) return null;
  // Counts of errors are coarse. Brier's score of the shares sees a gain on fewer rows.
  const [ownBrier, baseBrier] = [model, constant].map((predicted) => {
    const shares = sharesOf(predicted, test.classCount);
    return test.y.map((label, i) => squaredError(rowOf(shares, i), label, test.classCount));
  });
  const sharesHelp = isClearlyLess(ownBrier, baseBrier, test);
  if (sharesHelp && gainOf(own, base) > LEAST_GAIN) return null;
  const [right, baseRight] = [own, base].map((losses) => (100 - 100 * mean(losses)).toFixed(1));
  return (
    `The model is no clear gain over always answering the commonest class: it is right on ${right}% of held-out rows, against ${baseRight}%. ` +
    (sharesHelp
      ? 'Its shares do tell the classes apart, so use those with a threshold of your own, or add predictors.'
      : 'Add predictors that bear on the target, or more rows.')
  );
}

/**
 * A few test rows show little either way. So if the training rows were `crossValidated`, a clear gain there counts,
 * unless the test rows clearly lose by the model.
 */
export function noGainWarnings(
  model: Predicted,
  train: Target,
  test: Target,
  crossValidated: (Predicted & { rows: Target }) | null = null,
): Warning[] {
  const textFor = (predicted: Predicted, rows: Target): string | null =>
    (rows.classCount > 0 ? classText : numberText)(predicted, constantPrediction(train, rows.y.length), rows);
  const text = textFor(model, test);
  const [own, base] = [model, constantPrediction(train, test.y.length)].map(({ values }) =>
    rowLosses(values, test),
  );
  const isBorneOut =
    crossValidated &&
    !isClearlyLess(base, own, test) &&
    textFor(crossValidated, crossValidated.rows) === null;
  return text === null || isBorneOut ? [] : [{ kind: 'no-gain', text, remedy: { action: 'review' } }];
}
