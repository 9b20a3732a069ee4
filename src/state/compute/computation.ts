import { useEffect, useEffectEvent } from 'react';
import { createStore, useStore, type StoreApi } from 'zustand';
import { messageOf } from '../../base/errors';
import type { Progress } from '../../base/progress';
import { beginBackgroundWork, beginWork, whenIdle } from '../activity';

/** A request this soon after another waits for the next, so that a dragged slider doesn't restart the workers. */
const SETTLE_MS = 150;

export interface WorkContext<T> {
  signal: AbortSignal;
  progress: Progress;
  /** Shows a part of the answer while the rest is computed. */
  publish: (value: T) => void;
}

export type Work<T> = (context: WorkContext<T>) => Promise<T>;

export interface ComputationState<T> {
  status: 'idle' | 'running' | 'done' | 'cancelled' | 'failed';
  /** The latest answer, which may be to an older question: see `valueKey`. */
  value: T | null;
  valueKey: string | null;
  share: number;
  startedAt: number;
  problem: string | null;
}

/** Answers the latest request only: a stale answer never replaces a newer one. */
export class Computation<T> {
  readonly store: StoreApi<ComputationState<T>> = createStore(() => ({
    status: 'idle',
    value: null,
    valueKey: null,
    share: 0,
    startedAt: 0,
    problem: null,
  }));
  private controller = new AbortController();
  private latest: { key: string; work: Work<T>; at: number; isDone: boolean } | null = null;

  /** In the background, it leaves the page current once it has published a part. If it `waits`, it starts once the page is drawn. */
  constructor(private readonly options: { isBackground?: boolean; waits?: boolean } = {}) {}

  request(key: string, work: Work<T>): void {
    if (this.latest?.key === key && this.latest.isDone) return;
    const at = performance.now();
    const delay = at - (this.latest?.at ?? -Infinity) < 2 * SETTLE_MS ? SETTLE_MS : 0;
    const request = { key, work, at, isDone: false };
    this.latest = request;
    this.controller.abort();
    const { signal } = (this.controller = new AbortController());
    const set = (state: Partial<ComputationState<T>>): void =>
      void (signal.aborted || this.store.setState(state));
    set({ status: 'running', share: 0, startedAt: at, problem: null });

    const run = async (): Promise<void> => {
      // Even a timer of no length would wait for the page to paint.
      await (delay > 0 ? new Promise((resolve) => setTimeout(resolve, delay)) : undefined);
      if (this.options.waits) await whenIdle();
      signal.throwIfAborted();
      // Work may publish as it is cancelled, but not once another request has taken its place.
      const publish = (part: T): void =>
        void (this.latest === request && this.store.setState({ value: part, valueKey: key }));
      const value = await work({ signal, progress: (share) => set({ share }), publish });
      request.isDone = !signal.aborted;
      set({ status: 'done', value, valueKey: key });
    };
    const end = this.options.isBackground ? beginBackgroundWork() : beginWork();
    run()
      .finally(end)
      .catch((error: unknown) => {
        set({ status: 'failed', problem: messageOf(error) });
        // Stops any of its other jobs that are still running.
        if (!signal.aborted) this.controller.abort();
      });
  }

  /** Whatever has been published stays. */
  readonly cancel = (): void => {
    if (this.store.getState().status !== 'running') return;
    this.controller.abort();
    this.store.setState({ status: 'cancelled' });
  };

  /** For when nobody is asking any more. The next request takes it up again. */
  readonly suspend = (): void => {
    if (this.store.getState().status === 'done') return;
    this.controller.abort();
    this.store.setState({ status: 'idle', problem: null });
  };

  readonly resume = (): void => {
    if (this.latest) this.request(this.latest.key, this.latest.work);
  };
}

export interface Answer<T> {
  value: T | null;
  /** The value belongs to earlier settings. */
  isStale: boolean;
}

export interface Asking {
  /** What the answer is about, such as the open data. An answer about anything else is never given, not even as stale. */
  subject?: string;
  /** Nothing is computed meanwhile, but an answer that there is still counts. */
  isPaused?: boolean;
}

/** Keeps the computation on `key` while the component is on show. A null key means that there is nothing to ask yet. */
export function useComputation<T>(
  computation: Computation<T>,
  key: string | null,
  work: Work<T>,
  { subject = '', isPaused = false }: Asking = {},
): Answer<T> {
  const prefix = JSON.stringify(subject);
  const asked = key === null ? null : prefix + key;
  const request = useEffectEvent((current: string) => computation.request(current, work));
  useEffect(() => {
    if (asked !== null && !isPaused) request(asked);
    return computation.suspend;
  }, [computation, asked, isPaused]);
  const value = useStore(computation.store, (state) => state.value);
  const valueKey = useStore(computation.store, (state) => state.valueKey);
  return { value: valueKey?.startsWith(prefix) ? value : null, isStale: valueKey !== asked };
}
