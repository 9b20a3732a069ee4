// The legend and the controls that the figures of partitions share. Their choices are in the link.
import { useMemo, type ReactElement } from 'react';
import { sum } from '../../base/math/statistics';
import { followedClass } from '../../kfc/fitting/linear/lines';
import { change, useSettings } from '../../state/settings/settings-store';
import { shareText } from '../../study/explaining/profiling/profile';
import type { Split } from '../../study/scoring/split';
import { MOST_LEGEND_ENTRIES } from '../charts/points';
import { Chips, IndexSelect, Select } from '../controls/fields';
import { Swatch } from '../results/Swatch';
import { useNamedChoice } from '../results/shown';
import type { Clustering, ClusterwiseModel, GroupsModel, Models } from './clusterwise';
import { axisOptions, projectionOf, type Projection } from './projection';

export function showModel(id: ClusterwiseModel['id']): void {
  change({ showCandidate: id === 'groups' ? undefined : id });
}

export function ModelChips({ all, shown }: Models): ReactElement {
  const options = all.map(({ id, label }) => ({ value: id, label }));
  return <Chips label="Model" options={options} value={shown.id} onChange={showModel} />;
}

/** The class whose chance is drawn, and a control for it where there are more than two. */
export function useFollowedClass({ names, train }: Split): [followed: number, control: ReactElement | null] {
  const usual = useMemo(() => followedClass(train), [train]);
  const [followed, choose] = useNamedChoice('showClass', names.classes, usual);
  const control = <IndexSelect label="Class" names={names.classes} value={followed} onChange={choose} />;
  return [followed, names.classes.length > 2 ? control : null];
}

export function useProjection(
  shown: Clustering,
  groups: GroupsModel | null,
): [Projection, controls: ReactElement] {
  const across = useSettings((settings) => settings.across);
  const up = useSettings((settings) => settings.up);
  const logAxes = useSettings((settings) => settings.logAxes);
  const projection = useMemo(
    () => projectionOf(shown, groups, [across, up], logAxes),
    [shown, groups, across, up, logAxes],
  );
  const options = axisOptions(shown.plotted);
  const [first, second] = projection.names;
  // Either choice fixes both axes, and choosing the other's variable swaps them.
  const controls = (
    <>
      <Select
        label="Across"
        options={options}
        value={first}
        onChange={(name) => change({ across: name, up: name === second ? first : second })}
      />
      <Select
        label="Up"
        options={options}
        value={second}
        onChange={(name) => change({ across: name === first ? second : first, up: name })}
      />
    </>
  );
  return [projection, controls];
}

/** Many numbered clusters go by their numbers alone, so that they fit on a line. */
export function Legend({ of }: { of: Clustering | ClusterwiseModel }): ReactElement | null {
  const clusters = of.clusters.map((cluster) => ({ rows: 0, ...cluster })).sort((a, b) => a.style - b.style);
  const total = sum(clusters.map(({ rows }) => rows));
  const isBrief = clusters.length > MOST_LEGEND_ENTRIES && 'id' in of && of.id !== 'groups';
  if (clusters.length === 1) return null;
  return (
    <ul className="group-legend" aria-label={`Legend: ${of.label}`}>
      {total === 0 && <li className="muted">{of.label}</li>}
      {clusters.map(({ name, style, rows }, k) => (
        <li key={style}>
          <Swatch index={style} />
          {isBrief && k > 0 ? k + 1 : name}
          {!isBrief && total > 0 && <span className="muted"> · {shareText(rows / total)}</span>}
        </li>
      ))}
    </ul>
  );
}
