// No setting outlives what it was chosen for, and none is lost while that lasts. Each names its owner in the table.
import { KERNEL_IDS } from '../../kfc/consensus/kernels';
import type { PresetId } from '../../kfc/presets';
import type { Owner } from '../../study/settings/codecs';
import { METHOD_SETTINGS, methodSettingsOf } from '../../study/settings/method-settings';
import { clusterOnAmong } from './columns';
import { FIGURE_SETTINGS } from './figure-settings';
import {
  changedKeys,
  differIn,
  isSimulation,
  ownedBy,
  ownerOf,
  SETTING_KEYS,
  withDefaults,
  type Settings,
} from './page-settings';
import { simulationText } from './simulation-text';

export type DataChoice = Pick<Settings, 'data'> & Partial<Settings>;

/** Names a data set. A custom simulation that came in a link without a fingerprint goes by its numbers. */
export function dataKey({ data, fingerprint, custom }: DataChoice): string {
  if (data === 'file') return `file:${fingerprint}`;
  return data === 'custom' ? `custom:${fingerprint || (custom && simulationText.format(custom))}` : data;
}

/** The settings that decide a run's rows: those of the data and its splits, but not of the method or a figure. */
const ROW_KEYS = SETTING_KEYS.filter(
  (key) =>
    ownerOf(key) !== 'page' &&
    !(key in METHOD_SETTINGS || key in FIGURE_SETTINGS || key === 'preset' || key === 'sweep'),
);

/** The owners that `after` no longer has. Only the table can tell that new roles name a new target. */
function goneOwners(before: Settings, after: Settings): Owner[] {
  if (dataKey(before) !== dataKey(after)) return ['data', 'target', 'rows', 'row'];
  const differs = (key: keyof Settings): boolean => differIn(key, before, after);
  // A lesson brings rows of its own.
  const lessonOf = ({ view, lesson, lessonData }: Settings): string =>
    view === 'learn' ? `${lesson} ${lessonData}` : '';
  const gone: Owner[] = differs('task') ? ['target'] : [];
  if (ROW_KEYS.some(differs) || lessonOf(before) !== lessonOf(after)) return [...gone, 'rows', 'row'];
  return differs('row') || differs('lensRow') ? [...gone, 'row'] : gone;
}

export function defaultsOf(owner: Owner, { data, preset }: Settings): Partial<Settings> {
  return ownedBy(owner, withDefaults({ data, preset }));
}

/** A setting whose owner has gone goes back to its default, unless the changes give it too. */
export function withChanges(settings: Settings, changes: Partial<Settings>): Settings {
  const after = { ...settings, ...changes };
  const gone = goneOwners(settings, after);
  return gone.reduce((next, owner) => ({ ...next, ...defaultsOf(owner, after), ...changes }), after);
}

/** A drawn kernel that is in use stays in use among other kernels. */
function kernelsFor(next: Settings, current: Settings): Settings['kernels'] {
  return KERNEL_IDS.filter((id) => (id === 'drawn' ? current : next).kernels.includes(id));
}

/** Choosing the same preset again goes back to its kernels. The drawing and the target's scale are no part of a preset. */
export function withPreset(current: Settings, preset: PresetId): Settings {
  const { data, custom, drawnKernel, logTarget } = current;
  const usual = withDefaults({ data, custom, preset });
  const kernels = preset === current.preset ? usual.kernels : kernelsFor(usual, current);
  return withChanges(current, { ...methodSettingsOf(usual), preset, kernels, drawnKernel, logTarget });
}

function sharedAmongSimulations(current: Settings, chosen: Settings): Partial<Settings> {
  const trueClusters = ({ data, custom }: Settings): Settings['clusters'] =>
    withDefaults({ data, custom }).clusters;
  return {
    ...ownedBy('study', current),
    ...(current.clusters === trueClusters(current) && { clusters: trueClusters(chosen) }),
    ...(current.data !== chosen.data && { clusterOn: clusterOnAmong(current, []) }),
  };
}

/** The settings once `choice` is open. `saved` are those last used on it, if it was open before. */
export function withData(current: Settings, choice: DataChoice, saved?: Settings): Settings {
  const { data } = choice;
  const fresh = withDefaults({ seed: current.seed, runs: current.runs, ...choice });
  const isOpen = dataKey(choice) === dataKey(current);
  const own = isOpen ? current : (saved ?? { ...fresh, kernels: kernelsFor(fresh, current) });
  // The task and the noise are part of a simulation that the user built.
  const isBuilt = data === 'custom' && own === saved;
  const isShared = isSimulation(current.data) && isSimulation(data) && !isBuilt;
  const hasOwnDrawing =
    !isShared && own === saved && (own.kernels.includes('drawn') || changedKeys(own).includes('drawnKernel'));
  return withChanges(own, {
    ...ownedBy('page', current),
    ...(isShared ? sharedAmongSimulations(current, fresh) : { section: undefined }),
    ...(hasOwnDrawing && { drawnKernel: own.drawnKernel }),
    ...choice,
  });
}
