import { useState, type ReactElement, type ReactNode } from 'react';
import { columnsOf, fromColumns, take, takeRows } from '../../base/math/matrix';
import { randomStream, sampleIndices } from '../../base/math/random';
import { evenlySpaced, extent } from '../../base/math/statistics';
import { KERNELS, type KernelId } from '../../kfc/consensus/kernels';
import type { Search } from '../../kfc/consensus/search/bandwidth-search';
import { Computation, useComputation, type Work } from '../../state/compute/computation';
import type { Exploration } from '../../state/compute/exploration';
import { useChoice, useSettings } from '../../state/settings/settings-store';
import { identityOf } from '../../study/run/cache';
import { pool } from '../../workers/browser-pool';
import { Figure } from '../charts/Figure';
import { scaleOf } from '../charts/axes';
import { useInSight } from '../charts/drawing/sight';
import { Fold } from '../controls/Fold';
import { SettingField } from '../controls/SettingField';
import { IndexSelect, Select } from '../controls/fields';
import { Result } from '../results/Result';
import { Failure } from '../results/Status';
import { kernelsOf, showKernel, useShownKernel, type ExploreProps } from '../results/shown';
import { DrawnKernel } from './DrawnKernel';
import { differenceFigure } from './difference-figure';
import { mapFigure, MAPS_TITLE, type Maps } from './map-figure';
import { profileFigure, PROFILES_TITLE, type Kind, type Profiles } from './profile-figure';

/** About a pixel each, in a panel. */
const MAP_SIDE = 280;
const NEIGHBOUR_QUERIES = 101;

interface ComputedInSightProps<T> {
  /** Equal keys mean equal answers. */
  of: string;
  /** Stands in the figure's place until then. */
  title: string;
  work: Work<T>;
  children: (value: T) => ReactNode;
}

/** A figure that needs more work than the run itself did. It starts when it comes into sight. */
function ComputedInSight<T>({ of, title, work, children }: ComputedInSightProps<T>): ReactElement {
  const [computation] = useState(() => new Computation<T>());
  const [ref, isInSight] = useInSight();
  const { value, isStale } = useComputation(computation, isInSight ? of : null, work);
  return (
    <div ref={ref} className="computed-in-sight">
      <Failure of={computation} />
      <Result isStale={isInSight && isStale && value !== null}>
        {value ? (
          children(value)
        ) : (
          <figure aria-label={title} aria-busy>
            <h3>{title}</h3>
            <figcaption>It is worked out when it comes into sight.</figcaption>
          </figure>
        )}
      </Result>
    </div>
  );
}

function searchesOf({ searches }: Exploration, kind: Kind, kernels: KernelId[]): Search[] {
  return kernels.map(
    (kernel) => searches.find(({ rule }) => rule.kind === kind && rule.kernel === kernel) as Search,
  );
}

function keyOf(searches: Search[]): string {
  return searches.map(identityOf).join();
}

interface Props {
  exploration: Exploration;
  kind: Kind;
  kernels: KernelId[];
}

function KernelProfiles({ exploration, kind, kernels, shown }: Props & { shown: KernelId }): ReactElement {
  const { model, test, predicted, result } = exploration;
  const searches = searchesOf(exploration, kind, kernels);
  const work: Work<Profiles> = async ({ signal }) => {
    const rows = sampleIndices(test.y.length, NEIGHBOUR_QUERIES, randomStream(0, 'neighbour queries'));
    const predictions = fromColumns(
      result.divergences.map((id) => take(predicted[id] as Float64Array, rows)),
    );
    const queries = { x: takeRows(test.x, rows), predictions };
    const profiles = await pool.call('kernelProfiles', [model.panel, searches, queries], { signal });
    return { kind, classCount: test.classCount, emptyKernel: model.panel.emptyKernel, searches, profiles };
  };
  return (
    <ComputedInSight title={PROFILES_TITLE} of={keyOf(searches)} work={work}>
      {(profiles) => <Figure of={profileFigure} args={[profiles, shown]} onPick={showKernel} />}
    </ComputedInSight>
  );
}

/** For data with two numeric inputs and no others. */
function PredictionMaps({ exploration, kind, kernels }: Props): ReactElement {
  const { model, scene, names } = exploration;
  const logAxes = useSettings((settings) => settings.logAxes);
  const work: Work<Maps> = async ({ signal }) => {
    const scales = columnsOf(scene.rows.x).map((column) => scaleOf(column, logAxes));
    const raster = { axes: scales.map(({ range }) => evenlySpaced(...range, MAP_SIDE)) };
    const isLog = scales.map(({ type }) => type === 'log');
    const ids = kernels.map((kernel) => `${kind}/${kernel}` as const);
    const maps = await pool.call('predictionMaps', [{ ...model, blend: null }, raster, isLog, ids], {
      signal,
    });
    return { raster, isLog, maps, names, targetRange: extent(scene.rows.y) };
  };
  return (
    <ComputedInSight
      title={MAPS_TITLE}
      of={`${keyOf(searchesOf(exploration, kind, kernels))} ${logAxes}`}
      work={work}
    >
      {(maps) => <Figure of={mapFigure} args={[maps]} />}
    </ComputedInSight>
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
  const { x, numericCount } = exploration.test;
  return (
    <>
      <p className="lede">
        A kernel predicts a point by averaging the targets of the training rows that the candidates treat as
        they treat that point. Comb₂ compares their predictions only; Comb₃ compares the inputs too.
      </p>
      <div className="controls">
        <SettingField name="showRule" hideHelp />
      </div>
      <KernelProfiles {...props} shown={useShownKernel(exploration)} />
      <div className="side-by-side">
        {kernels.length > 1 && <Differences {...props} />}
        <DrawnKernel exploration={exploration} />
      </div>
      {x.cols === 2 && numericCount === 2 && (
        <Fold title="Maps of what the kernels predict">
          <PredictionMaps {...props} />
        </Fold>
      )}
    </>
  );
}
