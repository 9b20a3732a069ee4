import { useEffect, useLayoutEffect, useState, type ComponentType, type ReactElement } from 'react';
import { useActivity } from '../../state/activity';
import { VIEWS, type ViewId } from '../../state/settings/page-settings';
import { change, useSettings } from '../../state/settings/settings-store';
import { useTheme } from '../../state/theme';
import { CITATION } from '../../study/report/citation';
import { Boundary } from '../controls/Boundary';
import { onDemand } from '../controls/on-demand';
import { DropZone } from './DropZone';
import { Header } from './Header';
import { Notices } from './Notices';
import { Rail } from './Rail';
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

function Footer(): ReactElement {
  return (
    <footer>
      {CITATION} Everything is computed in your browser, and no data leaves it.{' '}
      <a href="licences.txt">Licence notices</a>
    </footer>
  );
}

export function App(): ReactElement {
  const view = useSettings((settings) => settings.view);
  const present = useSettings((settings) => settings.present);
  const isDark = useTheme((theme) => theme.isDark);
  const isSettled = useActivity((activity) => activity.isSettled);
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
      <div className={hasRail ? 'page with-rail' : 'page'}>
        {hasRail && <Rail isOpen={isDrawerOpen} onClose={() => setDrawerOpen(false)} />}
        {hasRail && isDrawerOpen && <div className="shade" onClick={() => setDrawerOpen(false)} />}
        <div className="content" data-view={view}>
          <main tabIndex={-1} data-settled={isSettled}>
            <SourceStatus />
            <Boundary what="This view" resetOn={[view]}>
              <View />
            </Boundary>
          </main>
          <Footer />
        </div>
      </div>
      <Notices />
      <DropZone />
    </>
  );
}
