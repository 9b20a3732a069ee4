import { type ReactElement } from 'react';
import { fromColumns, take, takeRows } from '../../base/math/matrix';
import { randomStream, sampleIndices } from '../../base/math/random';
import { KERNELS, type KernelId } from '../../kfc/consensus/kernels';
import type { Search } from '../../kfc/consensus/search/bandwidth-search';
import { Computation, useComputation, type Work } from '../../state/compute/computation';
import { useSubject } from '../../state/compute/jobs';
import { useChoice, useSettings } from '../../state/settings/settings-store';
import { identityOf } from '../../study/run/cache';
import { pool } from '../../workers/browser-pool';
import { Figure } from '../charts/Figure';
import { useInSight } from '../charts/drawing/sight';
import { SettingField } from '../controls/SettingField';
import { IndexSelect, Select } from '../controls/fields';
import { Failure, Result } from '../results/Status';
import { kernelsOf, showKernel, useShownKernel, type ExploreProps } from '../results/shown';
import { DrawnKernel } from './DrawnKernel';
import { differenceFigure } from './difference-figure';
import { profileFigure, type Kind, type Profiles } from './profile-figure';

const NEIGHBOUR_QUERIES = 101;

const profiling = new Computation<Profiles>();

interface Props extends ExploreProps {
  kind: Kind;
  kernels: KernelId[];
}

/** They need more work than the run itself did, which starts when they come into sight. */
function KernelProfiles({ exploration, kind, kernels }: Props): ReactElement {
  const { model, test, predicted, result } = exploration;
  const shown = useShownKernel(exploration);
  const searches = kernels.map(
    (kernel) =>
      exploration.searches.find(({ rule }) => rule.kind === kind && rule.kernel === kernel) as Search,
  );
  const work: Work<Profiles> = async ({ signal }) => {
    const rows = sampleIndices(test.y.length, NEIGHBOUR_QUERIES, randomStream(0, 'neighbour queries'));
    const predictions = fromColumns(
      result.divergences.map((id) => take(predicted[id] as Float64Array, rows)),
    );
    const queries = { x: takeRows(test.x, rows), predictions };
    const profiles = await pool.call('kernelProfiles', [model.panel, searches, queries], { signal });
    return { kind, classCount: test.classCount, emptyKernel: model.panel.emptyKernel, searches, profiles };
  };
  const [ref, isInSight] = useInSight();
  const asking = { subject: useSubject(), isPaused: !isInSight };
  const { value, isStale } = useComputation(profiling, searches.map(identityOf).join(), work, asking);
  return (
    <div ref={ref} className="profiles">
      <Failure of={profiling} />
      {value && (
        <Result isStale={isInSight && isStale}>
          <Figure of={profileFigure} args={[value, shown]} onPick={showKernel} />
        </Result>
      )}
    </div>
  );
}

function Differences({ exploration, kind, kernels }: Props): ReactElement {
  const inputs = exploration.names.inputs.slice(0, exploration.test.numericCount);
  const kernel = useShownKernel(exploration);
  const others = kernels.filter((id) => id !== kernel);
  const [wanted, setVersus] = useChoice('versus', others[0]);
  const versus = others.includes(wanted) ? wanted : others[0];
  const [name, setName] = useChoice('versusAlong', '');
  const logAxes = useSettings((settings) => settings.logAxes);
  const along = inputs.indexOf(name);
  const controls = (
    <>
      <SettingField name="showKernel" among={kernels} value={kernel} onChange={showKernel} hideHelp />
      <Select
        label="Against"
        value={versus}
        options={others.map((value) => ({ value, label: KERNELS[value].label }))}
        onChange={setVersus}
      />
      <IndexSelect
        label="Along"
        names={['Their answer', ...inputs]}
        value={along + 1}
        onChange={(next) => setName(inputs[next - 1])}
      />
    </>
  );
  return (
    <Figure
      of={differenceFigure}
      args={[exploration, kind, kernel, versus, along, logAxes]}
      controls={controls}
    />
  );
}

export function KernelsTab({ exploration }: ExploreProps): ReactElement {
  const kind = useSettings((settings) => settings.showRule);
  const kernels = kernelsOf(exploration);
  const props = { exploration, kind, kernels };
  return (
    <>
      <p className="lede">
        A kernel predicts a point by averaging the targets of the training rows that the candidates treat as
        they treat that point. Comb₂ compares their predictions only; Comb₃ compares the inputs too.
      </p>
      <div className="controls">
        <SettingField name="showRule" hideHelp />
      </div>
      <KernelProfiles {...props} />
      <div className="side-by-side">
        {kernels.length > 1 && <Differences {...props} />}
        <DrawnKernel exploration={exploration} />
      </div>
    </>
  );
}
