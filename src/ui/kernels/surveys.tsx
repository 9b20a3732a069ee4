// The figures that need more work than the run itself did. It starts when they come into sight.
import { useState, type ReactElement, type ReactNode } from 'react';
import { columnsOf, fromColumns, take, takeRows } from '../../base/math/matrix';
import { randomStream, sampleIndices } from '../../base/math/random';
import { evenlySpaced, extent } from '../../base/math/statistics';
import type { KernelId } from '../../kfc/consensus/kernels';
import type { Search, Survey } from '../../kfc/consensus/search/bandwidth-search';
import { Computation, useComputation, type Work } from '../../state/compute/computation';
import type { Exploration } from '../../state/compute/exploration';
import { useSettings } from '../../state/settings/settings-store';
import { identityOf } from '../../study/run/cache';
import { pool } from '../../workers/browser-pool';
import { Figure } from '../charts/Figure';
import { scaleOf } from '../charts/axes';
import { useInSight } from '../charts/drawing/sight';
import { Result } from '../results/Result';
import { Failure } from '../results/Status';
import { showKernel, type Kind } from './choosing';
import { mapFigure, mapsTitle, type Maps } from './map-figure';
import { profileFigure, PROFILES_TITLE, type Profiles } from './profile-figure';
import { surfaceFigure, surfaceTitle } from './surface-figure';

/** About a pixel each, in a panel. */
const MAP_SIDE = 280;
const NEIGHBOUR_QUERIES = 101;

interface SurveyedProps<T> {
  /** Equal keys mean equal answers. */
  of: string;
  /** Stands in the figure's place until then. */
  title: string;
  work: Work<T>;
  children: (value: T) => ReactNode;
}

function Surveyed<T>({ of, title, work, children }: SurveyedProps<T>): ReactElement {
  const [computation] = useState(() => new Computation<T>());
  const [ref, isInSight] = useInSight();
  const { value, isStale } = useComputation(computation, isInSight ? of : null, work);
  return (
    <div ref={ref} className="surveyed">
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

export function KernelProfiles({
  exploration,
  kind,
  kernels,
  shown,
}: Props & { shown: KernelId }): ReactElement {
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
    <Surveyed title={PROFILES_TITLE} of={keyOf(searches)} work={work}>
      {(profiles) => <Figure of={profileFigure} args={[profiles, shown]} onPick={showKernel} />}
    </Surveyed>
  );
}

export function LossSurface({
  exploration,
  kernel,
}: {
  exploration: Exploration;
  kernel: KernelId;
}): ReactElement {
  const { model, test } = exploration;
  const [search] = searchesOf(exploration, 'comb3', [kernel]);
  const work: Work<[Search, Survey, number]> = async ({ signal }) => [
    search,
    await pool.call('wholeSurface', [model.panel, search], { signal }),
    test.classCount,
  ];
  return (
    <Surveyed title={surfaceTitle(search)} of={keyOf([search])} work={work}>
      {(args) => <Figure of={surfaceFigure} args={args} />}
    </Surveyed>
  );
}

/** For data with two numeric inputs and no others. */
export function PredictionMaps({
  exploration,
  kind,
  kernels,
  showsGap = false,
}: Props & { showsGap?: boolean }): ReactElement {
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
    return { raster, isLog, maps, names, showsGap, targetRange: extent(scene.rows.y) };
  };
  return (
    <Surveyed
      title={mapsTitle(showsGap)}
      of={`${keyOf(searchesOf(exploration, kind, kernels))} ${logAxes}`}
      work={work}
    >
      {(maps) => <Figure of={mapFigure} args={[maps]} />}
    </Surveyed>
  );
}
