// What the figures and lessons show. None of it changes a run, but a link must show the same idea elsewhere.
import { SIMULATIONS, type SimulationId } from '../../data/simulation/paper-simulations';
import type { EstimatorId } from '../../kfc/model';
import type { Task } from '../../kfc/training/examples';
import { MEASURE_NAMES, type MeasureId } from '../../study/comparing/measures';
import { ESTIMATOR_LABELS } from '../../study/report/labels';
import { belongingTo, labelsOf, numberIn, oneOf, type SettingsTable } from '../../study/settings/codecs';
import { STUDY_SETTINGS } from '../../study/settings/method-settings';
import {
  EXPLORE_CHOICES,
  EXPLORE_DEFAULTS,
  EXPLORE_SHOWN,
  type ExploreChoices,
  type ExploreShown,
} from './figures/explore-choices';
import { LESSON_CHOICES, type LessonChoices } from './figures/lesson-choices';

interface CompareChoices {
  baseline: EstimatorId;
  rankBy: MeasureId;
  threshold: number;
  showSimulation: SimulationId;
}

const COMPARE_CHOICES: SettingsTable<CompareChoices> = {
  baseline: { label: 'Compare with', help: 'What the differences are from.', ...oneOf(ESTIMATOR_LABELS) },
  rankBy: { label: 'Rank by', help: 'The score that Compare goes by.', ...oneOf(MEASURE_NAMES) },
  threshold: {
    label: 'Threshold',
    help: 'The share above which Predict and the checks give a row the class.',
    belongsTo: 'target',
    ...numberIn(0, 1, 0.01),
  },
  showSimulation: {
    label: 'Simulation',
    help: 'Whose boxplots Paper shows alone.',
    belongsTo: 'page',
    ...oneOf(labelsOf(SIMULATIONS)),
  },
};

interface Shown extends ExploreShown {
  showTask: Task;
}

type Choices = CompareChoices & ExploreChoices & LessonChoices;

/** Undefined leaves it to the figure. */
export type FigureChoices = { [Key in keyof Choices]: Choices[Key] | undefined };

export type FigureSettings = Shown & FigureChoices;

const CHOICES: SettingsTable<Choices> = {
  ...COMPARE_CHOICES,
  ...EXPLORE_CHOICES,
  ...belongingTo('page', LESSON_CHOICES),
};

const SHOWN: SettingsTable<Shown> = {
  ...EXPLORE_SHOWN,
  showTask: { ...STUDY_SETTINGS.task, belongsTo: 'page' },
};

export const FIGURE_SETTINGS = { ...SHOWN, ...CHOICES };

function unchosen(keys: (keyof Choices)[]): Partial<FigureChoices> {
  return Object.fromEntries(keys.map((key) => [key, undefined]));
}

const CHOICE_KEYS = Object.keys(CHOICES) as (keyof Choices)[];

/** Every figure as it opens. What was chosen for the open data or its target, such as a group's name, stays. */
export const NO_CHOICES = unchosen(
  CHOICE_KEYS.filter((key) => CHOICES[key].belongsTo !== 'data' && CHOICES[key].belongsTo !== 'target'),
);

export const FIGURE_DEFAULTS: FigureSettings = {
  ...EXPLORE_DEFAULTS,
  showTask: 'regression',
  ...(unchosen(CHOICE_KEYS) as FigureChoices),
};
