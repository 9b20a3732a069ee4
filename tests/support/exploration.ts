// The real graph and executor, for tests that need more of a run than its result.
import { takeExamples } from '../../src/kfc/training/examples';
import { Executor } from '../../src/study/run/executor';
import { descriptionJob, descriptionOf, explorationOf } from '../../src/study/run/exploration';
import { computeStage, perform } from '../../src/study/run/stages';

/** A run as Explore's figures get it. */
export function explore(job, executor = new Executor()) {
  const stages = (names, of) =>
    Object.fromEntries(names.map((name) => [name, computeStage(name, of, undefined, executor)]));
  return explorationOf(
    {
      job,
      ...stages(
        ['split', 'learning', 'candidates', 'scene', 'baseline', 'rules', 'fit', 'answer', 'warnings'],
        job,
      ),
    },
    descriptionOf(stages(['split', 'groups', 'summary'], descriptionJob(job))),
  );
}

/** Fits on a bare matrix, which stands in for the split. */
export function fitModel(train, settings, seed, progress = undefined) {
  const job = { source: { kind: 'simulation', simulation: null }, settings, seed, run: 1 };
  const split = { train, test: takeExamples(train, []), seed };
  const onMatrix = (name, given, asker) => (name === 'split' ? split : perform(name, given, asker));
  const executor = new Executor();
  const model = executor.compute('model', job, onMatrix, progress);
  const rules = executor.compute('rules', job, onMatrix);
  return { ...rules, model: { ...rules.model, blend: model.blend, choice: model.choice } };
}
