import { useRef, useState, type ReactElement } from 'react';
import { counted } from '../../base/wording';
import { SAMPLES } from '../../data/samples';
import { paperSpec, SIMULATIONS } from '../../data/simulation/paper-simulations';
import { openFile, pastedFile, reopen } from '../../state/files/opening';
import {
  chooseData,
  ownData,
  savedSettings,
  startSimulation,
  useWork,
  type OwnData,
} from '../../state/files/work';
import { dataKey } from '../../state/settings/belonging';
import {
  isSimulation,
  SETTINGS,
  withDefaults,
  type DataId,
  type Settings,
} from '../../state/settings/page-settings';
import { useSettings } from '../../state/settings/settings-store';
import { shorten } from '../../study/report/format';
import type { Option } from '../../study/settings/codecs';
import { FileButton } from '../controls/FileButton';
import { optionElements, Select } from '../controls/fields';

function named(table: Record<string, { label: string }>): ReactElement[] {
  return optionElements(Object.entries(table).map(([value, { label }]) => ({ value, label })));
}

function PasteButton(): ReactElement {
  const dialog = useRef<HTMLDialogElement>(null);
  const [text, setText] = useState('');
  const read = (): void => {
    dialog.current?.close();
    void openFile(pastedFile(text));
    setText('');
  };
  return (
    <>
      <button onClick={() => dialog.current?.showModal()}>Paste cells</button>
      <dialog ref={dialog} aria-label="Paste cells">
        <label className="field">
          Copy the cells from your spreadsheet, column names included, and paste them here.
          <textarea rows={10} wrap="off" value={text} onChange={(event) => setText(event.target.value)} />
        </label>
        <div className="buttons">
          <button className="primary" disabled={!text.trim()} onClick={read}>
            Read these cells
          </button>
          <button onClick={() => dialog.current?.close()}>Cancel</button>
        </div>
      </dialog>
    </>
  );
}

/** Those that share a name say what sets them apart. */
function optionOf({ key, name, number, rowCount, addedAt }: OwnData): Option {
  if (number === null) return { value: key, label: name };
  const day = addedAt && new Date(addedAt).toLocaleDateString('en-GB', { day: 'numeric', month: 'short' });
  const parts = [`${shorten(name, 18)} (${number})`, rowCount && counted(rowCount, 'row'), day];
  return { value: key, label: parts.filter(Boolean).join(', ') };
}

/** The builder starts from the simulation on show, or from one that came along in a link. */
function buildOwn({ data, size, custom }: Settings, own: OwnData[]): void {
  const { format } = SETTINGS.custom;
  const isStock =
    isSimulation(data) && data !== 'custom' && format(custom) === format(withDefaults({}).custom);
  const start = isStock ? paperSpec(data, size) : custom;
  const same = own
    .map(({ key }) => savedSettings(key))
    .find((saved) => saved?.data === 'custom' && format(saved.custom) === format(start));
  startSimulation(start, { view: 'data', ...(same && { fingerprint: same.fingerprint }) });
}

export function DataPicker(): ReactElement {
  const settings = useSettings();
  const own = ownData(useWork(), settings);
  const listed = (kind: 'file' | 'custom'): ReactElement[] =>
    optionElements(own.filter(({ key }) => key.startsWith(kind)).map(optionOf));
  const files = listed('file');
  const choose = (value: string): void => {
    if (own.some(({ key }) => key === value)) void reopen(value);
    else if (value === 'custom') buildOwn(settings, own);
    else chooseData(value as DataId);
  };
  return (
    <>
      <Select label="Data" value={dataKey(settings)} onChange={choose}>
        <optgroup label="Simulations">
          {named(SIMULATIONS)}
          {listed('custom')}
          <option value="custom">Build your own…</option>
        </optgroup>
        <optgroup label="Samples">{named(SAMPLES)}</optgroup>
        {files.length > 0 && <optgroup label="Your files">{files}</optgroup>}
      </Select>
      <div className="pair">
        <FileButton label="Open a file" onFile={(chosen) => void openFile(chosen)} />
        <PasteButton />
      </div>
    </>
  );
}
