import { useId, useState, type ReactElement, type ReactNode } from 'react';
import { shorten } from '../../study/report/format';
import type { Option } from '../../study/settings/codecs';

const LONGEST_OPTION = 42;

interface Labelled {
  label: string;
  help?: string;
  /** Help that shows only on hover, where there is no room for a line. */
  hint?: string;
}

interface InputAttributes {
  id: string;
  'aria-describedby': string | undefined;
  'aria-invalid': boolean | undefined;
}

function Field({
  label,
  help,
  hint,
  problem,
  children,
}: Labelled & {
  problem?: string | null;
  children: (attributes: InputAttributes) => ReactNode;
}): ReactElement {
  const id = useId();
  const note = problem ?? help;
  return (
    <div className="field" title={hint}>
      <label htmlFor={id}>{label}</label>
      {children({
        id,
        'aria-describedby': note ? `${id}-note` : undefined,
        'aria-invalid': problem ? true : undefined,
      })}
      {note && (
        <p
          id={`${id}-note`}
          className={problem ? 'help problem' : 'help'}
          role={problem ? 'alert' : undefined}
        >
          {note}
        </p>
      )}
    </div>
  );
}

export function optionElements(options: Option[]): ReactElement[] {
  return options.map(({ value, label }) => (
    <option key={value} value={value}>
      {shorten(label, LONGEST_OPTION)}
    </option>
  ));
}

interface SelectProps<Value> extends Labelled {
  value: Value;
  options?: Option[];
  children?: ReactNode;
  onChange: (value: Value) => void;
}

export function Select<Value extends string>({
  value,
  options = [],
  children,
  onChange,
  ...field
}: SelectProps<Value>): ReactElement {
  return (
    <Field {...field}>
      {(attributes) => (
        <select {...attributes} value={value} onChange={(event) => onChange(event.target.value as Value)}>
          {optionElements(options)}
          {children}
        </select>
      )}
    </Field>
  );
}

export function Check({
  label,
  help,
  hint,
  checked,
  disabled,
  onChange,
}: Labelled & { checked: boolean; disabled?: boolean; onChange: (checked: boolean) => void }): ReactElement {
  const id = useId();
  return (
    <div className="field" title={hint}>
      <label className="check">
        <input
          type="checkbox"
          checked={checked}
          disabled={disabled}
          aria-describedby={help ? id : undefined}
          onChange={(event) => onChange(event.target.checked)}
        />
        <span>{label}</span>
      </label>
      {help && (
        <p id={id} className="help">
          {help}
        </p>
      )}
    </div>
  );
}

/** The last one that is ticked can't be unticked, unless `mayBeEmpty`. */
export function Checks({
  label,
  help,
  hint,
  options,
  chosen,
  mayBeEmpty,
  onChange,
}: Labelled & {
  options: Option[];
  chosen: string[];
  mayBeEmpty?: boolean;
  onChange: (chosen: string[]) => void;
}): ReactElement {
  return (
    <fieldset className="field" title={hint}>
      <legend>{label}</legend>
      <div className="checks">
        {options.map(({ value, label: name }) => (
          <Check
            key={value}
            label={name}
            checked={chosen.includes(value)}
            disabled={!mayBeEmpty && chosen.length === 1 && chosen[0] === value}
            onChange={(isOn) =>
              onChange(
                options
                  .map((option) => option.value)
                  .filter((each) => (each === value ? isOn : chosen.includes(each))),
              )
            }
          />
        ))}
      </div>
      {help && <p className="help">{help}</p>}
    </fieldset>
  );
}

export function TextField({
  value,
  onChange,
  ...field
}: Labelled & { value: string; onChange: (text: string) => void }): ReactElement {
  return (
    <Field {...field}>
      {(attributes) => (
        <input {...attributes} type="text" value={value} onChange={({ target }) => onChange(target.value)} />
      )}
    </Field>
  );
}

interface EntryProps extends Labelled {
  value: string;
  /** Given for a number. */
  limits?: { min?: number; max?: number; step?: number | 'any' };
  placeholder?: string;
  /** Takes the text, or returns why it can't. */
  onEnter: (text: string) => string | null;
}

/** Typed input. What can't be taken stays in the box with the reason, and the last good value stays in use. */
export function Entry({ value, limits, placeholder, onEnter, ...field }: EntryProps): ReactElement {
  const [draft, setDraft] = useState<{ text: string; problem: string | null; base: string } | null>(null);
  // A refused text is dropped once the value changes from elsewhere.
  const shown = draft && (draft.problem === null || draft.base === value) ? draft : null;
  const enter = (text: string): void => setDraft({ text, problem: onEnter(text), base: value });
  const finish = (): void => {
    const problem = !shown || limits ? (shown?.problem ?? null) : onEnter(shown.text);
    setDraft(shown && problem ? { ...shown, problem } : null);
  };
  return (
    <Field {...field} problem={shown?.problem}>
      {(attributes) => (
        <input
          {...attributes}
          {...limits}
          type={limits ? 'number' : 'text'}
          placeholder={placeholder}
          value={shown?.text ?? value}
          onChange={({ target }) =>
            limits ? enter(target.value) : setDraft({ text: target.value, problem: null, base: value })
          }
          onBlur={finish}
          onKeyDown={({ key }) => key === 'Enter' && finish()}
        />
      )}
    </Field>
  );
}

interface SliderProps extends Labelled {
  value: number;
  shown: string;
  min: number;
  max: number;
  step: number;
  onChange: (value: number) => void;
}

export function Slider({ shown, onChange, label, help, ...range }: SliderProps): ReactElement {
  return (
    <Field label={label} help={help}>
      {(attributes) => (
        <div className="slider">
          <input
            {...attributes}
            {...range}
            type="range"
            aria-valuetext={shown}
            onChange={(event) => onChange(event.target.valueAsNumber)}
          />
          <span aria-hidden>{shown}</span>
        </div>
      )}
    </Field>
  );
}

interface IndexProps {
  label: string;
  names: string[];
  value: number;
  onChange: (index: number) => void;
}

/** Chooses one of a list of names, by its place. */
export function IndexSelect({ label, names, value, onChange }: IndexProps): ReactElement {
  const options = names.map((name, index) => ({ value: String(index), label: name }));
  return (
    <Select
      label={label}
      options={options}
      value={String(value)}
      onChange={(text) => onChange(Number(text))}
    />
  );
}

interface ChipsProps<Value> {
  label: string;
  options: Option[];
  value: Value;
  onChange: (value: Value) => void;
}

/** One of a few short choices, all in sight. The label is for screen readers. */
export function Chips<Value extends string>({
  label,
  options,
  value,
  onChange,
}: ChipsProps<Value>): ReactElement {
  const name = useId();
  return (
    <div className="chips" role="radiogroup" aria-label={label}>
      {options.map((option) => (
        <label key={option.value} data-chosen={option.value === value || undefined}>
          <input
            type="radio"
            name={name}
            checked={option.value === value}
            onChange={() => onChange(option.value as Value)}
          />
          {option.label}
        </label>
      ))}
    </div>
  );
}
