import { type ReactElement } from 'react';
import { columnOf } from '../../../base/math/matrix';
import { mean } from '../../../base/math/statistics';
import { PENGUIN_MEASUREMENTS, SAMPLES } from '../../../data/samples';
import { Computation, useComputation } from '../../../state/compute/computation';
import { useExploration, type Exploration } from '../../../state/compute/exploration';
import type { Settings } from '../../../state/settings/page-settings';
import { useChoice } from '../../../state/settings/settings-store';
import { formatNumber } from '../../../study/report/format';
import { errorOf } from '../../../study/result';
import { studyJobs } from '../../../study/run/study-jobs';
import { Figure } from '../../charts/Figure';
import type { FigureSpec } from '../../charts/figure-spec';
import { Check } from '../../controls/fields';
import { candidatesOf } from '../../partitions/clusterwise';
import { linesFigure } from '../../partitions/lines-figure';
import { Failure, Result } from '../../results/Status';
import { Figures } from '../../results/scores';
import { ClusterSlider, filling, OnData, Pending } from '../figures/parts';
import { direction, type Lesson } from '../lesson';
import { candidateScores, lessonJob, loadSample, PLAIN_K_MEANS, type LoadedSample } from './runs';

const SPECIES = 3;
const SPLITS = 20;
const TOLD = { predictors: [...PENGUIN_MEASUREMENTS, 'Species', 'Island', 'Sex'], groups: null };
const BEAK_LENGTH = 0;
const BEAK_DEPTH = 1;

const loading = new Computation<LoadedSample>();
const exploring = new Computation<Exploration>();
const scoring = new Computation<Record<'single' | 'clustered', number>>();

const settingsFor = (clusters: number): Partial<Settings> => ({
  ...PLAIN_K_MEANS,
  data: 'penguins',
  clusters,
});
const load = (isTold: boolean): Promise<LoadedSample> => loadSample('penguins', isTold ? TOLD : {});
const grams = (mass?: number): string => (mass === undefined ? '…' : `${formatNumber(mass)} g`);

async function scoresOf(
  clusters: number,
  isTold: boolean,
  signal: AbortSignal,
): Promise<Record<'single' | 'clustered', number>> {
  const job = lessonJob(settingsFor(clusters), (await load(isTold)).source);
  const results = await candidateScores(studyJobs(job, SPLITS), signal);
  const [single, clustered] = (['single', 'euclid'] as const).map((id) =>
    mean(results.map((result) => errorOf(result, id))),
  );
  return { single, clustered };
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
  const { credit, licence } = SAMPLES.penguins;
  return filling({
    ...linesFigure(candidatesOf(withSteadyColours(exploration))[0], BEAK_DEPTH),
    title: 'Body mass against beak depth',
    summary: `Each mark is a penguin (${credit}, ${licence}). Solid lines are the clusters’ models and dashed is the single one, with other inputs at their means. Errors are on unseen birds, over ${SPLITS} splits.`,
  });
}

function Penguins(): ReactElement {
  const [clusters, setClusters] = useChoice('lessonClusters', SPECIES);
  const [isTold, setTold] = useChoice('lessonCategories', false);
  const penguins = useComputation(loading, String(isTold), () => load(isTold));
  const ready = penguins.isStale ? null : penguins.value;
  const { value } = useExploration(exploring, ready && lessonJob(settingsFor(clusters), ready.source));
  const scores = useComputation(scoring, `${clusters} ${isTold}`, ({ signal }) =>
    scoresOf(clusters, isTold, signal),
  );
  const controls = (
    <>
      <ClusterSlider value={clusters} onChange={setClusters} />
      <Check label="Tell the models the species, island and sex" checked={isTold} onChange={setTold} />
    </>
  );
  const errors = (
    <Result isStale={scores.isStale}>
      <Figures
        entries={[
          ['Typical error (RMSE) of one model', grams(scores.value?.single)],
          ['With a model per cluster', grams(scores.value?.clustered)],
        ]}
      />
    </Result>
  );
  return (
    <OnData settings={{ ...settingsFor(clusters), roles: ready?.roles ?? '' }}>
      <Failure of={loading} />
      <Failure of={exploring} />
      <Failure of={scoring} />
      {value ? (
        <Figure of={penguinFigure} args={[value]} controls={controls} below={errors} />
      ) : (
        <Pending doing="Sorting the penguins" />
      )}
    </OnData>
  );
}

export const HIDDEN_GROUPS: Lesson = {
  name: 'Hidden groups',
  title: 'One model fails when the data hides groups',
  question: 'Can one straight line fit three kinds of penguin?',
  takeaway: 'When data hides groups, a model for each beats one model for all.',
  passages: [
    {
      says: (
        <>
          <p>
            Data often mixes groups that follow different rules. KFC is a way to predict from such data, named
            for its three steps:
          </p>
          <ul className="kfc-steps">
            <li>
              <span className="step">K</span> K-means sorts the rows into clusters.
            </li>
            <li>
              <span className="step">F</span> A simple model is fitted in each.
            </li>
            <li>
              <span className="step">C</span> Several such tries reach a consensus.
            </li>
          </ul>
          <p>Here it predicts a penguin’s mass from its beak and flipper. No column names the species.</p>
        </>
      ),
    },
    {
      says: 'One linear model, the dashed line, must find one slope for all the birds. Sort them into clusters of look-alikes, shown by colour, and each cluster can have its own: the solid lines. Compare the two errors under the figure.',
    },
    {
      isExercise: true,
      says: 'Slide K down to 1, and the two errors are the same. Go back to 3: the clusters’ error falls, though nothing was said of species. Then go on to 8, and see whether more clusters keep helping.',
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
    asks: `Keep K at ${SPECIES}, and tell both kinds of model each bird’s species, island and sex. Which will have the lower error?`,
    options: ['A model per cluster', 'Level, within 5%', 'One model'],
    to: { lessonCategories: true },
    async answer(signal) {
      const { single, clustered } = await scoresOf(SPECIES, true, signal);
      const right = direction(clustered / single - 1, 0.05);
      const moral =
        right > 0
          ? 'Once columns name the groups, clusters have nothing left to find.'
          : 'The clusters still find something that the columns don’t say.';
      return {
        right: [right],
        says: `One model is off by ${grams(single)}, and the clusters by ${grams(clustered)}. ${moral}`,
      };
    },
  },
  Figure: Penguins,
};
