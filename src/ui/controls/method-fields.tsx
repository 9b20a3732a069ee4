// The settings of each step, for the drawer and for the step's own figure.
import type { ReactElement } from 'react';
import { hasConsensus, tunesCandidates } from '../../kfc/presets';
import { useSource } from '../../state/files/source';
import { listedAmong } from '../../state/settings/columns';
import { isSimulation, type Settings } from '../../state/settings/page-settings';
import { change, useSettings } from '../../state/settings/settings-store';
import { SettingField } from './SettingField';
import { ViewLink } from './ViewLink';
import { Checks, Select } from './fields';

/** Whether Comb₂ and Comb₃ are on show. Beside a consensus of its own, KFC owes them nothing. */
function showsRules(settings: Settings): boolean {
  const { view, section, showRule, lensRule = 'kfc' } = settings;
  const isOpen = section === 'kernels' ? showRule !== 'consensus' : section === 'row' && lensRule !== 'kfc';
  return !hasConsensus(settings) || view === 'compare' || (view === 'explore' && isOpen);
}

/** For each setting that doesn't always change what is on show, when it does. */
const ACTS: Partial<Record<keyof Settings, (settings: Settings) => boolean>> = {
  power: ({ divergences }) => divergences.includes('polynomial'),
  drawnKernel: ({ kernels }) => kernels.includes('drawn'),
  split: ({ clusterOn }) => clusterOn === 'all',
  tuned: ({ data, clusterOn, split }) => !isSimulation(data) || (clusterOn === 'all' && split === 'folds'),
  refine: (settings) =>
    tunesCandidates(settings) && settings.localModel === 'ridge' && settings.scaling === 'range',
  ranks: hasConsensus,
  logTarget: ({ task }) => task === 'regression',
  combiners: (settings) => !hasConsensus(settings) || settings.view === 'compare',
  bandwidths: showsRules,
  share: showsRules,
  emptyKernel: showsRules,
  rivals: ({ view }) => view !== 'predict',
  gaps: ({ data }) => !isSimulation(data),
  committees: () => false,
  correction: () => false,
};

/** A setting that would change nothing gets no control, and no line in a report. A link may still hold it. */
export function acts(key: keyof Settings, settings: Settings): boolean {
  return ACTS[key]?.(settings) ?? true;
}

/** Those of these settings that act just now. */
export function ActingFields({
  names,
  hideHelp,
}: {
  names: (keyof Settings)[];
  hideHelp?: boolean;
}): ReactElement[] {
  const settings = useSettings();
  return names
    .filter((name) => acts(name, settings))
    .map((name) => <SettingField key={name} name={name} hideHelp={hideHelp} />);
}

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
  return (
    <>
      <SettingField name="clusters" hideHelp />
      <ClusterOnField />
      <SettingField name="divergences" hideHelp />
      <ActingFields names={['power']} />
    </>
  );
}

export function KernelFields(): ReactElement {
  const isDrawnElsewhere = useSettings(
    ({ kernels, view, section }) =>
      kernels.includes('drawn') && !(view === 'explore' && section === 'kernels'),
  );
  const isRepeated = useSettings(
    ({ view, data, boxplots }) =>
      view === 'compare' || (view === 'explore' && (boxplots || isSimulation(data))),
  );
  return (
    <>
      <SettingField name="kernels" hideHelp />
      {isDrawnElsewhere && (
        <p className="help">
          <ViewLink to={{ view: 'explore', section: 'kernels' }}>Draw the kernel in Explore</ViewLink>
        </p>
      )}
      <SettingField name="blend" />
      {isRepeated && <SettingField name="runs" />}
    </>
  );
}
