import { useMemo, type ReactElement } from 'react';
import { counted } from '../../base/wording';
import type { Model } from '../../kfc/model';
import type { Exploration } from '../../state/compute/exploration';
import { useChoice } from '../../state/settings/settings-store';
import { choiceLabel, shortLabel } from '../../study/report/labels';
import { FigureFrame } from '../charts/FigureFrame';
import { usePalette } from '../charts/use-look';
import { Boundary } from '../controls/Boundary';
import { IndexSelect } from '../controls/fields';
import { Figures } from '../results/scores';
import { LensStages, MOST_GREY_ROWS } from './LensStages';
import { focusOnChoice, focusOnRule, mostDifferent } from './focus';
import { useLensPoint } from './lens-point';
import { useLensRule } from './lens-rule';
import { focusSummary, outputText, valueText, weightTable } from './wording';

const MOST_VOICES = 7;

/** A link may come from other data, or other candidates. */
function placesAmong(places: number[], names: string[]): number[] | null {
  return places.length === 2 && places.every((place) => place in names) ? places : null;
}

/** The numbers that decide the groups come first. */
function usualAxes({ groups }: Model): number[] {
  const deciding = (groups?.deciding ?? []).filter(({ isCategory }) => !isCategory).map(({ first }) => first);
  return [...new Set([...deciding, 0, 1])].slice(0, 2).sort((a, b) => a - b);
}

interface Props {
  exploration: Exploration;
  /** Leaves out KFC's own answer and the choice of axes, for a lesson. */
  isSimple?: boolean;
}

function LensFigure({ exploration, isSimple }: Props): ReactElement {
  const { model, names, result } = exploration;
  const { mode, rule, share, controls } = useLensRule(exploration, !isSimple);
  const { point, actual, move, tryAnother } = useLensPoint(exploration);
  const [chosenAxes, setAxes] = useChoice('lensAxes', []);
  const [chosenPair, setPair] = useChoice('lensPair', []);
  const usualPair = useMemo(() => mostDifferent(model.panel.reference.predictions), [model.panel]);
  const { blocks } = usePalette();

  const candidateNames = result.divergences.map((id) => shortLabel(id));
  const pair = placesAmong(chosenPair, candidateNames) ?? usualPair;
  const axes = (placesAmong(chosenAxes, names.inputs) ?? usualAxes(model)).slice(0, names.inputs.length);
  const focus = rule ? focusOnRule(model, rule, share, point) : focusOnChoice(model, point);
  const described = {
    title: 'The consensus lens: one prediction, taken apart',
    summary: `${rule ? '' : `KFC chose ${choiceLabel(model.choice)}. `}${focusSummary(focus, names, model.panel.emptyKernel)}${focus.weights.length > MOST_GREY_ROWS ? ` The grey marks are a sample of the ${counted(focus.weights.length, 'row')}.` : ''}`,
    table: () => weightTable(focus, names),
  };
  const voices = (focus.blend ? [] : focus.voices.slice(0, MOST_VOICES)).map(
    ({ label, value }): [string, string] => [label, valueText(value, names)],
  );
  const truth: [string, string][] = actual === null ? [] : [['Actual', valueText(actual, names)]];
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
      <LensStages
        focus={focus}
        names={names}
        candidateNames={candidateNames}
        point={point}
        axes={axes}
        pair={pair}
        colour={blocks[mode]}
        onMove={move}
      />
      <div className="lens-answer">
        <Figures entries={voices} />
        <Figures entries={[['Answer', outputText(focus.output, names)], ...truth]} />
      </div>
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
            {!focus.blend &&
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
      <LensFigure {...props} />
    </Boundary>
  );
}
