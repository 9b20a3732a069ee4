import { useEffect, useMemo, useRef, useState } from 'react';
import { fromRows, toRows, type Matrix } from '../../../base/math/matrix';
import { randomStream } from '../../../base/math/random';
import { extent } from '../../../base/math/statistics';
import { PAPER_DIVERGENCES } from '../../../kfc/clustering/divergences';
import { distinctStart } from '../../../kfc/clustering/k-means';
import { PRESETS } from '../../../kfc/presets';
import { whileBusy } from '../../../state/activity';
import { useChoice, useSettings } from '../../../state/settings/settings-store';
import type { Frame } from '../../../study/scene/k-means-steps';
import { bulkRange, rasterOver, type Raster } from '../../../study/scene/raster';
import { pool } from '../../../workers/browser-pool';

const CLUSTERS = 3;
const CELL_SIDE = 140;
const ALL = PAPER_DIVERGENCES.map((id) => ({ id, power: PRESETS.paper.power }));

export interface KMeansRun {
  points: number[][];
  raster: Raster;
  start: Matrix;
  /** For each of the paper's divergences; empty until `isReady`. */
  frames: Frame[][];
  isReady: boolean;
  lastMove: number;
}

export function drawnStart(x: Matrix, draw: number): Matrix {
  return distinctStart(x, CLUSTERS, randomStream(draw, 'stepper start'));
}

export function framesFrom(x: Matrix, start: Matrix): Promise<Frame[][]> {
  return pool.call('kMeansFrames', [x, ALL, start]);
}

/** K-means on two inputs, from the start that the link gives: drawn from the rows, or dragged. */
export function useKMeansRun(x: Matrix): KMeansRun {
  const [draw] = useChoice('lessonStart', 0);
  const dragged = useSettings((settings) => settings.lessonCentres);
  const { points, raster } = useMemo(
    () => ({ points: toRows(x), raster: rasterOver(x, CELL_SIDE, bulkRange) }),
    [x],
  );
  const start = useMemo(() => {
    if (!dragged) return drawnStart(x, draw);
    // A link may have been made on other data, and a centre must stay where every divergence is defined.
    const ranges = [0, 1].map((j) => extent(points.map((point) => point[j])));
    return fromRows(
      Array.from({ length: CLUSTERS }, (_, k) =>
        ranges.map(([low, high], j) => Math.min(high, Math.max(low, dragged[2 * k + j]))),
      ),
    );
  }, [x, points, draw, dragged]);
  const answer = useFrames(x, start);
  const frames = answer ?? ALL.map(() => []);
  return {
    points,
    raster,
    start,
    frames,
    isReady: answer !== null,
    lastMove: Math.max(...frames.map(({ length }) => length)),
  };
}

type Request = [x: Matrix, start: Matrix];

/**
 * Each divergence's frames from `start`. During a drag one request is in flight and only the newest waits, so the
 * picture follows the hand without a queue building up.
 */
function useFrames(...[x, start]: Request): Frame[][] | null {
  const [answer, setAnswer] = useState<{ x: Matrix; frames: Frame[][] } | { error: unknown } | null>(null);
  const line = useRef<{ next: Request | null; isBusy: boolean }>({ next: null, isBusy: false });
  useEffect(() => {
    const state = line.current;
    state.next = [x, start];
    const serve = async (): Promise<void> => {
      state.isBusy = true;
      for (let request = state.next; request; request = state.next) {
        state.next = null;
        setAnswer({ x: request[0], frames: await framesFrom(...request) });
      }
      state.isBusy = false;
    };
    if (!state.isBusy) whileBusy(serve()).catch((error: unknown) => setAnswer({ error }));
  }, [x, start]);
  if (answer && 'error' in answer) throw answer.error;
  return answer?.x === x ? answer.frames : null;
}
