import { useMemo, type ReactElement } from 'react';
import { columnOf } from '../../base/math/matrix';
import { counted } from '../../base/wording';
import { Computation } from '../../state/compute/computation';
import { useWithStage, type Exploration } from '../../state/compute/exploration';
import { useChoice } from '../../state/settings/settings-store';
import { subjectOf } from '../../study/explaining/group-words';
import { consensusLines, followedIn } from '../../study/explaining/steps';
import { choiceLabel, hasTrees, shortLabel } from '../../study/report/labels';
import type { TunedRules } from '../../study/run/testing';
import { FigureFrame } from '../charts/FigureFrame';
import { usePalette } from '../charts/use-look';
import { Boundary } from '../controls/Boundary';
import { IndexSelect } from '../controls/fields';
import { Failure, Result } from '../results/Status';
import { Waterfall } from '../results/Waterfall';
import { Figures, type Entry } from '../results/scores';
import { AnswerStage } from './AnswerStage';
import { InputsStage, MOST_GREY_ROWS, PredictionsStage } from './LensStages';
import {
  focusOnModel,
  focusOnRule,
  focusSummary,
  mostDifferent,
  outputText,
  valueText,
  weightTable,
  type RuleFocus,
} from './focus';
import { useLensPoint } from './lens-point';
import { useLensMode, useLensRule } from './lens-rule';

const MOST_VOICES = 7;
/** A column with no more values than these would pile its rows up in stripes. */
const FEW_VALUES = 12;

const tuning = new Computation<TunedRules>();

/** A link may come from other data, or other candidates. */
function placesAmong(places: number[], names: string[]): number[] | null {
  return places.length === 2 && places.every((place) => place in names) ? places : null;
}

/** The measurements that count most in the consensus's distance come first, and indicators last. */
function usualAxes({ model, test }: Exploration): number[] {
  const near = model.consensus?.neighbours.columns ?? [];
  const isMeasured = (j: number): boolean =>
    j < test.numericCount && new Set(columnOf(test.x, j)).size > FEW_VALUES;
  const order = [...near.filter(isMeasured), ...near, 0, 1];
  return [...new Set(order)].slice(0, 2).sort((a, b) => a - b);
}

interface Props {
  exploration: Exploration;
  /** Leaves out KFC's own answer and the choice of axes, for a lesson. */
  isSimple?: boolean;
}

function LensFigure({ exploration: run, isSimple }: Props): ReactElement {
  const mode = useLensMode(run, !isSimple);
  const withRules = useWithStage(tuning, 'rules', run, mode !== 'kfc');
  const exploration = withRules.exploration ?? run;
  const { model, names, result, stages } = exploration;
  const { rule, share, controls } = useLensRule(exploration, mode, !isSimple);
  const { point, actual, move, tryAnother } = useLensPoint(exploration);
  const [chosenAxes, setAxes] = useChoice('lensAxes', []);
  const [chosenPair, setPair] = useChoice('lensPair', []);
  const usual = useMemo(
    () => ({
      axes: usualAxes(exploration),
      pair: mostDifferent(exploration.model.panel.reference.predictions),
    }),
    [exploration],
  );
  const { blocks } = usePalette();

  const candidateNames = result.divergences.map((id) => shortLabel(id));
  const pair = placesAmong(chosenPair, candidateNames) ?? usual.pair;
  const axes = (placesAmong(chosenAxes, names.inputs) ?? usual.axes).slice(0, names.inputs.length);
  const focus = rule
    ? focusOnRule(model, rule, share, point)
    : focusOnModel(model, stages.fit?.heldOut ?? null, point);
  const summary = [
    !rule && !model.consensus && focus.kind !== 'plain' && `KFC chose ${choiceLabel(model.choice)}.`,
    focusSummary(focus, model, names),
    rule && model.consensus && 'This is one of the paper’s rules, which KFC doesn’t use here.',
    focus.weights.length > MOST_GREY_ROWS &&
      `The grey marks are a sample of the ${counted(focus.weights.length, 'row')}.`,
  ];
  const described = {
    title: 'The consensus lens: one prediction, taken apart',
    summary: summary.filter(Boolean).join(' '),
    table: () => weightTable(focus, names),
  };
  const lit = { names, colour: blocks[rule?.kind ?? (hasTrees(model) ? 'consensus' : 'kfc')] };
  const voices = (focus.kind === 'consensus' ? [] : candidateNames.slice(0, MOST_VOICES)).map(
    (label, m): Entry => [label, valueText((focus as RuleFocus).atPoint[m], names)],
  );
  const answer: Entry = [rule ? 'Answer' : shortLabel('kfc', model), outputText(focus.output, names)];
  const followed = followedIn(focus.output);
  return (
    <FigureFrame
      described={described}
      controls={
        <>
          {controls}
          <button onClick={tryAnother}>Another test row</button>
        </>
      }
    >
      <Result isStale={withRules.isStale}>
        <div className="stages">
          <InputsStage focus={focus} point={point} axes={axes} onMove={move} {...lit} />
          {focus.kind !== 'consensus' && <PredictionsStage {...{ focus, candidateNames, pair }} {...lit} />}
          <AnswerStage focus={focus} isLog={model.isLog} {...lit} />
          {focus.kind === 'consensus' && (
            <div className="stage steps">
              <p className="stage-heading">
                <strong>The answer:</strong> {subjectOf(names, followed)}
              </p>
              <Waterfall parts={[{ lines: consensusLines(model, focus.steps, followed) }]} names={names} />
            </div>
          )}
        </div>
        <div className="lens-answer">
          <Figures entries={voices} />
          <Figures entries={actual === null ? [answer] : [answer, ['Actual', valueText(actual, names)]]} />
        </div>
      </Result>
      {!isSimple && (
        <details className="fold">
          <summary>Choose the axes</summary>
          <div className="controls">
            {names.inputs.length > 2 &&
              axes.map((j, i) => (
                <IndexSelect
                  key={i}
                  label={i ? 'Input up' : 'Input across'}
                  names={names.inputs}
                  value={j}
                  onChange={(next) => setAxes(axes.with(i, next))}
                />
              ))}
            {focus.kind !== 'consensus' &&
              pair.map((m, i) => (
                <IndexSelect
                  key={i}
                  label={i ? 'Candidate up' : 'Candidate across'}
                  names={candidateNames}
                  value={m}
                  onChange={(next) => setPair(pair.with(i, next))}
                />
              ))}
          </div>
        </details>
      )}
    </FigureFrame>
  );
}

export function Lens(props: Props): ReactElement {
  return (
    <Boundary what="The lens" resetOn={[props.exploration]}>
      <Failure of={tuning} />
      <LensFigure {...props} />
    </Boundary>
  );
}
