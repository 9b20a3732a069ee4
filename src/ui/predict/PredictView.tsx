import type { ReactElement } from 'react';
import { messageOf } from '../../base/errors';
import { counted } from '../../base/wording';
import { whileBusy } from '../../state/activity';
import { Computation } from '../../state/compute/computation';
import { askFor } from '../../state/compute/jobs';
import { usePredictor } from '../../state/compute/predictor';
import { closeModel, openModel, usePrediction } from '../../state/files/prediction';
import { notify } from '../../state/notices';
import { formatError } from '../../study/explaining/findings';
import { thresholdText, type Predictor } from '../../study/prediction/predictor';
import { predictorFinding } from '../../study/prediction/predictor-finding';
import { choiceLabel, shortLabel } from '../../study/report/labels';
import type { RunJob } from '../../study/run/graph';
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
  try {
    const { model } = job ? await askFor(['saved'], job, {}).saved : predictor;
    const text = await pool.call('writeModel', [{ ...predictor, model }]);
    download(`${fileNameOf(predictor.target)}-model.json`, text, 'application/json');
  } catch (error) {
    notify({ topic: 'download', isError: true, text: messageOf(error) });
  }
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
        {model.isLog && ' It models the logarithm, so a prediction is a median.'}
        {predictor.threshold && ` ${thresholdText(predictor)} These scores are without that threshold.`}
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
      {sample && (
        <Checks
          {...sample}
          owner={shortLabel('kfc', predictor.model)}
          target={target}
          classes={classes}
          rows="held-out"
        />
      )}
      {!sample && scores.task === 'classification' && (
        <ConfusionTable
          title={`${shortLabel('kfc', predictor.model)} on the held-out rows`}
          counts={scores.confusion}
          classes={classes}
        />
      )}
    </section>
  );
}

export default function PredictView(): ReactElement {
  const { loaded, problem } = usePrediction();
  const { predictor: shown, isStale, job } = usePredictor(fitting);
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
          <strong>It contains training rows</strong>, so share it as you would the data. The Menu has its
          coefficients, as a formula and as SQL.
        </p>
        <div className="buttons">
          <button
            disabled={!predictor}
            onClick={() => void (predictor && whileBusy(saveModel(predictor, job)))}
          >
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
