import { ignoreProgress } from '../../src/base/progress';
import { explorationOf } from '../../src/study/scene/exploration';
import { blendPart, candidatesPart, rulesPart } from '../../src/study/scene/run-parts';
import { runSeed } from '../../src/study/scoring/split';

/** A run as Explore's figures get it, without rivals, importance or the table's warnings. */
export async function explore(job) {
  const candidates = await candidatesPart(job, ignoreProgress);
  const { fitted, split } = candidates;
  const recipe = { settings: job.settings, seed: runSeed(job.seed, job.run) };
  const rules = rulesPart(fitted, split.test, recipe, [], ignoreProgress);
  const blend = job.settings.blend ? blendPart(fitted, split, recipe, ignoreProgress) : undefined;
  return explorationOf({ candidates, rules, blend }, job);
}
