import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { fromRows, rowOf, takeRows } from '../../../src/base/math/matrix';
import { sum } from '../../../src/base/math/statistics';
import { candidatePredictions } from '../../../src/kfc/candidates/candidate';
import { applyRules, ruleId } from '../../../src/kfc/consensus/rules';
import { groupsOutputs } from '../../../src/kfc/groups/groups';
import { predict } from '../../../src/kfc/model';
import { PRESETS } from '../../../src/kfc/presets';
import { buildDataset, guessRoles, readTable } from '../../../src/library/tables';
import { namedFeatures } from '../../../src/study/explaining/predictors';
import { answerLines, groupLines } from '../../../src/study/explaining/steps';
import { readModel } from '../../../src/study/prediction/model-file';
import { computeStage } from '../../../src/study/run/stages';
import { consensusProfiles, effectiveRows, kernelProfiles } from '../../../src/study/scene/kernel-profiles';
import { LIGHT } from '../../../src/ui/charts/look';
import { differenceFigure } from '../../../src/ui/kernels/difference-figure';
import { profileFigure } from '../../../src/ui/kernels/profile-figure';
import { focusOnModel, focusOnRule, focusSummary } from '../../../src/ui/lens/focus';
import { fixture, simulated, uniformRows } from '../../support/data';
import { explore } from '../../support/exploration';

const LOOK = { palette: LIGHT, width: 1000, scale: 1, maxHeight: Infinity };
const source = simulated('exponential', 'regression', 60);
const run = await explore({ source, settings: { ...PRESETS.recommended, clusters: 3 }, seed: 5, run: 1 });
const { model } = run;
const table = await readTable(
  [
    'a,b,y',
    ...uniformRows(150, 3).map(([a, b, noise]) => [a, b, Math.exp(3 + Math.sin(9 * a) + b + noise / 9)]),
  ].join('\n'),
);
const logged = explore({
  source: { kind: 'file', dataset: buildDataset(table, guessRoles(table, { target: 'y' })) },
  settings: { ...PRESETS.recommended, logTarget: true, kernels: ['gaussian'] },
  seed: 1,
  run: 1,
});
const searchOf = (id) => run.stages.rules.searches.find(({ rule }) => ruleId(rule) === id);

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
    const { traces } = profileFigure({ kind, classCount: 0, profiles }, 'biweight').draw(LOOK);
    const [eligible, ring] = traces.slice(-2);
    expect(ring.x[0]).toBe(Math.min(searches[0].rule.alpha ?? Infinity, searches[0].rule.beta));
    expect(ring.y[0]).toBeCloseTo(Math.sqrt(searches[0].rule.loss), 4);
    expect(eligible.y[0]).toBeNull();
    expect(ring.y[0]).toBeLessThanOrEqual(1.05 * Math.min(...eligible.y.filter((error) => error !== null)));
  },
);

test('a consensus’s panel rings the rule that is scored, and says what it gains on the candidates’ mean', () => {
  const { rules } = logged.model.consensus;
  const profiles = consensusProfiles(
    computeStage('nearby', logged.stages.job),
    rules,
    logged.model.candidates,
    logged.test,
  );
  const figureOf = (own) =>
    profileFigure({ kind: 'consensus', classCount: 0, isLog: true, profiles: [own] }, 'gaussian');
  expect(figureOf(profiles[0]).draw(LOOK).traces.at(-1)).toMatchObject({
    x: [rules[0].bandwidth],
    y: [Math.sqrt(rules[0].loss)],
  });
  expect(figureOf(profiles[0]).summary).toMatch(/RMSE of the log is .* mean alone has 0\./);
  expect(figureOf({ ...profiles[0], plainLoss: rules[0].loss }).summary).toContain(
    'the kernel hardly matters',
  );
});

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

  test.each([false, true])(
    'lights the rows whose misses lead from the mean to the scored consensus (log: %s)',
    (logTarget) => {
      const own = logTarget ? logged : run;
      const moves = Array.from({ length: 10 }, (_, row) => {
        const { steps, weights, misses, rows, output } = focusOnModel(
          own.model,
          own.stages.fit.heldOut,
          Array.from(rowOf(own.test.x, row)),
        );
        const move = sum(weights.map((weight, i) => weight * misses[i]));
        expect(logTarget ? steps.mean[0] * Math.exp(move) : steps.mean[0] + move).toBeCloseTo(
          own.predicted.consensus[row],
          6,
        );
        expect(output[0]).toBeCloseTo(own.predicted.kfc[row], 8);
        expect(Math.max(...rows.y)).toBeCloseTo(Math.max(...own.split.train.y), 6);
        return move;
      });
      expect(moves.some((move) => move !== 0)).toBe(true);
    },
  );

  test('shows a rule in the target’s units under a logarithm', () => {
    const [rule] = logged.model.rules;
    const { output } = focusOnRule(logged.model, rule, 1, Array.from(rowOf(logged.test.x, 7)));
    expect(output[0]).toBeCloseTo(logged.predicted[ruleId(rule)][7], 8);
  });

  test('lights no row where the paper’s method chose a candidate', () => {
    const chose = { ...model, consensus: null, choice: 'gkl' };
    const focus = focusOnModel(chose, null, point);
    expect([sum(focus.weights), focus.output[0]]).toEqual([0, run.predicted.gkl[7]]);
    expect(focusSummary(focus, chose, run.names)).toContain('comes from the GKL candidate alone');
  });
});

