import { expect, test } from 'vitest';
import { readFileSync } from 'node:fs';
import { withChanges, withData, withPreset } from '../../../../src/state/settings/belonging';
import { NO_CHOICES } from '../../../../src/state/settings/figure-settings';
import { fromLink } from '../../../../src/state/settings/link';
import {
  departsFromPreset,
  ownerOf,
  SETTING_KEYS,
  withDefaults,
} from '../../../../src/state/settings/page-settings';
import { fixture } from '../../../support/data';

const at = (link) => fromLink(link).settings;
const DRAGGED = 'lens-point=0,1.5&row=test:3&lens-row=2';

test.each([
  { data: 'poisson' },
  { seed: 2 },
  { run: 2 },
  { size: 40 },
  { task: 'classification' },
  { shifts: false },
  { roles: 'ptp' },
  { sheet: '2' },
  { view: 'learn' },
])('a dragged point and a picked row go with their rows, after %o', (changes) => {
  const { lensPoint, row, lensRow } = withChanges(at(DRAGGED), changes);
  expect([lensPoint, row, lensRow]).toEqual([undefined, undefined, undefined]);
});

test('a dragged point outlasts the method and the view, but not its row or its lesson', () => {
  const pointAfter = (link, changes) => withChanges(at(link), changes).lensPoint;
  expect(pointAfter(DRAGGED, { clusters: 5, view: 'compare', lensBeta: 1 })).toEqual([0, 1.5]);
  expect(pointAfter(DRAGGED, { row: { set: 'test', index: 2 } })).toEqual([0, 1.5]);
  expect(pointAfter(DRAGGED, { row: { set: 'train', index: 2 } })).toBeUndefined();
  expect(pointAfter(`${DRAGGED}&view=learn&lesson=5`, { view: 'explore' })).toBeUndefined();
  expect(pointAfter(DRAGGED, { seed: 2, lensPoint: [1, 4] })).toEqual([1, 4]);
});

test('only the page’s own settings, the seed and the runs follow to a new file', () => {
  const everything = at(readFileSync(fixture('release/fa211f8/link.txt'), 'utf8').trim());
  const choice = { data: 'file', fingerprint: 'other' };
  const [next, usual] = [withData(everything, choice), withDefaults(choice)];
  const followed = SETTING_KEYS.filter((key) => `${next[key]}` !== `${usual[key]}`);
  expect(followed.filter((key) => ownerOf(key) !== 'page')).toEqual(['seed', 'runs', 'kernels']);
  expect(next.kernels).toEqual([...usual.kernels, 'drawn']);
});

test('simulations share the study, and each keeps what names its own groups or classes', () => {
  const current = at('task=classification&noise=3&restarts=2&threshold=0.2&group-names=a:1:Mine');
  expect(withData(current, { data: 'poisson' })).toEqual(
    at('data=poisson&task=classification&noise=3&restarts=2'),
  );
  const saved = at('data=poisson&noise=9&threshold=0.7&group-names=b:1:Theirs');
  expect(withData(current, { data: 'poisson' }, saved)).toEqual(
    at('data=poisson&task=classification&noise=3&restarts=2&group-names=b:1:Theirs'),
  );
});

test('opening a lesson leaves the open data’s names and threshold', () => {
  const settings = at('threshold=0.2&group-names=a:1:Mine');
  expect(withChanges(settings, { ...NO_CHOICES, view: 'learn' })).toEqual({ ...settings, view: 'learn' });
});

test('a drawn kernel outlasts a change of preset, and a return to the preset', () => {
  const changed = withPreset(at('kernels=uniform,drawn&drawn-kernel=1,0.2'), 'recommended');
  expect(changed).toMatchObject({ drawnKernel: [1, 0.2], kernels: expect.arrayContaining(['drawn']) });
  const reset = withPreset(changed, 'recommended');
  expect(reset.drawnKernel).toEqual([1, 0.2]);
  expect(departsFromPreset(reset)).toBe(false);
});

test('data that has a drawing of its own gets it back, and other data takes the present one', () => {
  const drawingOn = (link) => withData(at('drawn-kernel=1,0.2'), { data: 'penguins' }, at(link)).drawnKernel;
  expect(drawingOn('data=penguins&drawn-kernel=1,0.9')).toEqual([1, 0.9]);
  expect(drawingOn('data=penguins')).toEqual([1, 0.2]);
});

test('conditions and the log scale stay with their data, whatever the preset', () => {
  const chosen = at('data=penguins&where=Island%3DDream&log-target=on');
  expect(departsFromPreset(chosen)).toBe(false);
  expect(withPreset(chosen, 'paper')).toMatchObject({ where: 'Island=Dream', logTarget: true });
  const other = withData(chosen, { data: 'weather' });
  expect(other).toMatchObject({ where: '', logTarget: false });
  expect(withData(other, { data: 'penguins' }, chosen)).toMatchObject({
    where: 'Island=Dream',
    logTarget: true,
  });
});
