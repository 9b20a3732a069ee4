import { describe, expect, test } from 'vitest';
import { fromRows, rowOf } from '../../../src/base/math/matrix';
import { sum } from '../../../src/base/math/statistics';
import { candidatePredictions } from '../../../src/kfc/candidates/candidate';
import { applyRules, ruleId } from '../../../src/kfc/consensus/rules';
import { PRESETS } from '../../../src/kfc/presets';
import { effectiveRows, kernelProfiles } from '../../../src/study/scene/kernel-profiles';
import { LIGHT } from '../../../src/ui/charts/look';
import { differenceFigure } from '../../../src/ui/kernels/difference-figure';
import { profileFigure } from '../../../src/ui/kernels/profile-figure';
import { focusOnRule } from '../../../src/ui/lens/focus';
import { simulated } from '../../support/data';
import { explore } from '../../support/exploration';

const LOOK = { palette: LIGHT, width: 1000, scale: 1, maxHeight: Infinity };
const source = simulated('exponential', 'regression', 60);
const run = await explore({ source, settings: { ...PRESETS.recommended, clusters: 3 }, seed: 5, run: 1 });
const { model } = run;
const searchOf = (id) => run.searches.find(({ rule }) => ruleId(rule) === id);

test('effective neighbours count equal weights, at any size', () => {
  expect(effectiveRows(Float64Array.of(1e-200, 1e-200, 0, 1e-200))).toBe(3);
  expect(effectiveRows(Float64Array.of(3, 1))).toBeCloseTo(1.6);
  expect(effectiveRows(new Float64Array(2))).toBe(0);
});

test.each(['comb2', 'comb3'])(
  'a %s panel rings the chosen bandwidth, the lowest that is eligible',
  (kind) => {
    const searches = [searchOf(`${kind}/biweight`)];
    const profiles = kernelProfiles(model.panel, searches, model.panel.reference);
    const { traces } = profileFigure({ kind, classCount: 0, searches, profiles }, 'biweight').draw(LOOK);
    const [eligible, ring] = traces.slice(-2);
    expect(ring.x[0]).toBe(Math.min(searches[0].rule.alpha ?? Infinity, searches[0].rule.beta));
    expect(ring.y[0]).toBeCloseTo(Math.sqrt(searches[0].rule.loss), 4);
    expect(eligible.y[0]).toBeNull();
    expect(ring.y[0]).toBeLessThanOrEqual(1.05 * Math.min(...eligible.y.filter((error) => error !== null)));
  },
);

test('the difference figure puts each row under the kernel that came nearer', () => {
  const [, wins] = differenceFigure(run, 'comb3', 'gaussian', 'uniform', 0, 'off').draw(LOOK).traces;
  const [row] = wins.rowIndices;
  const [gaussian, uniform] = ['gaussian', 'uniform'].map((id) => run.predicted[`comb3/${id}`][row]);
  expect([wins.x[0], wins.y[0]]).toEqual([run.test.x.data[2 * row], gaussian - uniform]);
  expect(Math.abs(gaussian - run.test.y[row])).toBeLessThan(Math.abs(uniform - run.test.y[row]));
});

describe('the lens', () => {
  const point = Array.from(rowOf(run.test.x, 7));

  test('lights the rows whose weighted mean is the rule’s answer', () => {
    const { rule } = searchOf('comb3/gaussian');
    const { weights, rows, output } = focusOnRule(model, rule, 1, point);
    const x = fromRows([point]);
    const [{ outputs }] = applyRules(model.panel, [rule], {
      x,
      predictions: candidatePredictions(model.candidates, x, 0),
    });
    expect(sum(weights.map((weight, i) => weight * rows.y[i]))).toBeCloseTo(outputs.data[0], 8);
    expect(output[0]).toBe(outputs.data[0]);
  });

  test('gives KFC’s own answer, and is not empty for a blend with no correction', () => {
    expect(focusOnChoice(model, point).output[0]).toBeCloseTo(run.predicted.kfc[7], 8);
    const { weights, voices, output } = focusOnChoice(
      { ...model, blend: { ...model.blend, correction: null } },
      point,
    );
    expect(sum(weights)).toBeGreaterThan(0);
    expect(sum(voices.map(({ weight, value }) => weight * value))).toBeCloseTo(output[0], 6);
  });
});
