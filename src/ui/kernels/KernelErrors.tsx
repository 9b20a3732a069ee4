import { useContext, type ReactElement } from 'react';
import type { Exploration } from '../../state/compute/exploration';
import { Figure } from '../charts/Figure';
import { CompactStep } from '../charts/use-look';
import { SettingField } from '../controls/SettingField';
import { kernelsOf, useShownKernel } from '../results/shown';
import { showKernel } from './choosing';
import { errorFigure } from './error-figure';

export function KernelErrors({ exploration }: { exploration: Exploration }): ReactElement {
  const kernel = useShownKernel(exploration);
  const isCompact = useContext(CompactStep) !== null;
  const controls = isCompact && (
    <SettingField
      name="showKernel"
      among={kernelsOf(exploration)}
      value={kernel}
      onChange={showKernel}
      hideHelp
    />
  );
  return (
    <Figure
      of={errorFigure}
      args={[exploration.result, kernel, isCompact]}
      controls={controls}
      onPick={showKernel}
    />
  );
}
