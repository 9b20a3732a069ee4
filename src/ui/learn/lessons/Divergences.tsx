import { DIVERGENCES as DEFINITIONS } from '../../../kfc/clustering/divergences';
import { formatNumber } from '../../../study/report/format';
import { DivergenceGeometry, gapBetween, OPENING } from '../figures/DivergenceGeometry';
import { direction, type Lesson } from '../lesson';

const CURVES = Object.values(DEFINITIONS).map(({ label, phiTex }) => `\\text{${label}} &\\quad ${phiTex}`);

export const DIVERGENCES: Lesson = {
  name: 'Divergences',
  title: 'There is more than one way to be near',
  question: 'How far is a point from a centre?',
  takeaway: 'Each divergence is another idea of near, and none suits all data.',
  passages: [
    {
      says: (
        <p>
          To form clusters we must say what is near. A <em>Bregman divergence</em> takes a bowl-shaped curve
          φ, draws its tangent at the centre, and measures the gap between the two at the point. A parabola
          gives the usual squared distance; other curves give other ideas of near.
        </p>
      ),
    },
    {
      says: 'The small panels have two inputs, and each ring joins points that are equally far from the centre. Euclid suits bell-shaped (Gaussian) measurements, GKL counts (Poisson), Logit yes-or-no shares (Bernoulli), and Itakura-Saito waiting times (exponential).',
    },
    {
      says: 'That is a guide, not a guarantee. On waiting times whose groups overlap heavily, Logit does a little better than Itakura-Saito, and some distributions, such as the geometric, belong to none of the four. So KFC tries them all.',
    },
    {
      isExercise: true,
      says: 'In any small panel, drag the centre towards the lower left corner. Euclid’s rings keep their size, while Itakura-Saito’s shrink: it judges by ratios, so 0.1 is as far from 0.2 as 0.4 is from 0.8.',
    },
  ],
  formulas: [
    {
      says: 'The divergence of a point x from a centre c, summed over the inputs:',
      tex: "d(x, c) = \\varphi(x) - \\varphi(c) - (x - c)\\,\\varphi'(c)",
    },
    {
      says: 'The curves φ. The first four are the paper’s; GKL stands for generalised Kullback-Leibler.',
      tex: `\\begin{aligned}${CURVES.join('\\\\')}\\end{aligned}`,
    },
  ],
  quiz: {
    asks: 'On Itakura-Saito’s curve, let the point and the centre swap places. What will happen to the gap?',
    options: ['It shrinks', 'It stays the same', 'It grows'],
    to: { lessonCentre: [OPENING.point, OPENING.centre[1]], lessonPoint: OPENING.centre[0] },
    answer() {
      const {
        chosen,
        centre: [centre],
        point,
      } = OPENING;
      const [before, after] = [gapBetween(chosen, point, centre), gapBetween(chosen, centre, point)];
      return {
        right: [direction(after - before, 1e-9)],
        says: `The gap goes from ${formatNumber(before)} to ${formatNumber(after)}. Unlike a distance, a divergence has a direction. Only Euclid’s is the same both ways.`,
      };
    },
  },
  Figure: DivergenceGeometry,
};
