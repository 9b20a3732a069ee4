import {
  useEffect,
  useLayoutEffect,
  useState,
  type ComponentType,
  type ReactElement,
  type ReactNode,
} from 'react';
import { markOutdated, useActivity } from '../../state/activity';
import { isSimulation, VIEWS, type ViewId } from '../../state/settings/page-settings';
import { change, useSettings } from '../../state/settings/settings-store';
import { useTheme } from '../../state/theme';
import { CITATION } from '../../study/report/citation';
import { Boundary } from '../controls/Boundary';
import { Popover } from '../controls/Fold';
import { onDemand } from '../controls/on-demand';
import { DataMenu } from '../results/about-data';
import { DropZone } from './DropZone';
import { Header } from './Header';
import { Notices } from './Notices';
import { SourceStatus } from './SourceStatus';

function ViewName(): ReactElement {
  return <h1 className="muted">{VIEWS[useSettings((settings) => settings.view)]}</h1>;
}

const VIEW_COMPONENTS: Record<ViewId, ComponentType> = {
  explore: onDemand(() => import('../explore/ExploreView'), ViewName),
  compare: onDemand(() => import('../compare/CompareView'), ViewName),
  data: onDemand(() => import('../data/DataView'), ViewName),
  predict: onDemand(() => import('../predict/PredictView'), ViewName),
  paper: onDemand(() => import('../paper/PaperView'), ViewName),
  learn: onDemand(() => import('../learn/LearnView'), ViewName),
};

const Rail = onDemand(async () => ({ default: (await import('./Rail')).Rail }));
const DataFields = onDemand(async () => ({ default: (await import('./Rail')).DataFields }));

function Footer(): ReactElement {
  return (
    <footer>
      {CITATION} Everything is computed in your browser, and no data leaves it.{' '}
      <a href="licences.txt">Licence notices</a>
    </footer>
  );
}

function ChangeData(): ReactElement {
  const hasTarget = useSettings(({ data }) => !isSimulation(data));
  return (
    <Popover label={hasTarget ? 'Change the data or target' : 'Change the data'}>
      <DataFields />
    </Popover>
  );
}

// Whatever a setting changes has taken over the mark by the next frame.
useSettings.subscribe(() => markOutdated()());

/** Apart from the rest, so that the view isn't rendered again whenever work begins or ends. */
function Main({ children }: { children: ReactNode }): ReactElement {
  const { isSettled, isCurrent } = useActivity();
  return (
    <main tabIndex={-1} data-settled={isSettled} data-current={isCurrent}>
      {children}
    </main>
  );
}

export function App(): ReactElement {
  const view = useSettings((settings) => settings.view);
  const present = useSettings((settings) => settings.present);
  const isDark = useTheme((theme) => theme.isDark);
  const [isDrawerOpen, setDrawerOpen] = useState(false);
  const hasRail = !present && view !== 'learn';
  const View = VIEW_COMPONENTS[view];

  useLayoutEffect(() => {
    document.documentElement.dataset.theme = isDark ? 'dark' : 'light';
    document.documentElement.toggleAttribute('data-present', present);
  }, [isDark, present]);
  useEffect(() => {
    document.title = `${VIEWS[view]} · KFC Explorer`;
    scrollTo(0, 0);
  }, [view]);
  useEffect(() => {
    const onKeyDown = ({ key }: KeyboardEvent): void => {
      if (key !== 'Escape') return;
      setDrawerOpen(false);
      if (present) change({ present: false });
    };
    addEventListener('keydown', onKeyDown);
    return () => removeEventListener('keydown', onKeyDown);
  }, [present]);

  return (
    <>
      <Header
        drawer={hasRail ? { isOpen: isDrawerOpen, toggle: () => setDrawerOpen(!isDrawerOpen) } : null}
      />
      <div className={hasRail && isDrawerOpen ? 'page with-rail' : 'page'}>
        {hasRail && (
          <aside id="rail" className={isDrawerOpen ? 'fields open' : 'fields'} aria-label="Settings">
            <Boundary what="The settings" resetOn={[]}>
              <Rail isOpen={isDrawerOpen} onClose={() => setDrawerOpen(false)} />
            </Boundary>
          </aside>
        )}
        {hasRail && isDrawerOpen && <div className="shade" onClick={() => setDrawerOpen(false)} />}
        <div className="content" data-view={view}>
          <Main>
            <SourceStatus />
            <Boundary what="This view" resetOn={[view]}>
              <DataMenu value={<ChangeData />}>
                <View />
              </DataMenu>
            </Boundary>
          </Main>
          <Footer />
        </div>
      </div>
      <Notices />
      <DropZone />
    </>
  );
}
