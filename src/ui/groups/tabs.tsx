// The tabs about the groups and the candidates, their models, and what matters to KFC.
import { useMemo, type ReactElement } from 'react';
import type { Exploration } from '../../state/compute/exploration';
import { useChoice, useSettings } from '../../state/settings/settings-store';
import { keptGainFinding } from '../../study/comparing/ladder';
import { columnsText } from '../../study/explaining/group-words';
import { slopesOf } from '../../study/explaining/profiling/slopes';
import type { Reliance } from '../../study/explaining/reliance/reliance';
import type { GroupsSummary } from '../../study/explaining/summary';
import { Figure } from '../charts/Figure';
import { ResultsTable } from '../charts/ResultsTable';
import { hasWebGl } from '../charts/drawing/drawing-queue';
import { Fold } from '../controls/Fold';
import { Check } from '../controls/fields';
import { Legend, ModelChips, useFollowedClass, useProjection } from '../partitions/choices';
import {
  candidatesBestFirst,
  knownGroupsOf,
  plottedOf,
  useModels,
  type ClusterwiseModel,
  type GroupsModel,
} from '../partitions/clusterwise';
import { coefficientTable } from '../partitions/coefficients';
import { hasMap, isSolid, localModelMap, spaceFigure } from '../partitions/map-figures';
import { partitionFigure } from '../partitions/partition-figure';
import { Swatch } from '../results/Swatch';
import type { ExploreProps } from '../results/shown';
import { GroupCards } from './GroupCards';
import { effectsFigure, importanceFigure } from './reliance-figures';
import { slopesFigure } from './slopes-figure';
import './groups.css';

function introduction({ groups, curve, clusterOn }: GroupsSummary, clusters: number | 'auto'): string {
  if (clusters === 1) return 'K is set to 1, so no groups were searched for. Set it to auto to search.';
  if (clusters !== 'auto' && groups.length > 1 && !curve)
    return `K is set to ${clusters}, so the training rows were divided by ${columnsText(clusterOn)} whether or not that pays. Set it to auto to let cross-validation decide.`;
  if (groups.length === 1)
    return 'The search tried to divide the training rows by thresholds, categories and modes. No division lowered the cross-validated error by a clear margin, so every row gets the same model.';
  return curve
    ? `These are pieces of a curve: one model that may bend along ${columnsText([curve.column])} gains about as much as they do. Their boundaries are a convenience, and mark no change of kind.`
    : `Found in the training rows alone: dividing them by ${columnsText(clusterOn)} lowered the cross-validated error.`;
}

function candidatesIntroduction(
  { model, result }: Exploration,
  [{ deciding, plotted }]: ClusterwiseModel[],
): string {
  if (model.clusters === 1) {
    const found =
      result.setting === 'auto' ? 'Cross-validation found no clear gain from a few clusters here. ' : '';
    return `${found}With one cluster every divergence gives the same partition; choose a larger K to see them differ.`;
  }
  const columns = columnsText(deciding.map((place) => plotted.features[place].name));
  return `K-means cuts the rows by ${columns}, once for each divergence. Each measures nearness in its own way, and so draws other borders.`;
}

export function GroupsTab({ exploration }: ExploreProps): ReactElement {
  const { result } = exploration;
  const models = useModels(exploration);
  const { groups, shown } = models;
  const candidates = useMemo(() => candidatesBestFirst(exploration), [exploration]);
  const [projection, controls] = useProjection(candidates[0], groups);
  const known = knownGroupsOf(exploration);
  const hasGroups = groups && groups.clusters.length > 1;
  return (
    <>
      {groups && (
        <p className="lede">
          {introduction(groups.summary, result.setting)} {hasGroups && keptGainFinding([result])}
        </p>
      )}
      {hasGroups && <GroupCards groups={groups} />}
      <p className="lede">{candidatesIntroduction(exploration, candidates)}</p>
      {candidates.some(({ clusters }) => clusters.length > 1) && (
        <Figure
          of={partitionFigure}
          args={[candidates, known, projection]}
          controls={controls}
          below={known && result.bayesError === null && <Legend of={known} />}
        />
      )}
      {isSolid(shown) && (
        <Fold title="In three dimensions">
          {hasWebGl() ? (
            <Figure of={spaceFigure} args={[shown]} controls={<ModelChips {...models} />} />
          ) : (
            <p className="caption">This browser has no WebGL, which a plot in 3D needs.</p>
          )}
        </Fold>
      )}
    </>
  );
}

function Slopes({ exploration, groups }: ExploreProps & { groups: GroupsModel }): ReactElement {
  const { summary, plotted } = groups;
  const [followed, control] = useFollowedClass(exploration);
  const slopes = useMemo(
    () =>
      followed === summary.followed
        ? summary.slopes
        : slopesOf(groups.description.found, plotted.split, followed),
    [groups, summary, plotted, followed],
  );
  if (slopes.length === 0)
    return (
      <div className="lede">
        There are no slopes to show: within each group, the model gives every row the same answer.{control}
      </div>
    );
  return (
    <Figure
      of={slopesFigure}
      args={[summary, slopes, followed]}
      controls={control}
      below={<Legend of={groups} />}
    />
  );
}

function Planes({ shown }: { shown: ClusterwiseModel }): ReactElement {
  const logAxes = useSettings((settings) => settings.logAxes);
  const [wants3d, setWants3d] = useChoice('inSpace', false);
  const label = `Show the ${shown.single.kind === 'linear' ? 'planes' : 'steps'} in 3D`;
  return (
    <Figure
      of={wants3d && hasWebGl() ? spaceFigure : localModelMap}
      args={[shown, logAxes]}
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

export function ModelsTab({ exploration }: ExploreProps): ReactElement {
  const models = useModels(exploration);
  const { shown, groups } = models;
  const coefficients = coefficientTable(shown);
  const badge = (row: number): ReactElement | null => {
    const style = coefficients.styles[row];
    return style === null ? null : <Swatch index={style} />;
  };
  const terms = ['linear', 'logistic'].includes(shown.single.kind) ? 'coefficients' : 'trees';
  return (
    <>
      <p className="lede">
        A divergence’s partition with its local models is a <em>candidate</em>. It predicts a point with the
        model of the nearest centre.
      </p>
      <div className="controls">
        <ModelChips {...models} />
      </div>
      {shown === groups && <Slopes exploration={exploration} groups={groups} />}
      <div className="side-by-side">
        {hasMap(shown) && shown.plotted.rows.classCount === 0 && <Planes shown={shown} />}
        <ResultsTable
          title={`${shown === groups ? 'The' : `${shown.label}’s`} ${terms}`}
          grid={coefficients}
          badge={badge}
          isLong
          note="In the data’s own units. “Rows” counts all the training rows that a model answers for."
        />
      </div>
    </>
  );
}

export function WhatMatters({ exploration }: ExploreProps): ReactElement {
  const plotted = plottedOf(exploration);
  const [followed, control] = useFollowedClass(exploration);
  const { importance, effects } = exploration.result.reliance as Reliance;
  return (
    <>
      <Figure of={importanceFigure} args={[importance, plotted.rows.classCount > 0]} />
      {effects.length > 0 && (
        <Figure of={effectsFigure} args={[plotted, effects, followed]} controls={control} />
      )}
    </>
  );
}
