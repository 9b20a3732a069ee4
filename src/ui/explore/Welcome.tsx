import { useEffect, useRef, useState, type ReactElement } from 'react';
import { openFile } from '../../state/files/opening';
import { isSimulation } from '../../state/settings/page-settings';
import { useSettings } from '../../state/settings/settings-store';
import { FileButton } from '../controls/FileButton';

/** Each stop names the `data-step` that stays lit. */
const TOUR = [
  {
    step: 'K',
    title: 'K sorts the rows into clusters',
    text: 'Data often hides groups that follow different rules. K-means looks for them several times, each with its own measure of distance, called a divergence. Click one in the table to see its clusters; 100 is a perfect match.',
  },
  {
    step: 'F',
    title: 'F fits a model in each',
    text: 'One model for all the rows suits no group well. So each cluster gets a simple one of its own. Every divergence thus gives a complete predictor, called a candidate.',
  },
  {
    step: 'C',
    title: 'C lets the candidates vote',
    text: 'On real data nobody knows which divergence is right. So a new row is predicted from the training rows that the candidates treat like it, weighed by a kernel. The errors here are on unseen rows, and left is better.',
  },
  {
    step: 'tabs',
    title: 'Then look closer, or bring your own',
    text: 'The tabs take the result apart, and Learn has a lesson on each idea. Open a CSV or Excel file to find its groups: it never leaves your browser.',
  },
];

function Tour({ onEnd }: { onEnd: () => void }): ReactElement {
  const [stop, setStop] = useState(0);
  const next = useRef<HTMLButtonElement>(null);
  const { step, title, text } = TOUR[stop];
  const isLast = stop === TOUR.length - 1;
  useEffect(() => {
    next.current?.focus({ preventScroll: true });
    const lit = document.querySelector(`[data-step=${step}]`);
    const { top = 0, bottom = 0 } = lit?.getBoundingClientRect() ?? {};
    if (top < 0 || bottom > innerHeight + 1) lit?.scrollIntoView();
  }, [step]);
  return (
    <div
      className="tour"
      role="dialog"
      aria-label="Tour"
      data-stop={step}
      onKeyDown={({ key }) => key === 'Escape' && onEnd()}
    >
      <div aria-live="polite">
        <h2>{title}</h2>
        <p>{text}</p>
      </div>
      <div className="buttons">
        <span className="muted">
          {stop + 1} of {TOUR.length}
        </span>
        {!isLast && (
          <button className="quiet" onClick={onEnd}>
            Close
          </button>
        )}
        {stop > 0 && <button onClick={() => setStop(stop - 1)}>Back</button>}
        <button ref={next} className="primary" onClick={isLast ? onEnd : () => setStop(stop + 1)}>
          {isLast ? 'Done' : 'Next'}
        </button>
      </div>
    </div>
  );
}

/** What this is, and the two ways to begin. Whoever has a table open has begun. */
export function Welcome(): ReactElement {
  const [isTouring, setTouring] = useState(false);
  const opener = useRef<HTMLButtonElement>(null);
  const offersTour = useSettings(({ data }) => isSimulation(data));
  const hasOwnFile = useSettings(({ data }) => data === 'file');
  const end = (): void => {
    setTouring(false);
    opener.current?.focus();
  };
  return (
    <div className="welcome" data-transient>
      <p>
        <strong>KFC</strong> splits the rows into clusters in several ways, fits a line in each, and lets the
        results vote.
      </p>
      <div className="buttons">
        {offersTour && (
          <button ref={opener} aria-expanded={isTouring} onClick={() => setTouring(!isTouring)}>
            Take the tour
          </button>
        )}
        {!hasOwnFile && (
          <FileButton label="Open your file" isPrimary={offersTour} onFile={(file) => void openFile(file)} />
        )}
      </div>
      {isTouring && offersTour && <Tour onEnd={end} />}
    </div>
  );
}
