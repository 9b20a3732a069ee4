import { useState, type ReactElement } from 'react';
import { messageOf } from '../../base/errors';
import { confirmBriefly, notify } from '../../state/notices';
import { togglePresenting } from '../../state/presenting';
import { toLink } from '../../state/settings/link';
import { VIEWS, type ViewId } from '../../state/settings/page-settings';
import { useSettings } from '../../state/settings/settings-store';
import { toggleTheme, useTheme } from '../../state/theme';
import { Popover } from '../controls/Fold';
import { ViewLink } from '../controls/ViewLink';

async function share(): Promise<void> {
  const settings = useSettings.getState();
  const link = new URL(toLink(settings), location.href).href;
  const conditions = settings.where && ' It does show your conditions on the rows.';
  const caveat =
    settings.data === 'file'
      ? ` Your data isn’t in it: whoever opens it is asked for the file.${conditions}`
      : '';
  try {
    await navigator.clipboard.writeText(link);
    confirmBriefly(`Link copied.${caveat}`);
  } catch {
    notify({ topic: 'share', text: `Copy the link from the address bar; it holds every setting.${caveat}` });
  }
}

function Command({ name, help, onClick }: { name: string; help: string; onClick: () => void }): ReactElement {
  return (
    <button className="quiet" aria-label={name} aria-description={help} onClick={onClick}>
      {name} <small>{help}</small>
    </button>
  );
}

function Menu({ view, hasPresentButton }: { view: ViewId; hasPresentButton: boolean }): ReactElement {
  const isDark = useTheme((theme) => theme.isDark);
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
    <Popover label={isSaving ? 'Saving when done…' : 'Menu'} isMenu>
      <Command name="Share" help="Copy a link to this view and its settings" onClick={() => void share()} />
      {view !== 'learn' && (
        <Command name="Report" help="Save these results as one HTML file" onClick={() => void save()} />
      )}
      {!hasPresentButton && (
        <Command name="Present" help="Large type, for a projector" onClick={togglePresenting} />
      )}
      <button className="quiet" onClick={toggleTheme}>
        Switch to the {isDark ? 'light' : 'dark'} theme
      </button>
    </Popover>
  );
}

export function Header({ drawer }: { drawer: { isOpen: boolean; toggle: () => void } | null }): ReactElement {
  const view = useSettings((settings) => settings.view);
  const present = useSettings((settings) => settings.present);
  const hasPresentButton = present || view === 'learn';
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
        {hasPresentButton && (
          <button className="quiet" aria-pressed={present} onClick={togglePresenting}>
            Present
          </button>
        )}
        {drawer && (
          <button
            className="quiet"
            aria-expanded={drawer.isOpen}
            aria-controls="rail"
            onClick={drawer.toggle}
          >
            Settings
          </button>
        )}
        <Menu view={view} hasPresentButton={hasPresentButton} />
      </div>
    </header>
  );
}
