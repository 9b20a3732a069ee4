// The rows themselves, each with its group, its held-out prediction and its error.
import { useEffect, useMemo, type ReactElement } from 'react';
import { messageOf } from '../../base/errors';
import { indices, rowsMeeting } from '../../base/math/matrix';
import { counted, formatCount } from '../../base/wording';
import type { Dataset } from '../../data/dataset/dataset';
import { encode } from '../../data/encoding/encoder';
import { tableFromCells } from '../../data/reading/table-from-cells';
import { drawnRows, simulate } from '../../data/simulation/simulate';
import type { Table } from '../../data/table';
import { clustersOf } from '../../kfc/clustering/partition';
import { whileBusy } from '../../state/activity';
import { Computation } from '../../state/compute/computation';
import type { Exploration } from '../../state/compute/exploration';
import { useRowPredictions, type ArrivingPredictions } from '../../state/compute/row-predictions';
import { dataLabel, useSource } from '../../state/files/source';
import { notify } from '../../state/notices';
import { pointAt, usePointing } from '../../state/pointing';
import { change, useSettings } from '../../state/settings/settings-store';
import type { RunJob } from '../../study/run/graph';
import { originText, takeDataset } from '../../study/run/row-predictions';
import { plottedRows } from '../../study/scene/scene';
import { runSeed } from '../../study/scoring/split';
import { pool } from '../../workers/browser-pool';
import { downloadTable, fileNameOf } from '../controls/download';
import { Select } from '../controls/fields';
import { useModels } from '../partitions/clusterwise';
import { Status } from '../results/Status';
import type { ExploreProps } from '../results/shown';
import {
  addedColumns,
  groupColumns,
  ownColumns,
  predictionColumns,
  sortedRows,
  type RowColumn,
  type RowGroups,
} from './row-columns';
import { VirtualTable } from './VirtualTable';

const predicting = new Computation<ArrivingPredictions>();

interface Rows {
  table: Table;
  dataset: Dataset;
}

/** A file's rows in use, or the training rows of a simulation's draw. Null once the open data has moved on. */
function useRows({ source, seed, run }: RunJob): Rows | null {
  const table = useSource((state) => (state.source === source ? state.table : null));
  return useMemo(() => {
    if (source.kind === 'file') return table && { table, dataset: source.dataset };
    const draw = simulate(source.simulation, runSeed(seed, run));
    const [names, rows] = drawnRows(draw, 'train');
    return {
      table: tableFromCells(
        names,
        rows.map((row) => row.map(String)),
      ),
      dataset: takeDataset(draw.dataset, indices(draw.trainingCount)),
    };
  }, [source, seed, run, table]);
}

function useRowGroups(exploration: Exploration, { predictors, rowCount }: Dataset): RowGroups | null {
  const { groups, shown } = useModels(exploration);
  const { encoder } = exploration.split;
  const model = groups ?? shown;
  return useMemo(() => {
    const { clusters, division, label } = model;
    if (clusters.length < 2) return null;
    if (groups) {
      const { labels, probabilities } = groups.description.found;
      return { heading: 'Group', groups: clusters, labels, probabilities };
    }
    if (division?.kind !== 'cells') return null;
    const labels = clustersOf(division.partition, encode(encoder, predictors, indices(rowCount)));
    return { heading: `${label} cluster`, groups: clusters, labels, probabilities: null };
  }, [groups, model, encoder, predictors, rowCount]);
}

async function save({ table, dataset }: Rows, columns: RowColumn[], rows: Int32Array): Promise<void> {
  const stem = fileNameOf(dataLabel(useSettings.getState()).replace(/\.\w+(?:\.gz|\.zip)?$/, ''));
  const inTable = rows.map((row) => dataset.tableRows?.[row] ?? row);
  try {
    const extended = { table, rows: inTable, added: addedColumns(columns, rows), title: 'Rows' };
    downloadTable(`${stem}-rows`, await whileBusy(pool.call('writeTable', [extended, 'same'])));
  } catch (error) {
    notify({ topic: 'download', isError: true, text: `The rows weren’t saved. ${messageOf(error)}` });
  }
}

