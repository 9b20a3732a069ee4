import katex from 'katex';
import 'katex/dist/katex.min.css';
import type { ReactElement } from 'react';
import { Scroller } from '../charts/ResultsTable';

export default function Typeset({ tex }: { tex: string }): ReactElement {
  return (
    <Scroller label="Formula">
      <div
        ref={(element) => void (element && katex.render(tex, element, { displayMode: true, fleqn: true }))}
      />
    </Scroller>
  );
}
