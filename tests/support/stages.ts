// The real graph and executor, on a bare matrix that stands in for the split.
import { takeExamples } from '../../src/kfc/training/examples';
import { Executor } from '../../src/study/run/executor';
import { perform } from '../../src/study/run/stages';

/** Gives a function that computes any stage by its name. */
export function stagesOn(train, settings, seed = 1) {
  const job = { source: { kind: 'simulation', simulation: null }, settings, seed, run: 1 };
  const split = { train, test: takeExamples(train, []), seed };
  const onMatrix = (name, given, asker) => (name === 'split' ? split : perform(name, given, asker));
  const executor = new Executor();
  return (name) => executor.compute(name, job, onMatrix);
}

/** The model with the paper's rules, and their searches. */
export function fitModel(train, settings, seed) {
  const stage = stagesOn(train, settings, seed);
  const {
    model: { panel, combiners, rules },
    searches,
  } = stage('rules');
  return { model: { ...stage('fit').model, panel, combiners, rules }, searches };
}
