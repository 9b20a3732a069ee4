// The settings of each step, for the drawer and for the step's own figure.
import type { ReactElement } from 'react';
import { useSource } from '../../state/files/source';
import { listedAmong } from '../../state/settings/columns';
import { change, useSettings } from '../../state/settings/settings-store';
import { SettingField } from './SettingField';
import { ViewLink } from './ViewLink';
import { Checks, Select } from './fields';

const WAYS = {
  auto: {
    label: 'Columns found by a search',
    hint: 'The search looks for the few columns that decide groups.',
  },
  all: { label: 'All numbers, as in the paper', hint: 'K-means sees every numeric predictor.' },
  chosen: { label: 'Columns that I choose', hint: 'Groups are formed on the ticked columns only.' },
};

function usePredictors(): string[] {
  const { source, roles } = useSource();
  if (source?.kind !== 'simulation') return roles?.predictors ?? [];
  return source.simulation.spec.clusters[0].slopes.map((_, j) => `x${j + 1}`);
}

function ClusterOnField(): ReactElement {
  const clusterOn = useSettings((settings) => settings.clusterOn);
  const predictors = usePredictors();
  const way = Array.isArray(clusterOn) ? 'chosen' : clusterOn;
  const ways = Object.entries(WAYS).filter(
    ([value]) => value !== 'chosen' || predictors.length > 0 || way === 'chosen',
  );
  return (
    <>
      <Select<keyof typeof WAYS>
        label="Cluster on"
        hint={WAYS[way].hint}
        options={ways.map(([value, { label }]) => ({ value, label }))}
        value={way}
        onChange={(next) => change({ clusterOn: next === 'chosen' ? predictors.slice(0, 1) : next })}
      />
      {Array.isArray(clusterOn) && (
        <div className="columns column-list">
          <Checks
            label="Chosen columns"
            options={predictors.map((name) => ({ value: name, label: name }))}
            chosen={listedAmong(clusterOn, predictors)}
            onChange={(names) => change({ clusterOn: names })}
          />
        </div>
      )}
    </>
  );
}

export function ClusterFields(): ReactElement {
  const hasPower = useSettings(({ divergences }) => divergences.includes('polynomial'));
  return (
    <>
      <SettingField name="clusters" hideHelp />
      <ClusterOnField />
      <SettingField name="divergences" hideHelp />
      {hasPower && <SettingField name="power" />}
    </>
  );
}

export function KernelFields(): ReactElement {
  const isDrawnElsewhere = useSettings(
    ({ kernels, view, section }) =>
      kernels.includes('drawn') && !(view === 'explore' && section === 'kernels'),
  );
  return (
    <>
      <SettingField name="kernels" hideHelp />
      {isDrawnElsewhere && (
        <p className="help">
          <ViewLink to={{ view: 'explore', section: 'kernels' }}>Draw the kernel in Explore</ViewLink>
        </p>
      )}
      <SettingField name="runs" />
    </>
  );
}
