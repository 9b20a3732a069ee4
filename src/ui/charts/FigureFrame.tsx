import { createContext, useContext, useState, type ReactElement, type ReactNode } from 'react';
import { messageOf } from '../../base/errors';
import { whileBusy } from '../../state/activity';
import { notify } from '../../state/notices';
import { ResultsTable } from './ResultsTable';
import { SaveRow, ToolsMenu } from './ToolsMenu';
import type { Described, FigureSpec } from './figure-spec';
import type { Format, Size } from './saving/save-figure';
import { CompactStep } from './use-look';

/** What a saved figure names as its source, where that isn't the open data. */
export const FigureSource = createContext<string | null>(null);

interface Props {
  described: Described;
  /** Its `data-figure`, by which those who drive the page find it. */
  marker?: 'partitions' | 'boxplots';
  controls?: ReactNode;
  /** A Plotly plot: as the page shows it, and how to draw it again at another size. */
  plot?: { shown: ReactNode; draw: FigureSpec['draw'] };
  /** Saving draws these a second time, out of sight, and leaves out controls and whatever is `data-transient`. */
  children?: ReactNode;
}

/** A figure's title, its summary in words, and on request its numbers as a table or its picture as a file. */
export function FigureFrame({ described, marker, controls, plot, children }: Props): ReactElement {
  const { title, summary, table } = described;
  const [showsNumbers, setShowsNumbers] = useState(false);
  const step = useContext(CompactStep);
  const source = useContext(FigureSource);
  const choices = controls && <div className="controls">{controls}</div>;
  const save = async (size: Size, format: Format): Promise<void> => {
    try {
      const { saveFigure } = await import('./saving/save-figure');
      await saveFigure({ title, summary, source, draw: plot?.draw, children }, size, format);
    } catch (error) {
      notify({ topic: 'figure', isError: true, text: `The figure couldn’t be saved: ${messageOf(error)}` });
    }
  };
  return (
    <figure aria-label={title} data-figure={marker} className={step ? 'compact' : undefined}>
      <div className="heading">
        {step ? (
          <h2>
            <span className="step">{step}</span> {title}
          </h2>
        ) : (
          <h3>{title}</h3>
        )}
        <ToolsMenu title={title}>
          <button
            aria-expanded={showsNumbers}
            aria-label={`Numbers of “${title}”`}
            onClick={() => setShowsNumbers(!showsNumbers)}
          >
            {showsNumbers ? 'Hide the numbers' : 'Numbers'}
          </button>
          {(['slide', 'column'] as const).map((size) => (
            <SaveRow
              key={size}
              heading={`Save for a ${size}`}
              formats={['PNG', 'SVG'] as const}
              nameOf={(format) => `Save “${title}” as ${format} for a ${size}`}
              onSave={(format) => void whileBusy(save(size, format))}
            />
          ))}
        </ToolsMenu>
      </div>
      {!step && choices}
      {plot?.shown}
      {children}
      {step && choices}
      {showsNumbers && <ResultsTable title={`Numbers of “${title}”`} grid={table()} isLong />}
      <figcaption>{summary}</figcaption>
    </figure>
  );
}
