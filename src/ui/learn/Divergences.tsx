import type { ReactElement } from 'react';
import { DIVERGENCES } from '../../kfc/clustering/divergences';
import { DivergenceGeometry } from './DivergenceGeometry';
import { Lesson } from './Lesson';

const CURVES = Object.values(DIVERGENCES).map(({ label, phiTex }) => `\\text{${label}} &\\quad ${phiTex}`);

export function Divergences(): ReactElement {
  return (
    <Lesson
      text={
        <>
          <p>
            To form clusters we must say how far a point is from a centre. A <em>Bregman divergence</em> takes
            a bowl-shaped curve φ, draws its tangent at the centre, and measures the gap between the two at
            the point. A parabola gives the usual squared distance; other curves give other ideas of near.
          </p>
          <p>
            Each suits a kind of data. Euclid is for bell-shaped (Gaussian) measurements, GKL for counts
            (Poisson), Logit for yes-or-no shares (Bernoulli), and Itakura-Saito for waiting times
            (exponential). That is a guide, not a guarantee. On waiting times whose groups overlap heavily,
            Logit does a little better than Itakura-Saito, and some distributions, such as the geometric,
            belong to none of the four. So KFC tries them all.
          </p>
        </>
      }
      toTry="Drag the centre towards the lower left corner. Euclid’s rings keep their size, while Itakura-Saito’s shrink: it judges by ratios, so 0.1 is as far from 0.2 as 0.4 is from 0.8. On the curve, swap the point and the centre, and see the gap change."
      formulas={[
        {
          says: 'The divergence of a point x from a centre c, summed over the inputs:',
          tex: "d(x, c) = \\varphi(x) - \\varphi(c) - (x - c)\\,\\varphi'(c)",
        },
        {
          says: 'The curves φ. The first four are the paper’s; GKL stands for generalised Kullback-Leibler.',
          tex: `\\begin{aligned}${CURVES.join('\\\\')}\\end{aligned}`,
        },
      ]}
      settings={{ data: 'exponential' }}
    >
      <DivergenceGeometry />
    </Lesson>
  );
}
