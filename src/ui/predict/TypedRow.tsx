import { useMemo, type ReactElement } from 'react';
import { listed } from '../../base/wording';
import { typeRow, usePrediction } from '../../state/files/prediction';
import { predictRows, type PredictedRows } from '../../study/prediction/predict-rows';
import type { Predictor } from '../../study/prediction/predictor';
import {
  backdropOf,
  columnsBeyondRange,
  columnsByBearing,
  encodeCells,
} from '../../study/prediction/what-if';
import { formatPercent } from '../../study/report/format';
import { RowBreakdown } from '../groups/RowBreakdown';
import { Swatch } from '../results/Swatch';
import { Notes } from '../results/about-data';
import { Figures, type Entry } from '../results/scores';
import { RowFields } from './RowFields';
import { RowFigure } from './RowFigure';
import { valueText } from './row-wording';

const MOST_SHARES = 4;

function setCell(name: string, cell: string | number): void {
  typeRow(new Map(usePrediction.getState().cells).set(name, cell));
}

function answerEntries(answer: PredictedRows, { target, classes, isDate }: Predictor): Entry[] {
  const { values, bounds, outputs } = answer;
  const text = (value: number): string => valueText(value, isDate);
  const shares = classes
    .map((label, c) => ({ label, share: outputs.data[c] }))
    .sort((a, b) => (classes.length > MOST_SHARES ? b.share - a.share : 0))
    .slice(0, MOST_SHARES);
  return [
    [`Predicted ${target}`, bounds ? text(values[0]) : classes[values[0]]],
    ...(bounds ? [['90% interval', `${text(bounds.lower[0])} to ${text(bounds.upper[0])}`] as Entry] : []),
    ...shares.map(({ label, share }): Entry => [`Share of ${label}`, formatPercent(100 * share)]),
  ];
}

function Caution({
  answer: { outOfRange, fallback, bounds },
  beyond,
}: {
  answer: PredictedRows;
  /** The columns whose values no training row reaches. */
  beyond: string[];
}): ReactElement | null {
  if (outOfRange[0])
    return (
      <p className="message caution">
        This row lies well outside the training range. The model has no evidence there, and the{' '}
        {bounds ? 'interval doesn’t' : 'shares don’t'} hold.
      </p>
    );
  if (beyond.length > 0)
    return <p className="caption">No training row goes this far in {listed(beyond, String)}.</p>;
  return fallback[0] ? (
    <p className="caption">No training row is near this one, so the fallback answered.</p>
  ) : null;
}

/** One row is quick enough to predict here, where a worker would lag behind the hand. */
export function TypedRow({ predictor }: { predictor: Predictor }): ReactElement {
  const { model, encoder } = predictor;
  const cells = usePrediction((state) => state.cells);
  const backdrop = useMemo(() => backdropOf(predictor), [predictor]);
  const columns = useMemo(() => columnsByBearing(predictor, backdrop), [predictor, backdrop]);
  const { x, notes } = useMemo(() => encodeCells(predictor, columns, cells), [predictor, columns, cells]);
  const answer = useMemo(() => predictRows(predictor, x), [predictor, x]);
  const rule = predictor.groups.at(answer.groups[0])?.rule;
  return (
    <section>
      <h2>Try a row</h2>
      <p className="lede">
        It starts with each column’s typical value.
        {answer.groupNames.length > 1 &&
          ' These groups come from all the rows, so they may differ from Explore’s.'}
      </p>
      <div className="what-if">
        <div>
          <RowFields columns={columns} cells={cells} onChange={setCell} />
          <div className="buttons" data-transient>
            <button disabled={cells.size === 0} onClick={() => typeRow(new Map())}>
              Back to typical values
            </button>
          </div>
        </div>
        <div className="answer">
          <div role="status">
            <Figures entries={answerEntries(answer, predictor)} />
            {answer.groupNames.length > 1 && (
              <p className="own-group">
                <span className="muted">In the group </span>
                <Swatch index={answer.groups[0]} />
                {answer.groupNames[answer.groups[0]]}
                {rule && <span className="muted"> ({rule})</span>}
              </p>
            )}
            <Caution answer={answer} beyond={columnsBeyondRange(columns, x)} />
            <Notes notes={notes} isOpen />
          </div>
          <RowFigure {...{ predictor, backdrop, columns, x, answer }} onChange={setCell} />
        </div>
        {model.groups && (
          <RowBreakdown
            groups={model.groups}
            outlines={predictor.groups}
            encoder={encoder}
            names={predictor}
            row={x.data}
            answer={answer.outputs.data}
            filled={[...cells.keys()].filter((name) => cells.get(name) === '')}
          />
        )}
      </div>
    </section>
  );
}
