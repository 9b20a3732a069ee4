// Computes the stages that are asked for and no others, each once for the inputs that it depends on.
import { sum } from '../../base/math/statistics';
import { ignoreProgress, type Progress } from '../../base/progress';
import { Cache, identityOf } from './cache';
import { ALL_ROWS, GRAPH, type Inputs, type Results, type RunJob, type Stage, type StageName } from './graph';

const BUDGET_BYTES = 300e6;
/** A request that replaces another asks for its stages within this time, and takes over those in hand. */
const HANDOVER_MS = 50;

export interface Asker {
  signal?: AbortSignal;
  progress?: Progress;
}

/** Calls one stage's function: in place, or in a worker. */
export type Perform<Outcome> = (name: StageName, given: object, asker: Asker) => Outcome;

const STAGES: Record<StageName, Stage> = GRAPH;

/** Inputs that can't matter are blanked, so that a change to them redoes nothing. */
function inputsOf({ settings, runs, ...job }: RunJob): Inputs {
  const isCutInTime = job.source.kind === 'file' && job.source.dataset.order && job.run !== ALL_ROWS;
  const drawnKernel = settings.kernels.includes('drawn') ? settings.drawnKernel : [];
  return { ...settings, ...job, drawnKernel, runs: isCutInTime ? runs : undefined };
}

function isWanted(name: StageName, inputs: Inputs): boolean {
  return !STAGES[name].when || Boolean(STAGES[name].when(inputs));
}

/** The stage and all that it needs, each after its own needs. */
function lineage(
  name: StageName,
  inputs: Inputs,
  isKnown: (name: StageName) => boolean = () => false,
): StageName[] {
  const found = new Set<StageName>();
  const visit = (each: StageName): void => {
    if (found.has(each) || !isWanted(each, inputs) || isKnown(each)) return;
    STAGES[each].needs?.forEach(visit);
    found.add(each);
  };
  visit(name);
  return [...found];
}

function spelt(key: keyof Inputs, inputs: Inputs): unknown {
  const { source } = inputs;
  if (key !== 'source') return inputs[key];
  return source.kind === 'file' ? [identityOf(source.dataset), source.trainingCount] : source.simulation;
}

/** Without `withAdded`, it is the key of whichever result the stage may add to. */
function keyOf(name: StageName, inputs: Inputs, withAdded = true): string {
  const stages = lineage(name, inputs);
  const read = stages.flatMap((each) => {
    const { reads = [], adds = [] } = STAGES[each];
    return withAdded || each !== name ? [...reads, ...adds] : reads;
  });
  return JSON.stringify([name, stages, [...new Set(read)].map((key) => spelt(key, inputs))]);
}

/** Equal keys mean equal results. */
export function stageKey(name: StageName, job: RunJob): string {
  return keyOf(name, inputsOf(job));
}

interface InHand {
  result: Promise<unknown>;
  controller: AbortController;
  askers: Set<Asker>;
}

export class Executor {
  private readonly cache: Cache;
  private readonly inHand = new Map<string, InHand>();

  constructor(budget = BUDGET_BYTES) {
    this.cache = new Cache(budget);
  }

  knows(name: StageName, job: RunJob): boolean {
    return this.cache.has(stageKey(name, job));
  }

  /** In place, and at once. */
  compute<Name extends StageName>(
    name: Name,
    job: RunJob,
    perform: Perform<unknown>,
    progress?: Progress,
  ): Results[Name] {
    const inputs = inputsOf(job);
    const { missing, held, progressOf } = this.plan([name], inputs, progress);
    for (const each of missing) {
      const result = perform(each, this.given(each, inputs, held), { progress: progressOf(each) });
      held.set(each, this.keep(each, inputs, result));
    }
    progress?.(1);
    return (held.get(name) ?? null) as Results[Name];
  }

