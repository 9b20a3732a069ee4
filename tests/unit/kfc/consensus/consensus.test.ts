import * as v from 'valibot';
import { describe, expect, test } from 'vitest';
import { fromRows } from '../../../../src/base/math/matrix';
import { mean } from '../../../../src/base/math/statistics';
import { combine, fitCombiner } from '../../../../src/kfc/consensus/combiners';
import { KERNEL_IDS } from '../../../../src/kfc/consensus/kernels';
import { consensusIds, predictConsensus, tuneConsensus } from '../../../../src/kfc/consensus/tune-rules';
import { PRESETS } from '../../../../src/kfc/presets';
import { consensusEntries } from '../../../../src/kfc/schema/consensus';
import { CONSENSUS_FIELDS } from '../../../../src/study/settings/consensus-fields';
import { randomReference } from '../../../support/consensus';

describe.each([
  ['paper', PRESETS.paper, 2],
  ['recommended', PRESETS.recommended, 0],
])('under %s', (_, preset, classCount) => {
  const reference = randomReference({ classCount, size: 60 });
  const tune = (changes, known?) => tuneConsensus(reference, { ...preset, ...changes }, 1, undefined, known);

  test('a kernel’s search is the same alone as among all', () => {
    const { searches } = tune({ kernels: KERNEL_IDS });
    for (const kernel of ['biweight', 'gaussian', 'cosine'])
      expect(tune({ kernels: [kernel] }).searches).toEqual(
        searches.filter(({ rule }) => rule.kernel === kernel),
      );
  });

  test('known searches are kept, but not that of a kernel which was drawn again', () => {
    const before = tune({ kernels: ['uniform', 'drawn'] }).searches;
    const changes = { kernels: ['uniform', 'laplace', 'drawn'], drawnKernel: [0.2, 1] };
    const after = tune(changes, before);
    expect(after.searches.map((search) => before.includes(search))).toEqual([
      true,
      false,
      false,
      true,
      false,
      false,
    ]);
    expect(after).toEqual(tune(changes));
  });
});

test('where the candidates’ mean is hard to beat, only fair bandwidths keep the kernels from hiding behind it', () => {
  const withTarget = (seed) => {
    const rows = randomReference({ seed, size: 200 });
    return { ...rows, y: rows.y.map((_, i) => mean(rows.predictions.data.subarray(3 * i, 3 * i + 3))) };
  };
  const mostEmpty = (bandwidths) => {
    const { consensus } = tuneConsensus(withTarget(1), { ...PRESETS.recommended, bandwidths }, 1);
    const estimates = predictConsensus(consensus, consensusIds(consensus), withTarget(2));
    return Math.max(...[...estimates.values()].map(({ fallback }) => mean(fallback)));
  };
  expect(mostEmpty('any')).toBeGreaterThan(0.9);
  expect(mostEmpty('fair')).toBeLessThan(0.15);
});

describe('combiners', () => {
  const referenceOf = (rows, y, classCount) => ({
    x: fromRows(rows),
    predictions: fromRows(rows),
    y: Float64Array.from(y),
    classCount,
  });

  test('the stack cancels opposite errors, and gives no weight to a candidate that would need a negative one', () => {
    // The errors are e, −3e and 5e + noise: three quarters of the first and a quarter of the second cancel.
    const rows = [
      [1, -3, 6],
      [9, 13, 6],
      [22, 14, 29],
    ];
    const { weights } = fitCombiner('stack', referenceOf(rows, [0, 10, 20], 0));
    [0.75, 0.25, 0].forEach((weight, m) => expect(weights[m]).toBeCloseTo(weight, 3));
  });

  test('with labels, the stack weighs each of two candidates by how often it alone is right', () => {
    const rows = [
      [1, 0],
      [1, 0],
      [0, 1],
      [0, 1],
      [1, 1],
    ];
    const { weights } = fitCombiner('stack', referenceOf(rows, [1, 1, 0, 1, 0], 2));
    expect(weights).toEqual([0.75, 0.25]);
    expect([...combine(weights, fromRows([[1, 0]]), 2).data]).toEqual([0.25, 0.75]);
  });

  test('two wrong labels that differ are less alike than two that agree', () => {
    // The Brier score is 4 (1 − w)² + 1 + w² + (1 − w)², which is least at 5/6.
    const { weights } = fitCombiner(
      'stack',
      referenceOf(
        [
          [0, 1],
          [0, 1],
          [1, 2],
        ],
        [0, 0, 0],
        3,
      ),
    );
    expect(weights[0]).toBeCloseTo(5 / 6, 9);
  });

  test('the mean is the candidates’ plain mean', () => {
    const reference = referenceOf([[1, 2, 6, 7]], [0], 0);
    expect(combine(fitCombiner('mean', reference).weights, reference.predictions, 0).data[0]).toBe(4);
  });

  test('may be none', () => {
    const { parse, format } = CONSENSUS_FIELDS.combiners;
    expect([parse(format([])), parse(''), parse('stack,mean')]).toEqual([[], [], ['mean', 'stack']]);
  });
});

describe('a drawn kernel', () => {
  test('is saved as numbers, and predicts the same when read back', () => {
    const reference = randomReference({});
    const settings = { ...PRESETS.recommended, kernels: ['drawn'], drawnKernel: [0.1, 1, 0.4] };
    const { consensus } = tuneConsensus(reference, settings, 1);
    const text = JSON.stringify(consensus, (_, value) =>
      ArrayBuffer.isView(value) ? Array.from(value) : value,
    );
    const read = v.parse(v.object(consensusEntries), JSON.parse(text));
    expect(read.rules[0].heights).toEqual([0.1, 1, 0.4]);
    const ids = consensusIds(consensus);
    expect(predictConsensus(read, ids, reference)).toEqual(predictConsensus(consensus, ids, reference));
  });

  test.each(['', '0,0', '1,,0', '1,-0.5', '2', '1-u*u', '1,'.repeat(12) + '1'])('can’t be “%s”', (text) => {
    expect(() => CONSENSUS_FIELDS.drawnKernel.parse(text)).toThrow(/numbers from 0 to 1/);
  });
});
