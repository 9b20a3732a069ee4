import * as v from 'valibot';
import { InputError, messageOf } from '../../base/errors';
import { upgradeModel } from '../../kfc/schema/legacy';
import { count } from '../../kfc/schema/parts';
import type { Predictor } from './predictor';
import { predictorSchema } from './predictor-schema';

const FORMAT = 'kfc-explorer-model';
/** Raise it with any change that an older reader couldn't follow, and keep reading the older versions. */
const MODEL_VERSION = 3;

const envelopeSchema = v.looseObject({ format: v.literal(FORMAT), version: v.pipe(count, v.minValue(1)) });

export function writeModel(predictor: Predictor): string {
  const plain = (_: string, value: unknown): unknown =>
    ArrayBuffer.isView(value) ? Array.from(value as Float64Array) : value;
  const text = `${JSON.stringify({ format: FORMAT, version: MODEL_VERSION, ...predictor }, plain)}\n`;
  try {
    readModel(text);
  } catch (error) {
    throw new InputError(
      `The model wasn’t saved, since it would not open again. Look for columns of extreme numbers. (${messageOf(error)})`,
    );
  }
  return text;
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text.replace(/^\uFEFF/, ''));
  } catch {
    const cause = text.includes(FORMAT)
      ? 'The model file is cut short or damaged.'
      : 'This isn’t a KFC Explorer model: it isn’t JSON.';
    throw new InputError(`${cause} Open a file that “Save model” or --save wrote.`);
  }
}

export function readModel(text: string): Predictor {
  const envelope = v.safeParse(envelopeSchema, parseJson(text));
  if (!envelope.success)
    throw new InputError(
      'This JSON isn’t a KFC Explorer model. Open a file that “Save model” or --save wrote.',
    );
  const { version } = envelope.output;
  if (version > MODEL_VERSION) {
    throw new InputError(
      `This model was saved by a newer KFC Explorer (format ${version}; this one reads up to ${MODEL_VERSION}). Update KFC Explorer to open it.`,
    );
  }
  const parsed = v.safeParse(
    predictorSchema,
    version < 3 ? { ...envelope.output, model: upgradeModel(envelope.output.model) } : envelope.output,
    { abortEarly: true },
  );
  if (parsed.success) return parsed.output;
  const [issue] = parsed.issues;
  const place = v.getDotPath(issue);
  throw new InputError(
    `The model file is damaged${place ? ` at ${place}` : ''}: ${issue.message.slice(0, 200)}. Fit and save the model again.`,
  );
}
