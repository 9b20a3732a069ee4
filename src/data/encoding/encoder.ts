import { InputError } from '../../base/errors';
import { zeros, type Matrix } from '../../base/math/matrix';
import { formatCount, listed, quoted, quotedList } from '../../base/wording';
import type { Variable } from '../dataset/dataset';
import { MAX_LEVELS } from '../table';
import { learnInput, type CategoryInput, type EncoderInput, type NumberInput } from './encoder-inputs';
import { columnNames, givenTo, layoutOf } from './features';

export type { CategoryInput, EncoderInput, NumberInput };

/** Turns predictors into a matrix. It is plain data, so it saves with the model. */
export interface Encoder {
  /** One for each column of the matrix: measurements, then indicators such as "Island = Dream". */
  names: string[];
  numericCount: number;
  /** The predictors that it needs, in the order given. */
  inputs: EncoderInput[];
}

/** The methods' matrices are square in the columns, so beyond this many they would outgrow a browser's memory. */
const MOST_ENCODED_COLUMNS = 2000;

export function encoderOf(inputs: EncoderInput[]): Encoder {
  if (inputs.length === 0)
    throw new InputError(
      'No predictor varies in the training rows. Add rows, or a predictor that varies more.',
    );
  const layout = layoutOf({ inputs });
  const names = columnNames(layout);
  if (names.length > MOST_ENCODED_COLUMNS) {
    const widest = layout.toSorted((a, b) => b.count - a.count).map(({ name }) => name);
    throw new InputError(
      `The predictors make ${formatCount(names.length)} columns, one for each level, and the limit is ${formatCount(MOST_ENCODED_COLUMNS)}. ` +
        `The widest are ${quotedList(widest, 5)}. Leave some out, or use the recommended preset, which gives many levels one column.`,
    );
  }
  return { names, numericCount: layout.filter(({ isCategory }) => !isCategory).length, inputs };
}

/** As the paper's method takes them: each number as it is, and an indicator for each level. */
export function learnEncoder(predictors: Variable[], trainingRows: ArrayLike<number>): Encoder {
  return encoderOf(
    predictors.flatMap((variable) => (!variable.isOptional && learnInput(variable, trainingRows)) || []),
  );
}

/** What became of the dates and of the categories of many levels. */
export function encodingNotes({ inputs }: Encoder, predictors: Variable[], isTuned: boolean): string[] {
  const coded = inputs.filter((input) => input.kind === 'category' && input.effects).map(({ name }) => name);
  const notes = predictors.flatMap(({ name, isOptional, isDate }) => {
    const input = inputs.find((each) => each.name === name);
    const reason = isTuned
      ? 'it shows no bearing on the target'
      : isDate
        ? 'it holds dates'
        : `it has more than ${MAX_LEVELS} levels`;
    if (!input) return isOptional ? [`Left out ${quoted(name)}: ${reason}.`] : [];
    if (input.kind === 'category')
      return input.hasOther
        ? [`In ${quoted(name)}, all but the ${MAX_LEVELS} most common levels count as "other".`]
        : [];
    const parts = ['a trend', ...(input.parts ?? []).map((part) => `the ${part.name}`)];
    return input.kind === 'date'
      ? [`The date ${quoted(name)} gives ${listed(parts, String, parts.length)}.`]
      : [];
  });
  return coded.length === 0
    ? notes
    : [
        ...notes,
        `Each level of ${quotedList(coded)} enters by its effect on the target, shrunk by its count.`,
      ];
}

/** Predictors are matched by name and levels by text, so they needn't be the ones it was learned from. */
export function encode(encoder: Encoder, predictors: Variable[], rows: ArrayLike<number>): Matrix {
  const byName = new Map(predictors.map((variable) => [variable.name, variable]));
  const x = zeros(rows.length, encoder.names.length);
  for (const { input, first, isCategory, valueOf } of layoutOf(encoder)) {
    const variable = byName.get(input.name);
    if (!variable) throw new Error(`The encoder needs the predictor ${quoted(input.name)}.`);
    const given = givenTo(input, variable, rows);
    for (let i = 0, at = first; i < given.length; i++, at += x.cols) {
      const value = valueOf(given[i]);
      if (!isCategory) x.data[at] = value;
      else if (value > 0) x.data[at + value - 1] = 1;
    }
  }
  return x;
}
