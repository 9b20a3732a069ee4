import { useEffect, useMemo, type ReactElement } from 'react';
import { counted } from '../../base/wording';
import { Computation } from '../../state/compute/computation';
import { askFor, useCurrentJob, useStage, useSubject } from '../../state/compute/jobs';
import { closeModel, openModel, restorePrediction, usePrediction } from '../../state/files/prediction';
import { dataKey } from '../../state/settings/belonging';
import { useSettings } from '../../state/settings/settings-store';
import { formatError } from '../../study/explaining/findings';
import { renamed } from '../../study/explaining/naming/renames';
import type { Predictor } from '../../study/prediction/predictor';
import { predictorFinding } from '../../study/prediction/predictor-finding';
import { choiceLabel } from '../../study/report/labels';
import { ALL_ROWS, type RunJob } from '../../study/run/graph';
import { pool } from '../../workers/browser-pool';
import { Checks } from '../checks/Checks';
import { FileButton } from '../controls/FileButton';
import { download, fileNameOf } from '../controls/download';
import { Result, Status, Waiting } from '../results/Status';
import { Warnings } from '../results/Warnings';
import { DataLine, DataNotes, Notes } from '../results/about-data';
import { ConfusionTable, ScoreList } from '../results/scores';
import { NewRows } from './NewRows';
import { TypedRow } from './TypedRow';

const fitting = new Computation<Predictor>();

/** A model of the open data is saved with the paper's kernel rules, which only a program can ask it for. */
async function saveModel(predictor: Predictor, job: RunJob | null): Promise<void> {
  const { model } = job ? await askFor(['saved'], job, {}).saved : predictor;
  download(
    `${fileNameOf(predictor.target)}-model.json`,
    await pool.call('writeModel', [{ ...predictor, model }]),
    'application/json',
  );
}

function Fitted({ predictor, isLoaded }: { predictor: Predictor; isLoaded: boolean }): ReactElement {
  const { heldOut, model, margin, intervals, warnings } = predictor;
  const width = intervals
    ? ' Each row gets its own interval, wider where it is harder to predict.'
    : ' The interval has one width for every row, and holds on average over rows like these.';
  return (
    <>
      <h1>{predictorFinding(predictor)}</h1>
      <Warnings warnings={warnings} isReadOnly={isLoaded} />
      <p className="lede">
        It answers with {choiceLabel(model.choice)}. The scores come from{' '}
        {counted(heldOut.rows, 'held-out prediction')}; a single model’s error is{' '}
        {formatError(heldOut.singleError, heldOut.scores.task)}.{margin !== null && width}
      </p>
      <h2 className="unseen">Scores</h2>
      <ScoreList scores={heldOut.scores} constant={heldOut.constant} />
    </>
  );
}

/** A model file of version 1 holds no held-out rows, only their confusion matrix. */
function HeldOutChecks({ predictor }: { predictor: Predictor }): ReactElement | null {
  const { heldOut, target, classes } = predictor;
  const { sample, scores } = heldOut;
  if (!sample && scores.task === 'regression') return null;
  return (
    <section>
      <h2>Where does it go wrong?</h2>
      {sample && <Checks {...sample} target={target} classes={classes} rows="held-out" />}
      {!sample && scores.task === 'classification' && (
        <ConfusionTable title="KFC on the held-out rows" counts={scores.confusion} classes={classes} />
      )}
    </section>
  );
}

/** The names that the user gave the groups go into its predictions, and into the saved model. */
function useWithGroupNames(predictor: Predictor | null): Predictor | null {
  const renames = useSettings((settings) => settings.groupNames);
  return useMemo(
    () => predictor && { ...predictor, groups: renamed(predictor.groups, renames ?? []) },
    [predictor, renames],
  );
}

export default function PredictView(): ReactElement {
  const { loaded, problem, isRestored } = usePrediction();
  const data = useSettings(dataKey);
  useEffect(restorePrediction, [data, isRestored]);
  const job = useCurrentJob();
  const allRows = job && !loaded && isRestored ? { ...job, run: ALL_ROWS } : null;
  const fitted = useStage(fitting, 'predictor', allRows, { subject: useSubject() });
  const named = useWithGroupNames(fitted.value);
  const shown = loaded?.predictor ?? named;
  const isStale = !loaded && fitted.isStale;
  // No file is predicted or saved with a model that the settings no longer describe.
  const predictor = isStale ? null : shown;
  return (
    <>
      {loaded ? (
        <div className="message">
          <p>
            This is the saved model <strong>{loaded.name}</strong>. The open data and the settings don’t apply
            to it.
          </p>
          <button onClick={closeModel}>Go back to the open data</button>
        </div>
      ) : (
        <DataLine />
      )}
      {!loaded && <Status of={fitting} doing="Fitting on all rows" />}
      {shown ? (
        <Result isStale={isStale}>
          <Fitted predictor={shown} isLoaded={loaded !== null} />
        </Result>
      ) : (
        <Waiting>Predictions for new rows</Waiting>
      )}
      {loaded ? <Notes notes={loaded.predictor.notes} /> : <DataNotes more={predictor?.notes} />}
      {shown && (
        <Result isStale={isStale}>
          <TypedRow predictor={shown} />
        </Result>
      )}
      {predictor && <NewRows predictor={predictor} />}
      {shown && (
        <Result isStale={isStale}>
          <HeldOutChecks predictor={shown} />
        </Result>
      )}
      <section data-transient>
        <h2>Keep the model</h2>
        <p className="lede">
          A saved model predicts exactly the same, here or on the command line.{' '}
          <strong>It contains training rows</strong>, so share it as you would the data.
        </p>
        <div className="buttons">
          <button disabled={!predictor} onClick={() => void (predictor && saveModel(predictor, allRows))}>
            Save model
          </button>
          <FileButton label="Load a model" onFile={(file) => void openModel(file)} />
        </div>
        {problem && (
          <p
            className="message error"
            role="alert"
            ref={(element) => element?.scrollIntoView({ block: 'nearest' })}
          >
            {problem}
          </p>
        )}
      </section>
    </>
  );
}
