// One row's prediction: column by column in its group, and then from the candidates to the answer.
import type { ReactElement } from 'react';
import { fromRows } from '../../base/math/matrix';
import { predict, type Model } from '../../kfc/model';
import { subjectOf } from '../../study/explaining/group-words';
import { shareText } from '../../study/explaining/profiling/profile';
import {
  answerLines,
  chancesOfRow,
  followedIn,
  groupLines,
  type GroupedRow,
} from '../../study/explaining/steps';
import type { TargetNames } from '../../study/explaining/summary';
import { FigureFrame } from '../charts/FigureFrame';
import { Swatch } from '../results/Swatch';
import { Waterfall } from '../results/Waterfall';

interface Props {
  model: Model;
  names: TargetNames;
  /** In the model's encoding. */
  row: Float64Array;
  /** The same row in the groups, or in a candidate. Null for a model that has neither to read. */
  grouped: GroupedRow | null;
  /** For a candidate: its name in a sentence, and its clusters' places in the palette. */
  candidate?: { owner: string; styles: number[] };
}

export function RowBreakdown({ model, names, row, grouped, candidate }: Props): ReactElement {
  const isClasses = names.classes.length > 0;
  const followed = followedIn(predict(model, fromRows([row]), ['kfc'])[0].outputs.data);
  const subject = subjectOf(names, followed);
  const noun = candidate ? 'cluster' : grouped?.groups.kind === 'curve' ? 'piece' : 'group';
  const isGrouped = grouped !== null && grouped.outlines.length > 1;
  const chances = isGrouped ? chancesOfRow(grouped) : [];
  const owner = candidate?.owner ?? (isGrouped ? `its ${noun}’s model` : 'one model for all rows');
  const own = grouped ? groupLines(grouped, followed, model.isLog, noun) : [];
  const { lines, how } = answerLines(model, row, followed);
  const summary = [
    own.some(({ kind }) => kind === 'step') &&
      `Each step is what a value adds to ${isClasses ? 'the ' : ''}${subject} in ${owner}, beside a row with every column at its mean${isClasses ? ', in percentage points' : ''}.`,
    grouped &&
      model.isLog &&
      'Under the logarithm effects multiply, so a step’s size depends on those above it.',
    grouped &&
      !candidate &&
      !model.oldBlend &&
      'That model is there to be read, and isn’t the one that answers.',
    how,
  ];
  const described = {
    title: 'Why this prediction',
    summary: summary.filter(Boolean).join(' '),
    table: () => ({
      header: ['Step', 'Adds', 'Reaches'],
      rows: [...own, ...lines].map(({ label, from, to }) => [label, from === undefined ? '' : to - from, to]),
    }),
  };
  const parts = [
    ...(grouped ? [{ heading: `In ${owner}`, lines: own }] : []),
    { heading: lines.length > 1 ? 'From the candidates to the answer' : 'The answer', lines },
  ];
  const [first] = chances;
  return (
    <FigureFrame described={described}>
      <p className="row-group">
        {isGrouped && (
          <span>
            <span className="muted">
              Its {chances.length > 1 && grouped.known === undefined && 'likeliest '}
              {noun}:{' '}
            </span>
            <Swatch index={candidate?.styles[first.group] ?? first.group} />
            {grouped.outlines[first.group].name}
            {chances.length > 1 && (
              <span className="muted"> ({shareText(first.chance)} likely from the predictors alone)</span>
            )}
          </span>
        )}
        <span>
          <span className="muted">Predicted: </span>
          {subject}
        </span>
      </p>
      <Waterfall parts={parts} names={names} styles={candidate?.styles} />
    </FigureFrame>
  );
}
