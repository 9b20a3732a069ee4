import '@fontsource-variable/inter/wght.css';
import { createRoot } from 'react-dom/client';
import { startEarly } from '../state/compute/jobs';
import { listSavedFiles, loadLink } from '../state/files/saved-work';
import { connectSaving } from '../state/files/saving';
import { connectSource } from '../state/files/source';
import { keepOffline, takeWaitingVersion } from '../state/offline';
import { connectHistory } from '../state/settings/address';
import { connectPrinting } from './charts/drawing/sight';
import { App } from './shell/App';
import './styles/base.css';
import './styles/controls.css';
import './styles/messages.css';
import './styles/shell.css';
import './styles/tables.css';
import './styles/results.css';
import './styles/stage.css';
import './styles/lens.css';
import './styles/studies.css';
import './styles/data.css';
import './styles/learn.css';

/** Storage that never answers mustn't keep the page from opening. */
const STORAGE_PATIENCE_MS = 500;

function lastLink(): Promise<string | undefined> {
  return Promise.race([
    loadLink(),
    new Promise<undefined>((resolve) => setTimeout(resolve, STORAGE_PATIENCE_MS)),
  ]);
}

// Without a service worker the app still works; it only needs the network to open.
await takeWaitingVersion().catch(() => undefined);
connectHistory(location.hash || ((await lastLink()) ?? ''));
connectSource();
startEarly();
connectSaving();
connectPrinting();
createRoot(document.getElementById('root') as HTMLElement).render(<App />);
void listSavedFiles();
keepOffline().catch(() => undefined);
