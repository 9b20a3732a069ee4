import type { ReactElement } from 'react';
import type { CandidateSet } from '../../../kfc/candidates/candidate';
import { matchLabels } from '../../../kfc/clustering/agreement';
import { clustersOf } from '../../../kfc/clustering/partition';
import { Computation, useComputation } from '../../../state/compute/computation';
import { askFor } from '../../../state/compute/jobs';
import { LESSON_COLUMNS, type LessonColumns } from '../../../state/settings/figures/lesson-choices';
import type { Settings } from '../../../state/settings/page-settings';
import { useChoice } from '../../../state/settings/settings-store';
import { formatNumber } from '../../../study/report/format';
import { errorOf } from '../../../study/result';
import type { Results } from '../../../study/run/graph';
import type { Baseline } from '../../../study/run/testing';
import type { Split } from '../../../study/scoring/split';
import { Chips } from '../../controls/fields';
import { Failure } from '../../results/Status';
import { ColumnsFigure, type Attempt } from '../figures/ColumnsFigure';
import { OnData, Pending } from '../figures/parts';
import { direction, type Lesson } from '../lesson';
import { lessonJob, loadSample, PLAIN_K_MEANS } from './runs';

const CLUSTERING: Record<LessonColumns, Partial<Settings>> = {
  all: { ...PLAIN_K_MEANS, clusterOn: 'all', clusters: 3 },
  deciding: { ...PLAIN_K_MEANS, clusterOn: ['service', 'weight'], clusters: 3, showCandidate: 'euclid' },
  auto: { divergences: ['euclid'] },
  distance: { ...PLAIN_K_MEANS, clusterOn: ['distance'], clusters: 3, showCandidate: 'euclid' },
};
const CHOICES = Object.keys(CLUSTERING) as LessonColumns[];

const settingsFor = (choice: LessonColumns): Partial<Settings> => ({
  data: 'parcels',
  ...CLUSTERING[choice],
});

interface Tried extends Pick<Results, 'split'> {
  singleError: number;
  attempts: Attempt[];
}

const trying = new Computation<Tried>();

/** The search is shown by its own groups, and every other choice by Euclid's K-means. */
function attemptOf(
  choice: LessonColumns,
  [split, fitted, { result }, found]: [Split, CandidateSet, Baseline, Results['groups']],
): Attempt {
  const searched = choice === 'auto' && found;
  const { x } = split.train;
  const labels = searched ? searched.labels : clustersOf(fitted.candidates[0].partition, x);
  const { clusters, columns } = searched ? { ...result, columns: result.clusterOn } : result.partitions;
  const colours = matchLabels(labels, split.groups ?? labels, clusters);
  return {
    label: searched ? `The search: ${result.clusterOn.join(', ')}` : LESSON_COLUMNS[choice],
    columns,
    colours: Array.from(labels, (label) => colours[label]),
    nmi: (searched ? result.groupsNmi : result.nmi?.[0]) ?? NaN,
    error: errorOf(result, searched ? 'groups' : 'euclid'),
  };
}

/** Every choice is fitted from the start, so that the switch answers at once. */
async function tryAll(signal: AbortSignal): Promise<Tried> {
  const { source } = await loadSample('parcels');
  const parts = await Promise.all(
    CHOICES.map((choice) => {
      const job = lessonJob(settingsFor(choice), source);
      const { split, candidates, baseline, groups } = askFor(
        ['split', 'candidates', 'baseline', 'groups'],
        job,
        { signal },
      );
      return Promise.all([split, candidates, baseline, groups]);
    }),
  );
  return {
    split: parts[0][0],
    singleError: errorOf(parts[0][2].result, 'single'),
    attempts: parts.map((part, i) => attemptOf(CHOICES[i], part)),
  };
}

function Parcels(): ReactElement {
  const [choice, setChoice] = useChoice('lessonColumns', 'all');
  const { value } = useComputation(trying, 'parcels', ({ signal }) => tryAll(signal));
  const controls = (
    <div className="buttons">
      <strong aria-hidden>Cluster on</strong>
      <Chips
        label="Cluster on"
        options={CHOICES.map((each) => ({ value: each, label: LESSON_COLUMNS[each] }))}
        value={choice}
        onChange={setChoice}
      />
    </div>
  );
  return (
    <OnData settings={settingsFor(choice)}>
      <Failure of={trying} />
      {value ? (
        <ColumnsFigure
          {...value}
          attempts={value.attempts.slice(0, CHOICES.indexOf(choice) + 1)}
          controls={controls}
        />
      ) : (
        <Pending doing="Clustering the parcels" />
      )}
    </OnData>
  );
}

export const COLUMNS: Lesson = {
  name: 'Columns',
  title: 'The columns that you cluster on decide what you find',
  question: 'A table has many columns. Which should form the clusters?',
  takeaway: 'Clusters help only if they are cut along the columns that decide the groups.',
  passages: [
    {
      says: 'These parcels are made up, and pay one of three tariffs: road, light air or heavy air. Only service and weight decide which. The paper’s K-means looks at every column of numbers and at no category, so the others outvote weight, and its clusters are confetti.',
    },
    {
      says: 'Now K-means sees service and weight alone. The three tariffs appear, and the error falls, though the models are of the same kind and still see every column. Its border lies midway between two centres, near the true threshold but not on it.',
      shows: { lessonColumns: 'deciding' },
    },
    {
      says: 'In your own table nobody names the columns, so now a search chooses them. It tries each column, keeps a split only if a model on each side clearly lowers the cross-validated error, and moves the border to where the error is least.',
      shows: { lessonColumns: 'auto' },
    },
  ],
  formulas: [
    {
      says: 'K-means adds up the columns that it is given, S. On a common scale each has the same say, whether it matters or not:',
      tex: 'd(x, c) = \\sum_{j \\in S} (x_j - c_j)^2',
    },
    {
      says: 'The search looks at the target too. It wants the groups g whose models best predict a row that they weren’t fitted on:',
      tex: '\\min_{g} \\sum_{i=1}^n \\bigl(y_i - \\hat y_{g(x_i)}^{(-i)}(x_i)\\bigr)^2',
    },
  ],
  quiz: {
    asks: 'Distance raises every cost. If K-means sees it alone, how much of one model’s error will go?',
    options: ['Under a third', 'About half', 'Over two thirds'],
    from: { lessonColumns: 'auto' },
    to: { lessonColumns: 'distance' },
    async answer(signal) {
      const { singleError, attempts } = await tryAll(signal);
      const { error } = attempts[CHOICES.indexOf('distance')];
      const right = direction(1 / 2 - error / singleError, 1 / 6);
      const moral = right === 0 ? ' A column can predict well, and yet not divide the groups.' : '';
      return {
        right: [right],
        says: `It goes from ${formatNumber(singleError)} to ${formatNumber(error)}.${moral}`,
      };
    },
  },
  Figure: Parcels,
};
