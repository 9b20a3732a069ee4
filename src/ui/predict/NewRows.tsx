import type { ReactElement } from 'react';
import { messageOf } from '../../base/errors';
import { counted, listed } from '../../base/wording';
import { checkFileSize } from '../../data/read-options';
import type { FileForm } from '../../data/writing/write-table';
import { whileBusy } from '../../state/activity';
import { Computation, useComputation } from '../../state/compute/computation';
import { closeRows, openRows, usePrediction } from '../../state/files/prediction';
import { notify } from '../../state/notices';
import { predictionNotes, withPredictions, type PredictedTable } from '../../study/prediction/predict-table';
import type { Predictor } from '../../study/prediction/predictor';
import { shorten } from '../../study/report/format';
import { cellParts } from '../../study/report/tables';
import { identityOf } from '../../study/run/cache';
import { pool } from '../../workers/browser-pool';
import { Scroller } from '../charts/ResultsTable';
import { FileButton } from '../controls/FileButton';
import { ReadingOptions } from '../controls/ReadingOptions';
import { downloadTable } from '../controls/download';
import { Result, Status } from '../results/Status';
import { Notes } from '../results/about-data';

const predicting = new Computation<PredictedTable>();

const ANSWER = /^(prediction$|(lower|upper)_90$|share_|line_\d)/;
const GROUP = /^group(_probability)?$/;
const FLAGS = /^(unseen|fallback|filled_in|out_of_range)$/;

/** Our columns come first here, where the given ones could push them out of sight. */
function PreviewTable({ header, preview, givenCount }: PredictedTable): ReactElement {
  const order = [...header.keys()];
  const added = order.slice(givenCount);
  const named = (pattern: RegExp): number[] =>
    added.filter((j) => pattern.test(header[j].replace(/^(kfc_)+/, '')));
  const leading = [ANSWER, GROUP, FLAGS].flatMap(named);
  const shown = [...leading, ...order.filter((j) => !leading.includes(j))];
  const isWords = order.map((j) => preview.some((row) => /\p{L}{2}/u.test(cellParts(row[j]).main)));
  const classOf = (j: number): string => `${j === givenCount ? 'ours' : ''} ${isWords[j] ? 'words' : ''}`;
  return (
    <div className="table">
      <Scroller label="The first predictions" isLong>
        <table>
          <thead>
            <tr>
              {shown.map((j) => (
                <th key={j} scope="col" className={isWords[j] ? 'words' : undefined}>
                  {header[j]}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {preview.map((row, i) => (
              <tr key={i}>
                {shown.map((j) => (
                  <td key={j} className={classOf(j)}>
                    {cellParts(row[j]).main.slice(0, 60)}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </Scroller>
    </div>
  );
}

async function save(table: PredictedTable, source: File, form: FileForm): Promise<void> {
  try {
    const file = await whileBusy(pool.call('writeTable', [withPredictions(table), form]));
    downloadTable(`${source.name.replace(/\.\w+(?:\.gz|\.zip)?$/, '')}-predictions`, file);
  } catch (error) {
    notify({ topic: 'report', text: `The predictions weren’t saved. ${messageOf(error)}` });
  }
}

/** The file's own format comes first, then whichever of plain CSV and a workbook it isn't. */
function Downloads({
  table,
  source,
  isStale,
}: {
  table: PredictedTable;
  source: File;
  isStale: boolean;
}): ReactElement {
  const isWorkbook = typeof table.format?.sheet === 'string';
  const isPlain = !isWorkbook && (table.format?.separator ?? ',') === ',' && table.format?.decimal === '.';
  return (
    <>
      <button className="primary" disabled={isStale} onClick={() => void save(table, source, 'same')}>
        Download {counted(table.rowCount, 'prediction')}
      </button>
      {!isPlain && (
        <button disabled={isStale} onClick={() => void save(table, source, 'csv')}>
          As plain CSV
        </button>
      )}
      {!isWorkbook && (
        <button disabled={isStale} onClick={() => void save(table, source, 'xlsx')}>
          As a workbook
        </button>
      )}
    </>
  );
}

export function NewRows({ predictor }: { predictor: Predictor }): ReactElement {
  const rows = usePrediction((state) => state.rows);
  const { value: table, isStale } = useComputation(
    predicting,
    rows && `${identityOf(predictor)} ${identityOf(rows)}`,
    async ({ signal, progress }) => {
      const { file, options } = rows as NonNullable<typeof rows>;
      checkFileSize(file.size);
      return pool.call('predictFile', [predictor, new Uint8Array(await file.arrayBuffer()), options], {
        signal,
        progress,
      });
    },
    // While the threshold moves, the last predictions for the same file keep their place.
    { subject: String(rows && identityOf(rows)) },
  );
  return (
    <section>
      <h2>Predict a file of new rows</h2>
      <p className="lede" data-transient>
        Open one, drop it on the page, or paste its cells. Columns are matched by name; it needs{' '}
        {listed(predictor.encoder.inputs, ({ name }) => name, 8)}.
      </p>
      <div className="buttons">
        <FileButton label="Open new rows" isPrimary={!table} onFile={openRows} />
        {table && rows && <Downloads table={table} source={rows.file} isStale={isStale} />}
        {rows && (
          <button className="quiet" onClick={closeRows}>
            Close {shorten(rows.file.name, 28)}
          </button>
        )}
      </div>
      {rows && <Status of={predicting} doing="Predicting" />}
      {table && (
        <Result isStale={isStale}>
          <Notes notes={predictionNotes(table)} isOpen />
          <PreviewTable {...table} />
          <p className="caption">
            {table.preview.length < table.rowCount && `The first ${table.preview.length} rows. `}The download
            has the rows as given, with these columns at their right.
          </p>
        </Result>
      )}
      {rows && (
        <details className="fold">
          <summary>How this file is read</summary>
          <ReadingOptions
            options={rows.options}
            format={table?.format ?? null}
            onChange={(options) => openRows(rows.file, options)}
          />
        </details>
      )}
    </section>
  );
}
