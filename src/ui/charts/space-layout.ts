import type { PlotLayout } from './figure-spec';
import { baseLayout, font, plain } from './layout';
import { isNarrow, type Look } from './look';

/** A rotatable 3D scene. */
export function spaceLayout(look: Look, titles: string[]): PlotLayout {
  const [xaxis, yaxis, zaxis] = titles.map((title) => ({
    title: { text: plain(title, 24), font: font(look) },
    gridcolor: look.palette.faint,
    zeroline: false,
    showspikes: false,
    nticks: 6,
    tickfont: font(look, 10),
  }));
  const eye = isNarrow(look) ? { x: 2.1, y: 1.1, z: 0.8 } : { x: 1.65, y: 0.85, z: 0.6 };
  return baseLayout(look, isNarrow(look) ? 340 : 460, {
    margin: { l: 0, r: 0, t: 0, b: 0 },
    scene: {
      xaxis,
      yaxis,
      zaxis,
      aspectmode: 'cube',
      dragmode: 'turntable',
      camera: { eye, center: { z: -0.15 } },
    },
    // Keeps the user's rotation through redraws.
    uirevision: 'kept',
  });
}
