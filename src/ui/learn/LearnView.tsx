import { useEffect, useLayoutEffect, useRef, type ReactElement } from 'react';
import { openFile } from '../../state/files/opening';
import { changeInPlace } from '../../state/settings/address';
import { untiedToData, withDefaults, type Settings } from '../../state/settings/page-settings';
import { useSettings } from '../../state/settings/settings-store';
import { Boundary } from '../controls/Boundary';
import { FileButton } from '../controls/FileButton';
import { ViewLink } from '../controls/ViewLink';
import { FigureRoom } from './FigureRoom';
import { StepButtons, StepWords } from './Step';
import { arrivalAt, LESSONS, stepOf, SUMMARY, unsaid } from './course';
import type { Lesson } from './lesson';
import { useClicker } from './use-clicker';
import './learn.css';

function OpenLesson({ lesson }: { lesson: Lesson }): ReactElement {
  const step = useSettings(stepOf);
  useLayoutEffect(() => {
    const rest = unsaid(useSettings.getState());
    if (rest) changeInPlace(rest);
  }, [step]);
  return (
    <div className="lesson">
      <h1 tabIndex={-1}>{lesson.title}</h1>
      <div className="step-card">
        <div className="step-words" aria-live="polite">
          <StepWords lesson={lesson} />
        </div>
        <StepButtons />
      </div>
      <FigureRoom>
        <Boundary what="This lesson’s figure" resetOn={[lesson]}>
          <lesson.Figure />
        </Boundary>
      </FigureRoom>
    </div>
  );
}

function Summary(): ReactElement {
  const kept = untiedToData(useSettings());
  const opening = (given: Partial<Settings>): Settings => withDefaults({ ...kept, ...given });
  return (
    <div className="summary">
      <h1 tabIndex={-1}>KFC in short: find clusters, fit a model in each, and let them agree</h1>
      <ol>
        {LESSONS.map(({ name, takeaway }, i) => (
          <li key={name}>
            <ViewLink to={arrivalAt(i + 1)}>{name}</ViewLink>
            {takeaway}
          </li>
        ))}
      </ol>
      <div className="next-step">
        <h2>What next?</h2>
        <p>See whether a table of your own hides groups. It never leaves your browser.</p>
        <FileButton
          label="Open your file"
          isPrimary
          onFile={(file) => void openFile(file, {}, { view: 'explore' })}
        />
        <p>
          With no file at hand, <ViewLink to={opening({ data: 'penguins' })}>explore the penguins</ViewLink>,
          or <ViewLink to={opening({ view: 'compare' })}>compare the kernels</ViewLink> on the paper’s data.
        </p>
      </div>
    </div>
  );
}

export default function LearnView(): ReactElement {
  const lesson = useSettings((settings): Lesson | null =>
    settings.lessonSummary ? null : LESSONS[settings.lesson - 1],
  );
  const present = useSettings((settings) => settings.present);
  const view = useRef<HTMLDivElement>(null);
  const shown = useRef(lesson);
  useClicker();
  useEffect(() => {
    if (shown.current !== lesson) view.current?.querySelector('h1')?.focus({ preventScroll: true });
    shown.current = lesson;
    scrollTo(0, 0);
    view.current
      ?.querySelector('.lessons [aria-current]')
      ?.scrollIntoView({ block: 'nearest', inline: 'center' });
  }, [lesson]);
  return (
    <div ref={view} className="learn">
      {!present && (
        <nav className="lessons" aria-label="Lessons">
          {LESSONS.map((each, i) => (
            <ViewLink key={each.name} to={arrivalAt(i + 1)} isCurrent={each === lesson}>
              <strong>{i + 1}</strong> {each.name}
            </ViewLink>
          ))}
          <ViewLink to={SUMMARY} isCurrent={!lesson}>
            Summary
          </ViewLink>
        </nav>
      )}
      {lesson ? <OpenLesson key={lesson.name} lesson={lesson} /> : <Summary />}
    </div>
  );
}
