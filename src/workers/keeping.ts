// Most stages of a run need its rows, and copying those to a worker can take longer than the stage. So a worker keeps
// the last few that it was sent, and the page, which knows which they are, sends only their numbers.
import { identityOf } from '../study/run/cache';
import type { Results } from '../study/run/graph';

/** Of a split, and of all the rows, both as they are and as they are learnt from. */
const MOST_KEPT = 4;
/** Every worker would hold its own copy of more. */
const MOST_CELLS = 2_000_000;

type Rows = Partial<Pick<Results, 'split' | 'learning'>>;

export interface Parcel {
  /** Without the rows that the worker has. */
  given: object;
  numbers: Partial<Record<keyof Rows, number>>;
  /** All that it is to keep. */
  kept: number[];
}

/** `had` is what the last parcel to this worker told it to keep. */
export function pack(given: Rows, had: number[]): Parcel {
  const { split, learning } = given;
  const sizes = {
    split: split && split.train.x.data.length + split.test.x.data.length,
    learning: learning?.rows.x.data.length,
  };
  const parcel = { given: { ...given }, numbers: {} as Parcel['numbers'] };
  for (const name of ['split', 'learning'] as const) {
    if ((sizes[name] ?? Infinity) > MOST_CELLS) continue;
    const number = (parcel.numbers[name] = identityOf(given[name] as object));
    if (had.includes(number)) delete parcel.given[name];
  }
  return { ...parcel, kept: [...new Set([...Object.values(parcel.numbers), ...had])].slice(0, MOST_KEPT) };
}

/** A worker's side: returns a function that makes each parcel's `given` whole again. */
export function unpacker(): (parcel: Parcel) => object {
  const store = new Map<number, unknown>();
  return ({ given, numbers, kept }) => {
    const whole: Record<string, unknown> = { ...given };
    for (const [name, number] of Object.entries(numbers))
      store.set(number, (whole[name] ??= store.get(number)));
    for (const number of store.keys()) if (!kept.includes(number)) store.delete(number);
    return whole;
  };
}
