import type { ReactElement } from 'react';
import { rowOf } from '../../base/math/matrix';
import type { Division } from '../../kfc/groups/division';
import { change } from '../../state/settings/settings-store';
import { valueText } from '../../study/explaining/predictors';
import type { GroupedRow } from '../../study/explaining/steps';
import { formatCount } from '../../study/report/format';
import { useLensPoint } from '../lens/lens-point';
import { useModels, type ClusterwiseModel, type GroupsModel } from '../partitions/clusterwise';
import { targetVariable } from '../partitions/scales';
import { datasetRowsOf, placeIn, type ExploreProps } from '../results/shown';
import { RowBreakdown } from './RowBreakdown';

/** The groups are of all the rows, whose encoding needn't be the run's. So the row is looked up in the model's own split. */
function groupedRow(shown: ClusterwiseModel | GroupsModel, datasetRow: number): GroupedRow | null {
  const { plotted, clusters } = shown;
  const place = placeIn(plotted.split, datasetRow);
  if (!place) return null;
  const { x, classCount } = plotted.split[place.set];
  const found = 'description' in shown ? shown.description.found : null;
  const models = clusters.map(({ model }) => model);
  return {
    groups: found?.groups ?? { kind: 'clusters', deciding: [], division: shown.division as Division, models },
    outlines: clusters,
    features: plotted.features,
    classCount,
    row: rowOf(x, place.index),
    filled: plotted.gapsOf(place.set, place.index),
    known: place.set === 'train' ? found?.labels[place.index] : undefined,
  };
}

/** The row that was clicked in any figure, or else the one that the lens below opens on. */
export function RowDetail({ exploration }: ExploreProps): ReactElement {
  const { model, split, stages } = exploration;
  const { groups, shown } = useModels(exploration);
  const { set, index } = useLensPoint(exploration).row;
  const { x, y } = split[set];
  const rows = datasetRowsOf(split, set);
  const { source } = stages.job;
  const inTable = source.kind === 'file' ? source.dataset.tableRows?.[rows[index]] : undefined;
  const step = (by: number): void => change({ row: rows[(index + by + y.length) % y.length] });
  return (
    <>
      <p className="lede">
        Row {formatCount((inTable ?? rows[index]) + 1)}, whose actual {split.names.target} is{' '}
        {valueText(targetVariable(split.names), y[index])}.{' '}
        {set === 'train'
          ? 'It is a training row, which KFC has seen.'
          : 'It is a test row, which KFC hasn’t seen.'}{' '}
        <span data-transient>Click a row in any figure to explain that one.</span>
      </p>
      <div className="buttons">
        <button onClick={() => step(-1)}>Previous row</button>
        <button onClick={() => step(1)}>Next row</button>
      </div>
      <RowBreakdown
        model={model}
        names={split.names}
        row={rowOf(x, index)}
        grouped={groupedRow(shown, rows[index])}
        candidate={
          shown === groups
            ? undefined
            : { owner: shown.owner, styles: shown.clusters.map(({ style }) => style) }
        }
      />
    </>
  );
}
