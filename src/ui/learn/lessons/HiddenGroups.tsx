import { type ReactElement } from 'react';
import { columnOf } from '../../../base/math/matrix';
import { mean } from '../../../base/math/statistics';
import { PENGUIN_MEASUREMENTS, SAMPLES } from '../../../data/samples';
import { Computation, useComputation } from '../../../state/compute/computation';
import { useExploration, type Exploration } from '../../../state/compute/exploration';
import { useStudy, type Study } from '../../../state/compute/study';
import type { Settings } from '../../../state/settings/page-settings';
import { useChoice } from '../../../state/settings/settings-store';
import { formatNumber, formatPercent } from '../../../study/report/format';
import { errorOf } from '../../../study/result';
import { studyJobs } from '../../../study/run/study-jobs';
import { summariseNmi } from '../../../study/scoring/summaries';
import { Figure } from '../../charts/Figure';
import type { FigureSpec } from '../../charts/figure-spec';
import { Check } from '../../controls/fields';
import { localModelSlices } from '../../explore/slice-figure';
import { Result } from '../../results/Result';
import { Failure } from '../../results/Status';
import { Figures } from '../../results/scores';
import { Lesson } from '../Lesson';
import { ClusterSlider } from '../figures/ClusterSlider';
import { Pending } from '../figures/Pending';
import { direction, type Outcome, type Script } from '../script';
import { lessonJob } from './lesson-job';
import { loadSample, type LoadedSample } from './sample-source';

export const HIDDEN_GROUPS: Script = {
  name: 'Hidden groups',
  title: 'One model fails when the data hides groups',
  question: 'Can one straight line fit three kinds of penguin?',
  ideas: [
    {
      says: 'Let’s predict a penguin’s body mass from three measurements of its beak and flipper. The birds belong to three species, but no column says so. A single linear model (the dashed line) must find one slope for all of them, and fits none well.',
    },
    {
      says: 'If we first sort the birds into clusters of look-alikes, shown by colour, each cluster can have its own model: the solid lines.',
      shows: { lessonClusters: undefined },
    },
  ],
  tries: [
    {
      says: 'Slide K down to 1, and back to 3: the error falls, though nothing was told about species. Then go on to 8, and see whether more clusters keep helping.',
    },
  ],
  formulas: [
    { says: 'One model, for every row:', tex: '\\hat y = \\beta_0 + \\langle \\beta, x \\rangle' },
    {
      says: 'A model per cluster, where k is the cluster that x falls in:',
      tex: '\\hat y = \\beta_{0,k} + \\langle \\beta_k, x \\rangle',
    },
    {
      says: 'The typical error (RMSE), on n rows that the models never saw:',
      tex: '\\sqrt{\\frac1n \\sum_{i=1}^n (y_i - \\hat y_i)^2}',
    },
  ],
  quiz: {
    asks: 'Now tell the models each bird’s species, island and sex. Which has the lower error?',
    options: ['A model per cluster', 'Level, within 5%', 'One model'],
    from: { lessonClusters: undefined, lessonCategories: undefined },
    to: () => ({ lessonCategories: true }),
  },
};

const SPLITS = 20;
const TOLD = { predictors: [...PENGUIN_MEASUREMENTS, 'Species', 'Island', 'Sex'], groups: null };
const BEAK_LENGTH = 0;
const BEAK_DEPTH = 1;

const loading = new Computation<LoadedSample>();
const exploring = new Computation<Exploration>();
const repeating = new Computation<Study>();

const grams = (mass: number): string => (Number.isNaN(mass) ? '…' : `${formatNumber(mass)} g`);

function outcomeOf(single: number, clustered: number): Outcome {
  const right = direction(clustered / single - 1, 0.05);
  const moral = right[0] > 0 ? ' The columns left no group to find.' : '';
  return {
    right,
    says: `One model is off by ${grams(single)}, and the clusters by ${grams(clustered)}.${moral}`,
  };
}

/** By beak length, so that a cluster keeps its colour when the species become a predictor. */
function withSteadyColours({ scene, ...rest }: Exploration): Exploration {
  const partitions = scene.partitions.map((partition) => {
    const lengths = Array.from(columnOf(partition.means, BEAK_LENGTH));
    return { ...partition, colours: lengths.map((own) => lengths.filter((other) => other < own).length) };
  });
  return { ...rest, scene: { ...scene, partitions } };
}

function penguinFigure(exploration: Exploration): FigureSpec {
  const summary =
    'Each mark is a penguin, coloured by the cluster that K-means put it in. Each line shows what a model makes of beak depth, with its other inputs held at their means. Solid lines are the clusters’ own models, and the dashed line is the single model.';
  return {
    ...localModelSlices(withSteadyColours(exploration), 0, BEAK_DEPTH),
    title: 'Body mass against beak depth',
    summary,
  };
}

export function HiddenGroups(): ReactElement {
  const [clusters, setClusters] = useChoice('lessonClusters', 3);
  const [withCategories, setWithCategories] = useChoice('lessonCategories', false);
  const penguins = useComputation(loading, String(withCategories), () =>
    loadSample('penguins', withCategories ? TOLD : {}),
  );
  const ready = penguins.isStale ? null : penguins.value;
  const settings: Partial<Settings> = {
    data: 'penguins',
    roles: ready?.roles,
    clusters,
    clusterOn: 'all',
    blend: false,
    rivals: false,
    localModel: 'linear',
    divergences: ['euclid'],
    kernels: ['gaussian'],
  };
  const job = ready && lessonJob(settings, ready.source);
  const exploration = useExploration(exploring, job);
  const study = useStudy(repeating, job && studyJobs(job, SPLITS));
  const isScored = !study.isStale && study.value?.length === SPLITS;
  const results = study.value?.map(({ result }) => result) ?? [];
  const [single, clustered] = (['single', 'euclid'] as const).map((id) =>
    mean(results.map((result) => errorOf(result, id))),
  );
  const agreement = summariseNmi(results)?.[0];
  const controls = (
    <>
      <ClusterSlider value={clusters} onChange={setClusters} />
      <Check
        label="Tell the models the species, island and sex"
        checked={withCategories}
        onChange={setWithCategories}
      />
    </>
  );
  return (
    <Lesson
      script={HIDDEN_GROUPS}
      reading={!withCategories ? 'untried' : isScored ? outcomeOf(single, clustered) : 'computing'}
      settings={ready && settings}
    >
      <Failure of={loading} />
      <Failure of={exploring} />
      <Failure of={repeating} />
      <div className="beside-plot">
        {exploration.value ? (
          <Figure
            of={penguinFigure}
            args={[exploration.value]}
            controls={controls}
            below={
              <Result isStale={!isScored}>
                <Figures
                  entries={[
                    ['Typical error of one model', grams(single)],
                    ['With a model per cluster', grams(clustered)],
                  ]}
                />
              </Result>
            }
          />
        ) : (
          <Pending doing="Sorting the penguins">{controls}</Pending>
        )}
      </div>
      <p className="caption">
        The typical error (RMSE) is measured on birds that the models never saw, over {SPLITS} random splits.
        {agreement &&
          ` The clusters match the species with an NMI of ${formatPercent(agreement.mean)}, where 100% is perfect.`}{' '}
        Data: {SAMPLES.penguins.credit} ({SAMPLES.penguins.licence}).
      </p>
    </Lesson>
  );
}