/** Apart, so that the pointer's moves render nothing else. */
function LinkedTable({
  columns,
  rows,
  dataset,
}: {
  columns: RowColumn[];
  rows: Int32Array;
  dataset: Dataset;
}): ReactElement {
  const pointed = usePointing(({ row }) => row);
  const picked = useSettings(({ row }) => (typeof row === 'number' ? row : null));
  const { id, isDescending } = useOrder(columns);
  useEffect(() => () => pointAt(null), []);
  const onSort = (next: string | null): void => {
    // The worst errors are what people look for.
    const falls = next === id ? !isDescending : next === 'error';
    change({ rowsSort: next === null && !falls ? undefined : `${falls ? '-' : ''}${next ?? 'row'}` });
  };
  return (
    <VirtualTable
      label="The rows"
      columns={columns}
      rows={rows}
      numberOf={(row) => dataset.tableRows?.[row] ?? row}
      sorting={{ id, isDescending, onSort }}
      linking={{
        pointed,
        picked,
        onPoint: pointAt,
        onPick: (row) => change({ row: row === picked ? undefined : row }),
      }}
    />
  );
}

function useOrder(columns: RowColumn[]): { id: string | null; column?: RowColumn; isDescending: boolean } {
  const sort = useSettings(({ rowsSort = '' }) => rowsSort);
  const column = columns.find(({ id }) => id === sort.replace(/^-/, ''));
  return { id: column?.id ?? null, column, isDescending: column ? sort.startsWith('-') : sort === '-row' };
}

function errorText({ target }: Dataset): string {
  return target.levels
    ? 'A prediction is the class with the largest share.'
    : 'The error is the actual value less the prediction, and sorts by its size.';
}

function Listing({ exploration, of }: ExploreProps & { of: Rows }): ReactElement {
  const { job } = exploration.stages;
  const { table, dataset } = of;
  const { rowCount } = dataset;
  const predictions = useRowPredictions(predicting, job, dataset);
  const grouping = useRowGroups(exploration, dataset);
  const own = useMemo(() => ownColumns(table, dataset), [table, dataset]);
  const grouped = useMemo(() => (grouping ? groupColumns(grouping) : []), [grouping]);
  const columns = useMemo(
    () => [
      ...grouped,
      own[0],
      ...predictionColumns(dataset, predictions?.outputs ?? null, predictions?.isWhole ?? false),
      ...own.slice(1),
    ],
    [grouped, own, dataset, predictions],
  );
  const { column, isDescending } = useOrder(columns);
  const wanted = useSettings(({ rowsGroup = 0 }) => rowsGroup);
  const group = grouping && wanted <= grouping.groups.length ? wanted : 0;
  const keys = useMemo(() => column?.keys() ?? null, [column]);
  const rows = useMemo(() => {
    const chosen = rowsMeeting(rowCount, (row) => group === 0 || grouping?.labels[row] === group - 1);
    return sortedRows(chosen, keys, isDescending);
  }, [rowCount, grouping, group, keys, isDescending]);
  const options = (grouping?.groups ?? [])
    .map(({ name, style }, at) => ({ value: String(at + 1), label: name, style }))
    .sort((a, b) => a.style - b.style);
  const drawn = useMemo(() => plottedRows(rowCount).length, [rowCount]);
  return (
    <>
      <div className="controls" data-transient>
        {grouping && (
          <Select
            label={grouping.heading}
            value={String(group)}
            options={[{ value: '0', label: 'All rows' }, ...options]}
            onChange={(value) => change({ rowsGroup: Number(value) || undefined })}
          />
        )}
        <button disabled={!predictions?.isWhole} onClick={() => void save(of, columns, rows)}>
          Download {counted(rows.length, 'row')}
        </button>
      </div>
      <Status of={predicting} doing="Predicting each row" />
      <LinkedTable columns={columns} rows={rows} dataset={dataset} />
      <p className="caption">
        {job.source.kind === 'simulation' && `These are the training rows of draw ${job.run}. `}
        No row’s prediction was fitted to its own target.{' '}
        {predictions?.isWhole && originText(dataset, job.settings, predictions)} {errorText(dataset)} Point at
        a row, or at its mark in a figure, to find the other
        {drawn < rowCount && `; the figures draw a sample of ${formatCount(drawn)}`}. Click it to have it
        explained in One row.
      </p>
    </>
  );
}

export default function RowsTab({ exploration }: ExploreProps): ReactElement | null {
  const rows = useRows(exploration.stages.job);
  return rows && <Listing exploration={exploration} of={rows} />;
}
