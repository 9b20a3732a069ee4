import { useEffect, useRef, type ReactElement } from 'react';
import { forgetData } from '../../state/files/saving';
import { departsFromPreset, isSimulation, type Settings } from '../../state/settings/page-settings';
import { choosePreset, useSettings } from '../../state/settings/settings-store';
import { SettingField } from '../controls/SettingField';
import { ActingFields, ClusterFields, KernelFields } from '../controls/method-fields';
import { DataPicker } from './DataPicker';
import { RoleFields } from './RoleFields';

// prettier-ignore
const MORE: (keyof Settings)[] = [
  'tuned', 'restarts', 'scaling', 'ranks', 'refine', 'localModel', 'split', 'bandwidths', 'share', 'emptyKernel', 'logAxes', 'gaps',
];

function fields(keys: (keyof Settings)[]): ReactElement[] {
  return keys.map((key) => <SettingField key={key} name={key} />);
}

/** Which rows there are, and what is to be predicted. */
export function DataFields(): ReactElement {
  const data = useSettings((settings) => settings.data);
  const hasShifts = data === 'custom' || !data.startsWith('gaussian');
  return (
    <>
      <DataPicker />
      {!isSimulation(data) && <RoleFields />}
      <SettingField name="task" hideHelp />
      {isSimulation(data) && (
        <details className="fold">
          <summary>Simulation</summary>
          {fields([
            ...(data === 'custom' ? [] : ['size' as const]),
            'noise',
            ...(hasShifts ? ['shifts' as const] : []),
          ])}
        </details>
      )}
    </>
  );
}

function AllFields(): ReactElement {
  const settings = useSettings();
  const { view, preset } = settings;
  const isChanged = departsFromPreset(settings);
  return (
    <>
      <DataFields />
      <div className="preset">
        <SettingField name="preset" onChange={choosePreset} hideHelp={isChanged} />
        {isChanged && (
          <button className="quiet reset" onClick={() => choosePreset(preset)}>
            Back to the preset’s settings
          </button>
        )}
      </div>
      <ClusterFields />
      <KernelFields />
      <ActingFields names={['combiners', 'rivals']} />
      <div className="pair">
        <SettingField name="seed" hideHelp />
        {view === 'explore' && <SettingField name="run" hideHelp />}
      </div>
      <details className="fold">
        <summary>More settings</summary>
        <ActingFields names={MORE} />
      </details>
    </>
  );
}

/** Every setting, in a drawer. */
export function Rail({ isOpen, onClose }: { isOpen: boolean; onClose: () => void }): ReactElement {
  const view = useSettings((settings) => settings.view);
  const close = useRef<HTMLButtonElement>(null);
  useEffect(() => {
    if (!isOpen) return;
    const opener = document.activeElement as HTMLElement | null;
    close.current?.focus();
    return () => opener?.focus();
  }, [isOpen]);
  return (
    <>
      <button ref={close} onClick={onClose}>
        Close the settings
      </button>
      {view === 'paper' ? fields(['paperPreset', 'runs', 'seed']) : <AllFields />}
      <div className="forget">
        <p className="help">Your files and settings are kept in this browser only.</p>
        <button onClick={() => void forgetData()}>Forget my data</button>
      </div>
    </>
  );
}
