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
import type { ExploreProps } from '../results/shown';
import { RowBreakdown } from './RowBreakdown';

/** The row that was clicked in any figure, or else the one that the lens below opens on. */
export function RowDetail({ exploration }: ExploreProps): ReactElement {
  const { model, test, split } = exploration;
  const { shown } = useModels(exploration);
  // The steps start from the row's cluster, so its predictors must settle that.
  const { plotted, clusters, division, owner } = shown.division ? shown : candidatesBestFirst(exploration)[0];
  const { set, index } = useLensPoint(exploration).row;
  const { x, y } = set === 'train' ? plotted.rows : test;
  const answer = useMemo(
    () => predict(model, takeRows(x, [index]), ['kfc'])[0].outputs.data,
    [model, x, index],
  );
  const filled = useMemo(() => plotted.gapsOf(set, index), [plotted, set, index]);
  const step = (by: number): void => change({ row: { set, index: (index + by + y.length) % y.length } });
  return (
    <>
      <p className="lede">
        {set === 'train' ? 'Training' : 'Test'} row {formatCount(index + 1)} of the {formatCount(y.length)}{' '}
        plotted, whose actual {split.names.target} is {valueText(targetVariable(split.names), y[index])}.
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
