import { useEffect, useState, type ReactElement, type ReactNode } from 'react';
import { toRows } from '../../../base/math/matrix';
import { DIVERGENCES, PAPER_DIVERGENCES } from '../../../kfc/clustering/divergences';
import { change, useChoice } from '../../../state/settings/settings-store';
import { FigureFrame } from '../../charts/FigureFrame';
import type { Point } from '../../charts/stage/Stage';
import { StepperPanel } from './StepperPanel';
import type { KMeansRun } from './use-k-means-run';

const STEP_MS = 550;
const LINK_DIGITS = 5;

/** `children` are further controls. */
export function Stepper({ run, children }: { run: KMeansRun; children: ReactNode }): ReactElement {
  const { points, raster, start, frames: all, lastMove: lastStep } = run;
  const [draws] = useChoice('lessonStart', 0);
  const [linked] = useChoice('lessonMoves', 0);
  // Only where playing stops goes into the link, or Back would have to undo every move.
  const [played, setPlayed] = useState<{ from: number; step: number } | null>(null);
  if (played && played.from !== linked) setPlayed(null);
  const step = Math.min(played?.step ?? linked, lastStep);
  const isAtEnd = run.isReady && step === lastStep;
  const isPlaying = played !== null;
  const go = (to: number, plays = false): void => {
    const from = Math.min(to, lastStep);
    change({ lessonMoves: from || undefined });
    setPlayed(plays ? { from, step: from } : null);
  };

  useEffect(() => {
    if (!played) return;
    const advance = (): void => {
      if (step + 1 < lastStep) return setPlayed({ ...played, step: step + 1 });
      change({ lessonMoves: lastStep });
      setPlayed(null);
    };
    // Late steps move little, so they pass faster.
    const timer = setTimeout(advance, step < 8 ? STEP_MS : STEP_MS / 3);
    return () => clearTimeout(timer);
  }, [played, step, lastStep]);

  const moveCentre = (cluster: number, to: Point): void => {
    const centres = toRows(start).with(cluster, to).flat();
    change({
      lessonCentres: centres.map((value) => Number(value.toPrecision(LINK_DIGITS))),
      lessonMoves: Math.min(step, 1) || undefined,
    });
    setPlayed(null);
  };
  const redraw = (): void => {
    change({ lessonStart: draws + 1, lessonCentres: undefined, lessonMoves: undefined });
    setPlayed(null);
  };
  const controls = (
    <>
      {children}
      <div className="buttons">
        <button className="primary step-button" aria-disabled={isAtEnd} onClick={() => go(step + 1)}>
          {step % 2 === 0 ? 'Assign points' : 'Update centres'}
        </button>
        <button aria-disabled={step === 0} onClick={() => go(Math.max(0, step - 1))}>
          Back
        </button>
        <button onClick={() => go(isAtEnd ? 0 : step, !isPlaying)}>{isPlaying ? 'Pause' : 'Play'}</button>
        <button onClick={() => go(lastStep)}>To the end</button>
        <button onClick={() => go(0)}>Reset</button>
        <button onClick={redraw}>New start</button>
      </div>
    </>
  );
  const doing =
    step % 2
      ? 'every point has joined its nearest centre'
      : 'every centre has moved to the mean of its points';
  const state =
    step === 0
      ? 'All four start from the same three centres.'
      : isAtEnd
        ? 'No point changes cluster any more, so all four have finished.'
        : `Move ${step}: ${doing}.`;
  const described = {
    title: 'Four divergences, one start',
    summary: `${state} Distortion is the mean divergence of the points from their centres. Each is in its own units, so compare it over time, not across panels. A few far points lie off the edge.`,
    table: () => ({
      header: ['Move', ...PAPER_DIVERGENCES.map((id) => `${DIVERGENCES[id].label} distortion`)],
      rows: Array.from({ length: lastStep }, (_, i) => [
        `${i + 1}: ${i % 2 ? 'update' : 'assign'}`,
        ...all.map((frames) => frames[i]?.distortion ?? ''),
      ]),
    }),
  };
  return (
    <FigureFrame described={described} controls={controls}>
      <div className="stages stepper">
        {PAPER_DIVERGENCES.map((id, m) => (
          <StepperPanel
            key={id}
            id={id}
            points={points}
            raster={raster}
            start={start}
            frames={all[m]}
            past={all[m].slice(0, step)}
            onMoveCentre={moveCentre}
          />
        ))}
      </div>
    </FigureFrame>
  );
}
