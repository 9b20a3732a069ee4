import { sum } from '../base/math/statistics';
import type { Progress } from '../base/progress';
import type { Perform } from '../study/run/executor';
import type { StageName } from '../study/run/graph';
import { pack, type Parcel } from './keeping';
import type { Pool } from './pool';

/** Does `work` on every item, but on only as many at once as there are workers, so other work never waits behind them all. */
export async function shareOut<Item>(
  { size }: Pick<Pool, 'size'>,
  items: Item[],
  progress: Progress,
  work: (item: Item, progress: Progress) => Promise<void>,
): Promise<void> {
  const shares = new Float64Array(items.length);
  const queue = items.entries();
  const lane = async (): Promise<void> => {
    for (const [index, item] of queue) {
      const report: Progress = (share) => {
        shares[index] = share;
        progress(sum(shares) / items.length);
      };
      await work(item, report);
      report(1);
    }
  };
  await Promise.all(Array.from({ length: size }, lane));
}

const keptBy = new WeakMap<object, number[]>();

/** Has the pool's workers compute the stages. */
export function inPool(pool: Pool): Perform<Promise<unknown>> {
  return (name, given, asker) => {
    let chosen = {};
    const packFor = (worker: object): [StageName, Parcel] => {
      const parcel = pack(given, keptBy.get((chosen = worker)) ?? []);
      keptBy.set(worker, parcel.kept);
      return [name, parcel];
    };
    return pool.call('perform', packFor, asker).catch((error: unknown) => {
      // The parcel may not have arrived.
      if (!asker.signal?.aborted) keptBy.delete(chosen);
      throw error;
    });
  };
}

/** The stages wait for each other, so that they take one worker and no more. */
export function oneAtATime(perform: Perform<Promise<unknown>>): Perform<Promise<unknown>> {
  let turn: Promise<unknown> = Promise.resolve();
  // A later stage may be wanted by another request, though an earlier one was aborted.
  return (...call) => (turn = turn.catch(() => undefined).then(() => perform(...call)));
}
