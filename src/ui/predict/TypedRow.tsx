import { useMemo, type ReactElement } from 'react';
import { listed, quoted } from '../../base/wording';
import type { CategoryInput, EncoderInput } from '../../data/encoding/encoder';
import { typeRow, usePrediction } from '../../state/files/prediction';
import { namedFeatures } from '../../study/explaining/predictors';
import { shareText } from '../../study/explaining/profiling/profile';
import { predictRows, type PredictedRows } from '../../study/prediction/predict-rows';
import { thresholdText, type Predictor } from '../../study/prediction/predictor';
import {
  backdropOf,
  columnsBeyondRange,
  columnsByBearing,
  encodeCells,
  isGap,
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
/** A greater chance would print as 100%. */
const SURE = 0.995;

function setCell(name: string, cell: string | number): void {
  typeRow(new Map(usePrediction.getState().cells).set(name, cell));
}

interface Doubts {
  /** The columns whose values no training row reaches, and those with a label that none had. */
  beyond: string[];
  unseen: string[];
}

/** The paper's method and older model files can't widen an interval for a row that they know nothing about. */
function isWithheld(
  { bounds, outOfRange }: PredictedRows,
  { model, encoder }: Predictor,
  { unseen }: Doubts,
): boolean {
  if (!bounds) return false;
  const isUnanswered = encoder.inputs.some(
    (input) => input.kind === 'category' && !input.counts && unseen.includes(input.name),
  );
  return (
    isUnanswered ||
    (outOfRange[0] === 1 && !model.limits) ||
    !Number.isFinite(bounds.upper[0] - bounds.lower[0])
  );
}

function answerEntries(answer: PredictedRows, predictor: Predictor, doubts: Doubts): Entry[] {
  const { target, classes, isDate, model } = predictor;
  const { values, bounds, outputs } = answer;
  const text = (value: number): string => valueText(value, isDate);
  if (bounds) {
    const interval = `${text(bounds.lower[0])} to ${text(bounds.upper[0])}`;
    return [
      [`Predicted ${target}`, text(values[0]), ...(model.isLog ? ['a median'] : [])],
      ['90% interval', isWithheld(answer, predictor, doubts) ? 'Withheld' : interval],
    ];
  }
  const shares = classes
    .map((label, c) => ({ label, share: outputs.data[c] }))
    .sort((a, b) => (classes.length > MOST_SHARES ? b.share - a.share : 0))
    .filter(({ label }, rank) => rank < MOST_SHARES || label === predictor.threshold?.label);
  return [
    [`Predicted ${target}`, classes[values[0]]],
    ...shares.map(({ label, share }): Entry => [`Share of ${label}`, formatPercent(100 * share)]),
  ];
}

/** The row's group as far as its predictors tell, or each line's answer where they tell nothing. */
function Membership({
  answer,
  predictor,
}: {
  answer: PredictedRows;
  predictor: Predictor;
}): ReactElement | null {
  const {
    lines,
    groupNames,
    groups: [group],
    groupProbabilities: [chance],
  } = answer;
  if (lines)
    return (
      <>
        <p className="caption">
          No column says which line this row is on, so the prediction lies between them.
        </p>
        <ul className="row-lines" aria-label="Each line’s answer">
          {groupNames.map((name, line) => (
            <li key={line}>
              <Swatch index={line} />
              {name}: <strong>{valueText(lines.answers.data[line], predictor.isDate)}</strong>
              <span className="muted">, with a share of {shareText(lines.shares.data[line])}</span>
            </li>
          ))}
        </ul>
      </>
    );
  if (groupNames.length < 2) return null;
  const rule = predictor.groups.at(group)?.rule;
  const isSure = chance > SURE;
  return (
    <p className="own-group">
      <span className="muted">
        {isSure ? 'In the group ' : `With a chance of ${shareText(chance)}, in the group `}
      </span>
      <Swatch index={group} />
      {groupNames[group]}
      {rule && isSure && <span className="muted"> ({rule})</span>}
    </p>
  );
}

function unseenText(input: CategoryInput): string {
  const standIn = input.counts
    ? 'the answer is an average over the known ones'
    : `it counts as ${input.hasOther ? 'any rare one' : quoted(input.typical)}`;
  return `No training row had this value of ${input.name}, so ${standIn}.`;
}

function Caution({
  answer,
  predictor,
  doubts,
}: {
  answer: PredictedRows;
  predictor: Predictor;
  doubts: Doubts;
}): ReactElement | null {
  const { outOfRange, fallback, bounds } = answer;
  const { beyond, unseen } = doubts;
  const reasons = [
    ...predictor.encoder.inputs.flatMap((input) =>
      input.kind === 'category' && unseen.includes(input.name) ? unseenText(input) : [],
    ),
    ...(outOfRange[0]
      ? [
          `This row lies well outside the training range of ${listed(beyond, String)}, where the model has no evidence.`,
        ]
      : []),
  ];
  const outcome = !bounds
    ? 'The shares may not hold.'
    : isWithheld(answer, predictor, doubts)
      ? 'No interval of this model would hold there.'
      : 'The interval is widened, and may still miss.';
  if (reasons.length > 0) return <p className="message caution">{[...reasons, outcome].join(' ')}</p>;
  if (beyond.length > 0)
    return <p className="caption">No training row goes this far in {listed(beyond, String)}.</p>;
  return fallback[0] ? (
    <p className="caption">No training row is near this one, so the fallback answered.</p>
  ) : null;
}

function gapText(input: EncoderInput): string {
  if (input.hasMissing)
    return `${input.name} is a gap. Training rows had gaps there too, so a gap has its own effect.`;
  const standIn =
    input.kind !== 'category'
      ? `its median, ${input.typical}`
      : input.effects
        ? 'an average level'
        : `its commonest level, ${quoted(input.typical)}`;
  return `${input.name} is a gap, and counts as ${standIn}.`;
}

/** One row is quick enough to predict here, where a worker would lag behind the hand. */
export function TypedRow({ predictor }: { predictor: Predictor }): ReactElement {
  const { model, encoder } = predictor;
  const cells = usePrediction((state) => state.cells);
  const backdrop = useMemo(() => backdropOf(predictor), [predictor]);
  const columns = useMemo(() => columnsByBearing(predictor, backdrop), [predictor, backdrop]);
  const row = useMemo(() => encodeCells(predictor, columns, cells), [predictor, columns, cells]);
  const answer = useMemo(() => predictRows(predictor, row.x, undefined, row.unseen), [predictor, row]);
  const { x } = row;
  const unseen = row.unseen.get(0) ?? [];
  const doubts = { beyond: columnsBeyondRange(columns, x), unseen };
  const gaps = encoder.inputs.filter(({ name }) => isGap(cells.get(name) ?? 0));
  const threshold = thresholdText(predictor);
  return (
    <section>
      <h2>Try a row</h2>
      <p className="lede">It starts with each column’s typical value. An empty field is a gap.</p>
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
            <Figures entries={answerEntries(answer, predictor, doubts)} />
            {threshold && <p className="caption">{threshold}</p>}
            <Membership answer={answer} predictor={predictor} />
            <Caution answer={answer} predictor={predictor} doubts={doubts} />
            <Notes notes={[...gaps.map(gapText), ...row.notes]} isOpen />
          </div>
          <RowFigure
            {...{ predictor, backdrop, columns, cells, x, unseen }}
            answer={isWithheld(answer, predictor, doubts) ? { ...answer, bounds: null } : answer}
            onChange={setCell}
          />
        </div>
        {/* A new label is answered by all the known ones, so no one row's steps add up to it. */}
        {unseen.length === 0 && (
          <RowBreakdown
            model={model}
            names={predictor}
            row={x.data}
            grouped={
              model.groups && {
                groups: model.groups,
                outlines: predictor.groups,
                features: namedFeatures(encoder),
                classCount: predictor.classes.length,
                row: x.data,
                filled: [...cells.keys()].filter((name) => cells.get(name) === ''),
              }
            }
          />
        )}
      </div>
    </section>
  );
}
