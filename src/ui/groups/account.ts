// How the groups came about, and how far to trust them.
import { GROUPS, STABILITY } from '../../kfc/tuning';
import { columnsText, countWord } from '../../study/explaining/group-words';
import type { GroupsSummary } from '../../study/explaining/summary';

/** What the user asked of the search. */
interface Request {
  clusters: number | 'auto';
  areColumnsNamed: boolean;
}

function howFound({
  kind,
  curve,
  clusterOn,
  sharesModel,
  match,
  coefficients,
  classes,
}: GroupsSummary): string {
  const columns = columnsText(clusterOn);
  if (curve)
    return `These are pieces of a curve: one model that may bend along ${columnsText([curve.column])} gains about as much as they do. Their boundaries are a convenience, and mark no change of kind.`;
  if (kind === 'rules')
    return `Dividing the rows by ${columns}, with a model in each part, clearly lowered the cross-validated error.`;
  const isUsed = coefficients.some(({ column }) => column === match?.column);
  if (kind === 'lines' && match && !isUsed)
    return `The rows lie along separate lines, and the predictors don’t say which. The column ${columnsText([match.column])} does, so make it a predictor, if you will know it for new rows.`;
  if (kind === 'lines')
    return 'The rows lie along separate lines, and the predictors don’t say which. A row’s line is told by its target, so a new row’s can’t be known. Look for what the rows of one line have in common, and add it as a column.';
  const model = classes.length > 0 ? 'model' : 'line';
  const knows = match && isUsed ? `, which already knows ${columnsText([match.column])}` : '';
  return `The cloud of rows thins out between these clusters, in ${columns}.${sharesModel ? ` A ${model} in each predicts no better than one for all${knows}.` : ''}`;
}

function howForced({ groups, clusterOn }: GroupsSummary, { clusters, areColumnsNamed }: Request): string {
  const divided = `the rows were divided${clusterOn.length > 0 ? ` by ${columnsText(clusterOn)}` : ''} whether or not that pays`;
  if (clusters === 'auto') return `You named the columns to cluster on, so ${divided}.`;
  const why =
    clusters > GROUPS.most
      ? `Groups are kept to ${countWord(GROUPS.most)} at most`
      : 'The rows allow no more groups';
  const short = groups.length < clusters ? ` ${why}; the divergences’ clusters follow K.` : '';
  return `K is set to ${clusters}, so ${divided}.${short}${areColumnsNamed ? '' : ' Set it to auto to let the search decide.'}`;
}

export function groupsAccount(summary: GroupsSummary, request: Request): string {
  const { kind, stability = 0 } = summary;
  if (request.clusters === 1)
    return 'K is set to 1, so no groups were searched for. Set it to auto to search.';
  if (kind === 'none')
    return request.areColumnsNamed
      ? 'The columns that you named can’t be cut so that each side has enough rows for a model.'
      : 'The search looked for rules that divide the rows, for gaps in their cloud, and for separate lines. It found none that is clear, so every row gets the same model. To force groups, name the columns to cluster on, under Clusters.';
  const isForced = request.areColumnsNamed || request.clusters !== 'auto';
  // The finding speaks up for unsteady groups.
  const agreement = summary.curve
    ? ' The curve is steady: with a fifth of the rows left out, the search finds it again, though its pieces may differ.'
    : ` They are steady: with a fifth of the rows left out, the search agrees with them to ${Math.floor(100 * stability)}%.`;
  const steady = stability >= STABILITY.steady ? agreement : '';
  return (isForced ? howForced(summary, request) : howFound(summary)) + steady;
}
