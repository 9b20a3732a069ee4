import { useEffect, type ReactElement } from 'react';
import { change, useSettings } from '../../state/settings/settings-store';
import { Boundary } from '../controls/Boundary';
import { ViewLink } from '../controls/ViewLink';
import { lessonAt, LESSONS, turned } from './course';
import { stepNumber, stepsOf } from './script';
import { useClicker } from './use-clicker';
import './slides.css';

function StepButtons(): ReactElement {
  const settings = useSettings();
  const { script } = LESSONS[settings.lesson - 1];
  const button = (by: number, label: string, arrow: string): ReactElement => {
    const to = turned(settings, by);
    return (
      <button
        aria-label={label}
        title={`${label} (${arrow})`}
        aria-disabled={!to}
        onClick={() => change(to ?? {})}
      >
        {arrow}
      </button>
    );
  };
  return (
    <nav className="steps" aria-label="Steps">
      <span role="status">
        Lesson {settings.lesson} · step {stepNumber(script, settings)} of {stepsOf(script).length}
      </span>
      {button(-1, 'Previous step', '←')}
      {button(1, 'Next step', '→')}
    </nav>
  );
}

export default function LearnView(): ReactElement {
  const lesson = useSettings((settings) => settings.lesson);
  const present = useSettings((settings) => settings.present);
  const slide = useSettings((settings) => settings.present && settings.lessonStep);
  const { script, Content } = LESSONS[lesson - 1];
  useClicker();
  useEffect(() => void scrollTo(0, 0), [lesson, slide]);
  return (
    <div className="learn">
      {!present && (
        <nav className="lessons" aria-label="Lessons">
          {LESSONS.map(({ script: { name } }, i) => (
            <ViewLink key={name} to={lessonAt(i + 1)} isCurrent={i + 1 === lesson}>
              <span>{i + 1}</span> {name}
            </ViewLink>
          ))}
        </nav>
      )}
      <div className="lesson-title">
        <h1>{script.title}</h1>
        {present && <StepButtons />}
      </div>
      <Boundary what="This lesson" resetOn={[lesson]}>
        <Content />
      </Boundary>
      {!present && (
        <div className="buttons turn">
          {lesson > 1 && (
            <ViewLink to={lessonAt(lesson - 1)} className="button">
              ← {LESSONS[lesson - 2].script.name}
            </ViewLink>
          )}
          {lesson < LESSONS.length && (
            <ViewLink to={lessonAt(lesson + 1)} className="button primary">
              Next: {LESSONS[lesson].script.name} →
            </ViewLink>
          )}
        </div>
      )}
    </div>
  );
}
