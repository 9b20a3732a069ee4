import type { ReactElement } from 'react';
import { cancelOpening, openFile, useOpening, type FailedImport } from '../../state/files/opening';
import { reloadSource, useSource } from '../../state/files/source';
import { useSettings } from '../../state/settings/settings-store';
import { isDownloadFailure } from '../../workers/failures';
import { FileButton } from '../controls/FileButton';
import { ReadingOptions } from '../controls/ReadingOptions';
import { ViewLink } from '../controls/ViewLink';

function Failure({ name, file, options, message }: FailedImport): ReactElement {
  const isPredicting = useSettings((settings) => settings.view === 'predict');
  return (
    <div className="message error" data-transient>
      <p role="alert">
        <strong>{name} wasn’t opened.</strong> {message} The data that was open is unchanged.
        {isPredicting && ' To predict its rows, use “Open new rows” below.'}
      </p>
      {file && isDownloadFailure(message) && (
        <button onClick={() => void openFile(file, options)}>Try again</button>
      )}
      <button onClick={cancelOpening}>Dismiss</button>
      {file && !isDownloadFailure(message) && (
        <details className="fold">
          <summary>Try reading it another way</summary>
          <ReadingOptions options={options} format={null} onChange={(next) => void openFile(file, next)} />
        </details>
      )}
    </div>
  );
}

/** Whatever stands between the settings and usable data. */
export function SourceStatus(): ReactElement {
  const { reading, failed } = useOpening();
  const { status, problem } = useSource();
  const file = useSettings((settings) => settings.file);
  const view = useSettings((settings) => settings.view);
  const where = useSettings((settings) => settings.where);
  const usesData = view !== 'paper' && view !== 'learn';
  return (
    <>
      {reading !== null && (
        <div className="status" data-transient>
          <span role="status">Reading {reading}…</span>
          <progress aria-label="Reading" />
          <button onClick={cancelOpening}>Cancel</button>
        </div>
      )}
      {usesData && status === 'loading' && reading === null && (
        <div className="status" data-transient>
          <span role="status">Preparing the data…</span>
          <progress aria-label="Preparing the data" />
        </div>
      )}
      {failed && <Failure {...failed} />}
      {usesData && status === 'missing' && (
        <div className="message">
          <p role="alert">
            This link was made from {file ? <strong>{file}</strong> : 'a file'}, and links never carry data.
            Open that file to see the same results.
          </p>
          <FileButton label="Open the file" isPrimary onFile={(chosen) => void openFile(chosen)} />
        </div>
      )}
      {usesData && status === 'failed' && (
        <div className="message error">
          <p role="alert">{problem}</p>
          {isDownloadFailure(problem) ? (
            <button onClick={reloadSource}>Try again</button>
          ) : (
            view !== 'data' && (
              <ViewLink to={{ view: 'data' }}>See the columns{where && ' and the conditions'}</ViewLink>
            )
          )}
        </div>
      )}
    </>
  );
}
