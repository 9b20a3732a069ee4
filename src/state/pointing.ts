import { create } from 'zustand';

/**
 * The row under the pointer, which every figure that shows it lights up. Figures of all the rows, and of a split's
 * training or test rows, all know a row by its place in the dataset. So does the `row` setting, the clicked row.
 */
export const usePointing = create<{ row: number | null }>(() => ({ row: null }));

export function pointAt(row: number | null): void {
  if (usePointing.getState().row !== row) usePointing.setState({ row });
}
