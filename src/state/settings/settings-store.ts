import { create } from 'zustand';
import type { PresetId } from '../../kfc/presets';
import { dataKey, withChanges, withPreset } from './belonging';
import type { FigureChoices } from './figure-settings';
import { withDefaults, type Settings } from './page-settings';

export const useSettings = create<Settings>(() => withDefaults({}));

export function change(changes: Partial<Settings>): void {
  useSettings.setState((settings) => withChanges(settings, changes));
}

export function onOtherData(listener: () => void): void {
  useSettings.subscribe((settings, previous) => {
    if (dataKey(settings) !== dataKey(previous)) listener();
  });
}

/** Like `useState`, for a figure's choice that belongs in the link. */
export function useChoice<Key extends keyof FigureChoices>(
  key: Key,
  unchosen: NonNullable<Settings[Key]>,
): [NonNullable<Settings[Key]>, (value: Settings[Key]) => void] {
  return [useSettings((settings) => settings[key]) ?? unchosen, (value) => change({ [key]: value })];
}

export function choosePreset(preset: PresetId): void {
  useSettings.setState((settings) => withPreset(settings, preset));
}
