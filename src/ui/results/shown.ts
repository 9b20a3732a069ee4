// The parts of a run that the link asks to show, or the nearest that the run has. Every figure follows them.
import { createContext, useEffect } from 'react';
import { KERNELS, type KernelId } from '../../kfc/consensus/kernels';
import type { Exploration } from '../../state/compute/exploration';
import { changeInPlace } from '../../state/settings/address';
import type { PlottedRow } from '../../state/settings/figures/explore-choices';
import { change, useChoice, useSettings } from '../../state/settings/settings-store';
import { plottedRows } from '../../study/scene/scene';
import type { Split } from '../../study/scoring/split';

export interface ExploreProps {
  exploration: Exploration;
}

/** How steady the description on show is, from 0 to 1, once that is known. It comes last, and holds nothing up. */
export const Stability = createContext<number | undefined>(undefined);

export function kernelsOf({ stages }: Exploration): KernelId[] {
  return stages.job.settings.kernels;
}

/** Unless the link names one, it is the kernel that the consensus chose. */
export function useShownKernel(exploration: Exploration): KernelId {
  const [wanted] = useChoice('showKernel', exploration.result.kernel ?? 'gaussian');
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

/** One of a split's training or test rows. */
export interface SplitRow {
  set: 'train' | 'test';
  index: number;
}

/** Where a split's training or test rows are in the dataset. */
export function datasetRowsOf(split: Split, set: SplitRow['set']): Int32Array {
  return set === 'train' ? split.rows : split.testRows;
}

function inDataset(split: Split, row: number | PlottedRow | undefined): number | undefined {
  if (typeof row !== 'object') return row;
  const rows = datasetRowsOf(split, row.set);
  return rows[plottedRows(rows.length)[row.index]];
}

/** Null if the split hasn't this row of the dataset. */
export function placeIn(split: Split, row: number): SplitRow | null {
  const places = (['train', 'test'] as const).map((set) => ({
    set,
    index: datasetRowsOf(split, set).indexOf(row),
  }));
  return places.find(({ index }) => index >= 0) ?? null;
}

/** The row that was last clicked in any figure, if this run has it. */
export function usePickedRow({ split }: Exploration): SplitRow | null {
  const picked = useSettings((settings) => settings.row);
  return placeIn(split, inDataset(split, picked) ?? -1);
}

/** Turns an older link's row into its place in the dataset, by which every figure knows it. */
export function useRowInDataset(split: Split | undefined): void {
  const row = useSettings((settings) => settings.row);
  useEffect(() => {
    if (split && typeof row === 'object') changeInPlace({ row: inDataset(split, row) });
  }, [split, row]);
}
