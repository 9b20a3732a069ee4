import type { ReactElement, ReactNode } from 'react';
import { SAMPLES } from '../../data/samples';
import { dataLabel, useSource } from '../../state/files/source';
import { ownData, useWork } from '../../state/files/work';
import { dataKey } from '../../state/settings/belonging';
import { departsFromPreset, isSample } from '../../state/settings/page-settings';
import { useSettings } from '../../state/settings/settings-store';
import { Notes } from './Notes';

/** What the data is: its name and task, above a view's opening sentence. */
export function DataLine(): ReactElement {
  const settings = useSettings();
  const { task, preset } = settings;
  const number = useWork(
    (works) => ownData(works, settings).find(({ key }) => key === dataKey(settings))?.number,
  );
  const name = `${dataLabel(settings)}${number ? ` (${number})` : ''}`;
  return (
    <p className="eyebrow">
      {[name, task, `${preset} preset${departsFromPreset(settings) ? ', changed' : ''}`].join(' · ')}
    </p>
  );
}

export function SampleLine(): ReactNode {
  const data = useSettings((settings) => settings.data);
  if (!isSample(data)) return null;
  const { lookFor, credit, licence, file } = SAMPLES[data];
  return (
    <p className="lede">
      {lookFor}{' '}
      <span className="credit">
        Data: {credit} ({licence}){file && ', through vega-datasets'}.
      </span>
    </p>
  );
}

/** What reading and preparing the data left out or changed, with any further notes. */
export function DataNotes({ more = [], isOpen }: { more?: string[]; isOpen?: boolean }): ReactElement {
  const { table, source } = useSource();
  return (
    <Notes
      isOpen={isOpen}
      notes={[...(table?.notes ?? []), ...(source?.kind === 'file' ? source.dataset.notes : []), ...more]}
    />
  );
}
