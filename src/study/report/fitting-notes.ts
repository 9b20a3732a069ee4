// Where a fit lowered K, or worked on a sample.
import { formatCount } from '../../base/wording';
import type { CandidateSet } from '../../kfc/candidates/candidate';
import { heldOutCountFor } from '../../kfc/consensus/search/problem';
import { searchedRowCount } from '../../kfc/groups/sample';
import type { Model } from '../../kfc/model';
import type { MethodSettings } from '../../kfc/presets';
import { ROWS } from '../../kfc/tuning';

function sampleOf(rows: number, among: number): string {
  return `a seeded sample of ${formatCount(rows)} of ${formatCount(among)} rows`;
}

export function fittingNotes(
  { clusters, candidates, reference, availableRows }: CandidateSet,
  hasSearched: boolean,
): string[] {
  const fewest = Math.min(...candidates.map(({ models }) => models.length));
  const searched = searchedRowCount(availableRows, reference.classCount);
  const isPapers = !candidates[0].partition.axes;
  return [
    isPapers &&
      fewest < clusters &&
      `K was lowered from ${clusters} to ${fewest}: there are no more distinct rows.`,
    hasSearched &&
      searched < availableRows &&
      `The search for groups worked on ${sampleOf(searched, availableRows)}.`,
    isPapers &&
      availableRows > ROWS.restarts &&
      `K-means tried its restarts on a seeded sample of ${formatCount(ROWS.restarts)} rows.`,
  ].filter((note) => note !== false);
}

/** Of Comb₂ and Comb₃. */
export function ruleNotes({ reference, availableRows }: CandidateSet): string[] {
  const heldOut = heldOutCountFor(reference.y.length);
  return [
    availableRows > ROWS.consensus &&
      `The kernel rules work on ${sampleOf(reference.y.length, availableRows)}.`,
    heldOut < reference.y.length &&
      `The kernel rules’ bandwidths are cross-validated on a seeded sample of ${formatCount(heldOut)} rows.`,
  ].filter((note) => note !== false);
}

export function consensusNotes(
  { consensus, blend }: Model,
  rowCount: number,
  settings: Pick<MethodSettings, 'committees' | 'correction'>,
): string[] {
  if (!consensus) return [];
  const idle = (['committees', 'correction'] as const).filter((name) => !settings[name]);
  return [
    rowCount > ROWS.learned &&
      `Every model, rivals included, learns from ${sampleOf(ROWS.learned, rowCount)}.`,
    rowCount > ROWS.judged &&
      `The consensus takes its neighbours from ${sampleOf(consensus.neighbours.places.rows, rowCount)}.`,
    blend !== null &&
      rowCount > ROWS.trees &&
      `Each of the trees beside it is grown on ${sampleOf(ROWS.trees, rowCount)}.`,
    ...idle.map((name) => `The setting “${name}” does nothing: the consensus has taken its place.`),
  ].filter((note) => note !== false);
}
