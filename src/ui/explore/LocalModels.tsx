import { useMemo, type ReactElement } from 'react';
import { columnOf } from '../../base/math/matrix';
import { indexOfLeast, mean, standardDeviation } from '../../base/math/statistics';
import type { Examples } from '../../kfc/training/examples';
import type { Exploration } from '../../state/compute/exploration';
import { useChoice, useSettings } from '../../state/settings/settings-store';
import { followedClass } from '../../study/explaining/lines';
import { Figure } from '../charts/Figure';
import { ResultsTable } from '../charts/ResultsTable';
import { hasWebGl } from '../charts/drawing/drawing-queue';
import { IndexSelect } from '../controls/IndexSelect';
import { Check } from '../controls/fields';
import { candidateName } from '../groups/figures/projection';
import { Swatch } from '../results/Swatch';
import { useNamedChoice, useShownCandidate } from '../results/shown';
import { CandidateChips } from './Partitions';
import { coefficientTable } from './coefficients';
import { hasMap, localModelMap, localModelPlanes } from './local-model-figures';
import { localModelSlices } from './slice-figure';

interface Props {
  exploration: Exploration;
}

/** Among the first `count` inputs, the one most correlated with the target, or with being of the class `followed`. */
function mostTelling({ x, y, classCount }: Examples, count: number, followed: number): number {
  const heights = classCount > 0 ? y.map((label) => Number(label === followed)) : y;
  const middle = mean(heights);
  const strengths = Array.from({ length: count }, (_, j) => {
    const values = columnOf(x, j);
    return (
      Math.abs(mean(values.map((value, i) => value * (heights[i] - middle)))) /
      (standardDeviation(values) || Infinity)
    );
  });
  return indexOfLeast(strengths.map((strength) => -strength));
}

function Slices({ exploration }: Props): ReactElement {
  const {
    names,
    scene: { rows },
  } = exploration;
  const inputs = names.inputs.slice(0, rows.numericCount || undefined);
  const [followed, setFollowed] = useNamedChoice('showClass', names.classes, followedClass(rows));
  const usual = useMemo(() => mostTelling(rows, inputs.length, followed), [rows, inputs.length, followed]);
  const [input, setInput] = useNamedChoice('along', inputs, usual);
  const logAxes = useSettings((settings) => settings.logAxes);
  return (
    <Figure
      of={localModelSlices}
      args={[exploration, useShownCandidate(exploration), input, followed, logAxes]}
      controls={
        <>
          <IndexSelect label="Along" names={inputs} value={input} onChange={setInput} />
          {names.classes.length > 2 && (
            <IndexSelect label="Class" names={names.classes} value={followed} onChange={setFollowed} />
          )}
        </>
      }
    />
  );
}

function boundaries(...args: Parameters<typeof localModelMap>): ReturnType<typeof localModelMap> {
  return { ...localModelMap(...args), title: 'One model in each' };
}

/** The candidate on show, in the one picture that tells most. */
export function LocalModelsFigure({ exploration }: Props): ReactElement {
  const index = useShownCandidate(exploration);
  const logAxes = useSettings((settings) => settings.logAxes);
  return hasMap(exploration) && exploration.names.classes.length > 0 ? (
    <Figure of={boundaries} args={[exploration, index, logAxes]} />
  ) : (
    <Slices exploration={exploration} />
  );
}

function Planes({ exploration }: Props): ReactElement {
  const index = useShownCandidate(exploration);
  const logAxes = useSettings((settings) => settings.logAxes);
  const [wants3d, setWants3d] = useChoice('inSpace', false);
  const label = `Show the ${exploration.model.single.kind === 'linear' ? 'planes' : 'steps'} in 3D`;
  return (
    <Figure
      of={wants3d && hasWebGl() ? localModelPlanes : localModelMap}
      args={[exploration, index, logAxes]}
      controls={<Check label={label} checked={wants3d} onChange={setWants3d} />}
      below={
        wants3d &&
        !hasWebGl() && (
          <p className="caption">This browser has no WebGL, so the planes are shown from above.</p>
        )
      }
    />
  );
}

/** A candidate's models in full. */
export function LocalModels({ exploration }: Props): ReactElement {
  const { names, model } = exploration;
  const index = useShownCandidate(exploration);
  const coefficients = coefficientTable(exploration, index);
  const badge = (row: number): ReactElement | null => {
    const style = coefficients.styles[row];
    return style === null ? null : <Swatch index={style} />;
  };
  return (
    <>
      <p className="lede">
        A partition with its local models is a <em>candidate</em>. It predicts a point with the model of the
        nearest centre.
      </p>
      <div className="controls">
        <CandidateChips exploration={exploration} />
      </div>
      <div className="side-by-side">
        {hasMap(exploration) && names.classes.length === 0 && <Planes exploration={exploration} />}
        <ResultsTable
          title={`${candidateName(exploration, index)}’s ${'root' in model.single || 'trees' in model.single ? 'trees' : 'coefficients'}`}
          grid={coefficients}
          badge={badge}
          isLong
          note="In the data’s own units. “Rows” counts all the training rows that fall in the cluster."
        />
      </div>
    </>
  );
}