  /**
   * Each stage starts once its needs are met, the earlier of `names` first. One that another request has in hand is
   * shared, and it stops when all who asked for it have aborted.
   */
  request<Name extends StageName>(
    names: Name[],
    job: RunJob,
    perform: Perform<Promise<unknown>>,
    { signal, progress }: Asker = {},
  ): { [Each in Name]: Promise<Results[Each]> } {
    const inputs = inputsOf(job);
    const { missing, held, progressOf } = this.plan(names, inputs, progress);
    const coming = new Map<StageName, Promise<unknown>>();
    const make = async (name: StageName): Promise<unknown> => {
      await Promise.all((STAGES[name].needs ?? []).flatMap((need) => coming.get(need) ?? []));
      signal?.throwIfAborted();
      const asker = { signal, progress: progressOf(name) };
      const result = await this.share(keyOf(name, inputs), asker, async (shared) =>
        this.keep(name, inputs, await perform(name, this.given(name, inputs, held), shared)),
      );
      held.set(name, result);
      asker.progress(1);
      return result;
    };
    for (const name of missing) coming.set(name, make(name));
    // A failure reaches the asker through what was asked for.
    for (const result of coming.values()) result.catch(() => undefined);
    const asked = names.map((name) => [name, coming.get(name) ?? Promise.resolve(held.get(name) ?? null)]);
    return Object.fromEntries(asked) as { [Each in Name]: Promise<Results[Each]> };
  }

  /** What is known already is `held`, so that the cache may forget it meanwhile. */
  private plan(
    names: StageName[],
    inputs: Inputs,
    progress: Progress = ignoreProgress,
  ): { missing: StageName[]; held: Map<StageName, unknown>; progressOf: (name: StageName) => Progress } {
    const held = new Map<StageName, unknown>();
    const isKnown = (name: StageName): boolean => {
      const key = keyOf(name, inputs);
      if (this.cache.has(key)) held.set(name, this.cache.get(key));
      return held.has(name);
    };
    const missing = [...new Set(names.flatMap((name) => lineage(name, inputs, isKnown)))];
    const costs = missing.map((name) => STAGES[name].cost ?? 0.1);
    const done = costs.map(() => 0);
    const progressOf = (name: StageName): Progress => {
      const at = missing.indexOf(name);
      return (share) => {
        done[at] = Math.max(done[at], share * costs[at]);
        progress(sum(done) / sum(costs));
      };
    };
    return { missing, held, progressOf };
  }

  private given(name: StageName, inputs: Inputs, held: Map<StageName, unknown>): object {
    const { needs = [], reads = [], adds } = STAGES[name];
    return {
      ...Object.fromEntries(needs.map((need) => [need, held.get(need) ?? null])),
      settings: Object.fromEntries([...reads, ...(adds ?? [])].map((key) => [key, inputs[key]])),
      ...(adds && { earlier: this.cache.get(keyOf(name, inputs, false)) }),
    };
  }

  private keep(name: StageName, inputs: Inputs, result: unknown): unknown {
    this.cache.set(keyOf(name, inputs), result);
    if (STAGES[name].adds) this.cache.set(keyOf(name, inputs, false), result);
    return result;
  }

  private share(key: string, asker: Asker, work: (shared: Asker) => Promise<unknown>): Promise<unknown> {
    if (this.cache.has(key)) return Promise.resolve(this.cache.get(key));
    const { result, controller, askers } = this.inHand.get(key) ?? this.begin(key, work);
    askers.add(asker);
    const leave = (): void => {
      askers.delete(asker);
      if (askers.size > 0 || this.inHand.get(key)?.result !== result) return;
      this.inHand.delete(key);
      controller.abort();
    };
    const leaveSoon = (): void => void setTimeout(leave, HANDOVER_MS);
    asker.signal?.addEventListener('abort', leaveSoon);
    return result.finally(() => asker.signal?.removeEventListener('abort', leaveSoon));
  }

  private begin(key: string, work: (shared: Asker) => Promise<unknown>): InHand {
    const controller = new AbortController();
    const askers = new Set<Asker>();
    const progress: Progress = (share) => askers.forEach((asker) => asker.progress?.(share));
    const result = work({ signal: controller.signal, progress }).finally(
      () => controller.signal.aborted || this.inHand.delete(key),
    );
    const inHand = { result, controller, askers };
    this.inHand.set(key, inHand);
    return inHand;
  }
}
