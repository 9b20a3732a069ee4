// What a model file holds beside the fitted procedure. Whatever version 2 added has a default for version 1.
import * as v from 'valibot';
import { encoderSchema } from '../../data/encoding/encoder-schema';
import { linearSchema, localModelFits, logisticSchema } from '../../kfc/schema/local-model';
import { modelSchema } from '../../kfc/schema/model';
import { count, finite, float64Array, matrixSchema, type Schema } from '../../kfc/schema/parts';
import { outputCount } from '../../kfc/training/outputs';
import type { GroupOutline } from '../explaining/summary';
import { balancedAccuracy } from '../scoring/class-scores';
import type { Scores } from '../scoring/scores';
import { WARNING_KINDS, type Warning } from '../warnings/warning';
import type { IntervalModel } from './intervals/intervals';
import type { Predictor } from './predictor';

const size = v.pipe(finite, v.minValue(0));

const errorFields = {
  error: finite,
  interval: v.nullish(v.tuple([finite, finite]), null),
  standardErrors: v.optional(v.record(v.string(), size), {}),
};

const scoresSchema: Schema<Scores> = v.pipe(
  v.variant('task', [
    v.object({ task: v.literal('regression'), ...errorFields, r2: v.nullable(finite), mae: finite }),
    v.object({
      task: v.literal('classification'),
      ...errorFields,
      accuracy: finite,
      logLoss: v.nullish(finite, null),
      auc: v.nullish(finite, null),
      confusion: v.array(v.array(count)),
    }),
  ]),
  v.transform((scores) =>
    scores.task === 'regression'
      ? scores
      : { ...scores, balancedAccuracy: balancedAccuracy(scores.confusion) },
  ),
);

const termSchema = v.pipe(
  v.object({ column: v.nullable(count), low: finite, high: finite, isLog: v.boolean(), slope: finite }),
  v.check(({ low, high, isLog }) => low <= high && (low > 0 || !isLog), 'its range is impossible'),
);

const intervalsSchema: Schema<IntervalModel> = v.object({
  hardness: v.object({ intercept: finite, terms: v.array(termSchema) }),
  bands: v.pipe(v.array(v.object({ prediction: finite, below: size, above: size })), v.minLength(1)),
  floor: v.nullable(finite),
  heaps: v.optional(v.object({ upTo: v.nullable(finite), from: v.nullable(finite) })),
});

const warningSchema: Schema<Warning> = v.object({
  kind: v.picklist(WARNING_KINDS),
  text: v.string(),
  remedy: v.variant('action', [
    v.object({ action: v.picklist(['together', 'order', 'ignored', 'category']), column: v.string() }),
    v.object({ action: v.literal('where'), column: v.string(), condition: v.string() }),
    v.object({ action: v.picklist(['review', 'log-target', 'regression']) }),
  ]),
});

const outlineSchema: Schema<GroupOutline> = v.object({
  name: v.string(),
  rule: v.nullable(v.string()),
  key: v.string(),
  rows: count,
  centre: v.array(finite),
});

function partsMatch({
  short,
  threshold,
  classes,
  encoder,
  margin,
  intervals,
  groups,
  heldOut,
  model,
}: Predictor): boolean {
  const { classCount, x } = model.panel.reference;
  const { sample } = heldOut;
  return (
    classes.length === classCount &&
    (!short || localModelFits(short.model, { inputCount: x.cols, classCount })) &&
    (!threshold || classes.includes(threshold.label)) &&
    encoder.names.length === x.cols &&
    (margin === null) === classCount > 0 &&
    (!intervals ||
      (classCount === 0 && intervals.hardness.terms.every(({ column }) => (column ?? 0) < x.cols))) &&
    groups.length === (model.groups?.models.length ?? 0) &&
    (!sample || (sample.outputs.rows === sample.y.length && sample.outputs.cols === outputCount(classCount)))
  );
}

const fieldsSchema: Schema<Predictor> = v.object({
  target: v.string(),
  classes: v.array(v.string()),
  numericClasses: v.optional(v.array(finite)),
  isDate: v.boolean(),
  encoder: encoderSchema,
  model: modelSchema,
  groups: v.optional(v.array(outlineSchema), []),
  rowCount: count,
  heldOut: v.object({
    rows: count,
    singleError: finite,
    scores: scoresSchema,
    constant: v.nullish(scoresSchema, null),
    sample: v.nullish(v.object({ y: float64Array, outputs: matrixSchema }), null),
  }),
  notes: v.array(v.string()),
  warnings: v.optional(v.array(warningSchema), []),
  margin: v.nullable(size),
  intervals: v.nullish(intervalsSchema, null),
  short: v.nullish(
    v.object({
      model: v.variant('kind', [linearSchema, logisticSchema]),
      columns: v.array(count),
      relativeError: size,
    }),
    null,
  ),
  threshold: v.optional(v.object({ label: v.string(), share: v.pipe(size, v.maxValue(1)) })),
});

export const predictorSchema: Schema<Predictor> = v.pipe(
  fieldsSchema,
  v.check(partsMatch, 'its columns or classes don’t match its fitted parts'),
);
