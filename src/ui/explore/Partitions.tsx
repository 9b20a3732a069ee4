import type { ReactElement } from 'react';
import type { Exploration } from '../../state/compute/exploration';
import { change, useSettings } from '../../state/settings/settings-store';
import { shortLabel } from '../../study/report/labels';
import { Figure } from '../charts/Figure';
import { hasWebGl } from '../charts/drawing/drawing-queue';
import { Chips } from '../controls/Chips';
import { Fold } from '../controls/Fold';
import { Select } from '../controls/fields';
import { COMPONENT } from '../groups/figures/projection';
import { useShownCandidate } from '../results/shown';
import { partitionFigure, partitionIn3d, partitionsFigure } from './partition-figures';

interface Props {
  exploration: Exploration;
}

/** What the link says in place of a column's name. */
const COMPONENT_NAMES = { across: 'component 1', up: 'component 2' };
/** With more axes than this, no two of them show much. */
const FEW_AXES = 3;

export function CandidateChips({ exploration }: Props): ReactElement {
  const { divergences } = exploration.result;
  return (
    <Chips
      label="Candidate"
      options={divergences.map((id) => ({ value: id, label: shortLabel(id) }))}
      value={divergences[useShownCandidate(exploration)]}
      onChange={(showCandidate) => change({ showCandidate })}
    />
  );
}

/** One of the scene's axes or a component, and its control where there is a choice. */
function useAxis({ scene }: Exploration, key: 'across' | 'up'): [axis: number, control: ReactElement | null] {
  const wanted = useSettings((settings) => settings[key]);
  const names = scene.axes.map(({ name }) => name);
  const component = COMPONENT_NAMES[key];
  const usual = names.length > FEW_AXES ? component : names[key === 'across' ? 0 : 1];
  const name = wanted !== undefined && [...names, component].includes(wanted) ? wanted : usual;
  const control = (
    <Select
      label={key === 'across' ? 'Across' : 'Up'}
      options={[
        { value: component, label: `Principal ${component}` },
        ...names.map((each) => ({ value: each, label: each })),
      ]}
      value={name}
      onChange={(next) => change({ [key]: next })}
    />
  );
  return [name === component ? COMPONENT : names.indexOf(name), scene.components && control];
}

/** The candidate on show, beside the known groups. */
export function Partition({ exploration }: Props): ReactElement {
  const [[across], [up]] = [useAxis(exploration, 'across'), useAxis(exploration, 'up')];
  const logAxes = useSettings((settings) => settings.logAxes);
  return (
    <Figure
      of={partitionFigure}
      args={[exploration, useShownCandidate(exploration), across, up, logAxes]}
      controls={<CandidateChips exploration={exploration} />}
    />
  );
}

function introduction({ model, result, scene }: Exploration): string {
  if (model.clusters === 1) {
    const found =
      result.setting === 'auto' ? 'Cross-validation found no clear gain from a few clusters here. ' : '';
    return `${found}With one cluster every divergence gives the same partition; choose a larger K to see them differ.`;
  }
  const into = `into ${model.clusters} clusters, once for each divergence`;
  return model.candidates[0].partition.axes
    ? `K-means cuts the rows ${into}. It sees only the ${scene.axes.length > 1 ? 'columns' : 'column'} that the groups are formed on, and each divergence draws the borders in its own way.`
    : `K-means cuts the inputs ${into}. It never sees the target.`;
}

/** Every divergence's clusters. */
export function Partitions({ exploration }: Props): ReactElement {
  const { scene, model } = exploration;
  const [[across, acrossControl], [up, upControl]] = [
    useAxis(exploration, 'across'),
    useAxis(exploration, 'up'),
  ];
  const logAxes = useSettings((settings) => settings.logAxes);
  const shown = useShownCandidate(exploration);
  const controls = acrossControl && (
    <>
      {acrossControl}
      {upControl}
    </>
  );
  return (
    <>
      <p className="lede">{introduction(exploration)}</p>
      {model.clusters > 1 && (
        <Figure of={partitionsFigure} args={[exploration, across, up, logAxes]} controls={controls} />
      )}
      {scene.axes.length === 3 && model.clusters > 1 && (
        <Fold title="In three dimensions">
          <InSpace exploration={exploration} shown={shown} />
        </Fold>
      )}
    </>
  );
}

function InSpace({ exploration, shown }: Props & { shown: number }): ReactElement {
  if (!hasWebGl()) return <p className="caption">This browser has no WebGL, which a plot in 3D needs.</p>;
  return (
    <Figure
      of={partitionIn3d}
      args={[exploration, shown]}
      controls={<CandidateChips exploration={exploration} />}
    />
  );
}
