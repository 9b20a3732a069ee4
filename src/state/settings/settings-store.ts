import { create } from 'zustand';
import { listed } from '../../base/wording';
import type { PresetId } from '../../kfc/presets';
import { methodSettingsOf } from '../../study/settings/method-settings';
import { dismiss, notify } from '../notices';
import { dropWaitingLink, showLink, shownLink } from './address';
import { clusterOnAmong } from './cluster-columns';
import type { FigureChoices } from './figure-settings';
import { fromLink, toLink } from './link';
import { isSimulation, untiedToData, withDefaults, type DataId, type Settings } from './page-settings';

/** Changes this close together, as from a slider, make one step of the history. */
const BURST_MS = 300;

export const useSettings = create<Settings>(() => withDefaults({}));

export function change(changes: Partial<Settings>): void {
  useSettings.setState(changes);
}

export function onOtherData(listener: () => void): void {
  useSettings.subscribe(({ data, fingerprint }, previous) => {
    if (data !== previous.data || fingerprint !== previous.fingerprint) listener();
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
  const { data, custom } = useSettings.getState();
  change({ ...methodSettingsOf(withDefaults({ data, custom, preset })), preset });
}

/** Other data, with what isn't tied to the old data kept. Between simulations that is nearly everything. */
export function chooseData(data: DataId, changes: Partial<Settings> = {}): void {
  const current = useSettings.getState();
  const { view, seed, runs, custom } = { ...current, ...changes };
  if (isSimulation(current.data) && isSimulation(data)) {
    const known = (id: DataId, spec: Settings['custom']): Settings['clusters'] =>
      withDefaults({ data: id, custom: spec }).clusters;
    const followsData = current.clusters === known(current.data, current.custom);
    // A list of columns to cluster on belongs to the data that it was made for.
    const clusterOn = data === current.data ? current.clusterOn : clusterOnAmong(current, []);
    change({ data, clusterOn, ...(followsData && { clusters: known(data, custom) }), ...changes });
  } else {
    // A drawn kernel is the user's own work, and suits any data.
    const { kernels, drawnKernel } = current;
    const drawn = kernels.includes('drawn') && { kernels, drawnKernel };
    change(withDefaults({ ...untiedToData(current), ...drawn, view, seed, runs, data, ...changes }));
  }
}

function followLink(link: string): void {
  const { settings, problems } = fromLink(link);
  showLink(toLink(settings));
  change(settings);
  if (problems.length === 0) return dismiss('link');
  notify({
    topic: 'link',
    text: `Part of this link is damaged, so defaults stand in for it: ${listed(problems, String)}.`,
  });
}

/** Opens `link`, and from then on keeps the address and the settings in step, Back and Forward included. */
export function connectHistory(link: string): void {
  followLink(link);
  let burst: ReturnType<typeof setTimeout> | undefined;
  const endBurst = (): void => {
    if (burst !== undefined) showLink(toLink(useSettings.getState()));
    clearTimeout(burst);
    burst = undefined;
  };
  let changedBefore = '';
  useSettings.subscribe((settings, previous) => {
    if (toLink(settings) === shownLink() && burst === undefined) return;
    const changed = (Object.keys(settings) as (keyof Settings)[])
      .filter((key) => settings[key] !== previous[key])
      .join();
    if (burst === undefined || changed !== changedBefore || settings.view !== previous.view) {
      showLink(toLink(previous));
      showLink(toLink(settings), { isNewStep: true });
    }
    changedBefore = changed;
    clearTimeout(burst);
    burst = setTimeout(endBurst, BURST_MS);
  });
  addEventListener('pagehide', endBurst);
  addEventListener('hashchange', ({ newURL }) => {
    clearTimeout(burst);
    burst = undefined;
    dropWaitingLink();
    // The event comes a moment late, by when a timer of ours may have written over the address.
    followLink(new URL(newURL).hash);
  });
}
