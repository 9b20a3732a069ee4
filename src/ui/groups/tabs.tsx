// The tabs about the groups and the candidates, their models, and what matters to KFC.
import { useContext, useMemo, type ReactElement } from 'react';
import { lineOf } from '../../kfc/fitting/linear/lines';
import type { Exploration } from '../../state/compute/exploration';
import { useChoice, useSettings } from '../../state/settings/settings-store';
import { keptGainFinding } from '../../study/comparing/ladder';
import { columnsText } from '../../study/explaining/group-words';
import { slopesOf } from '../../study/explaining/profiling/slopes';
import type { Reliance } from '../../study/explaining/reliance/reliance';
import { slopesCaveat, slopesTable, slopeUnit } from '../../study/explaining/tables';
import { shortLabel } from '../../study/report/labels';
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
import { Stability, type ExploreProps } from '../results/shown';
import { GroupCards } from './GroupCards';
import { groupsAccount } from './account';
import { effectsFigure, importanceFigure } from './reliance-figures';
import { slopeOwners, slopesFigure } from './slopes-figure';
import './groups.css';

function candidatesIntroduction({ model, result }: Exploration, hasGroups: boolean): string {
  if (model.clusters === 1) {
    const found =
      result.setting === 'auto' ? 'Cross-validation found no clear gain from a few clusters here. ' : '';
    return `${found}With one cluster every divergence gives the same partition; choose a larger K to see them differ.`;
  }
  const { clusters, columns } = result.partitions;
  const purpose = result.groups
    ? ` These are for predicting, ${hasGroups ? 'so they needn’t be the groups' : 'and are no kinds of row'}.`
    : '';
  return `K-means cuts the training rows into ${clusters} clusters by ${columnsText(columns)}, once for each divergence. Each measures nearness in its own way, and so draws other borders.${purpose}`;
}

export function GroupsTab({ exploration }: ExploreProps): ReactElement {
  const { result } = exploration;
  const models = useModels(exploration);
  const { groups, shown } = models;
  const candidates = useMemo(() => candidatesBestFirst(exploration), [exploration]);
  const [projection, controls] = useProjection(candidates[0], groups);
  const known = knownGroupsOf(exploration);
  const stability = useContext(Stability);
  const areColumnsNamed = useSettings(({ clusterOn }) => Array.isArray(clusterOn));
  const hasGroups = groups && groups.clusters.length > 1;
  return (
    <>
      {groups && (
        <p className="lede">
          {groupsAccount({ ...groups.summary, stability }, { clusters: result.setting, areColumnsNamed })}{' '}
          {groups.summary.kind === 'rules' && keptGainFinding([result])}
        </p>
      )}
      {hasGroups && <GroupCards groups={groups} />}
      <p className="lede">{candidatesIntroduction(exploration, Boolean(hasGroups))}</p>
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

function GroupsSlopes({ groups }: { groups: GroupsModel }): ReactElement {
  const { summary, description } = groups;
  const [followed, control] = useFollowedClass(description.split);
  const all = useMemo(
    () =>
      followed === summary.followed
        ? summary.coefficients
        : slopesOf(description.found, description.split, followed),
    [description, summary, followed],
  );
  const leading = useMemo(() => all.filter(({ isLeading }) => isLeading), [all]);
  if (leading.length === 0)
    return <div className="lede">There are no slopes to show: no predictor moves the answer.{control}</div>;
  const owners = slopeOwners(summary);
  const { header, rows } = slopesTable(owners, all, summary.isLog);
  const heights = [
    ...owners.map((_, group) => summary.groups[group].intercept),
    lineOf(groups.single, followed)?.intercept,
  ];
  const intercepts = [
    'Intercept',
    'at 0 and the first levels',
    ...heights.map((height) => height ?? ''),
  ].slice(0, header.length);
  return (
    <>
      <Figure
        of={slopesFigure}
        args={[summary, leading, followed]}
        controls={control}
        below={!summary.sharesModel && <Legend of={groups} />}
      />
      <ResultsTable
        title="Every slope"
        grid={{ header, rows: summary.isLog || followed !== summary.followed ? rows : [...rows, intercepts] }}
        isLong
        note={`What a step adds to ${slopeUnit(summary, followed)}. ${slopesCaveat(summary)}`}
      />
    </>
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

function LocalModels({ shown }: { shown: ClusterwiseModel }): ReactElement {
  const { single, plotted, label } = shown;
  const coefficients = coefficientTable(shown);
  const badge = (row: number): ReactElement | null => {
    const style = coefficients.styles[row];
    return style === null ? null : <Swatch index={style} />;
  };
  return (
    <div className="side-by-side">
      {hasMap(shown) && plotted.rows.classCount === 0 && <Planes shown={shown} />}
      <ResultsTable
        title={`${label}’s ${['linear', 'logistic'].includes(single.kind) ? 'coefficients' : 'trees'}`}
        grid={coefficients}
        badge={badge}
        isLong
        note={`${plotted.isLog ? 'Of the target’s logarithm' : 'In the data’s own units'}. “Rows” counts the training rows in each cluster.`}
      />
    </div>
  );
}

export function ModelsTab({ exploration }: ExploreProps): ReactElement {
  const models = useModels(exploration);
  const { shown, groups } = models;
  const isSoft = exploration.model.candidates.some(({ partition }) => partition.softness || partition.gate);
  return (
    <>
      <p className="lede">
        {shown === groups ? (
          groups.summary.sharesModel ? (
            'One model, fitted to all the rows.'
          ) : (
            'Each group’s own model, fitted to all its rows.'
          )
        ) : (
          <>
            A divergence’s partition with its local models is a <em>candidate</em>. It predicts a point with
            the model of the nearest centre
            {isSoft &&
              ', mixed with its neighbours’ near a border. These slopes are for predicting, not for quoting'}
            .
          </>
        )}
      </p>
      <div className="controls">
        <ModelChips {...models} />
      </div>
      {shown === groups ? <GroupsSlopes groups={groups} /> : <LocalModels shown={shown} />}
      {shown === groups && hasMap(shown) && shown.plotted.rows.classCount === 0 && <Planes shown={shown} />}
    </>
  );
}

export function WhatMatters({ exploration }: ExploreProps): ReactElement {
  const plotted = plottedOf(exploration);
  const [followed, control] = useFollowedClass(exploration.split);
  const { importance, effects } = exploration.result.reliance as Reliance;
  const owner = shortLabel('kfc', exploration.result);
  return (
    <>
      <Figure of={importanceFigure} args={[owner, importance, plotted.rows.classCount > 0]} />
      {effects.length > 0 && (
        <Figure of={effectsFigure} args={[owner, plotted, effects, followed]} controls={control} />
      )}
    </>
  );
}
