import { sum } from '../../base/math/statistics';
import { blendSettingsOf } from '../../kfc/blend/blend-settings';
import { searchSettingsOf } from '../../kfc/consensus/consensus-settings';
import { ruleId } from '../../kfc/consensus/rules';
import type { Search } from '../../kfc/consensus/search/bandwidth-search';
import type { Reliance } from '../../study/explaining/reliance/reliance';
import type { EstimatorResult, RunJob } from '../../study/run';
import { explorationOf, type Exploration, type Parts } from '../../study/scene/exploration';
import type { BlendPart, CandidatesPart, Recipe, RulesPart, Tested } from '../../study/scene/run-parts';
import { runSeed } from '../../study/scoring/split';
import type { Warning } from '../../study/warnings/warning';
import { pool } from '../../workers/browser-pool';
import { useComputation, type Answer, type Computation, type WorkContext } from './computation';
import { askForCandidates, candidatesKey, firstStep } from './first-step';
import { identityOf, jobKey } from './jobs';
import { Step, type StepContext } from './step';

export type { Exploration };

/** Each part's rough share of the wait, for the progress bar. */
const WEIGHTS: Record<keyof Parts, number> = {
  candidates: 3,
  rules: 1,
  blend: 5,
  tableWarnings: 0,
  rivals: 1,
  reliance: 1,
};

/** The rules and the blend take one each. */
const BUSY_WORKERS = 2;

const rulesStep = new Step<RulesPart>();
const blendStep = new Step<BlendPart>();
const warningsStep = new Step<Warning[]>();
const rivalsStep = new Step<EstimatorResult[]>();
const relianceStep = new Step<Reliance>();

/** Every rule tuned on the present candidates, so that adding a kernel, or putting one back, redoes no other. */
let tuned = { key: '', rules: new Map<string, { search: Search; tested: Tested }>() };

function recipeOf({ settings, seed, run }: RunJob): Recipe {
  return { settings, seed: runSeed(seed, run) };
}

function searchKey(job: RunJob): string {
  return candidatesKey(job) + JSON.stringify(searchSettingsOf(job.settings));
}

async function tuneRules(
  job: RunJob,
  { fitted, split }: CandidatesPart,
  context: StepContext,
): Promise<RulesPart> {
  if (tuned.key !== searchKey(job)) tuned = { key: searchKey(job), rules: new Map() };
  const { rules } = tuned;
  const known = [...rules.values()].map(({ search }) => search);
  const part = await pool.call('rulesPart', [fitted, split.test, recipeOf(job), known], context);
  const all = part.searches.map((search) => {
    const id = ruleId(search.rule);
    const tested = part.tested.find(({ result }) => result.id === id);
    if (tested) rules.set(id, { search, tested });
    return rules.get(id) as { search: Search; tested: Tested };
  });
  return {
    ...part,
    searches: all.map(({ search }) => search),
    tested: [...part.tested, ...all.map(({ tested }) => tested)],
  };
}

function askForReliance(
  job: RunJob,
  { model, split, tested }: Exploration,
  asker: StepContext,
): Promise<Reliance> {
  const { outputs } = tested.kfc as Tested;
  return relianceStep.ask(String(identityOf(outputs)), asker, (context) =>
    pool.call('relianceOf', [model, split, outputs, recipeOf(job).seed], context),
  );
}

/** Asks for every part at once. Each waits for what it needs, and the rivals until they hold nothing up. */
function askForParts(
  job: RunJob,
  askerOf: (part: keyof Parts) => StepContext,
): { [Name in keyof Parts]: Promise<NonNullable<Parts[Name]>> } {
  const { settings, source } = job;
  const candidates = askForCandidates(job, askerOf('candidates'));
  const { kernels, drawnKernel, combiners } = settings;
  const rulesKey = searchKey(job) + JSON.stringify([kernels, drawnKernel, combiners]);
  const rules = rulesStep.ask(rulesKey, askerOf('rules'), async (context) =>
    tuneRules(job, await candidates, context),
  );
  const blend = settings.blend
    ? blendStep.ask(
        candidatesKey(job) + JSON.stringify(blendSettingsOf(settings)),
        askerOf('blend'),
        async (context) => {
          const {
            fitted: { single, groups, candidates: members },
            split: { train, test },
          } = await candidates;
          return pool.call(
            'blendPart',
            [{ single, groups, candidates: members }, { train, test }, recipeOf(job)],
            context,
          );
        },
      )
    : undefined;
  const tableWarnings =
    source.kind === 'file'
      ? warningsStep.ask(String(identityOf(source.dataset)), askerOf('tableWarnings'), (context) =>
          pool.call('tableWarnings', [source.dataset, source.trainingCount], context),
        )
      : undefined;
  const splitKey = jobKey(job, {});
  const isRoomy = pool.size > BUSY_WORKERS || rivalsStep.knows(splitKey);
  const rivals = settings.rivals
    ? (isRoomy ? candidates : rules).then(() =>
        rivalsStep.ask(splitKey, askerOf('rivals'), (context) => pool.call('scoreRivals', [job], context)),
      )
    : undefined;
  const reliance = job.explain
    ? Promise.all([candidates, rules, blend]).then(([first, second, third]) =>
        askForReliance(
          job,
          explorationOf({ candidates: first, rules: second, blend: third }, job),
          askerOf('reliance'),
        ),
      )
    : undefined;
  return { candidates, rules, blend, tableWarnings, rivals, reliance };
}

async function explore(
  job: RunJob,
  { signal, progress, publish }: WorkContext<Exploration>,
): Promise<Exploration> {
  const shares = new Map<keyof Parts, number>();
  const report = (part: keyof Parts, share: number): void => {
    shares.set(part, share);
    const weighted = [...shares].map(([name, done]) => WEIGHTS[name] * done);
    progress(sum(weighted) / sum([...shares.keys()].map((name) => WEIGHTS[name])));
  };
  // If the candidates are those on show already, there is no news before the rules.
  const firstNews = firstStep.knows(candidatesKey(job)) ? 'rules' : 'candidates';
  const asked = askForParts(job, (part) => ({ signal, progress: (share) => report(part, share) }));
  const parts = {} as Parts;
  // Parts that arrive together are shown together.
  let showing: ReturnType<typeof setTimeout> | undefined;
  const arrive = async (part: keyof Parts): Promise<void> => {
    shares.set(part, 0);
    Object.assign(parts, { [part]: await asked[part] });
    report(part, 1);
    clearTimeout(showing);
    if (parts[firstNews]) showing = setTimeout(() => signal.aborted || publish(explorationOf(parts, job)));
  };
  await Promise.all((Object.keys(asked) as (keyof Parts)[]).filter((part) => asked[part]).map(arrive));
  clearTimeout(showing);
  return explorationOf(parts, job);
}

/** The finished run. With `inParts`, it is also shown as each part arrives. */
export function useExploration(
  computation: Computation<Exploration>,
  job: RunJob | null,
  { inParts = false } = {},
): Answer<Exploration> {
  return useComputation(computation, job && jobKey(job), (context) =>
    explore(job as RunJob, inParts ? context : { ...context, publish: () => undefined }),
  );
}
