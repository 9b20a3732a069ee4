import { expect, test } from 'vitest';
import { PRESETS } from '../../../../src/kfc/presets';
import { Executor } from '../../../../src/study/run/executor';
import { perform } from '../../../../src/study/run/stages';
import { datasetFrom, noise } from '../../../support/flawed-tables';

const dataset = datasetFrom(noise(1, 60).map((row) => ({ ...row, y: 9 + row.a + row.y })));
const JOB = { source: { kind: 'file', dataset }, settings: PRESETS.recommended, seed: 1, run: 1 };
const executor = new Executor();

function computed(job) {
  const done = [];
  executor.compute('result', job, (name, ...rest) => (done.push(name), perform(name, ...rest)));
  return done.sort();
}

const EVERYTHING = computed(JOB);
const FROM_CONSENSUS = 'consensus blend fit answer result';
const FROM_CANDIDATES = `candidates rules baseline nearby ${FROM_CONSENSUS}`;
const FROM_GROUPS = `groups summary boxes ${FROM_CANDIDATES}`;

const CHANGES = {
  kernels: [['uniform'], `rules ${FROM_CONSENSUS}`],
  // The drawn kernel isn't among the kernels.
  drawnKernel: [[1, 0.2], ''],
  combiners: [['mean'], 'rules result'],
  share: [0.5, 'rules result'],
  emptyKernel: ['zero', 'rules result'],
  bandwidths: ['any', 'rules result'],
  divergences: [['euclid'], FROM_CANDIDATES],
  power: [4, FROM_CANDIDATES],
  restarts: [3, FROM_CANDIDATES],
  scaling: ['shift', FROM_CANDIDATES],
  localModel: ['linear', FROM_CANDIDATES],
  split: ['halves', FROM_CANDIDATES],
  refine: [false, FROM_CANDIDATES],
  ranks: [false, FROM_CANDIDATES],
  clusters: [2, FROM_GROUPS],
  clusterOn: [['a'], FROM_GROUPS],
  blend: [false, 'fit answer result'],
  rivals: [false, 'result'],
  committees: [false, 'answer result'],
  correction: [false, 'answer result'],
  tuned: [false, EVERYTHING.join(' ')],
  logTarget: [true, EVERYTHING.join(' ')],
};

test('every setting is listed here', () => {
  expect(Object.keys(CHANGES).sort()).toEqual(Object.keys(JOB.settings).sort());
});

test.each(Object.entries(CHANGES))('%s redoes exactly what follows from it', (setting, [value, stages]) => {
  expect(computed({ ...JOB, settings: { ...JOB.settings, [setting]: value } })).toEqual(
    stages.split(' ').filter(Boolean).sort(),
  );
});

test('another seed redoes all but the table’s warnings, and going back redoes nothing', () => {
  expect(computed({ ...JOB, seed: 2 })).toEqual(EVERYTHING.filter((name) => name !== 'warnings'));
  expect(computed(JOB)).toEqual([]);
});
