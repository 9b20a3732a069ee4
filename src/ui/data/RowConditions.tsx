// Which rows are used, and on what scale their target is modelled.
import { useId, useMemo, useState, type FormEvent, type ReactElement } from 'react';
import { messageOf } from '../../base/errors';
import { counted, formatCount, quoted } from '../../base/wording';
import { formatWhere, parseWhere, type Comparison, type RowCondition } from '../../data/dataset/conditions';
import type { Roles } from '../../data/dataset/roles';
import { findColumn, holdsNumbers, type Column, type Table } from '../../data/table';
import { whileBusy } from '../../state/activity';
import { useSource } from '../../state/files/source';
import { dataKey } from '../../state/settings/belonging';
import { SETTINGS } from '../../state/settings/page-settings';
import { change, useSettings } from '../../state/settings/settings-store';
import { pool } from '../../workers/browser-pool';
import { Check, Select } from '../controls/fields';
import { labelCounts } from './ColumnOverrides';

const WORDS: Record<Comparison, string> = {
  '=': 'is',
  '!=': 'is not',
  '>=': 'is at least',
  '>': 'is above',
  '<=': 'is at most',
  '<': 'is below',
};
const DATE_WORDS = {
  ...WORDS,
  '>=': 'is on or after',
  '>': 'is after',
  '<=': 'is on or before',
  '<': 'is before',
};
const LABEL_WORDS = { '=': WORDS['='], '!=': WORDS['!='] };

function wordsFor(column: Column | null): Partial<Record<Comparison, string>> {
  if (column?.kind === 'date') return DATE_WORDS;
  return !column || holdsNumbers(column) ? WORDS : LABEL_WORDS;
}

function conditionText(table: Table, { column, comparison, value }: RowCondition): string {
  const words = wordsFor(findColumn(table, column))[comparison] ?? comparison;
  return `${column} ${words} ${value === '' ? 'a gap' : value}`;
}

/** Null if a link's text is no list of conditions. */
function conditionsIn(where: string): RowCondition[] | null {
  try {
    return parseWhere(where);
  } catch {
    return null;
  }
}

interface FieldsProps {
  table: Table;
  column: Column;
  draft: RowCondition;
  onChange: (draft: RowCondition) => void;
}

function ConditionFields({ table, column, draft, onChange }: FieldsProps): ReactElement {
  const id = useId();
  const labels = useMemo(() => (holdsNumbers(column) ? [] : [...labelCounts(column).keys()]), [column]);
  const choose = (name: string): void => {
    const isOffered = draft.comparison in wordsFor(findColumn(table, name));
    onChange({ ...draft, column: name, comparison: isOffered ? draft.comparison : '=' });
  };
  const example =
    column.kind === 'date' ? 'Such as 2024-03-31' : holdsNumbers(column) ? 'A number' : 'A label';
  return (
    <>
      <Select
        label="Rows where"
        value={column.name}
        options={table.columns.map(({ name }) => ({ value: name, label: name }))}
        onChange={choose}
      />
      <Select
        label="Comparison"
        value={draft.comparison}
        options={Object.entries(wordsFor(column)).map(([value, label]) => ({ value, label }))}
        onChange={(comparison) => onChange({ ...draft, comparison })}
      />
      <div className="field">
        <label htmlFor={id}>Value</label>
        <input
          id={id}
          type="text"
          list={labels.length > 0 ? `${id}-labels` : undefined}
          placeholder={example}
          autoComplete="off"
          value={draft.value}
          onChange={({ target }) => onChange({ ...draft, value: target.value })}
        />
        <datalist id={`${id}-labels`}>
          {labels.map((label) => (
            <option key={label} value={label} />
          ))}
        </datalist>
      </div>
    </>
  );
}

