import { createContext, useContext, useMemo, type ReactElement, type ReactNode } from 'react';
import { counted, formatCount } from '../../base/wording';
import { rankTargets } from '../../data/dataset/guess-target';
import { SAMPLES } from '../../data/samples';
import { dataLabel, useSource } from '../../state/files/source';
import { ownData, useWork } from '../../state/files/work';
import { dataKey } from '../../state/settings/belonging';
import { departsFromPreset, isSample } from '../../state/settings/page-settings';
import { useSettings } from '../../state/settings/settings-store';
import { shorten } from '../../study/report/format';

/** The control that changes the data, which the shell provides. */
export const DataMenu = createContext<ReactNode>(null);

/** While the target of the user's file is the one that was guessed, the next likeliest. Otherwise null. */
export function useRunnersUp(): string[] | null {
  const { table, roles } = useSource();
  const isOwnFile = useSettings(({ data }) => data === 'file');
  const [guess, ...others] = useMemo(
    () => (table && isOwnFile ? rankTargets(table.columns) : []),
    [table, isOwnFile],
  );
  const isDeclared = table?.columns.some(({ declaredRole }) => declaredRole === 'target');
  return guess && !isDeclared && guess.name === roles?.target ? others.map(({ name }) => name) : null;
}

/** What the data is: its name and task, above a view's opening sentence. */
export function DataLine({ more }: { more?: ReactNode }): ReactElement {
  const settings = useSettings();
  const { task, preset, logTarget } = settings;
  const dataset = useSource(({ source }) => (source?.kind === 'file' ? source.dataset : null));
  const number = useWork(
    (works) => ownData(works, settings).find(({ key }) => key === dataKey(settings))?.number,
  );
  const name = `${dataLabel(settings)}${number ? ` (${number})` : ''}`;
  const target = useSource(({ roles }) => roles?.target);
  const guessed = useRunnersUp() ? ' (a guess)' : '';
  const parts = [
    target ? `${task} of ${shorten(target, 48)}${guessed}` : task,
    logTarget && 'on a log scale',
    dataset?.chosen && `${formatCount(dataset.rowCount)} of ${counted(dataset.chosen.among, 'row')}`,
    `${preset} preset${departsFromPreset(settings) ? ', changed' : ''}`,
  ].filter(Boolean);
  return (
    <div className="eyebrow data-line">
      <p>
        <strong>{name}</strong> · {parts.join(' · ')}
      </p>
      {useContext(DataMenu)}
      {more && <p className="more">{more}</p>}
    </div>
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

/** Up to this many are shown at once; more would push the results off the screen. */
const ALWAYS_SHOWN = 3;

export function Notes({ notes, isOpen }: { notes: string[]; isOpen?: boolean }): ReactElement | null {
  const distinct = [...new Set(notes)];
  if (distinct.length === 0) return null;
  const list = (
    <ul className="notes">
      {distinct.map((note) => (
        <li key={note}>{note}</li>
      ))}
    </ul>
  );
  if (isOpen || distinct.length <= ALWAYS_SHOWN) return list;
  return (
    <details className="fold">
      <summary>{counted(distinct.length, 'note')} on what was left out, filled in or sampled</summary>
      {list}
    </details>
  );
}
