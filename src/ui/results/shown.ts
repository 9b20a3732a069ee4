// The parts of a run that the link asks to show, or the nearest that the run has. Every figure follows them.
import { useMemo } from 'react';
import { indexOfLeast } from '../../base/math/statistics';
import type { KernelId } from '../../kfc/consensus/kernels';
import type { Exploration } from '../../state/compute/exploration';
import type { PlottedRow } from '../../state/pointing';
import { useChoice, useSettings } from '../../state/settings/settings-store';
import { errorOf } from '../../study/result';

/** The candidates' places, least test error first. This orders pictures only: no model is chosen by it. */
export function candidatesBestFirst({ result }: Exploration): number[] {
  const errors = result.divergences.map((id) => errorOf(result, id));
  const best = indexOfLeast(errors);
  return [best, ...[...errors.keys()].filter((m) => m !== best).sort((a, b) => errors[a] - errors[b])];
}

export function useShownCandidate(exploration: Exploration): number {
  const wanted = useSettings((settings) => settings.showCandidate);
  const index = wanted ? exploration.result.divergences.indexOf(wanted) : -1;
  return index >= 0 ? index : candidatesBestFirst(exploration)[0];
}

/** The run as it first arrived. Later parts change nothing in K or F, so figures of those rest on this. */
export function useCandidates(exploration: Exploration): Exploration {
  // eslint-disable-next-line react-hooks/exhaustive-deps -- the scene changes whenever K or F does
  return useMemo(() => exploration, [exploration.scene]);
}

export function kernelsOf({ model }: Exploration): KernelId[] {
  return model.rules.filter(({ kind }) => kind === 'comb2').map(({ kernel }) => kernel);
}

export function useShownKernel(exploration: Exploration): KernelId {
  const wanted = useSettings((settings) => settings.showKernel);
  const kernels = kernelsOf(exploration);
  return kernels.includes(wanted) ? wanted : kernels[0];
}

/** A column or a class that the link names, as its place among `names`. */
export function useNamedChoice(
  key: 'across' | 'up' | 'along' | 'showClass',
  names: string[],
  unchosen: number,
): [index: number, choose: (index: number) => void] {
  const [name, setName] = useChoice(key, '');
  const index = names.indexOf(name);
  return [index >= 0 ? index : unchosen, (next) => setName(names[next])];
}

/** The row that was last clicked in any figure, if this run has it. */
export function usePickedRow({ scene, test }: Exploration): PlottedRow | null {
  const row = useSettings((settings) => settings.row);
  return row && row.index < (row.set === 'train' ? scene.rows : test).y.length ? row : null;
}
