import type { ReactElement, ReactNode } from 'react';
import { extent, indexOfLeast, mean } from '../../../base/math/statistics';
import { Computation } from '../../../state/compute/computation';
import { useExploration, type Exploration } from '../../../state/compute/exploration';
import { LENS_REACH } from '../../../state/settings/figures/lens-choices';
import { useChoice } from '../../../state/settings/settings-store';
import { formatNumber } from '../../../study/report/format';
import { Lens } from '../../lens/Lens';
import { focusOnRule } from '../../lens/focus';
import { useLensPoint } from '../../lens/lens-point';
import { useLensRule } from '../../lens/lens-rule';
import { Status } from '../../results/Status';
import { Lesson } from '../Lesson';
import { Pending } from '../figures/Pending';
import type { Reading, Script } from '../script';
import { lessonJob } from './lesson-job';

export const CONSENSUS: Script = {
  name: 'Consensus',
  title: 'C: agreeing predictions make neighbours',
  question: 'We have four candidates. Which should we trust?',
  ideas: [
    {
      says: 'We needn’t choose. Ask all four about a new point (the ring), and look for training rows about which they said nearly the same. Those rows are its neighbours, wherever they lie, and their true targets are known: average them. The paper calls this rule Comb₂.',
    },
    {
      says: (
        <>
          A <em>kernel</em> gives nearer rows more weight, and its <em>bandwidth</em> says how near is near. A
          candidate can even be wrong, so long as it is wrong in the same way for the neighbours.
        </>
      ),
    },
  ],
  tries: [
    {
      says: 'Drag the point to the middle of a cluster, then narrow the bandwidth. The lit rows thin to a stripe, and some lie in another cluster: they are the rows with the same predictions.',
      shows: { lensRule: undefined, lensAlpha: undefined },
    },
    {
      says: 'Comb₃ asks for nearby inputs too, so its neighbours form a disc; widen α to let far rows back in. Comb₁ is the strictest rule: a row counts only if enough candidates agree.',
      shows: { lensRule: 'comb3' },
    },
  ],
  formulas: [
    {
      says: 'With m(x) the candidates’ predictions at x, Comb₂ weighs row i by a kernel K:',
      tex: 'w_i = K\\!\\left(\\frac{m(x_i) - m(x)}{h}\\right)',
    },
    {
      says: 'Comb₃ joins the inputs on:',
      tex: 'w_i = K\\!\\left(\\frac{x_i - x}{\\alpha}, \\frac{m(x_i) - m(x)}{\\beta}\\right)',
    },
    {
      says: 'Either way, the answer is the weighted mean of the targets:',
      tex: '\\hat y = \\frac{\\sum_i w_i \\, y_i}{\\sum_i w_i}',
    },
  ],
  quiz: {
    asks: `Make Comb₂’s bandwidth ${10 ** LENS_REACH} times as wide. What does the answer end up near?`,
    options: ['The answer as it was', 'The mean of all targets', 'The largest target'],
    from: { lensRule: undefined, lensAlpha: undefined, lensBeta: undefined },
    to: () => ({ lensRule: undefined, lensBeta: LENS_REACH }),
  },
};

const SETTINGS = { data: 'gaussian2d' } as const;

const exploring = new Computation<Exploration>();

function Frame({ reading, children }: { reading: Reading; children: ReactNode }): ReactElement {
  return (
    <Lesson script={CONSENSUS} reading={reading} settings={SETTINGS} furniture={5.7}>
      <Status of={exploring} doing="Running KFC" />
      {children}
    </Lesson>
  );
}

/** Reads the same rule and point as the lens does. */
function useReading(exploration: Exploration): Reading {
  const { model } = exploration;
  const { rule, share } = useLensRule(exploration, false);
  const { point } = useLensPoint(exploration);
  const [stretch] = useChoice('lensBeta', 0);
  if (rule?.kind !== 'comb2' || stretch !== LENS_REACH) return 'untried';
  const [before, after] = [rule.beta / 10 ** stretch, rule.beta].map(
    (beta) => focusOnRule(model, { ...rule, beta }, share, point).output[0],
  );
  const { y } = model.panel.reference;
  const nearest = indexOfLeast([before, mean(y), extent(y)[1]].map((value) => Math.abs(value - after)));
  const moral = nearest === 1 ? ' Every row is a neighbour now.' : '';
  return {
    right: [nearest],
    says: `It goes from ${formatNumber(before)} to ${formatNumber(after)}, and the targets’ mean is ${formatNumber(mean(y))}.${moral}`,
  };
}

function Computed({ exploration }: { exploration: Exploration }): ReactElement {
  return (
    <Frame reading={useReading(exploration)}>
      <Lens exploration={exploration} isSimple />
    </Frame>
  );
}

export function Consensus(): ReactElement {
  const { value } = useExploration(exploring, lessonJob(SETTINGS));
  if (value) return <Computed exploration={value} />;
  return (
    <Frame reading="computing">
      <Pending doing="Asking the four candidates" />
    </Frame>
  );
}
