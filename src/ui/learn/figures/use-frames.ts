import { useEffect, useRef, useState } from 'react';
import type { Matrix } from '../../../base/math/matrix';
import type { Divergence } from '../../../kfc/clustering/divergences';
import { whileBusy } from '../../../state/activity';
import type { Frame } from '../../../study/scene/k-means-steps';
import { pool } from '../../../workers/browser-pool';

type Request = [x: Matrix, divergences: Divergence[], start: Matrix];

/**
 * Each divergence's frames from `start`. During a drag one request is in flight and only the newest waits, so the
 * picture follows the hand without a queue building up.
 */
export function useFrames(...[x, divergences, start]: Request): Frame[][] | null {
  const [answer, setAnswer] = useState<{ x: Matrix; frames: Frame[][] } | { error: unknown } | null>(null);
  const line = useRef<{ next: Request | null; isBusy: boolean }>({ next: null, isBusy: false });
  useEffect(() => {
    const state = line.current;
    state.next = [x, divergences, start];
    const serve = async (): Promise<void> => {
      state.isBusy = true;
      for (let request = state.next; request; request = state.next) {
        state.next = null;
        setAnswer({ x: request[0], frames: await pool.call('kMeansFrames', request) });
      }
      state.isBusy = false;
    };
    if (!state.isBusy) whileBusy(serve()).catch((error: unknown) => setAnswer({ error }));
  }, [x, divergences, start]);
  if (answer && 'error' in answer) throw answer.error;
  return answer?.x === x ? answer.frames : null;
}
