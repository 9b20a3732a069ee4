import type { ReactElement } from 'react';
import { PAPER_DIVERGENCES } from '../../../kfc/clustering/divergences';
import { MAX_CLUSTERS } from '../../../kfc/presets';
import { Computation } from '../../../state/compute/computation';
import { useExploration, type Exploration } from '../../../state/compute/exploration';
import { useStudy, type Study } from '../../../state/compute/study';
import type { Settings } from '../../../state/settings/page-settings';
import { useChoice } from '../../../state/settings/settings-store';
import { formatPercent } from '../../../study/report/format';
import { shortLabel } from '../../../study/report/labels';
import { errorOf } from '../../../study/result';
import { Figure } from '../../charts/Figure';
import { IndexSelect } from '../../controls/IndexSelect';
import { localModelMap } from '../../explore/local-model-figures';
import { Result } from '../../results/Result';
import { Failure } from '../../results/Status';
import { Figures } from '../../results/scores';
import { Lesson } from '../Lesson';
import { ClusterSlider } from '../figures/ClusterSlider';
import { Pending } from '../figures/Pending';
import { SimulationSelect } from '../figures/SimulationSelect';
import { direction, type Outcome, type Script } from '../script';
import { lessonJob } from './lesson-job';

const TRUE_CLUSTERS = 3;

export const LOCAL_MODELS: Script = {
  name: 'Local models',
  title: 'F: fit a model in each cluster',
  question: 'Can straight lines part two classes that no straight line parts?',
  ideas: [
    {
      says: 'With the clusters found, fit one simple model in each. Here the task is to tell two classes apart, so each model is a straight boundary: the solid lines. A new point goes to its nearest centre, and gets that cluster’s answer.',
    },
    {
      says: (
        <>
          One partition with its models is called a <em>candidate</em>, so four divergences give four
          candidates. A candidate is only as good as its clusters, and on real data you can’t see which is
          best. That is the job of the next lesson.
        </>
      ),
    },
  ],
  tries: [
    {
      says: 'Set K to 1: no single straight line separates the classes, and the error is close to a coin toss. Go back to 3, then try Logit.',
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
    asks: `The data has ${TRUE_CLUSTERS} groups. Raise K to ${MAX_CLUSTERS}: what happens to this candidate’s error?`,
    options: ['It falls', 'It stays within 2 points', 'It rises'],
    from: { lessonClusters: undefined, lessonDivergence: undefined },
    to: () => ({ lessonClusters: MAX_CLUSTERS }),
  },
};

const exploring = new Computation<Exploration>();
const recalling = new Computation<Study>();

function outcomeOf(label: string, before: number, after: number): Outcome {
  return {
    right: direction(after - before, 2),
    says: `${label} gets ${formatPercent(before)} wrong with ${TRUE_CLUSTERS} clusters, and ${formatPercent(after)} with ${MAX_CLUSTERS}, where each has fewer rows to learn from.`,
  };
}

export function LocalModels(): ReactElement {
  const [data, setData] = useChoice('lessonData', 'poisson');
  const [clusters, setClusters] = useChoice('lessonClusters', TRUE_CLUSTERS);
  const [divergence, setDivergence] = useChoice('lessonDivergence', 'euclid');
  const index = Math.max(0, PAPER_DIVERGENCES.indexOf(divergence));
  const settings: Partial<Settings> = {
    data,
    clusters,
    task: 'classification',
    kernels: ['gaussian'],
    showCandidate: PAPER_DIVERGENCES[index],
  };
  // The figure needs only the candidates, which come before the rules.
  const { value, isStale } = useExploration(exploring, lessonJob(settings), { inParts: true });
  const isTried = clusters === MAX_CLUSTERS;
  const before = useStudy(recalling, isTried ? [lessonJob({ ...settings, clusters: TRUE_CLUSTERS })] : null);
  const shown = PAPER_DIVERGENCES[index];
  const outcome =
    value && !isStale && before.value?.length && !before.isStale
      ? outcomeOf(shortLabel(shown), errorOf(before.value[0].result, shown), errorOf(value.result, shown))
      : 'computing';
  const controls = (
    <>
      <SimulationSelect value={data} onChange={setData} />
      <ClusterSlider value={clusters} onChange={setClusters} />
      <IndexSelect
        label="Divergence"
        names={PAPER_DIVERGENCES.map(shortLabel)}
        value={index}
        onChange={(next) => setDivergence(PAPER_DIVERGENCES[next])}
      />
    </>
  );
  return (
    <Lesson script={LOCAL_MODELS} reading={isTried ? outcome : 'untried'} settings={settings}>
      <Failure of={exploring} />
      <Failure of={recalling} />
      <div className="beside-plot">
        {value ? (
          <Figure
            of={localModelMap}
            args={[value, index]}
            controls={controls}
            below={
              <Result isStale={isStale}>
                <p className="scores-title">Test rows that each gets wrong</p>
                <Figures
                  entries={(['single', ...PAPER_DIVERGENCES] as const).map((id) => [
                    shortLabel(id),
                    formatPercent(errorOf(value.result, id)),
                  ])}
                />
              </Result>
            }
          />
        ) : (
          <Pending doing="Fitting a model in each cluster">{controls}</Pending>
        )}
      </div>
      <p className="caption">
        The candidates learn from half the training rows, and leave the rest for the next step, so at K = 1
        they differ a little from the single model.
      </p>
    </Lesson>
  );
}
