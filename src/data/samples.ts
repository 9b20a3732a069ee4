import type { Task } from '../kfc/training/examples';
import type { Roles } from './dataset/roles';

export interface Sample {
  label: string;
  /** Its file in the vega-datasets package; null for one that is made up. The build writes samples/<id>.csv. */
  file: string | null;
  lookFor: string;
  credit: string;
  licence: string;
  roles: (task: Task) => Partial<Roles>;
}

export const PENGUIN_MEASUREMENTS = ['Beak Length (mm)', 'Beak Depth (mm)', 'Flipper Length (mm)'];
const PENGUIN_MASS = 'Body Mass (g)';

const OUR_OWN = { credit: 'made up, and drawn from a seed', licence: 'no outside source' };

export const SAMPLES = {
  penguins: {
    label: 'Penguins',
    file: 'penguins.json',
    lookFor:
      'The model never sees the species. Do the clusters find them? Regression predicts body mass, and classification sex.',
    credit: 'Kristen Gorman and Palmer Station Antarctica LTER',
    licence: 'CC0 1.0',
    roles: (task) =>
      task === 'regression'
        ? { target: PENGUIN_MASS, predictors: PENGUIN_MEASUREMENTS, groups: 'Species' }
        : { target: 'Sex', predictors: [...PENGUIN_MEASUREMENTS, PENGUIN_MASS], groups: 'Species' },
  },
  gapminder: {
    label: 'Life expectancy',
    file: 'gapminder.json',
    lookFor: 'Set K to 6, the number of world regions. Do the clusters follow the regions, or the years?',
    credit: 'Gapminder Foundation',
    licence: 'CC BY 4.0',
    roles: () => ({
      target: 'life_expect',
      predictors: ['fertility', 'year', 'pop'],
      groups: 'cluster',
      together: 'country',
    }),
  },
  weather: {
    label: 'Weather in two cities',
    file: 'weather.csv',
    lookFor:
      'The clusters follow the weather more than the city, so NMI is low. Known groups aren’t always the ones that help.',
    credit: 'NOAA Climate Data Online',
    licence: 'U.S. Government work, public domain',
    roles: (task) =>
      task === 'regression'
        ? {
            target: 'temp_max',
            predictors: ['temp_min', 'wind', 'precipitation', 'weather'],
            groups: 'location',
            order: 'date',
          }
        : {
            target: 'weather',
            predictors: ['temp_max', 'temp_min', 'wind', 'precipitation'],
            groups: 'location',
            order: 'date',
          },
  },
  parcels: {
    label: 'Parcels (made up)',
    file: null,
    lookFor:
      'Service and weight decide each parcel’s tariff, which the model never sees. Does the search find them among the seven columns?',
    ...OUR_OWN,
    roles: () => ({
      target: 'cost',
      predictors: ['distance', 'weight', 'length', 'value', 'hour', 'depot', 'service'],
      groups: 'tariff',
    }),
  },
  beans: {
    label: 'Beans (made up)',
    file: null,
    lookFor:
      'Three varieties differ in shape, at every size, and the model never sees which is which. Does the search find the two columns that part them?',
    ...OUR_OWN,
    roles: () => ({
      target: 'mass',
      predictors: ['length', 'width', 'moisture', 'protein', 'days_stored'],
      groups: 'variety',
    }),
  },
  vans: {
    label: 'Van trips (made up)',
    file: null,
    lookFor:
      'Some trips pulled a trailer, which the model never sees, so they lie on a line of their own. Make it a predictor in Data, and watch the error fall.',
    ...OUR_OWN,
    roles: () => ({
      target: 'fuel',
      predictors: ['distance', 'load', 'stops', 'temperature'],
      groups: 'trailer',
    }),
  },
} satisfies Record<string, Sample>;

export type SampleId = keyof typeof SAMPLES;
