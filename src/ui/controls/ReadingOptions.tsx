import type { ReactElement } from 'react';
import { messageOf } from '../../base/errors';
import type { ReadOptions, TableFormat } from '../../data/read-options';
import type { Option, Setting } from '../../study/settings/codecs';
import { READ_SETTINGS } from '../../study/settings/read-settings';
import { Entry, Select } from './fields';

interface Props {
  options: ReadOptions;
  /** What was used; null when the file couldn't be read. */
  format: TableFormat | null;
  onChange: (options: ReadOptions) => void;
}

/** Kinds and merges have controls of their own. */
type FileKey = keyof ReadOptions & keyof TableFormat;

const FILE_KEYS = Object.keys(READ_SETTINGS).filter((key) => key !== 'kinds' && key !== 'merge') as FileKey[];

const YES_NO: Option[] = [
  { value: 'on', label: 'Yes' },
  { value: 'off', label: 'No' },
];

/** By position, which keeps the names out of links, unless a sheet is named like that position. */
function sheetChoices(names: string[]): Option[] {
  return names.map((name, i) => ({
    value: names.includes(String(i + 1)) ? name : String(i + 1),
    label: name,
  }));
}

function choicesFor(key: keyof ReadOptions, format: TableFormat | null): Option[] | null {
  const { control } = READ_SETTINGS[key];
  if (key === 'sheet' && format) return sheetChoices(format.sheets);
  if (control.type === 'switch') return YES_NO;
  return 'options' in control ? control.options : null;
}

/** What was detected, each with a way to override it. */
export function ReadingOptions({ options, format, onChange }: Props): ReactElement {
  const keys = FILE_KEYS.filter((key) => format?.[key] !== null);
  const fieldFor = (key: FileKey): ReactElement => {
    const setting: Setting<unknown> = READ_SETTINGS[key];
    const given = options[key] === undefined ? '' : setting.format(options[key]);
    const used = format && !given ? setting.format(format[key]) : '';
    const take = (text: string): string | null => {
      try {
        if (text !== given) onChange({ ...options, [key]: text === '' ? undefined : setting.parse(text) });
        return null;
      } catch (error) {
        return `It ${messageOf(error)}.`;
      }
    };
    const choices = choicesFor(key, format);
    const usedLabel = (key !== 'sheet' && choices?.find(({ value }) => value === used)?.label) || used;
    const automatic = usedLabel ? `Auto: ${usedLabel}` : 'Auto';
    if (!choices)
      return (
        <Entry
          key={key}
          label={setting.label}
          help={setting.help}
          value={given}
          placeholder={automatic}
          onEnter={take}
        />
      );
    return (
      <Select
        key={key}
        label={setting.label}
        help={setting.help}
        value={given}
        options={[{ value: '', label: automatic }, ...choices]}
        onChange={take}
      />
    );
  };
  return <div className="field-grid">{keys.map(fieldFor)}</div>;
}
