import { useMemo, type ReactElement } from 'react';
import { rowOf, takeRows } from '../../base/math/matrix';
import { predict } from '../../kfc/model';
import { change } from '../../state/settings/settings-store';
import { valueText } from '../../study/explaining/predictors';
import { formatCount } from '../../study/report/format';
import { useLensPoint } from '../lens/lens-point';
import { RowBreakdown } from './RowBreakdown';
import type { Explored } from './choices';
import { targetColumn } from './figures/partition-frame';
import { useShownPicture } from './pictured';

/** The row that was clicked in any figure, or else the one that the lens below opens on. */
export function RowDetail({ exploration }: Explored): ReactElement {
  const { model, test, split, pending } = exploration;
  const { pictures, shown } = useShownPicture(exploration);
  const { plotted } = pictures;
  const { set, index } = useLensPoint(exploration).row;
  const { x, y } = set === 'train' ? plotted.rows : test;
  const isReady = !pending.includes('kfc');
  const answer = useMemo(
    () => (isReady ? predict(model, takeRows(x, [index]), ['kfc'])[0].outputs.data : null),
    [isReady, model, x, index],
  );
  const filled = useMemo(() => plotted.gapsOf(set, index), [plotted, set, index]);
  const step = (by: number): void => change({ row: { set, index: (index + by + y.length) % y.length } });
  const { parts, division, owner } = shown;
  return (
    <>
      <p className="lede">
        {set === 'train' ? 'Training' : 'Test'} row {formatCount(index + 1)} of the {formatCount(y.length)}{' '}
        plotted, whose actual {split.names.target} is {valueText(targetColumn(plotted), y[index])}.
        {set === 'train' && ' The models were fitted on it.'}{' '}
        <span data-transient>Click a row in any figure to explain that one.</span>
      </p>
      <div className="buttons">
        <button onClick={() => step(-1)}>Previous row</button>
        <button onClick={() => step(1)}>Next row</button>
      </div>
      <RowBreakdown
        groups={{ deciding: [], division, models: parts.map((part) => part.model) }}
        outlines={parts}
        encoder={split.encoder}
        names={split.names}
        row={rowOf(x, index)}
        answer={answer}
        filled={filled}
        owner={owner}
        styles={parts.map(({ style }) => style)}
      />
    </>
  );
}
