import { useState, type ReactElement } from 'react';
import { Boundary } from '../controls/Boundary';
import { onDemand } from '../controls/on-demand';

const Typeset = onDemand(() => import('./Typeset'));

export interface Formula {
  /** In words, first. */
  says: string;
  tex: string;
}

export function FormulaList({ formulas }: { formulas: Formula[] }): ReactElement {
  return (
    <Boundary what="The formulas" resetOn={[]}>
      {formulas.map(({ says, tex }) => (
        <div key={tex} className="formula">
          <p>{says}</p>
          <Typeset tex={tex} />
        </div>
      ))}
    </Boundary>
  );
}

/** Folded away at first; KaTeX loads when they are opened. */
export function Formulas({ formulas }: { formulas: Formula[] }): ReactElement {
  const [isOpen, setOpen] = useState(false);
  return (
    <details className="fold formulas" onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
      <summary>The formulas</summary>
      {isOpen && <FormulaList formulas={formulas} />}
    </details>
  );
}
