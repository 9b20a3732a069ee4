// Every coefficient of a readable model, as a table in the user's units.
import { exp } from '../../base/math/portable';
import { counted } from '../../base/wording';
import { followedClass, lineOf } from '../../kfc/fitting/linear/lines';
import type { LinearModel } from '../../kfc/fitting/linear/partial-pooling';
import { slopesOf, type Slopes } from '../explaining/profiling/slopes';
import type { GroupsSummary } from '../explaining/summary';
import { slopesCaveat, slopesTable, slopeUnit } from '../explaining/tables';
import type { Cell, ResultTable } from '../report/tables';
import { readable, type ReadableId } from './formula';
import type { Predictor } from './predictor';

export interface Coefficients {
  grid: ResultTable;
  /** How to read it, in whole sentences. */
  notes: string[];
}

/** A saved model keeps no standard errors, but its rows still tell which step suits each column. */
function savedSlopes({ model, encoder }: Predictor, models: LinearModel[], followed: number): Slopes[] {
  const { reference } = model.panel;
  const inferences = models.map((own) => ({ model: own, errors: null, aliased: [] }));
  const found = {
    inferences,
    overall: inferences[0],
    labels: new Int32Array(reference.y.length),
    sharesModel: true,
  };
  return slopesOf(found, { train: { ...reference, numericCount: encoder.numericCount }, encoder }, followed);
}

function shortText({ short, model }: Predictor, terms: number): string {
  const loss = Math.round(100 * ((short?.relativeError ?? 1) - 1));
  const error = loss === 0 ? 'the same as' : `${Math.abs(loss)}% ${loss > 0 ? 'above' : 'below'}`;
  return (
    `One line for all the rows, on ${counted(terms, 'term')}. Its held-out error${model.isLog ? ', on the log scale,' : ''} is ${error} that of one line on every column. ` +
    'These rows chose the terms, so no standard error would hold.'
  );
}

/** `summary` is the description that the model was fitted with, if that is at hand. */
export function coefficientsOf(
  predictor: Predictor,
  id: ReadableId,
  summary: GroupsSummary | null,
): Coefficients {
  const { target, classes, isDate, encoder, groups, model } = predictor;
  const { isLog } = model;
  const described = id === 'groups' ? summary : null;
  const { models: all } = readable(predictor, id);
  const models = (described?.sharesModel ? all.slice(0, 1) : all) as LinearModel[];
  const followed = summary?.followed ?? followedClass(model.panel.reference);
  const slopes = described?.coefficients ?? savedSlopes(predictor, models, followed);
  const names = models.length > 1 ? groups.map(({ name }) => name) : ['Coefficient'];
  const { header, rows } = slopesTable(names, slopes, isLog);
  const intercepts = models.map((own): Cell => {
    const line = lineOf(own, followed);
    return line ? (isLog ? exp(line.intercept) : line.intercept) : '';
  });
  const used = encoder.inputs.filter(({ name }) => slopes.some(({ column }) => column === name));
  const notes = [
    id === 'short' && shortText(predictor, slopes.length),
    `A coefficient is what a step adds to ${slopeUnit({ target, classes, isDate, isLog, unit: summary?.unit ?? '' }, followed)}.`,
    described && slopesCaveat(described),
    `The intercept is ${isLog ? `${target} itself` : 'the value'} where every number is 0${used.some(({ kind }) => kind === 'date') ? ', every date is 1970-01-01,' : ''} and every category is at the level that the others are set against.`,
    rows.some((row) => row.slice(2, 2 + names.length).includes('')) &&
      'A cell is empty where the group’s rows can’t give that slope.',
    used.some((input) => input.kind === 'category' && input.effects) &&
      'The formula lists each level’s effect.',
    classes.length > 2 && 'The formula has the lines of every class.',
  ];
  return {
    grid: {
      header: header.slice(0, 2 + names.length),
      rows: [
        ['Intercept', '', ...intercepts],
        ...rows.map(([column, step, ...cells]) => [
          column,
          isLog ? `${step as string} (%)` : step,
          ...cells.slice(0, names.length),
        ]),
      ],
    },
    notes: notes.filter((note): note is string => Boolean(note)),
  };
}
