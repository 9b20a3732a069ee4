import { useMemo, useState, type ReactElement } from 'react';
import { indices } from '../../base/math/matrix';
import { counted } from '../../base/wording';
import type { Roles } from '../../data/dataset/roles';
import type { Encoder } from '../../data/encoding/encoder';
import type { ReadOptions } from '../../data/read-options';
import type { Table } from '../../data/table';
import { Computation } from '../../state/compute/computation';
import { useCurrentJob, useStage } from '../../state/compute/jobs';
import { reread, useOpening } from '../../state/files/opening';
import { useSource } from '../../state/files/source';
import { readOptionsOf } from '../../state/settings/page-settings';
import { useSettings } from '../../state/settings/settings-store';
import { ALL_ROWS } from '../../study/run/graph';
import type { Split } from '../../study/scoring/split';
import { ReadingOptions } from '../controls/ReadingOptions';
import { SettingField } from '../controls/SettingField';
import { Failure, Waiting } from '../results/Status';
import { DataLine, DataNotes, SampleLine } from '../results/about-data';
import { givenColumn, VirtualTable } from '../rows/VirtualTable';
import { Builder } from './Builder';
import { ColumnOverrides } from './ColumnOverrides';
import { ColumnTable } from './ColumnTable';
import { LogSwitch, RowConditions } from './RowConditions';

const encoding = new Computation<Split>();

/** What the model makes of the columns. A date or many levels must earn their place, and only the rows can tell. */
function useEncoder(): Encoder | null {
  const job = useCurrentJob();
  const allRows = job?.source.kind === 'file' ? { ...job, run: ALL_ROWS } : null;
  const { value, isStale } = useStage(encoding, 'split', allRows);
  return value && !isStale ? value.encoder : null;
}

function finding(
  { rowCount, columns }: Table,
  { target, predictors }: Roles,
  encoder: Encoder | null,
): string {
  const read = `${counted(rowCount, 'row')} and ${counted(columns.length, 'column')} were read`;
  const count = (encoder?.inputs ?? predictors).length;
  return target ? `${read}, to predict ${target} from ${counted(count, 'predictor')}.` : `${read}.`;
}

function Preview({ table }: { table: Table }): ReactElement {
  const columns = useMemo(() => table.columns.map((column) => givenColumn(column, column.name)), [table]);
  const rows = useMemo(() => indices(table.rowCount), [table.rowCount]);
  return <VirtualTable label="The rows as given" columns={columns} rows={rows} />;
}

interface Read {
  table: Table;
  roles: Roles;
  options: ReadOptions;
  fingerprint: string;
}

/** While the same file is read another way, the last reading stays, so that the controls keep their place and focus. */
function useLastReading(): Read | null {
  const { table, roles, status } = useSource();
  const settings = useSettings();
  const [last, setLast] = useState<Read | null>(null);
  const { data, fingerprint } = settings;
  if (!table || !roles)
    return status === 'loading' && data === 'file' && last?.fingerprint === fingerprint ? last : null;
  const now = { table, roles, options: readOptionsOf(settings), fingerprint };
  if (last?.table !== table || last.roles !== roles) setLast(now);
  return now;
}

export default function DataView(): ReactElement {
  const { source, status } = useSource();
  const reading = useLastReading();
  const { table, roles } = reading ?? {};
  const settings = useSettings();
  const rereading = useOpening((state) => state.rereading);
  const encoder = useEncoder();
  const options = rereading ?? readOptionsOf(settings);
  const readWith = (changed: ReadOptions): void => void reread(changed);
  if (source?.kind === 'simulation') return <Builder simulation={source.simulation} />;
  return (
    <>
      <Failure of={encoding} />
      <DataLine />
      {table && roles ? (
        <h1>{finding(table, roles, encoder)}</h1>
      ) : (
        <Waiting>What was read from the file</Waiting>
      )}
      <SampleLine />
      <DataNotes isOpen />
      {table && roles && (
        <>
          <section>
            <h2>Columns and their roles</h2>
            <ColumnTable table={table} roles={roles} encoder={encoder} />
            <div className="controls">
              <SettingField name="gaps" />
              <LogSwitch />
            </div>
          </section>
          <section>
            <h2>Rows to use</h2>
            <RowConditions table={table} roles={roles} />
          </section>
          {settings.data === 'file' && (
            <section>
              <h2>Kinds and labels</h2>
              <p className="lede">
                Say what a column holds, or join labels that mean the same. A saved model does likewise with
                new rows.
              </p>
              <ColumnOverrides
                table={table}
                options={rereading ?? reading?.options ?? options}
                onChange={readWith}
              />
            </section>
          )}
          <section>
            <h2>The rows as given</h2>
            <p className="lede">Shaded cells were read as gaps.</p>
            <Preview table={table} />
          </section>
        </>
      )}
      {settings.data === 'file' && status !== 'missing' && (
        <section>
          <h2>How the file was read</h2>
          <p className="lede">If the columns above look wrong, change what was detected.</p>
          <ReadingOptions options={options} format={table?.format ?? null} onChange={readWith} />
          {status === 'failed' && !table && (options.kinds ?? options.merge) && (
            <div className="controls">
              <button onClick={() => readWith({ ...options, kinds: undefined, merge: undefined })}>
                Undo the kinds and merges
              </button>
            </div>
          )}
        </section>
      )}
    </>
  );
}
