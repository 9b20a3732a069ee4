import katex from 'katex';
import 'katex/dist/katex.min.css';
import type { ReactElement } from 'react';
import { Scroller } from '../charts/ResultsTable';
import type { Lesson } from './lesson';

export default function Formulas({ formulas }: Pick<Lesson, 'formulas'>): ReactElement[] {
  return formulas.map(({ says, tex }) => (
    <div key={tex} className="formula">
      <p>{says}</p>
      <Scroller label="Formula">
        <div
          ref={(element) => void (element && katex.render(tex, element, { displayMode: true, fleqn: true }))}
        />
      </Scroller>
    </div>
  ));
}
