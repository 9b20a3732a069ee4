// The controls that the figures of the groups share. Their choices are in the link.
import { useMemo, type ReactElement } from 'react';
import type { DivergenceId } from '../../kfc/clustering/divergences';
import type { Exploration } from '../../state/compute/exploration';
import { change } from '../../state/settings/settings-store';
import { followedClass } from '../../study/explaining/lines';
import { Chips } from '../controls/Chips';
import { IndexSelect } from '../controls/IndexSelect';
import { useNamedChoice } from '../results/shown';
import type { Pictured, Pictures } from './pictured';

export interface Explored {
  exploration: Exploration;
}

export function ModelChips({
  exploration,
  pictures,
  shown,
}: Explored & { pictures: Pictures; shown: Pictured }): ReactElement {
  const { divergences } = exploration.result;
  const options = pictures.candidates.map(({ label }, m) => ({ value: divergences[m], label }));
  return (
    <Chips<DivergenceId | 'groups'>
      label="Model"
      options={pictures.groups ? [{ value: 'groups', label: pictures.groups.label }, ...options] : options}
      value={shown.isGroups ? 'groups' : divergences[pictures.candidates.indexOf(shown)]}
      onChange={(id) => change({ showCandidate: id === 'groups' ? undefined : id })}
    />
  );
}

/** The class whose chance is drawn, and a control for it where there are more than two. */
export function useFollowedClass({
  names,
  split,
}: Exploration): [followed: number, control: ReactElement | null] {
  const usual = useMemo(() => followedClass(split.train), [split.train]);
  const [followed, choose] = useNamedChoice('showClass', names.classes, usual);
  const control = <IndexSelect label="Class" names={names.classes} value={followed} onChange={choose} />;
  return [followed, names.classes.length > 2 ? control : null];
}
