import type { Matrix } from '../../base/math/matrix';
import { extent } from '../../base/math/statistics';
import type { Encoder } from '../../data/encoding/encoder';
import type { CandidateSet } from '../../kfc/candidates';
import type { Model } from '../../kfc/model';
import type { MethodSettings } from '../../kfc/presets';
import { decideAll } from '../../kfc/training/outputs';
import { outlineGroups, type GroupOutline } from '../explaining/outline';
import { blendNotes } from '../report/blend-notes';
import { fittingNotes } from '../report/fitting-notes';
import { constantPrediction, score, type Scores } from '../scoring/scores';
import type { Split } from '../scoring/split';
import { noGainWarnings } from '../warnings/no-gain';
import type { Warning } from '../warnings/warning';
import { heldOutRows, singleError, type HeldOutRows } from './held-out';
import { conformalMargin, fitIntervals, type IntervalModel } from './intervals/intervals';

/** How the procedure did on rows whose targets it hadn't seen. */
interface HeldOutScores {
  rows: number;
  scores: Scores;
  singleError: number;
  /** Of always answering the mean, or the commonest class. Null in a model file of version 1, as is `sample`. */
  constant: Scores | null;
  /** The rows' targets, and the predictions or class shares for them. */
  sample: { y: Float64Array; outputs: Matrix } | null;
}

/** A model fitted on all rows, with all that it needs to predict from a new table. */
export interface Predictor {
  target: string;
  /** Empty in regression. */
  classes: string[];
  /** The classes again, if the library's `fit` was given them as numbers. */
  numericClasses?: number[];
  /** The target is a date, which the model knows as days since 1970. */
  isDate: boolean;
  encoder: Encoder;
  model: Model;
  /** One for each of `model.groups`, with the name that predictions give it. */
  groups: GroupOutline[];
  rowCount: number;
  heldOut: HeldOutScores;
  /** Half the width that would serve every row alike. Null in classification. */
  margin: number | null;
  /** Intervals that fit the row. Null in classification, and in a model file of version 1, which uses `margin`. */
  intervals: IntervalModel | null;
  /** Where the fit lowered K, or worked on a sample. */
  notes: string[];
  warnings: Warning[];
}

function intervalsFrom(heldOut: HeldOutRows, targets: Float64Array): Pick<Predictor, 'margin' | 'intervals'> {
  const { x, y, outputs, classCount, units } = heldOut;
  if (classCount > 0) return { margin: null, intervals: null };
  const residuals = y.map((value, i) => value - outputs.data[i]);
  return {
    margin: conformalMargin(residuals),
    intervals: fitIntervals({ x, predicted: outputs.data, residuals, parts: units }, extent(targets)[0]),
  };
}

export function predictorOf({
  split,
  candidates: fitted,
  model,
  warnings,
  settings,
}: {
  split: Split;
  candidates: CandidateSet;
  model: Model;
  warnings: Warning[] | null;
  settings: Pick<MethodSettings, 'split' | 'localModel' | 'bandwidths' | 'committees' | 'correction'>;
}): Predictor {
  const { train, encoder, names, seed } = split;
  const heldOut = heldOutRows(fitted, model, train, settings, seed);
  const { y, outputs } = heldOut;
  const predicted = { outputs, values: decideAll(outputs, train.classCount) };
  return {
    target: names.target,
    classes: names.classes,
    isDate: names.isDate ?? false,
    encoder,
    model,
    groups: model.groups ? outlineGroups(model.groups, split) : [],
    rowCount: train.y.length,
    heldOut: {
      rows: y.length,
      scores: score(predicted, heldOut),
      singleError: singleError(model, train, settings, seed),
      constant: score(constantPrediction(train, y.length), heldOut),
      sample: { y, outputs },
    },
    ...intervalsFrom(heldOut, train.y),
    notes: [...fittingNotes(fitted), ...blendNotes(model.blend, train.y.length, settings)],
    warnings: [
      ...(warnings ?? []),
      ...noGainWarnings(predicted, constantPrediction(train, y.length), heldOut),
    ],
  };
}
