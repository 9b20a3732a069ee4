// The parts of a run that the link asks to show, or the nearest that the run has. Every figure follows them.
import { KERNELS, type KernelId } from '../../kfc/consensus/kernels';
import type { Exploration } from '../../state/compute/exploration';
import type { PlottedRow } from '../../state/pointing';
import { change, useChoice, useSettings } from '../../state/settings/settings-store';

export interface ExploreProps {
  exploration: Exploration;
}

export function kernelsOf({ model }: Exploration): KernelId[] {
  return model.rules.filter(({ kind }) => kind === 'comb2').map(({ kernel }) => kernel);
}

export function useShownKernel(exploration: Exploration): KernelId {
  const wanted = useSettings((settings) => settings.showKernel);
  const kernels = kernelsOf(exploration);
  return kernels.includes(wanted) ? wanted : kernels[0];
}

/** Every figure follows, the lens included. */
export function showKernel(kernel: unknown): void {
  if (typeof kernel === 'string' && Object.hasOwn(KERNELS, kernel))
    change({ showKernel: kernel as KernelId, lensKernel: undefined });
}

/** A column or a class that the link names, as its place among `names`. */
export function useNamedChoice(
  key: 'along' | 'showClass',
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
