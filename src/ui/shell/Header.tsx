import { useState, type ReactElement } from 'react';
import { messageOf } from '../../base/errors';
import { whileBusy } from '../../state/activity';
import { confirmBriefly, notify } from '../../state/notices';
import { togglePresenting } from '../../state/presenting';
import { toLink } from '../../state/settings/link';
import { VIEWS, type ViewId } from '../../state/settings/page-settings';
import { useSettings } from '../../state/settings/settings-store';
import { toggleTheme, useTheme } from '../../state/theme';
import { Boundary } from '../controls/Boundary';
import { Popover } from '../controls/Fold';
import { ViewLink } from '../controls/ViewLink';
import { copyText } from '../controls/download';
import { onDemand } from '../controls/on-demand';

async function share(): Promise<void> {
  const settings = useSettings.getState();
  const link = new URL(toLink(settings), location.href).href;
  const conditions = settings.where && ' It does show your conditions on the rows.';
  const caveat =
    settings.data === 'file'
      ? ` Your data isn’t in it: whoever opens it is asked for the file.${conditions}`
      : '';
  if (await copyText(link)) confirmBriefly(`Link copied.${caveat}`);
  else
    notify({ topic: 'share', text: `Copy the link from the address bar; it holds every setting.${caveat}` });
}

async function copyCommand(): Promise<void> {
  try {
    await (await whileBusy(import('./copy-command'))).copyCommand();
  } catch (error) {
    notify({ topic: 'command', isError: true, text: `The command wasn’t copied: ${messageOf(error)}` });
  }
}

const ModelDialog = onDemand(() => import('../predict/ModelDialog'));

function Command({ name, help, onClick }: { name: string; help: string; onClick: () => void }): ReactElement {
  return (
    <button className="quiet" aria-label={name} aria-description={help} onClick={onClick}>
      {name} <small>{help}</small>
    </button>
  );
}

interface MenuProps {
  view: ViewId;
  hasPresentButton: boolean;
  onShowModel: () => void;
}

function Menu({ view, hasPresentButton, onShowModel }: MenuProps): ReactElement {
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
      {view !== 'learn' && view !== 'paper' && (
        <Command
          name="Coefficients and formula"
          help="Every term, a short model, and SQL"
          onClick={onShowModel}
        />
      )}
      {['explore', 'compare', 'paper'].includes(view) && (
        <Command
          name="Copy the command"
          help="Recompute this view on the command line"
          onClick={() => void copyCommand()}
        />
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
  const [showsModel, setShowsModel] = useState(false);
  return (
    <>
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
          <Menu view={view} hasPresentButton={hasPresentButton} onShowModel={() => setShowsModel(true)} />
        </div>
      </header>
      {showsModel && (
        <Boundary what="The readable model" resetOn={[view]}>
          <ModelDialog onClose={() => setShowsModel(false)} />
        </Boundary>
      )}
    </>
  );
}
