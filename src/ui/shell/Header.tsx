import { useState, type ReactElement } from 'react';
import { messageOf } from '../../base/errors';
import { confirmBriefly, notify } from '../../state/notices';
import { togglePresenting } from '../../state/presenting';
import { toLink } from '../../state/settings/link';
import { VIEWS, type ViewId } from '../../state/settings/page-settings';
import { useSettings } from '../../state/settings/settings-store';
import { toggleTheme, useTheme } from '../../state/theme';
import { ViewLink } from '../controls/ViewLink';

async function share(): Promise<void> {
  const settings = useSettings.getState();
  const link = new URL(toLink(settings), location.href).href;
  const caveat =
    settings.data === 'file' ? ' Your data isn’t in it: whoever opens it is asked for the file.' : '';
  try {
    await navigator.clipboard.writeText(link);
    confirmBriefly(`Link copied.${caveat}`);
  } catch {
    notify({ topic: 'share', text: `Copy the link from the address bar; it holds every setting.${caveat}` });
  }
}

function ReportButton(): ReactElement {
  const [isSaving, setSaving] = useState(false);
  const save = async (): Promise<void> => {
    if (isSaving) return;
    setSaving(true);
    try {
      await (await import('../report/save-report')).saveReport();
    } catch (error) {
      notify({ topic: 'report', isError: true, text: `The report couldn’t be saved: ${messageOf(error)}` });
    }
    setSaving(false);
  };
  return (
    <button className="quiet" title="Save these results as one HTML file" onClick={() => void save()}>
      {isSaving ? 'Saving when done…' : 'Report'}
    </button>
  );
}

export function Header({ drawer }: { drawer: { isOpen: boolean; toggle: () => void } | null }): ReactElement {
  const view = useSettings((settings) => settings.view);
  const present = useSettings((settings) => settings.present);
  const isDark = useTheme((theme) => theme.isDark);
  return (
    <header>
      <button className="skip" onClick={() => document.querySelector('main')?.focus()}>
        Skip to the results
      </button>
      <span className="brand">
        <img src="icon.svg" alt="" />
        <span>KFC Explorer</span>
      </span>
      <nav aria-label="Views">
        {(Object.keys(VIEWS) as ViewId[]).map((id) => (
          <ViewLink key={id} to={{ view: id, section: undefined }} isCurrent={id === view}>
            {VIEWS[id]}
          </ViewLink>
        ))}
      </nav>
      <div className="actions">
        {drawer && (
          <button
            className="drawer-toggle"
            aria-expanded={drawer.isOpen}
            aria-controls="rail"
            onClick={drawer.toggle}
          >
            Settings
          </button>
        )}
        <button
          className="quiet"
          title="Copy a link to this view and its settings"
          onClick={() => void share()}
        >
          Share
        </button>
        {view !== 'learn' && <ReportButton />}
        <button className="quiet present-toggle" aria-pressed={present} onClick={togglePresenting}>
          Present
        </button>
        <button
          className="quiet icon"
          aria-label={`Switch to the ${isDark ? 'light' : 'dark'} theme`}
          onClick={toggleTheme}
        >
          <svg viewBox="0 0 16 16" aria-hidden>
            <circle cx="8" cy="8" r="6.5" fill="none" stroke="currentColor" strokeWidth="1.4" />
            <path d="M8 1.5a6.5 6.5 0 0 1 0 13z" fill="currentColor" />
          </svg>
        </button>
      </div>
    </header>
  );
}
