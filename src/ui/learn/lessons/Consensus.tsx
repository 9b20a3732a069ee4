import type { ReactElement } from 'react';
import { extent, indexOfLeast, mean } from '../../../base/math/statistics';
import { ruleId, type Rule } from '../../../kfc/consensus/rules';
import { Computation } from '../../../state/compute/computation';
import { useExploration, type Exploration } from '../../../state/compute/exploration';
import { askFor } from '../../../state/compute/jobs';
import { LENS_REACH } from '../../../state/settings/figures/lens-choices';
import type { Settings } from '../../../state/settings/page-settings';
import { formatNumber } from '../../../study/report/format';
import { Lens } from '../../lens/Lens';
import { focusOnRule } from '../../lens/focus';
import { Status } from '../../results/Status';
import { OnData, Pending } from '../figures/parts';
import type { Lesson } from '../lesson';
import { lessonJob } from './runs';

const SETTINGS = { data: 'gaussian2d' } as const;
const JOB = lessonJob(SETTINGS);
const WIDENING = 10 ** LENS_REACH;
/** The middle of a cluster whose targets overlap another's, and on which the candidates agree. */
const POINT = [6, 14];
const TOP_LEFT: Partial<Settings> = { lensKernel: 'gaussian', lensPoint: [...POINT.entries()].flat() };

const exploring = new Computation<Exploration>();

function Neighbours(): ReactElement {
  const { value } = useExploration(exploring, JOB);
  return (
    <OnData settings={SETTINGS}>
      <Status of={exploring} doing="Running KFC" />
      {value ? <Lens exploration={value} isSimple /> : <Pending doing="Asking the four candidates" />}
    </OnData>
  );
}

export const CONSENSUS: Lesson = {
  name: 'Consensus',
  title: 'C: agreeing predictions make neighbours',
  question: 'We have four candidates. Which should we trust?',
  takeaway: 'The answer averages the rows about which the candidates say the same.',
  passages: [
    {
      says: 'We needn’t choose. Ask all four about a new point (the ring), and look for training rows about which they said nearly the same. Those rows are its neighbours, wherever they lie, and their true targets are known: average them. The paper calls this rule Comb₂.',
    },
    {
      says: (
        <p>
          A <em>kernel</em> gives nearer rows more weight, and its <em>bandwidth</em> says how near is near. A
          candidate can even be wrong, so long as it is wrong in the same way for the neighbours.
        </p>
      ),
    },
    {
      isExercise: true,
      says: 'The ring is now in the top left cluster, yet rows of the bottom one are lit too: they get the same predictions. Slide the bandwidth halfway to its left end. The lit rows thin to a stripe through the ring, along which the predictions are equal.',
      shows: TOP_LEFT,
    },
    {
      isExercise: true,
      says: 'The rule is now Comb₃, which asks for nearby inputs too, so the bottom cluster has gone dark. Slide α to the right, and its rows come back. The third rule, Comb₁, has no weights: a row counts in full if enough candidates agree.',
      shows: { ...TOP_LEFT, lensRule: 'comb3' },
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
    asks: `If Comb₂’s bandwidth is made ${WIDENING} times as wide as it is here, what will the answer end up near?`,
    options: ['The answer as it is', 'The mean of all targets', 'The largest target'],
    from: TOP_LEFT,
    to: { lensBeta: LENS_REACH },
    async answer(signal) {
      const { model } = await askFor(['rules'], JOB, { signal }).rules;
      const rule = model.rules.find((each) => ruleId(each) === 'comb2/gaussian') as Rule;
      const [before, after] = [1, WIDENING].map(
        (factor) =>
          focusOnRule(model, { ...rule, beta: factor * rule.beta }, model.panel.share, POINT).output[0],
      );
      const { y } = model.panel.reference;
      const nearest = indexOfLeast([before, mean(y), extent(y)[1]].map((value) => Math.abs(value - after)));
      const moral = nearest === 1 ? ' Every row is a neighbour now.' : '';
      return {
        right: [nearest],
        says: `It goes from ${formatNumber(before)} to ${formatNumber(after)}, and the targets’ mean is ${formatNumber(mean(y))}.${moral}`,
      };
    },
  },
  Figure: Neighbours,
};
