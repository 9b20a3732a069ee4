import type { Progress } from '../../base/progress';

/** A request that replaces another asks for its steps within this time, and takes over those in hand. */
const HANDOVER_MS = 20;

export interface StepContext {
  signal: AbortSignal;
  progress: Progress;
}

interface InHand<T> {
  answer: Promise<T>;
  controller: AbortController;
  askers: Set<StepContext>;
}

/** One step of a run. It keeps its last answer and shares work in hand, so that a change to another step redoes neither. */
export class Step<T> {
  private last: { key: string; value: T } | null = null;
  private readonly inHand = new Map<string, InHand<T>>();

  knows(key: string): boolean {
    return this.last?.key === key;
  }

  /** The work stops once all who asked for it have aborted. */
  ask(key: string, asker: StepContext, work: (context: StepContext) => Promise<T>): Promise<T> {
    if (this.last?.key === key) return Promise.resolve(this.last.value);
    if (asker.signal.aborted) return Promise.reject(asker.signal.reason as Error);
    const { answer, controller, askers } = this.inHand.get(key) ?? this.begin(key, work);
    askers.add(asker);
    const leave = (): void => {
      askers.delete(asker);
      if (askers.size > 0 || this.inHand.get(key)?.answer !== answer) return;
      this.inHand.delete(key);
      controller.abort();
    };
    asker.signal.addEventListener('abort', () => setTimeout(leave, HANDOVER_MS));
    return answer;
  }

  private begin(key: string, work: (context: StepContext) => Promise<T>): InHand<T> {
    const controller = new AbortController();
    const askers = new Set<StepContext>();
    const progress: Progress = (share) => askers.forEach((asker) => asker.progress(share));
    const answer = work({ signal: controller.signal, progress })
      .then((value) => (this.last = { key, value }).value)
      .finally(() => controller.signal.aborted || this.inHand.delete(key));
    const inHand = { answer, controller, askers };
    this.inHand.set(key, inHand);
    return inHand;
  }
}
