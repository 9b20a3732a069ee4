import { SIMULATIONS, type SimulationId } from '../../../data/simulation/paper-simulations';
import { DIVERGENCES, type DivergenceId } from '../../../kfc/clustering/divergences';
import type { EmptyKernel } from '../../../kfc/consensus/rules';
import { MAX_CLUSTERS } from '../../../kfc/presets';
import {
  labelsOf,
  numberIn,
  numberList,
  oneOf,
  onOff,
  type Codec,
  type SettingsTable,
} from '../../../study/settings/codecs';
import { METHOD_SETTINGS } from '../../../study/settings/method-settings';
import { LENS_CHOICES } from './lens-choices';

export const LESSON_COUNT = 8;
/** More than K-means ever takes, so it stands for the end. */
export const MOST_MOVES = 9999;

export const LESSON_COLUMNS = {
  all: 'Every number',
  deciding: 'Service and weight',
  auto: 'What the search finds',
  distance: 'Distance',
};

export type LessonColumns = keyof typeof LESSON_COLUMNS;

export const LESSON_MODELS = {
  one: 'One line',
  lines: 'Two lines',
  told: 'With the column',
  forest: 'A forest',
};

export type LessonModel = keyof typeof LESSON_MODELS;

export interface LessonChoices {
  lessonStep: number;
  lessonSummary: boolean;
  lessonGuess: number;
  lessonData: SimulationId;
  lessonClusters: number;
  lessonDivergence: DivergenceId;
  lessonCategories: boolean;
  lessonEmptyKernel: EmptyKernel;
  lessonColumns: LessonColumns;
  lessonModel: LessonModel;
  lessonCentre: number[];
  lessonPoint: number;
  lessonStart: number;
  lessonCentres: number[];
  lessonMoves: number;
}

const numbers = (count: number): Codec<number[]> =>
  numberList(`${count} numbers`, ({ length }) => length === count);
const divergence = oneOf(labelsOf(DIVERGENCES));
const simulation = oneOf(labelsOf(SIMULATIONS));

export const LESSON_CHOICES: SettingsTable<LessonChoices> = {
  lessonStep: { label: 'Step', help: 'The lesson’s step.', ...numberIn(1, 20) },
  lessonSummary: { label: 'Summary', help: 'The course’s summary, in place of a lesson.', ...onOff },
  lessonGuess: { label: 'Prediction', help: 'The option that was chosen.', ...numberIn(1, 4) },
  lessonData: { label: 'Data', help: 'The lesson’s simulation.', ...simulation },
  lessonClusters: { label: 'Clusters (K)', help: 'The lesson’s K.', ...numberIn(1, MAX_CLUSTERS) },
  lessonDivergence: { label: 'Divergence', help: 'The lesson’s divergence.', ...divergence },
  lessonCategories: { label: 'Category columns', help: 'The first lesson’s models see them.', ...onOff },
  lessonEmptyKernel: METHOD_SETTINGS.emptyKernel,
  lessonColumns: { label: 'Cluster on', help: 'The parcels’ columns.', ...oneOf(LESSON_COLUMNS) },
  lessonModel: { label: 'Model', help: 'What is fitted to the van’s trips.', ...oneOf(LESSON_MODELS) },
  lessonCentre: { label: 'Centre', help: 'Where the rings’ centre was dragged.', ...numbers(2) },
  lessonPoint: { label: 'Point', help: 'Where the curve’s point was dragged.', ...numberIn(0, 1, 0.001) },
  lessonStart: { label: 'Start', help: 'How often K-means was given a new start.', ...numberIn(0, 1e6) },
  lessonCentres: { label: 'Centres', help: 'Where K-means’ three centres were dragged.', ...numbers(6) },
  lessonMoves: { label: 'Moves', help: 'How many K-means has made.', ...numberIn(0, MOST_MOVES) },
};

/** Leaves a lesson as it opens. One of them shows the lens, which follows the picked row. */
export const NO_LESSON_CHOICES = Object.fromEntries(
  [...Object.keys({ ...LESSON_CHOICES, ...LENS_CHOICES }), 'row'].map((key) => [key, undefined]),
);
