import type { ReactElement } from 'react';
import { PAPER_DIVERGENCES } from '../../../kfc/clustering/divergences';
import { MAX_CLUSTERS } from '../../../kfc/presets';
import { Computation } from '../../../state/compute/computation';
import { useExploration, type Exploration } from '../../../state/compute/exploration';
import type { Settings } from '../../../state/settings/page-settings';
import { useChoice } from '../../../state/settings/settings-store';
import { formatPercent } from '../../../study/report/format';
import { shortLabel } from '../../../study/report/labels';
import { errorOf } from '../../../study/result';
import { Figure } from '../../charts/Figure';
import type { FigureSpec } from '../../charts/figure-spec';
import { IndexSelect } from '../../controls/fields';
import { candidatesOf } from '../../partitions/clusterwise';
import { localModelMap } from '../../partitions/map-figures';
import { Failure, Result } from '../../results/Status';
import { Figures } from '../../results/scores';
import { ClusterSlider, filling, OnData, Pending, SimulationSelect } from '../figures/parts';
import { direction, type Lesson } from '../lesson';
import { candidateScores, lessonJob } from './runs';

const TRUE_CLUSTERS = 3;
const SETTINGS = {
  data: 'poisson',
  task: 'classification',
  kernels: ['gaussian'],
} satisfies Partial<Settings>;
/** One for each of the question's options. */
const REASONS = [
  'Smaller clusters mix the groups less.',
  'The pieces of a group all learn much the same line, so a few clusters too many do far less harm than too few.',
  'Each cluster has fewer rows to learn from.',
];

const exploring = new Computation<Exploration>();

const boundaries = (exploration: Exploration, index: number): FigureSpec =>
  filling(localModelMap(candidatesOf(exploration)[index]));

function Boundaries(): ReactElement {
  const [data, setData] = useChoice('lessonData', SETTINGS.data);
  const [clusters, setClusters] = useChoice('lessonClusters', TRUE_CLUSTERS);
  const [divergence, setDivergence] = useChoice('lessonDivergence', 'euclid');
  const index = Math.max(0, PAPER_DIVERGENCES.indexOf(divergence));
  const settings = { ...SETTINGS, data, clusters, showCandidate: PAPER_DIVERGENCES[index] };
  // The figure needs only the candidates, which come before the rules.
  const { value, isStale } = useExploration(exploring, lessonJob(settings), { inParts: true });
  const controls = (
    <>
      <SimulationSelect value={data} onChange={setData} />
      <ClusterSlider value={clusters} onChange={setClusters} />
      <IndexSelect
        label="Divergence"
        names={PAPER_DIVERGENCES.map((id) => shortLabel(id))}
        value={index}
        onChange={(next) => setDivergence(PAPER_DIVERGENCES[next])}
      />
    </>
  );
  const errors = value && (
    <Result isStale={isStale}>
      <Figures
        entries={(['single', ...PAPER_DIVERGENCES] as const).map((id) => [
          id === 'single' ? 'Errors of one model' : shortLabel(id),
          formatPercent(errorOf(value.result, id)),
        ])}
      />
    </Result>
  );
  return (
    <OnData settings={settings}>
      <Failure of={exploring} />
      {value ? (
        <Figure of={boundaries} args={[value, index]} controls={controls} below={errors} />
      ) : (
        <Pending doing="Fitting a model in each cluster" />
      )}
    </OnData>
  );
}

export const LOCAL_MODELS: Lesson = {
  name: 'Local models',
  title: 'F: fit a model in each cluster',
  question: 'Can straight lines part two classes that no straight line parts?',
  takeaway: 'A partition with a simple model in each cluster is a candidate.',
  passages: [
    {
      says: 'With the clusters found, fit one simple model in each. Here the task is to tell two classes apart, so each model is a straight boundary: the solid lines. A new point goes to its nearest centre, and gets that cluster’s answer.',
    },
    {
      says: (
        <p>
          One partition with its models is called a <em>candidate</em>, so four divergences give four
          candidates. A candidate is only as good as its clusters, and on real data you can’t see which are
          best. That is the job of the next lesson.
        </p>
      ),
    },
    {
      isExercise: true,
      says: 'Set K to 1: no single straight line parts the classes, and every error is close to a coin toss. Go back to 3, then choose Logit. Its borders fan out from a corner and cut through the groups, so it gets the most wrong of the four.',
    },
  ],
  formulas: [
    {
      says: 'In classification, each cluster k has a logistic regression:',
      tex: 'P(y = 1 \\mid x) = \\frac{1}{1 + e^{-\\beta_{0,k} - \\langle \\beta_k, x \\rangle}}',
    },
    {
      says: 'In regression, each has a least-squares plane:',
      tex: '\\min_{\\beta_{0,k},\\, \\beta_k} \\sum_{i \\,:\\, k(x_i) = k} \\bigl(y_i - \\beta_{0,k} - \\langle \\beta_k, x_i \\rangle\\bigr)^2',
    },
  ],
  quiz: {
    asks: `These data have ${TRUE_CLUSTERS} groups. If K rises from ${TRUE_CLUSTERS} to ${MAX_CLUSTERS}, what will happen to Euclid’s error?`,
    options: ['It falls', 'It stays within 2 points', 'It rises'],
    to: { lessonClusters: MAX_CLUSTERS },
    async answer(signal) {
      const jobs = [TRUE_CLUSTERS, MAX_CLUSTERS].map((clusters) => lessonJob({ ...SETTINGS, clusters }));
      const [before, after] = (await candidateScores(jobs, signal)).map((result) =>
        errorOf(result, 'euclid'),
      );
      const right = direction(after - before, 2);
      return {
        right: [right],
        says: `It goes from ${formatPercent(before)} to ${formatPercent(after)}. ${REASONS[right]}`,
      };
    },
  },
  Figure: Boundaries,
};
