import { memo, type ReactElement } from 'react';
import type { EstimatorId } from '../../../kfc/model';
import type { Exploration } from '../../../state/compute/exploration';
import { Ladder } from '../../checks/Ladder';
import { Finding, GroupModelsFigure, GroupsFigure, GroupsLegend } from '../../groups/overview';
import { KernelErrors } from '../../kernels/KernelErrors';
import { Warnings } from '../../results/Warnings';
import { DataNotes, SampleLine } from '../../results/about-data';
import { useCandidates } from '../../results/shown';
import { LocalModelsFigure } from '../LocalModels';
import { Partition } from '../Partitions';
import { Arrived } from './Arrived';
import { ThreeSteps } from './ThreeSteps';

interface Props {
  exploration: Exploration;
}

const RIVALS: EstimatorId[] = ['constant', 'forest', 'boosting'];

/** A table asks what its groups are and whether they pay. A simulation asks how the paper's three steps do. */
export function opensOnGroups({ model, result }: Exploration): boolean {
  return model.groups !== null && result.bayesError === null;
}

export function RunLadder({ exploration: { result, pending } }: Props): ReactElement {
  const awaited = [
    ...(pending.includes('kfc') ? ['kfc' as const] : []),
    ...(pending.includes('rivals') ? RIVALS : []),
  ];
  return <Ladder of={result} awaited={awaited} />;
}

function useThreeSteps(exploration: Exploration): Record<'K' | 'F' | 'C', ReactElement> {
  const candidates = useCandidates(exploration);
  return opensOnGroups(exploration)
    ? {
        K: <GroupsFigure exploration={exploration} />,
        F: <GroupModelsFigure exploration={exploration} />,
        C: <RunLadder exploration={exploration} />,
      }
    : {
        K: <Partition exploration={candidates} />,
        F: <LocalModelsFigure exploration={candidates} />,
        C: <Arrived exploration={exploration} needs={['rules']} show={KernelErrors} />,
      };
}

/** The first screen: the finding, what to beware of, and a figure for each step. */
export const Overview = memo(function Overview({ exploration }: Props): ReactElement {
  const { result, scene } = exploration;
  const figures = useThreeSteps(exploration);
  const isOnGroups = opensOnGroups(exploration);
  return (
    <div className="overview">
      <Finding exploration={exploration} />
      <Warnings warnings={result.warnings} />
      {isOnGroups && <GroupsLegend exploration={exploration} />}
      <ThreeSteps figures={figures} isPaired={!isOnGroups && scene.groups !== null} />
      <SampleLine />
      <DataNotes more={result.notes} />
    </div>
  );
});
