// What several lessons' figures share.
import { useContext, type ReactElement, type ReactNode } from 'react';
import { SIMULATION_IDS, SIMULATIONS, type SimulationId } from '../../../data/simulation/paper-simulations';
import { MAX_CLUSTERS } from '../../../kfc/presets';
import { untiedToData, withDefaults, type Settings } from '../../../state/settings/page-settings';
import { useSettings } from '../../../state/settings/settings-store';
import { METHOD_SETTINGS } from '../../../study/settings/method-settings';
import { FigureSource } from '../../charts/FigureFrame';
import type { FigureSpec } from '../../charts/figure-spec';
import { sourceLine } from '../../charts/saving/sheet-words';
import { CompactHeight } from '../../charts/use-look';
import { ViewLink } from '../../controls/ViewLink';
import { Select, Slider } from '../../controls/fields';

const FLAT = SIMULATION_IDS.filter((id) => SIMULATIONS[id].spec.clusters[0].parameters.length === 2);
/** In pixels, with its heading and axis. */
const LEAST_STAGE = 200;

interface Choice<Value> {
  value: Value;
  onChange: (value: Value) => void;
}

export function ClusterSlider(props: Choice<number>): ReactElement {
  const { label } = METHOD_SETTINGS.clusters;
  return <Slider label={label} min={1} max={MAX_CLUSTERS} step={1} shown={String(props.value)} {...props} />;
}

/** The simulations with two inputs, which a lesson can draw whole. */
export function SimulationSelect(props: Choice<SimulationId>): ReactElement {
  const options = FLAT.map((value) => ({ value, label: SIMULATIONS[value].label }));
  return <Select label="Data" options={options} {...props} />;
}

/** Says what data a figure shows: in the figure once it is saved, and by a link to the same in Explore. */
export function OnData({
  settings,
  children,
}: {
  settings: Partial<Settings>;
  children: ReactNode;
}): ReactElement {
  const explored = withDefaults({ ...untiedToData(useSettings()), ...settings });
  return (
    <FigureSource value={sourceLine(explored)}>
      {children}
      <ViewLink to={explored} className="to-explore">
        Open these settings in Explore
      </ViewLink>
    </FigureSource>
  );
}

/** Holds a figure's place until its first answer. */
export function Pending({ doing }: { doing: string }): ReactElement {
  return (
    <p className="canvas pending" role="status" style={{ height: useContext(CompactHeight) ?? undefined }}>
      {doing}…
    </p>
  );
}

/** Four stages that share the room of one. */
export function TwoByTwo({ children }: { children: ReactNode }): ReactElement {
  const room = useContext(CompactHeight) ?? Infinity;
  return (
    <div className="stages two-by-two">
      <CompactHeight value={Math.max(LEAST_STAGE, room / 2)}>{children}</CompactHeight>
    </div>
  );
}

/** The plot takes all the room that the lesson has for it. */
export function filling(spec: FigureSpec): FigureSpec {
  return {
    ...spec,
    draw(look) {
      const { traces, layout } = spec.draw(look);
      return { traces, layout: look.maxHeight < Infinity ? { ...layout, height: look.maxHeight } : layout };
    },
  };
}
