import type { ReactElement } from 'react';
import { KERNELS, type KernelId } from '../../kfc/consensus/kernels';
import type { Exploration } from '../../state/compute/exploration';
import { useChoice, useSettings } from '../../state/settings/settings-store';
import { Figure } from '../charts/Figure';
import { Fold, FoldOnPhone } from '../controls/Fold';
import { IndexSelect } from '../controls/IndexSelect';
import { SettingField } from '../controls/SettingField';
import { Select } from '../controls/fields';
import { kernelsOf, useShownKernel } from '../results/shown';
import { DrawnKernel } from './DrawnKernel';
import { KernelErrors } from './KernelErrors';
import { showKernel, type Kind } from './choosing';
import { differenceFigure } from './difference-figure';
import { kernelFinding } from './error-figure';
import { KernelProfiles, LossSurface, PredictionMaps } from './surveys';
import './kernels.css';

interface Pair {
  exploration: Exploration;
  kind: Kind;
  kernel: KernelId;
  versus: KernelId;
}

function Differences({ exploration, kind, kernel, versus }: Pair): ReactElement {
  const inputs = exploration.names.inputs.slice(0, exploration.test.numericCount);
  const [name, setName] = useChoice('versusAlong', '');
  const [, setVersus] = useChoice('versus', versus);
  const logAxes = useSettings((settings) => settings.logAxes);
  const along = inputs.indexOf(name);
  const others = kernelsOf(exploration).filter((id) => id !== kernel);
  const controls = (
    <>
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

export function KernelsDetail({ exploration }: { exploration: Exploration }): ReactElement {
  const kind = useSettings((settings) => settings.showRule);
  const kernels = kernelsOf(exploration);
  const kernel = useShownKernel(exploration);
  const wanted = useSettings((settings) => settings.versus);
  const others = kernels.filter((id) => id !== kernel);
  const versus = others.find((id) => id === wanted) ?? others.at(0);
  const { x, numericCount } = exploration.test;
  const isPlane = x.cols === 2 && numericCount === 2;

  return (
    <>
      <p className="lede">
        {kernelFinding(exploration.result)} A kernel predicts a point by averaging the targets of the training
        rows that the candidates treat as they treat that point. Comb₂ compares their predictions only; Comb₃
        compares the inputs too.
      </p>
      <div className="side-by-side">
        <KernelErrors exploration={exploration} />
        <DrawnKernel exploration={exploration} />
      </div>
      <div className="controls kernel-choices">
        <SettingField name="showRule" hideHelp />
        <SettingField name="showKernel" among={kernels} value={kernel} onChange={showKernel} hideHelp />
      </div>
      <FoldOnPhone title="Each kernel’s shape and bandwidth">
        <KernelProfiles exploration={exploration} kind={kind} kernels={kernels} shown={kernel} />
        {versus && <Differences exploration={exploration} kind={kind} kernel={kernel} versus={versus} />}
      </FoldOnPhone>
      {isPlane && (
        <Fold title="Maps of what the kernels predict">
          {versus && (
            <PredictionMaps exploration={exploration} kind={kind} kernels={[kernel, versus]} showsGap />
          )}
          <PredictionMaps exploration={exploration} kind={kind} kernels={kernels} />
        </Fold>
      )}
      <Fold title="The search for α and β">
        <LossSurface exploration={exploration} kernel={kernel} />
      </Fold>
    </>
  );
}
