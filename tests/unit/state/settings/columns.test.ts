import { expect, test } from 'vitest';
import { clusterOnAmong, listedAmong } from '../../../../src/state/settings/columns';

test('a list names whole columns, even those that a link split at a comma', () => {
  expect(listedAmong(['mass', ' kg', 'age'], ['age', 'wage', 'mass, kg', 'ag'])).toEqual(['age', 'mass, kg']);
});

test('a list loses the columns that stop being predictors, and the preset takes over from an empty one', () => {
  const settings = { clusterOn: ['smoker', 'bmi'], preset: 'recommended' };
  expect(clusterOnAmong(settings, ['age', 'bmi'])).toEqual(['bmi']);
  expect(clusterOnAmong(settings, ['age'])).toBe('auto');
  expect(clusterOnAmong({ ...settings, clusterOn: 'all' }, [])).toBe('all');
});
