// The readable model, to take away: its coefficients, its formula and its SQL.
import { useEffect, useMemo, useRef, useState, type ReactElement } from 'react';
import { InputError } from '../../base/errors';
import { counted } from '../../base/wording';
import { Computation } from '../../state/compute/computation';
import { useStage } from '../../state/compute/jobs';
import { usePredictor } from '../../state/compute/predictor';
import { useSource } from '../../state/files/source';
import type { GroupsSummary } from '../../study/explaining/summary';
import { coefficientsOf } from '../../study/prediction/coefficients';
import { formulaOf, sqlOf, type ReadableId } from '../../study/prediction/formula';
import type { Predictor } from '../../study/prediction/predictor';
import { formatCount } from '../../study/report/format';
import { shortLabel } from '../../study/report/labels';
import { ResultsTable } from '../charts/ResultsTable';
import { copyText } from '../controls/download';
import { Chips, TextField } from '../controls/fields';
import { Status } from '../results/Status';

const fitting = new Computation<Predictor>();
const describing = new Computation<GroupsSummary | null>();

const MODELS = [
  { value: 'groups', label: 'Every term' },
  { value: 'short', label: 'The short model' },
];
const USUAL_TABLE = 'my_table';

interface Props {
  predictor: Predictor;
  id: ReadableId;
  summary: GroupsSummary | null;
}

function Copying({ predictor, id }: Omit<Props, 'summary'>): ReactElement {
  const [table, setTable] = useState(USUAL_TABLE);
  const [copied, setCopied] = useState<{ text: string; outcome: string } | null>(null);
  const copy = async (text: string, what: string, more = ''): Promise<void> =>
    setCopied({
      text,
      outcome: `${(await copyText(text)) ? `${what} copied.` : 'Copy it from here.'}${more}`,
    });
  const needs = ' It is for SQLite 3.35 or later, on plain numbers and on dates such as 2024-03-31.';
  return (
    <>
      <div className="controls">
        <button onClick={() => void copy(formulaOf(predictor, id), 'Formula')}>Copy as a formula</button>
        <button onClick={() => void copy(sqlOf(predictor, id, table.trim() || USUAL_TABLE), 'SQL', needs)}>
          Copy as SQL
        </button>
        <TextField label="Table that the SQL reads" value={table} onChange={setTable} />
      </div>
      <p className="caption" role="status">
        {copied?.outcome}
      </p>
      {copied && (
        <pre className="code" tabIndex={0} ref={(element) => element?.scrollIntoView({ block: 'nearest' })}>
          {copied.text}
        </pre>
      )}
    </>
  );
}

function Readable({ predictor, id, summary }: Props): ReactElement {
  const coefficients = useMemo(() => {
    try {
      return coefficientsOf(predictor, id, summary);
    } catch (error) {
      if (error instanceof InputError) return error;
      throw error;
    }
  }, [predictor, id, summary]);
  if (coefficients instanceof InputError) return <p className="lede">{coefficients.message}</p>;
  const { grid, notes } = coefficients;
  return (
    <>
      <ResultsTable
        title={`${predictor.target}: the intercept and ${counted(grid.rows.length - 1, 'term')}`}
        grid={grid}
        note={notes.join(' ')}
        isLong
      />
      <Copying predictor={predictor} id={id} />
    </>
  );
}

export default function ModelDialog({ onClose }: { onClose: () => void }): ReactElement {
  const dialog = useRef<HTMLDialogElement>(null);
  const [id, setId] = useState<ReadableId>('groups');
  const { predictor, isStale, job } = usePredictor(fitting);
  const summary = useStage(describing, 'summary', job);
  const isBlocked = useSource(({ status }) => status === 'failed' || status === 'missing');
  useEffect(() => dialog.current?.showModal(), []);
  const isReady = predictor && !isStale && !(job && summary.isStale);
  return (
    <dialog
      ref={dialog}
      className="model"
      aria-label="The readable model"
      onClose={onClose}
      // Escape closes it, and mustn't end a presentation too.
      onKeyDown={(event) => event.stopPropagation()}
    >
      <div className="heading">
        <h2>The readable model</h2>
        <button onClick={() => dialog.current?.close()}>Close</button>
      </div>
      {isReady ? (
        <>
          <p className="lede">
            Plain lines, fitted on all {formatCount(predictor.rowCount)} rows. Predict answers with{' '}
            {shortLabel('kfc', predictor.model)}, which has no formula, so its numbers differ.
          </p>
          <Chips label="Model" options={MODELS} value={id} onChange={setId} />
          <Readable key={id} predictor={predictor} id={id} summary={job && summary.value} />
        </>
      ) : (
        isBlocked && <p className="lede">There is no model until the data can be used.</p>
      )}
      <Status of={fitting} doing="Fitting on all rows" />
    </dialog>
  );
}
