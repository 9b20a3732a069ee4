import { useEffect, useState, type ReactElement, type ReactNode } from 'react';
import { toRows } from '../../../base/math/matrix';
import { DIVERGENCES, PAPER_DIVERGENCES } from '../../../kfc/clustering/divergences';
import { changeInPlace } from '../../../state/settings/address';
import type { Settings } from '../../../state/settings/page-settings';
import { change, useChoice, useSettings } from '../../../state/settings/settings-store';
import { FigureFrame } from '../../charts/FigureFrame';
import type { Point } from '../../charts/stage/Stage';
import { StepperPanel } from './StepperPanel';
import { TwoByTwo } from './parts';
import type { KMeansRun } from './use-k-means-run';

const STEP_MS = 550;
const LINK_DIGITS = 5;

/** `children` are further controls. */
export function Stepper({ run, children }: { run: KMeansRun; children: ReactNode }): ReactElement {
  const { points, raster, start, frames: all, lastMove: lastStep } = run;
  const [draws] = useChoice('lessonStart', 0);
  const settings = useSettings();
  const step = Math.min(settings.lessonMoves ?? 0, lastStep);
  const isAtEnd = run.isReady && step === lastStep;
  // The settings as playing left them. Any change from elsewhere, such as a drag or another step, stops it.
  const [played, setPlayed] = useState<Settings | null>(null);
  const isPlaying = played === settings && !isAtEnd;
  const go = (to: number): void => change({ lessonMoves: Math.min(to, lastStep) });
  const play = (): void => {
    go(isAtEnd ? 0 : step + 1);
    setPlayed(useSettings.getState());
  };

  useEffect(() => {
    if (!isPlaying || !run.isReady) return;
    const advance = (): void => {
      // So that Share gives the move on screen, and Back needn't undo every one.
      changeInPlace({ lessonMoves: step + 1 });
      setPlayed(useSettings.getState());
    };
    // Late steps move little, so they pass faster.
    const timer = setTimeout(advance, step < 8 ? STEP_MS : STEP_MS / 3);
    return () => clearTimeout(timer);
  }, [isPlaying, run.isReady, step]);

  const moveCentre = (cluster: number, to: Point): void => {
    const centres = toRows(start).with(cluster, to).flat();
    change({
      lessonCentres: centres.map((value) => Number(value.toPrecision(LINK_DIGITS))),
      lessonMoves: Math.min(step, 1) || undefined,
    });
  };
  const redraw = (): void =>
    change({ lessonStart: draws + 1, lessonCentres: undefined, lessonMoves: undefined });
  const controls = (
    <>
      {children}
      <div className="buttons">
        <button className="move-button" aria-disabled={isAtEnd} onClick={() => go(step + 1)}>
          {step % 2 === 0 ? 'Assign points' : 'Update centres'}
        </button>
        <button aria-disabled={step === 0} onClick={() => go(Math.max(0, step - 1))}>
          Undo
        </button>
        <button className="play-button" onClick={isPlaying ? () => setPlayed(null) : play}>
          {isPlaying ? 'Pause' : 'Play'}
        </button>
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
    summary: `${state} Each distortion is in its own units, so compare it over time, not across panels. Large marks are the centres, and a few far points lie off the edge.`,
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
      <TwoByTwo>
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
      </TwoByTwo>
    </FigureFrame>
  );
}
