import { useContext, useState, type ReactElement, type ReactNode } from 'react';
import { ResultsTable } from './ResultsTable';
import { CompactStep } from './compact';
import type { Described } from './figure-spec';

interface Props {
  described: Described;
  controls?: ReactNode;
  exports?: ReactNode;
  children: ReactNode;
}

/** A figure's title, its summary in words, and its numbers as a table on request. */
export function FigureFrame({ described, controls, exports, children }: Props): ReactElement {
  const { title, summary, table } = described;
  const [showsNumbers, setShowsNumbers] = useState(false);
  const step = useContext(CompactStep);
  const choices = controls && <div className="controls">{controls}</div>;
  const tools = (
    <div className="tools">
      <button
        className="quiet"
        aria-expanded={showsNumbers}
        aria-label={`Numbers of “${title}”`}
        onClick={() => setShowsNumbers(!showsNumbers)}
      >
        Numbers
      </button>
      {exports}
    </div>
  );
  return (
    <figure aria-label={title} className={step ? 'compact' : undefined}>
      {step ? (
        <h2>
          <span className="step">{step}</span> {title}
        </h2>
      ) : (
        <div className="heading">
          <h3>{title}</h3>
          {tools}
        </div>
      )}
      {!step && choices}
      {children}
      {step && choices}
      {step && tools}
      {showsNumbers && <ResultsTable title={`Numbers of “${title}”`} grid={table()} isLong />}
      <figcaption>{summary}</figcaption>
    </figure>
  );
}
