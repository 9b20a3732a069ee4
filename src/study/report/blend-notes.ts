import type { Blend } from '../../kfc/blend/blend';
import type { BlendSwitches } from '../../kfc/blend/blend-settings';
import { REFINED_ROWS } from '../../kfc/blend/members/refined-member';
import { TREE_ROWS } from '../../kfc/blend/members/tree-members';
import { JUDGED_ROWS, MEMBER_ROWS } from '../../kfc/blend/members/trial';
import { formatCount } from './format';

export function blendNotes(
  blend: Blend | null,
  trainingRows: number,
  settings?: Pick<BlendSwitches, 'committees' | 'correction'>,
): string[] {
  if (!blend) return [];
  const sampleOf = (rows: number): string =>
    `a seeded sample of ${formatCount(rows)} of ${formatCount(trainingRows)} rows`;
  const notes = [];
  if (trainingRows > MEMBER_ROWS) notes.push(`The blend’s members are fitted on ${sampleOf(MEMBER_ROWS)}.`);
  if (trainingRows > REFINED_ROWS && blend.members.some(({ kind }) => kind === 'refined')) {
    notes.push(`The blend refines its clusters on ${sampleOf(REFINED_ROWS)}.`);
  }
  if (trainingRows > TREE_ROWS && blend.members.some((member) => 'trees' in member || 'forest' in member)) {
    notes.push(`Each of the blend’s trees is grown on ${sampleOf(TREE_ROWS)}.`);
  }
  if (trainingRows > JUDGED_ROWS && blend.heldOut.y.length === JUDGED_ROWS) {
    notes.push(`The blend’s weights and correction come from ${sampleOf(JUDGED_ROWS)}.`);
  }
  if (settings?.committees === false) {
    notes.push('The setting “committees” does nothing: trees have taken the committees’ place in the blend.');
  }
  if (settings?.correction === false && blend.range.classCount > 0) {
    notes.push('The setting “correction” does nothing here: the blend corrects only numbers, not classes.');
  }
  return notes;
}