/** A condition is tried before it is taken. One that fails stays in its fields, and the rows in use stay too. */
export function RowConditions({ table, roles }: { table: Table; roles: Roles }): ReactElement {
  const where = useSettings((settings) => settings.where);
  const rowCount = useSource(({ source }) => (source?.kind === 'file' ? source.dataset.rowCount : null));
  const conditions = conditionsIn(where);
  const [typed, setTyped] = useState<RowCondition>({ column: '', comparison: '=', value: '' });
  /** These two hold only while the conditions are those that they were set under. */
  const [editing, setEditing] = useState<{ at: number; where: string } | null>(null);
  const [refusal, setRefusal] = useState<{ text: string; where: string } | null>(null);
  const editedAt = editing?.where === where ? editing.at : null;
  const column = findColumn(table, typed.column) ?? table.columns[0];
  const draft = {
    ...typed,
    column: column.name,
    comparison: typed.comparison in wordsFor(column) ? typed.comparison : '=',
  };

  const finish = (): void => {
    setTyped({ ...draft, value: '' });
    setEditing(null);
    setRefusal(null);
  };
  const submit = async (event: FormEvent): Promise<void> => {
    event.preventDefault();
    const own = { ...draft, value: draft.value.trim() };
    const next = formatWhere(
      editedAt === null ? [...(conditions ?? []), own] : (conditions ?? []).with(editedAt, own),
    );
    const data = dataKey(useSettings.getState());
    try {
      await whileBusy(pool.call('buildDataset', [table, { ...roles, where: next }]));
      if (data === dataKey(useSettings.getState())) change({ where: next });
      finish();
    } catch (error) {
      setRefusal({ text: messageOf(error), where });
    }
  };
  const edit = (at: number, condition: RowCondition): void => {
    setTyped(condition);
    setEditing({ at, where });
    setRefusal(null);
  };
  const used =
    rowCount === null ? '' : `${formatCount(rowCount)} of ${counted(table.rowCount, 'row')} are used. `;
  return (
    <>
      <p className="lede" aria-live="polite">
        {where
          ? `${used}A row must meet every condition.`
          : 'Add a condition to study only some of the rows.'}{' '}
        An empty value stands for a gap.
      </p>
      {where && (
        <ul className="override-list" aria-label="Conditions">
          {conditions?.map((condition, at) => {
            const text = conditionText(table, condition);
            return (
              <li key={at}>
                <span>{text}</span>
                <button
                  aria-label={`Change: ${text}`}
                  disabled={at === editedAt}
                  onClick={() => edit(at, condition)}
                >
                  Change
                </button>
                <button
                  aria-label={`Remove: ${text}`}
                  onClick={() => change({ where: formatWhere(conditions.toSpliced(at, 1)) })}
                >
                  Remove
                </button>
              </li>
            );
          }) ?? (
            <li>
              <span>{where}</span>
              <button onClick={() => change({ where: '' })}>Remove</button>
            </li>
          )}
        </ul>
      )}
      <form className="overrides" data-transient onSubmit={(event) => void submit(event)}>
        <ConditionFields table={table} column={column} draft={draft} onChange={setTyped} />
        <button disabled={!conditions}>
          {editedAt === null ? 'Add the condition' : 'Change the condition'}
        </button>
        {editedAt !== null && (
          <button type="button" className="quiet" onClick={finish}>
            Cancel
          </button>
        )}
      </form>
      {refusal?.where === where && (
        <div className="message error" data-transient>
          <p role="alert">{refusal.text} Nothing was changed.</p>
        </div>
      )}
    </>
  );
}

/** Offered for an amount. Rows that have no logarithm are counted, and left out only if the user asks. */
export function LogSwitch(): ReactElement | null {
  const { logTarget, where } = useSettings();
  const { table, roles, source } = useSource();
  const target = source?.kind === 'file' ? source.dataset.target : null;
  const unfit = useMemo(() => target?.values.filter((value) => value <= 0).length ?? 0, [target]);
  const column = table && roles && findColumn(table, roles.target);
  const isAmount = roles?.task === 'regression' && column?.kind === 'number';
  if (!isAmount && !logTarget) return null;
  const lacking = isAmount && target && unfit > 0;
  const narrow = (): void =>
    change({
      logTarget: true,
      where: formatWhere([
        ...parseWhere(where),
        { column: roles?.target ?? '', comparison: '>', value: '0' },
      ]),
    });
  return (
    <div className="log-switch">
      <Check
        label={SETTINGS.logTarget.label}
        help={
          lacking
            ? `${quoted(target.name)} is zero or negative in ${counted(unfit, 'row')}, and those have no logarithm.`
            : SETTINGS.logTarget.help
        }
        checked={logTarget}
        disabled={!logTarget && unfit > 0}
        onChange={(isOn) => change({ logTarget: isOn })}
      />
      {lacking && 2 * unfit < target.values.length && (
        <button onClick={narrow}>Leave those out, and take logs</button>
      )}
    </div>
  );
}
