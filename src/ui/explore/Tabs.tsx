// The detail below the first screen, a tab at a time.
import {
  memo,
  startTransition,
  useEffect,
  useLayoutEffect,
  useMemo,
  useRef,
  useState,
  type ComponentType,
  type KeyboardEvent,
  type ReactElement,
} from 'react';
import { shallow } from 'zustand/shallow';
import { beginBackgroundWork, beginWork, useSight, whenIdle } from '../../state/activity';
import { Computation } from '../../state/compute/computation';
import { useWithStage, type Exploration } from '../../state/compute/exploration';
import { SECTIONS, type SectionId } from '../../state/settings/figures/explore-choices';
import { change, useSettings } from '../../state/settings/settings-store';
import type { Reliance } from '../../study/explaining/reliance/reliance';
import { shortLabel } from '../../study/report/labels';
import { kfcScores, type Tested } from '../../study/result';
import type { Part } from '../../study/run/exploration';
import { useInSight } from '../charts/drawing/sight';
import { Checks } from '../checks/Checks';
import { Boundary } from '../controls/Boundary';
import { onDemand } from '../controls/on-demand';
import { RowDetail } from '../groups/RowDetail';
import { GroupsTab, ModelsTab, WhatMatters } from '../groups/tabs';
import { KernelsTab } from '../kernels/KernelsTab';
import { Lens } from '../lens/Lens';
import { Failure, Result } from '../results/Status';
import { ScoreList } from '../results/scores';
import type { ExploreProps } from '../results/shown';
import { Ladder } from './steps';

function ChecksTab({ exploration }: ExploreProps): ReactElement {
  const { result, split, tested, names } = exploration;
  const constant = result.estimators.find(({ id }) => id === 'constant');
  return (
    <>
      <p className="lede">
        {shortLabel('kfc', result)} in run {result.run} alone, on test rows that no step has seen.
      </p>
      <ScoreList scores={kfcScores(result)} constant={constant?.scores} />
      <Checks
        owner={shortLabel('kfc', result)}
        y={split.test.y}
        outputs={(tested.kfc as Tested).outputs}
        target={names.target}
        classes={names.classes}
        rows="test"
        datasetRows={split.testRows}
      />
      {result.bayesError !== null && (constant || result.groups) && <Ladder exploration={exploration} />}
    </>
  );
}

function RowTab({ exploration }: ExploreProps): ReactElement {
  return (
    <>
      <RowDetail exploration={exploration} />
      <Lens exploration={exploration} />
    </>
  );
}

/** What each tab shows, and the parts of a run that it waits for. */
const TABS: Record<SectionId, { Content: ComponentType<ExploreProps>; needs: Part[] }> = {
  groups: { Content: GroupsTab, needs: [] },
  models: { Content: ModelsTab, needs: [] },
  matters: { Content: WhatMatters, needs: ['kfc'] },
  kernels: { Content: KernelsTab, needs: ['rules'] },
  checks: { Content: ChecksTab, needs: ['kfc'] },
  rows: { Content: onDemand(() => import('../rows/RowsTab')), needs: [] },
  row: { Content: RowTab, needs: ['rules', 'kfc'] },
};

const TAB_IDS = Object.keys(SECTIONS) as SectionId[];
/** The rows are the data itself, and have their own download. */
const PRINTED_IDS = TAB_IDS.filter((id) => id !== 'rows');

const explaining = new Computation<Reliance | null>({ isBackground: true, waits: true });

/** All that a tab can tell apart. */
function editionOf({ scene, stages, tested, result }: Exploration): unknown[] {
  return [scene, stages.rules, tested.kfc?.outputs, result.estimators.length, result.reliance];
}

/** The latest run that has the parts it needs, dimmed while a newer one lacks them. The first screen doesn't wait for it. */
function Panel({ id, exploration }: ExploreProps & { id: SectionId }): ReactElement {
  const { Content, needs } = TABS[id];
  const [shown, setShown] = useState<Exploration | null>(null);
  const isReady =
    !needs.some((part) => exploration.pending.includes(part)) &&
    (id !== 'matters' || 'reliance' in exploration.result);
  const isBehind = isReady && !(shown && shallow(editionOf(shown), editionOf(exploration)));
  const isPrinting = useSight(({ askers }) => askers > 0);
  const [ref, isInSight] = useInSight();
  if (isBehind && isPrinting) setShown(exploration);
  useLayoutEffect(() => {
    if (!isBehind) return;
    const end = isInSight ? beginWork() : beginBackgroundWork();
    let isWanted = true;
    void (isInSight ? Promise.resolve() : whenIdle()).then(
      () => isWanted && startTransition(() => setShown(exploration)),
    );
    return () => {
      isWanted = false;
      end();
    };
  }, [isBehind, isInSight, exploration]);
  const content = useMemo(() => shown && <Content exploration={shown} />, [Content, shown]);
  return (
    <div ref={ref}>
      <Boundary what="This tab" resetOn={[exploration]}>
        {shown ? (
          <Result isStale={isInSight && (!isReady || shown.scene !== exploration.scene)}>{content}</Result>
        ) : (
          <p className="lede">{isReady ? '\u00a0' : 'Not computed yet.'}</p>
        )}
      </Boundary>
    </div>
  );
}

export const Tabs = memo(function Tabs({ exploration }: ExploreProps): ReactElement {
  const section = useSettings((settings) => settings.section);
  const open = section ?? TAB_IDS[0];
  // A report or a printout has every tab, each under its name.
  const showsAll = useSight(({ askers }) => askers > 0);
  // It follows the first screen, whichever tab is open, since a printout can't wait for it.
  const explained = useWithStage(explaining, 'reliance', exploration, exploration.pending.length === 0);
  const bar = useRef<HTMLDivElement>(null);
  const reveal = (): void => bar.current?.parentElement?.scrollIntoView();
  // A link that names a tab opens on it, once the first screen has its height.
  useEffect(() => {
    if (!section) return;
    const frame = requestAnimationFrame(reveal);
    return () => cancelAnimationFrame(frame);
  }, [section]);
  const turn = (event: KeyboardEvent): void => {
    const at = TAB_IDS.indexOf(open);
    const to = ({ ArrowLeft: at - 1, ArrowRight: at + 1, Home: 0, End: -1 } as Record<string, number>)[
      event.key
    ];
    if (to === undefined || event.altKey) return;
    event.preventDefault();
    const id = TAB_IDS.at(to % TAB_IDS.length);
    change({ section: id });
    document.getElementById(`tab-${id}`)?.focus();
  };
  return (
    <div className="tabs">
      <div ref={bar} role="tablist" aria-label="Details" data-step="tabs" data-transient onKeyDown={turn}>
        {TAB_IDS.map((id) => (
          <button
            key={id}
            id={`tab-${id}`}
            role="tab"
            aria-selected={id === open}
            tabIndex={id === open ? 0 : -1}
            onClick={() => (id === section ? reveal() : change({ section: id }))}
          >
            {SECTIONS[id]}
          </button>
        ))}
      </div>
      {(showsAll ? PRINTED_IDS : [open]).map((id) => (
        <div
          key={id}
          className="tab-panel"
          role={showsAll ? undefined : 'tabpanel'}
          aria-labelledby={showsAll ? undefined : `tab-${id}`}
        >
          <h2 className={showsAll ? undefined : 'unseen'}>{SECTIONS[id]}</h2>
          {id === 'matters' && <Failure of={explaining} />}
          <Panel
            id={id}
            exploration={(id === 'matters' && !explained.isStale && explained.exploration) || exploration}
          />
        </div>
      ))}
    </div>
  );
});
