import type { ReactElement } from 'react';
import { messageOf } from '../../base/errors';
import { settingOf, type Settings } from '../../state/settings/page-settings';
import { change, useSettings } from '../../state/settings/settings-store';
import type { Setting } from '../../study/settings/codecs';
import { Check, Checks, Entry, Select } from './fields';

interface ControlProps<T> {
  setting: Setting<T>;
  value: T;
  hideHelp?: boolean;
  onChange: (value: T) => void;
}

function accepts(setting: Pick<Setting<unknown>, 'parse'>, text: string): boolean {
  try {
    setting.parse(text);
    return true;
  } catch {
    return false;
  }
}

/** The control that a setting's entry in its table asks for. */
export function SettingControl<T>({ setting, value, hideHelp, onChange }: ControlProps<T>): ReactElement {
  const { control, label } = setting;
  const shared = { label, [hideHelp ? 'hint' : 'help']: setting.help };
  const text = setting.format(value);
  const take = (written: string): void => onChange(setting.parse(written));
  if (control.type === 'one')
    return <Select {...shared} options={control.options} value={text} onChange={take} />;
  if (control.type === 'many') {
    return (
      <Checks
        {...shared}
        options={control.options}
        chosen={text.split(',')}
        mayBeEmpty={accepts(setting, '')}
        onChange={(chosen) => take(chosen.join(','))}
      />
    );
  }
  if (control.type === 'switch')
    return <Check {...shared} checked={text === 'on'} onChange={(isOn) => take(isOn ? 'on' : 'off')} />;
  const onEnter = (written: string): string | null => {
    try {
      take(written);
      return null;
    } catch (error) {
      return `It ${messageOf(error).replace(/, not “”$/, '')}.`;
    }
  };
  const limits =
    control.type === 'number' ? { min: control.min, max: control.max, step: control.step } : undefined;
  return <Entry {...shared} value={text} limits={limits} onEnter={onEnter} />;
}

interface Props<Key extends keyof Settings> {
  name: Key;
  hideHelp?: boolean;
  /** Narrows a choice to these values. */
  among?: string[];
  /** The value in effect, where the setting's own isn't among them. */
  value?: Settings[Key];
  onChange?: (value: Settings[Key]) => void;
}

export function SettingField<Key extends keyof Settings>({
  name,
  hideHelp,
  among,
  value,
  onChange,
}: Props<Key>): ReactElement {
  const stored = useSettings((settings) => settings[name]);
  const setting = settingOf(name) as Setting<Settings[Key]>;
  const { control } = setting;
  const narrowed =
    among && 'options' in control
      ? { ...control, options: control.options.filter((option) => among.includes(option.value)) }
      : control;
  return (
    <SettingControl
      setting={{ ...setting, control: narrowed }}
      value={value ?? stored}
      hideHelp={hideHelp}
      onChange={onChange ?? ((next) => change({ [name]: next }))}
    />
  );
}
