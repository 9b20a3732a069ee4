import { useMemo, type ReactElement } from 'react';
import type { SimulationId } from '../../../data/simulation/paper-simulations';
import { normalisedMutualInformation } from '../../../kfc/clustering/agreement';
import { PAPER_DIVERGENCES } from '../../../kfc/clustering/divergences';
import { MOST_MOVES } from '../../../state/settings/figures/lesson-choices';
import { change, useChoice } from '../../../state/settings/settings-store';
import { shortLabel } from '../../../study/report/labels';
import { drawSplit, runSeed, type Split } from '../../../study/scoring/split';
import { Stepper } from '../figures/Stepper';
import { OnData, SimulationSelect } from '../figures/parts';
import { drawnStart, framesFrom, useKMeansRun } from '../figures/use-k-means-run';
import type { Lesson } from '../lesson';
import { lessonJob } from './runs';

const USUAL_DATA = 'exponential';
/** Few enough rows to follow by eye. */
const SIZE = 150;

function splitOf(data: SimulationId): Split {
  const { source, seed, run } = lessonJob({ data, size: SIZE });
  return drawSplit(source, runSeed(seed, run));
}

function Moves(): ReactElement {
  const [data] = useChoice('lessonData', USUAL_DATA);
  const run = useKMeansRun(useMemo(() => splitOf(data).train.x, [data]));
  return (
    <OnData settings={{ data, size: SIZE }}>
      <Stepper run={run}>
        <SimulationSelect
          value={data}
          onChange={(lessonData) => change({ lessonData, lessonCentres: undefined, lessonMoves: undefined })}
        />
      </Stepper>
    </OnData>
  );
}

export const K_MEANS: Lesson = {
  name: 'K-means',
  title: 'K: find the clusters, step by step',
  question: 'How do three centres find their own clusters?',
  takeaway: 'K-means assigns and updates until it settles, once for each divergence.',
  passages: [
    {
      says: (
        <p>
          K-means repeats two moves. <em>Assign</em>: every point joins its nearest centre. <em>Update</em>:
          every centre moves to the mean of its points. Neither move can raise the <em>distortion</em>, the
          average divergence of the points from their centres, so it always settles.
        </p>
      ),
    },
    {
      says: 'Here is the first move. The divergence only changes what “nearest” means, and that is enough to give other clusters. Logit needs values between 0 and 1, so it sees x1 and x2 as shares of their sum; that is why its borders fan out.',
      shows: { lessonMoves: 1 },
    },
    {
      isExercise: true,
      says: 'Press Assign points and Update centres a few times, then Play, and note where Euclid ends. Now press New start, or drag the centres, and play again. Some starts settle on a higher distortion, so KFC tries several and keeps the best.',
    },
  ],
  formulas: [
    {
      says: 'Assign each point to the centre that it diverges from least:',
      tex: 'k(x) = \\arg\\min_k \\, d(x, c_k)',
    },
    {
      says: 'Update each centre. For every Bregman divergence, the best centre is the plain mean:',
      tex: 'c_k = \\frac{1}{n_k} \\sum_{i \\,:\\, k(x_i) = k} x_i',
    },
    { says: 'The distortion:', tex: '\\frac1n \\sum_{i=1}^n d\\bigl(x_i, c_{k(x_i)}\\bigr)' },
  ],
  quiz: {
    asks: 'These points hide three groups of waiting times. From this start, which divergence will end nearest to them?',
    options: PAPER_DIVERGENCES.map((id) => shortLabel(id)),
    to: { lessonMoves: MOST_MOVES },
    async answer() {
      const { train, groups } = splitOf(USUAL_DATA);
      const frames = await framesFrom(train.x, drawnStart(train.x, 0));
      const matches = frames.map((own) =>
        Math.round(100 * normalisedMutualInformation(own[own.length - 1].labels, groups as Float64Array)),
      );
      return {
        right: [...matches.keys()].filter((m) => matches[m] === Math.max(...matches)),
        says: `The match with the true groups (NMI), where 100% is perfect: ${PAPER_DIVERGENCES.map((id, m) => `${shortLabel(id)} ${matches[m]}%`).join(', ')}.`,
      };
    },
  },
  Figure: Moves,
};
