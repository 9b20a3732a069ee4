// The words of the step on show, and the buttons that lead on.
import type { ReactElement } from 'react';
import { Computation, useComputation } from '../../state/compute/computation';
import { change, useSettings } from '../../state/settings/settings-store';
import { Boundary } from '../controls/Boundary';
import { onDemand } from '../controls/on-demand';
import { Failure } from '../results/Status';
import { isAsAt, keepingGuess, LESSONS, stepCount, stepOf, turned } from './course';
import type { Lesson, Outcome } from './lesson';

const Formulas = onDemand(() => import('./Formulas'));

const answering = new Computation<Outcome>();

/** A guess first, then the change to the figure, then what came of it. */
function PredictThenTry({ lesson, isTried }: { lesson: Lesson; isTried: boolean }): ReactElement {
  const { asks, options, answer } = lesson.quiz;
  const settings = useSettings();
  const guess = (settings.lessonGuess ?? 0) - 1;
  const { value, isStale } = useComputation(answering, lesson.name, async ({ signal }) => answer(signal));
  const outcome = isTried && !isStale ? value : null;
  const [step, last] = [stepOf(settings), stepCount(lesson)];
  return (
    <>
      <h2>Predict, then try</h2>
      <p>{asks}</p>
      <div className="buttons" role="group" aria-label="Your prediction">
        {options.map((option, i) => (
          <button
            key={option}
            className={outcome?.right.includes(i) ? 'option right' : 'option'}
            aria-pressed={i === guess}
            disabled={isTried}
            onClick={() => change({ lessonGuess: i + 1 })}
          >
            {outcome?.right.includes(i) && '✓ '}
            {option}
          </button>
        ))}
      </div>
      <Failure of={answering} />
      {isTried && (
        <p className="outcome">
          {outcome && guess in options && (
            <strong>{outcome.right.includes(guess) ? 'Yes. ' : 'Not so. '}</strong>
          )}
          {outcome?.says ?? 'Working it out…'}
        </p>
      )}
      {!isAsAt(settings, step) && !isAsAt(settings, last) && (
        <p className="caption">
          The figure has been changed since the question was set.{' '}
          {isTried && <button onClick={() => change(keepingGuess(settings, last))}>Put it back</button>}
        </p>
      )}
    </>
  );
}

export function StepWords({ lesson }: { lesson: Lesson }): ReactElement {
  const step = useSettings(stepOf);
  const passage = lesson.passages.at(step - 1);
  if (passage)
    return (
      <>
        <h2>{passage.isExercise ? 'Try this' : lesson.question}</h2>
        {typeof passage.says === 'string' ? <p>{passage.says}</p> : passage.says}
      </>
    );
  if (step > lesson.passages.length + 1)
    return <PredictThenTry lesson={lesson} isTried={step === stepCount(lesson)} />;
  return (
    <Boundary what="The formulas" resetOn={[]}>
      <h2>The formulas</h2>
      <Formulas formulas={lesson.formulas} />
    </Boundary>
  );
}

export function StepButtons(): ReactElement {
  const settings = useSettings();
  const [step, last] = [stepOf(settings), stepCount(LESSONS[settings.lesson - 1])];
  const [back, on] = [-1, 1].map((by) => turned(settings, by));
  const trial = on?.lessonStep === last ? 'Try it' : 'Put it back';
  const label =
    step === last ? (on?.lessonSummary ? 'Summary' : 'Next lesson') : step < last - 1 ? 'Next' : trial;
  return (
    <nav className="steps" aria-label="Steps">
      <button aria-disabled={!back} onClick={() => change(back ?? {})}>
        Back
      </button>
      <span role="status">
        Lesson {settings.lesson} · step {step} of {last}
      </span>
      <button className="primary" onClick={() => change(on ?? {})}>
        {label}
      </button>
    </nav>
  );
}
