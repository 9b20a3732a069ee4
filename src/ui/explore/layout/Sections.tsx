import { memo, type ReactElement, type ReactNode } from 'react';
import type { Exploration } from '../../../state/compute/exploration';
import { SECTIONS, type SectionId } from '../../../state/settings/figures/explore-choices';
import { kfcScores, type Tested } from '../../../study/result';
import { BlendWeights } from '../../checks/BlendWeights';
import { Checks } from '../../checks/Checks';
import { Boundary } from '../../controls/Boundary';
import { Fold, FoldOnPhone } from '../../controls/Fold';
import { RowDetail } from '../../groups/RowDetail';
import { GroupModelsDetail, GroupsDetail, WhatMatters } from '../../groups/sections';
import { KernelsDetail } from '../../kernels/KernelsDetail';
import { Lens } from '../../lens/Lens';
import { ScoreList } from '../../results/scores';
import { useCandidates } from '../../results/shown';
import { LocalModels } from '../LocalModels';
import { Partitions } from '../Partitions';
import { Arrived } from './Arrived';
import { opensOnGroups, RunLadder } from './Overview';
import { sectionElementId } from './SectionNav';

interface Props {
  exploration: Exploration;
}

function Section({
  id,
  exploration,
  children,
}: Props & { id: SectionId; children: ReactNode }): ReactElement {
  return (
    <section id={sectionElementId(id)} tabIndex={-1}>
      <h2>{SECTIONS[id]}</h2>
      <Boundary what="This section" resetOn={[exploration]}>
        {children}
      </Boundary>
    </section>
  );
}

function KfcChecks({ exploration }: Props): ReactElement {
  const { result, split, tested, names } = exploration;
  const constant = result.estimators.find(({ id }) => id === 'constant');
  return (
    <>
      <p className="lede">KFC’s own answer on the test rows, which no step has seen.</p>
      <ScoreList scores={kfcScores(result)} constant={constant?.scores} />
      <Checks
        y={split.test.y}
        outputs={(tested.kfc as Tested).outputs}
        target={names.target}
        classes={names.classes}
        rows="test"
      />
      {!opensOnGroups(exploration) && (constant || result.groups) && <RunLadder exploration={exploration} />}
      {result.members.length > 0 && (
        <Fold title="What KFC’s blend is made of">
          <BlendWeights of={result} />
        </Fold>
      )}
    </>
  );
}

/** The detail. Beside the groups, which are the model to read, the paper's candidates are folded away. */
export const Sections = memo(function Sections({ exploration }: Props): ReactElement {
  const { groups, clusters } = exploration.model;
  const candidates = useCandidates(exploration);
  const isFolded = opensOnGroups(exploration);
  const ofCandidates = (title: string, detail: ReactElement): ReactNode =>
    isFolded ? clusters > 1 && <Fold title={title}>{detail}</Fold> : detail;
  return (
    <>
      <Section id="groups" exploration={exploration}>
        {groups && <GroupsDetail exploration={exploration} />}
        {ofCandidates('Each divergence’s clusters', <Partitions exploration={candidates} />)}
      </Section>
      <Section id="models" exploration={exploration}>
        {groups && <GroupModelsDetail exploration={exploration} />}
        {ofCandidates('Each divergence’s local models', <LocalModels exploration={candidates} />)}
      </Section>
      <Section id="matters" exploration={exploration}>
        <Arrived exploration={exploration} needs={['importance']} show={WhatMatters} />
      </Section>
      <Section id="kernels" exploration={exploration}>
        <Arrived exploration={exploration} needs={['rules']} show={KernelsDetail} />
      </Section>
      <Section id="checks" exploration={exploration}>
        <Arrived exploration={exploration} needs={['kfc']} show={KfcChecks} />
      </Section>
      <Section id="row" exploration={exploration}>
        <RowDetail exploration={exploration} />
        <FoldOnPhone title="The consensus lens">
          <Arrived exploration={exploration} needs={['rules', 'kfc']} show={Lens} />
        </FoldOnPhone>
      </Section>
    </>
  );
});
