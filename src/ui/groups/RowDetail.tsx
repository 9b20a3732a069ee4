import { useMemo, type ReactElement } from 'react';
import { rowOf, takeRows } from '../../base/math/matrix';
import type { Division } from '../../kfc/groups/division';
import { predict } from '../../kfc/model';
import { change } from '../../state/settings/settings-store';
import { valueText } from '../../study/explaining/predictors';
import { formatCount } from '../../study/report/format';
import { useLensPoint } from '../lens/lens-point';
import { candidatesBestFirst, useModels } from '../partitions/clusterwise';
import { targetVariable } from '../partitions/scales';
import { datasetRowsOf, type ExploreProps } from '../results/shown';
import { RowBreakdown } from './RowBreakdown';

/** The row that was clicked in any figure, or else the one that the lens below opens on. */
export function RowDetail({ exploration }: ExploreProps): ReactElement {
  const { model, split } = exploration;
  const { groups, shown } = useModels(exploration);
  // The groups are of all the rows, whose columns needn't be this split's.
  const { plotted, clusters, division, owner } =
    shown !== groups ? shown : candidatesBestFirst(exploration)[0];
  const { set, index } = useLensPoint(exploration).row;
  const { x, y } = split[set];
  const answer = useMemo(
    () => predict(model, takeRows(x, [index]), ['kfc'])[0].outputs.data,
    [model, x, index],
  );
  const filled = useMemo(() => plotted.gapsOf(set, index), [plotted, set, index]);
  const step = (by: number): void =>
    change({ row: datasetRowsOf(split, set)[(index + by + y.length) % y.length] });
  return (
    <>
      <p className="lede">
        {set === 'train' ? 'Training' : 'Test'} row {formatCount(index + 1)} of {formatCount(y.length)}, whose
        actual {split.names.target} is {valueText(targetVariable(split.names), y[index])}.
        {set === 'train' && ' The models were fitted on it.'}{' '}
        <span data-transient>Click a row in any figure to explain that one.</span>
      </p>
      <div className="buttons">
        <button onClick={() => step(-1)}>Previous row</button>
        <button onClick={() => step(1)}>Next row</button>
      </div>
      <RowBreakdown
        groups={{
          kind: 'rules',
          deciding: [],
          division: division as Division,
          models: clusters.map((cluster) => cluster.model),
        }}
        outlines={clusters}
        encoder={split.encoder}
        names={split.names}
        row={rowOf(x, index)}
        answer={answer}
        filled={filled}
        owner={owner}
        styles={clusters.map(({ style }) => style)}
      />
    </>
  );
}