describe('a row’s steps', () => {
  const labelsOf = (lines) => lines.map(({ label }) => label).join('|');
  const expectUnbroken = (lines) =>
    lines.forEach(({ from }, i) => from === undefined || expect(from).toBeCloseTo(lines[i - 1].to, 8));
  const groupedIn = ({ description: { split, found, summary } }, row) => ({
    groups: found.groups,
    outlines: summary.groups,
    features: namedFeatures(split.encoder),
    classCount: 0,
    row: rowOf(split.train.x, row),
    filled: [],
  });

  test('go from the candidates to KFC, and on to the trees only if they are on', () => {
    const row = rowOf(run.test.x, 7);
    const { lines } = answerLines(model, row, 0);
    const toKfc = 'Euclid|GKL|Logit|Itakura-Saito|Their mean|The consensus adds|KFC';
    expect(labelsOf(lines)).toBe(`${toKfc}|The trees add|KFC + trees`);
    expect([lines[1].to, lines[6].to, lines[8].to]).toEqual(
      ['gkl', 'consensus', 'kfc'].map((id) => expect.closeTo(run.predicted[id][7], 8)),
    );
    expectUnbroken(lines);
    expect(labelsOf(answerLines({ ...model, blend: null, choice: 'consensus' }, row, 0).lines)).toBe(toKfc);
  });

  test('add up in the target’s units under a logarithm', () => {
    const grouped = groupedIn(logged, 3);
    const lines = groupLines(grouped, 0, true);
    expectUnbroken(lines);
    expect(lines.at(-1).to).toBeCloseTo(
      Math.exp(groupsOutputs(grouped.groups, fromRows([grouped.row]), 0).data[0]),
      1,
    );
  });

  test('weigh every line that the row may be on', () => {
    const line = (intercept) => ({ kind: 'linear', plane: { intercept, slopes: [1, 0] } });
    const gate = { kind: 'logistic', classes: [0, 1], planes: [{ intercept: Math.log(3), slopes: [0, 0] }] };
    const grouped = {
      ...groupedIn(run, 0),
      groups: { kind: 'lines', division: { kind: 'chances', gate }, models: [line(0), line(8)] },
      outlines: ['low', 'high'].map((name) => ({ name, rows: 10, centre: [0, 0] })),
      row: Float64Array.of(2, 0),
    };
    const ending = (known) =>
      groupLines({ ...grouped, known }, 0, false)
        .slice(-3)
        .map(({ label, to }) => `${label} ${to.toFixed(0)}`);
    expect(ending()).toEqual([
      'The prediction in this group 10',
      'If in “low” (25%) 2',
      'Weighed by their chances 8',
    ]);
    expect(ending(0).slice(0, 2)).toEqual(['The prediction in this group 2', 'If in “high” (75%) 10']);
  });

  test.each([
    ['461431c/paper-number', /^Euclid\|.*\|KFC$/],
    ['fa211f8/v2-number', /^KFC \+ trees$/],
  ])('end on the answer of the older model file %s', async (name, labels) => {
    const { model: old } = await readModel(
      gunzipSync(readFileSync(fixture(`release/${name}.json.gz`))).toString(),
    );
    const x = takeRows(old.panel.reference.x, [0]);
    const { lines } = answerLines(old, x.data, 0);
    expect(labelsOf(lines)).toMatch(labels);
    expect(lines.at(-1).to).toBe(predict(old, x, ['kfc'])[0].values[0]);
  });
});
