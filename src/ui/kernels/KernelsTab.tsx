import { type ReactElement } from 'react';
import { fromColumns, take, takeRows } from '../../base/math/matrix';
import { randomStream, sampleIndices } from '../../base/math/random';
import { extent } from '../../base/math/statistics';
import { KERNELS, type KernelId } from '../../kfc/consensus/kernels';
import type { Nearby } from '../../kfc/consensus/nearby/neighbours';
import { Computation, useComputation, type Work } from '../../state/compute/computation';
import { useWithStage, type Exploration } from '../../state/compute/exploration';
import { askFor, useSubject } from '../../state/compute/jobs';
import { useChoice, useSettings } from '../../state/settings/settings-store';
import { formatError, taskOf } from '../../study/explaining/findings';
import { errorOf } from '../../study/result';
import { stageKey } from '../../study/run/executor';
import type { TunedRules } from '../../study/run/testing';
import type { KernelProfile } from '../../study/scene/kernel-profiles';
import { pool } from '../../workers/browser-pool';
import { Figure } from '../charts/Figure';
import { useInSight } from '../charts/drawing/sight';
import { SettingField } from '../controls/SettingField';
import { IndexSelect, Select } from '../controls/fields';
import { Failure, Result, Status } from '../results/Status';
import { kernelsOf, showKernel, useShownKernel, type ExploreProps } from '../results/shown';
import { DrawnKernel } from './DrawnKernel';
import { differenceFigure } from './difference-figure';
import { profileFigure, type Kind, type Profiles } from './profile-figure';

const NEIGHBOUR_QUERIES = 101;

const profiling = new Computation<Profiles>();
const tuning = new Computation<TunedRules>();

interface Props extends ExploreProps {
  kind: Kind;
  kernels: KernelId[];
}

async function profilesOf(
  { model, test, predicted, result, stages }: Exploration,
  kind: Kind,
  signal: AbortSignal,
): Promise<KernelProfile[]> {
  const rows = sampleIndices(test.y.length, NEIGHBOUR_QUERIES, randomStream(0, 'neighbour queries'));
  const x = takeRows(test.x, rows);
  if (kind === 'consensus' && model.consensus) {
    const nearby = (await askFor(['nearby'], stages.job, { signal }).nearby) as Nearby;
    const queries = { x, classCount: test.classCount };
    return pool.call('consensusProfiles', [nearby, model.consensus.rules, model.candidates, queries], {
      signal,
    });
  }
  const searches = (stages.rules?.searches ?? []).filter(({ rule }) => rule.kind === kind);
  const predictions = fromColumns(result.divergences.map((id) => take(predicted[id] as Float64Array, rows)));
  return pool.call('kernelProfiles', [model.panel, searches, { x, predictions }], { signal });
}

/** They need more work than the run itself did, which starts when they come into sight. */
function KernelProfiles({ exploration, kind }: Props): ReactElement {
  const { model, test, stages } = exploration;
  const shown = useShownKernel(exploration);
  const work: Work<Profiles> = async ({ signal }) => ({
    kind,
    classCount: test.classCount,
    isLog: model.isLog,
    emptyKernel: model.panel.emptyKernel,
    profiles: await profilesOf(exploration, kind, signal),
  });
  const key = kind + stageKey(kind === 'consensus' ? kind : 'rules', stages.job);
  const [ref, isInSight] = useInSight();
  const asking = { subject: useSubject(), isPaused: !isInSight };
  const { value, isStale } = useComputation(profiling, key, work, asking);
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

/** Which kernel the consensus chose, and how much the choice matters on the test rows. */
function choiceText({ result }: Exploration, chosen: KernelId, kernels: KernelId[]): string {
  const { label } = KERNELS[chosen];
  const errors = kernels.map((kernel) => errorOf(result, `consensus/${kernel}`));
  const [own, least, most] = [errorOf(result, 'consensus'), ...extent(errors)].map((error) =>
    formatError(error, taskOf(result)),
  );
  if (kernels.length === 1) return `With the ${label} kernel, its test error is ${own}.`;
  const range = least === most ? 'as with every other' : `and the kernels’ run from ${least} to ${most}`;
  return `Cross-validation chose the ${label} kernel: its test error is ${own}, ${range}.`;
}

export function KernelsTab({ exploration: run }: ExploreProps): ReactElement {
  const { kernel } = run.result;
  const kinds: Kind[] = [...(kernel ? ['consensus' as const] : []), 'comb2', 'comb3'];
  const kind = useSettings(({ showRule }) => (kinds.includes(showRule) ? showRule : 'comb3'));
  const { exploration, isStale } = useWithStage(tuning, 'rules', run, kind !== 'consensus');
  const kernels = kernelsOf(exploration ?? run);
  return (
    <>
      <p className="lede">
        {kernel && kind === 'consensus'
          ? `KFC starts from the candidates’ mean, and moves it by how they missed on nearby rows that were held out. A kernel weighs those rows. ${choiceText(run, kernel, kernels)}`
          : `A kernel predicts a point by averaging the targets of the training rows that the candidates treat as they treat that point. Comb₂ compares their predictions only; Comb₃ compares the inputs too.${kernel ? ' These are the paper’s rules, which KFC doesn’t use here.' : ''}`}
      </p>
      <div className="controls">
        <SettingField name="showRule" among={kinds} value={kind} hideHelp />
      </div>
      <Status of={tuning} doing="Tuning the paper’s rules" />
      {exploration && (
        <Result isStale={isStale}>
          <KernelProfiles {...{ exploration, kind, kernels }} />
          <div className="side-by-side">
            {kernels.length > 1 && <Differences {...{ exploration, kind, kernels }} />}
            <DrawnKernel exploration={exploration} kind={kind} />
          </div>
        </Result>
      )}
    </>
  );
}
