import type { ReactElement } from 'react';
import { SAMPLES } from '../../../data/samples';
import { Computation, useComputation } from '../../../state/compute/computation';
import { describe } from '../../../state/compute/exploration';
import { askFor } from '../../../state/compute/jobs';
import { LESSON_MODELS, type LessonModel } from '../../../state/settings/figures/lesson-choices';
import type { Settings } from '../../../state/settings/page-settings';
import { useChoice } from '../../../state/settings/settings-store';
import { formatNumber } from '../../../study/report/format';
import { errorOf } from '../../../study/result';
import type { TableDescription } from '../../../study/run/exploration';
import { Figure } from '../../charts/Figure';
import type { FigureSpec } from '../../charts/figure-spec';
import { Chips } from '../../controls/fields';
import { groupsModelOf } from '../../partitions/clusterwise';
import { linesFigure } from '../../partitions/lines-figure';
import { Failure } from '../../results/Status';
import { Figures } from '../../results/scores';
import { filling, OnData, Pending } from '../figures/parts';
import { direction, type Lesson } from '../lesson';
import { lessonJob, loadSample } from './runs';

const CHOICES = Object.keys(LESSON_MODELS) as LessonModel[];
const DISTANCE = 0;

const CAPTIONS: Record<LessonModel, string> = {
  one: 'The line is one model for all the trips.',
  lines: 'The search found the solid lines, and dashed is the one model. Faint marks could be on either.',
  told: 'Now a column says which line a trip is on, so no mark is in doubt.',
  forest: 'These are still the search’s lines. The forest sees the same columns as they do.',
};

interface Tried {
  settings: Partial<Settings>;
  description: TableDescription;
  error: number;
}

const trying = new Computation<Record<LessonModel, Tried>>();
const litres = (amount: number): string => `${formatNumber(amount)} litres`;

async function tryModel(choice: LessonModel, signal: AbortSignal): Promise<Tried> {
  const told = { predictors: [...SAMPLES.vans.roles().predictors, 'trailer'], groups: null };
  const { source, roles } = await loadSample('vans', choice === 'told' ? told : {});
  const settings: Partial<Settings> = { data: 'vans', roles, ...(choice === 'one' && { clusters: 1 }) };
  const job = lessonJob(settings, source);
  const [description, { result }, rivals] = await Promise.all([
    describe(job, { signal }),
    askFor(['baseline'], job, { signal }).baseline,
    choice === 'forest' ? askFor(['rivals'], job, { signal }).rivals : null,
  ]);
  const error = rivals ? errorOf({ ...result, estimators: rivals }, 'forest') : errorOf(result, 'groups');
  return { settings, description: description as TableDescription, error };
}

/** Every choice is fitted from the start, so that the switch answers at once. */
async function tryAll(signal: AbortSignal): Promise<Record<LessonModel, Tried>> {
  const entries = await Promise.all(CHOICES.map(async (choice) => [choice, await tryModel(choice, signal)]));
  return Object.fromEntries(entries) as Record<LessonModel, Tried>;
}

function tripsFigure(description: TableDescription, choice: LessonModel): FigureSpec {
  const groups = groupsModelOf(description);
  // Their own names would give the trailer away.
  const clusters = groups.clusters.map((line, k) =>
    description.summary.match ? { ...line, name: `Line ${k + 1}` } : line,
  );
  return filling({
    ...linesFigure({ ...groups, clusters }, DISTANCE, 0, 'off', false),
    title: 'Fuel against distance',
    summary: `Each mark is a made-up trip. ${CAPTIONS[choice]} Typical errors (RMSE) are on trips that the models never saw.`,
  });
}

function Trips(): ReactElement {
  const [choice, setChoice] = useChoice('lessonModel', 'one');
  const { value } = useComputation(trying, 'vans', ({ signal }) => tryAll(signal));
  const controls = (
    <Chips
      label="Model"
      options={CHOICES.map((each) => ({ value: each, label: LESSON_MODELS[each] }))}
      value={choice}
      onChange={setChoice}
    />
  );
  const errors = value && (
    <Figures
      entries={CHOICES.slice(0, CHOICES.indexOf(choice) + 1).map((each) => [
        LESSON_MODELS[each],
        litres(value[each].error),
      ])}
    />
  );
  return (
    <OnData settings={value?.[choice].settings ?? { data: 'vans' }}>
      <Failure of={trying} />
      {value ? (
        <Figure
          of={tripsFigure}
          args={[value[choice].description, choice]}
          controls={controls}
          below={errors}
        />
      ) : (
        <Pending doing="Sorting the trips" />
      )}
    </OnData>
  );
}

export const MISSING_COLUMN: Lesson = {
  name: 'Missing column',
  title: 'Separate lines are the trace of a missing column',
  question: 'What if nothing in the table decides the groups?',
  takeaway: 'Only the missing column can say which hidden line a new row is on.',
  passages: [
    {
      says: 'A van’s log gives each trip’s distance, load, stops and temperature, and the fuel that it took. One line is fitted to all the trips. It runs through the gap between them, and misses most of them.',
    },
    {
      says: 'The search fits several lines at once, and gives each trip its chance of being on each. It tells by the fuel itself, which a new trip hasn’t used yet. So the two lines describe the log well, and predict it no better than one.',
      shows: { lessonModel: 'lines' },
    },
    {
      says: 'That is a finding: some column is missing. Ask what the upper trips have in common. Here the van was pulling a trailer. Add that column, and the same two lines become a rule that works on new trips too.',
      shows: { lessonModel: 'told' },
    },
  ],
  formulas: [
    {
      says: 'A mixture of lines: a row is on line k with chance πₖ, and lies near it with noise σₖ:',
      tex: 'p(y \\mid x) = \\sum_k \\pi_k \\, \\mathcal N\\bigl(y;\\, f_k(x), \\sigma_k^2\\bigr)',
    },
    {
      says: 'Once y is known, Bayes’ rule gives the row’s chance of each line:',
      tex: 'p(k \\mid x, y) \\propto \\pi_k \\, \\mathcal N\\bigl(y;\\, f_k(x), \\sigma_k^2\\bigr)',
    },
    {
      says: 'Until then, the best guess is their mean, which is one line:',
      tex: '\\hat y = \\sum_k \\pi_k f_k(x)',
    },
  ],
  quiz: {
    asks: 'Take the trailer column away again, and try a forest, which can follow any shape. How much of one line’s error will go?',
    options: ['Little or none', 'About half', 'Nearly all'],
    from: { lessonModel: 'told' },
    to: { lessonModel: 'forest' },
    async answer(signal) {
      const { one, forest } = await tryAll(signal);
      const right = direction(1 / 2 - forest.error / one.error, 1 / 4);
      const moral = right === 0 ? ' No model can make up for a column that isn’t there.' : '';
      return {
        right: [right],
        says: `One line is off by ${litres(one.error)}, and the forest by ${litres(forest.error)}.${moral}`,
      };
    },
  },
  Figure: Trips,
};
