// Keeping the settings as they change, and forgetting everything.
import { confirmBriefly, notify } from '../notices';
import { showLink } from '../settings/address';
import { dataKey } from '../settings/belonging';
import { toLink } from '../settings/link';
import { withDefaults, type Settings } from '../settings/page-settings';
import { useSettings } from '../settings/settings-store';
import { forgetTheme } from '../theme';
import { eraseStorage, patiently } from './storage';
import { FORGOTTEN, LAST } from './stored-forms';
import { keep, workOn } from './work';

function keepSettings(settings: Settings): void {
  const data = dataKey(settings);
  // A link to a file that isn't here leaves no trace. It may have come back from the history after forgetting.
  if (settings.data === 'file' && !workOn(data).file) return;
  const link = toLink(settings);
  void keep(data, { link }, { [LAST]: { link } });
}

const wasJustForgotten = history.state === FORGOTTEN;

/** A fresh page, so that no copy lingers in memory either. The history carries the reason across the reload. */
export function startAfresh(): void {
  showLink(toLink(withDefaults({})));
  history.replaceState(FORGOTTEN, '');
  location.reload();
}

export function connectSaving(): void {
  if (wasJustForgotten) confirmBriefly('Your files and settings have been removed from this browser.');
  useSettings.subscribe((settings, previous) => {
    // Data that a link opened has had no change to save it.
    if (dataKey(settings) !== dataKey(previous)) keepSettings(previous);
    keepSettings(settings);
  });
}

export async function forgetData(): Promise<void> {
  const say = (text: string): void => notify({ topic: 'storage', isError: true, text });
  const wayOut = 'To be sure, close this site’s tabs and clear its data in the browser’s settings.';
  const erasing = eraseStorage().then(forgetTheme, () =>
    say(`Nothing was removed: this browser refused to empty its storage. ${wayOut}`),
  );
  if (!(await patiently(erasing.then(() => true))))
    say(`Nothing has been removed yet: this browser’s storage is slow to answer. ${wayOut}`);
}
