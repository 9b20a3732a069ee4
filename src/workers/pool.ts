import { wrap, type Endpoint, type Remote } from 'comlink';
import type { Progress } from '../base/progress';
import type { Jobs } from './api';
import { DOWNLOAD_FAILED, isDownloadFailure, StartError } from './failures';
import type { Signal } from './serve';

/** Starts a worker, and calls `onDeath` if it ever stops by itself: with a `StartError` if it never began. */
export type Spawn = (onDeath: (cause?: unknown) => void) => { endpoint: Endpoint; terminate: () => void };

export interface CallOptions {
  signal?: AbortSignal;
  progress?: Progress;
}

const ATTEMPTS = 3;
const KEPT_STOPPING =
  'The computation kept stopping, perhaps for lack of memory. Try again, or use fewer rows.';

interface Call {
  start: (remote: Remote<Jobs>) => Promise<unknown>;
  resolve: (value: unknown) => void;
  reject: (reason: unknown) => void;
  progress?: Progress;
  attempts: number;
}

interface Slot {
  remote: Remote<Jobs>;
  terminate: () => void;
  call: Call | null;
}

/** Runs jobs on at most `size` workers, started on demand. Jobs are pure, so one whose worker dies is run again. */
export class Pool {
  private slots: Slot[] = [];
  private waiting: Call[] = [];

  constructor(
    readonly size: number,
    private readonly spawn: Spawn,
    /** How long an aborted job may go on. A worker that is kept is warm, and a new one takes about that long to become so. */
    private readonly graceMs = 0,
  ) {}

  /**
   * Aborting ends the job's worker, unless it finishes within the grace: a busy thread can't hear a message.
   * The arguments may depend on which worker gets the job.
   */
  call<Name extends keyof Jobs>(
    name: Name,
    args: Parameters<Jobs[Name]> | ((worker: object) => Parameters<Jobs[Name]>),
    { signal, progress }: CallOptions = {},
  ): Promise<Awaited<ReturnType<Jobs[Name]>>> {
    let abort = (): void => undefined;
    return new Promise((resolve, reject) => {
      signal?.throwIfAborted();
      const start: Call['start'] = (remote) =>
        (remote[name] as (...values: unknown[]) => Promise<unknown>)(
          ...(Array.isArray(args) ? args : args(remote)),
        );
      const call: Call = { start, resolve, reject, progress, attempts: 0 };
      abort = () => this.withdraw(call, signal?.reason);
      signal?.addEventListener('abort', abort);
      this.waiting.push(call);
      this.dispatch();
    }).finally(() => signal?.removeEventListener('abort', abort)) as Promise<Awaited<ReturnType<Jobs[Name]>>>;
  }

  close(): void {
    const calls = [...this.waiting, ...this.slots.flatMap(({ call }) => call ?? [])];
    this.waiting = [];
    this.slots.forEach((slot) => this.retire(slot));
    calls.forEach(({ reject }) => reject(new Error('The pool was closed.')));
  }

  private withdraw(call: Call, reason: unknown): void {
    this.waiting = this.waiting.filter((other) => other !== call);
    call.reject(reason);
    // If its worker dies meanwhile, nobody wants it tried again.
    [call.progress, call.attempts] = [undefined, ATTEMPTS];
    setTimeout(() => {
      this.slots.filter((slot) => slot.call === call).forEach((slot) => this.retire(slot));
      this.dispatch();
    }, this.graceMs);
  }

  private retire(slot: Slot): void {
    this.slots = this.slots.filter((other) => other !== slot);
    slot.call = null;
    slot.terminate();
  }

  private recover(slot: Slot, cause: unknown): void {
    const { call } = slot;
    this.retire(slot);
    if (call && call.attempts < ATTEMPTS) this.waiting.unshift(call);
    else call?.reject(cause instanceof StartError ? cause : new Error(KEPT_STOPPING));
    this.dispatch();
  }

  private open(): Slot {
    const { endpoint, terminate } = this.spawn((cause) => this.recover(slot, cause));
    const slot: Slot = { remote: wrap<Jobs>(endpoint), terminate, call: null };
    endpoint.addEventListener('message', (event) => {
      const { data } = event as MessageEvent<Signal>;
      if ('progress' in data) slot.call?.progress?.(data.progress);
    });
    this.slots.push(slot);
    return slot;
  }

  private dispatch(): void {
    while (this.waiting.length > 0) {
      const slot =
        this.slots.find(({ call }) => !call) ?? (this.slots.length < this.size ? this.open() : null);
      if (!slot) return;
      const [call] = this.waiting.splice(0, 1);
      slot.call = call;
      call.attempts++;
      const settle = (finish: (outcome: unknown) => void) => (outcome: unknown) => {
        if (slot.call !== call) return;
        slot.call = null;
        finish(outcome);
        this.dispatch();
      };
      const fail = (error: unknown): void => {
        // A worker may remember an import that failed, so the next try needs a new one.
        if (isDownloadFailure(error)) this.recover(slot, new StartError(DOWNLOAD_FAILED));
        else settle(call.reject)(error);
      };
      call.start(slot.remote).then(settle(call.resolve), fail);
    }
  }
}
