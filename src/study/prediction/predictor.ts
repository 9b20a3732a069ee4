import { InputError } from '../../base/errors';
import { difference } from '../../base/math/linear-algebra';
import { asColumn, type Matrix } from '../../base/math/matrix';
import { extent, sum } from '../../base/math/statistics';
import { quoted, quotedList } from '../../base/wording';
import type { Encoder } from '../../data/encoding/encoder';
import type { CandidateSet } from '../../kfc/candidates/candidate';
import type { Fit } from '../../kfc/fit';
import type { ShortModel } from '../../kfc/fitting/short';
import type { FoundGroups } from '../../kfc/groups/find-groups';
import { inTargetUnits, type Model } from '../../kfc/model';
import type { MethodSettings } from '../../kfc/presets';
import { onModelScale, type Learning } from '../../kfc/training/learning';
import { decideAll } from '../../kfc/training/outputs';
import type { GroupOutline, GroupsSummary } from '../explaining/summary';
import { consensusNotes, fittingNotes, ruleNotes } from '../report/fitting-notes';
import { classToFind } from '../scoring/curves';
import { constantPrediction, score, type Predicted, type Scores } from '../scoring/scores';
import { testError, type Split } from '../scoring/split';
import { noGainWarnings } from '../warnings/no-gain';
import type { Warning } from '../warnings/warning';
import { heldOutOfChoice, heldOutOfSingle, type HeldOutRows } from './held-out';
import { conformalMargin, fitIntervals, heapsOf, type IntervalModel } from './intervals/intervals';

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
  /** One line of few terms. Null under the paper's method, and in an older model file. */
  short: ShortModel | null;
  /** A row gets this class if its share is above this, and otherwise the likeliest of the others. */
  threshold?: { label: string; share: number };
}

/** They are fitted on the model's scale, which for a logarithm makes them grow with the prediction. */
function intervalsFrom(heldOut: HeldOutRows, targets: Float64Array, { limits }: Model): IntervalModel | null {
  const { x, y, outputs, classCount, units } = heldOut;
  if (classCount > 0) return null;
  const residuals = y.map((value, i) => value - outputs.data[i]);
  const intervals = fitIntervals({ x, predicted: outputs.data, residuals, parts: units }, extent(targets)[0]);
  return limits ? { ...intervals, floor: limits.floor, heaps: heapsOf(y, outputs.data, limits) } : intervals;
}

export interface PredictorParts {
  split: Split;
  learning: Learning;
  candidates: CandidateSet;
  fit: Fit;
  groups: FoundGroups | null;
  summary: GroupsSummary | null;
  short: ShortModel | null;
  warnings: Warning[] | null;
  settings: Pick<MethodSettings, 'split' | 'localModel' | 'bandwidths' | 'committees' | 'correction'>;
}

export function predictorOf({
  split,
  learning,
  candidates,
  fit,
  groups,
  summary,
  short,
  warnings,
  settings,
}: PredictorParts): Predictor {
  const { train, encoder, names, seed } = split;
  const model = { ...fit.model, groups: groups?.groups ?? null };
  const learned = onModelScale(train, model.isLog);
  const modelled = fit.heldOut ?? heldOutOfChoice(candidates, model, learned, settings, seed);
  const inUnits = (rows: HeldOutRows): HeldOutRows & Predicted => {
    const outputs = inTargetUnits(model, rows.outputs);
    return {
      ...rows,
      y: inTargetUnits(model, asColumn(rows.y)).data,
      outputs,
      values: decideAll(outputs, train.classCount),
    };
  };
  const heldOut = inUnits(modelled);
  const single = inUnits(
    fit.heldOut
      ? { ...fit.heldOut, outputs: fit.heldOut.single }
      : heldOutOfSingle(learned, settings.localModel, seed),
  );
  const { y, outputs } = heldOut;
  return {
    target: names.target,
    classes: names.classes,
    isDate: names.isDate ?? false,
    encoder,
    model,
    groups:
      summary?.groups.map(({ name, rule, key, rows, centre }) => ({ name, rule, key, rows, centre })) ?? [],
    rowCount: train.y.length,
    heldOut: {
      rows: y.length,
      scores: score(heldOut, heldOut),
      singleError: testError(single.values, single),
      constant: score(constantPrediction(train, y.length), heldOut),
      sample: { y, outputs },
    },
    margin: train.classCount > 0 ? null : conformalMargin(difference(asColumn(y), outputs).data),
    intervals: intervalsFrom(modelled, fit.heldOut ? learning.rows.y : learned.y, model),
    notes: [
      ...split.notes,
      ...fittingNotes(candidates, groups !== null),
      ...(model.consensus ? [] : ruleNotes(candidates)),
      ...consensusNotes(model, train.y.length, settings),
    ],
    warnings: [...(warnings ?? []), ...noGainWarnings(heldOut, train, heldOut)],
    short,
  };
}

/** The class is the one that the checks look for: the rarer of two, or the commonest of more. `null` restores the plain vote. */
export function withThreshold(predictor: Predictor, share: number | null, label?: string): Predictor {
  const {
    classes,
    heldOut: { scores },
  } = predictor;
  if (share === null) return { ...predictor, threshold: undefined };
  if (scores.task === 'regression')
    throw new InputError(
      `A threshold is for classes, and this model predicts the number ${quoted(predictor.target)}.`,
    );
  if (label !== undefined && !classes.includes(label))
    throw new InputError(`The model has no class ${quoted(label)}. It has ${quotedList(classes)}.`);
  return {
    ...predictor,
    threshold: {
      label: label ?? predictor.threshold?.label ?? classes[classToFind(scores.confusion.map(sum))],
      share,
    },
  };
}

/** What a model's threshold does, if it has one. */
export function thresholdText({ threshold }: Predictor): string | null {
  if (!threshold) return null;
  return `A row is given ${quoted(threshold.label)} if its share is above ${Number((100 * threshold.share).toPrecision(6))}%.`;
}
