import { useMemo, type ReactElement } from 'react';
import { extent } from '../../base/math/statistics';
import { cycle } from '../charts/look';
import type { Scales } from '../charts/stage/Stage';
import { markPath } from '../charts/stage/marks';

/** Lighter rows than this, beside the heaviest, would only be specks. */
const VISIBLE_SHARE = 0.01;
export const MOST_GREY_ROWS = 2000;

interface Props {
  scales: Scales;
  coordinates: Float64Array[];
  weights: Float64Array;
  /** The rows' classes, in classification. */
  classes: Float64Array | null;
  colour: string;
  /** The rows are only picked out, and have no weights to show. */
  isEven: boolean;
}

/** Every row in grey, and over them the rows with weight, whose area grows with it. */
export function LitRows({ scales, coordinates, weights, classes, colour, isEven }: Props): ReactElement {
  const { x, y, scale, palette } = scales;
  const frame = [x.domain(), x.range(), y.domain(), y.range()].join();
  const grey = useMemo(() => {
    const stride = Math.ceil(coordinates[0].length / MOST_GREY_ROWS);
    return Array.from(coordinates[0], (value, i) =>
      i % stride ? '' : `M${x(value).toFixed(1)},${y(coordinates[1][i]).toFixed(1)}h0`,
    ).join('');
    // eslint-disable-next-line react-hooks/exhaustive-deps -- `frame` stands for the scales, which are new on every render
  }, [coordinates, frame]);

  const heaviest = extent(weights)[1];
  const paths = new Map<number, string>();
  weights.forEach((weight, i) => {
    if (!(weight > VISIBLE_SHARE * heaviest)) return;
    const style = classes?.[i] ?? 0;
    const radius = (isEven ? 1.7 : 1 + 2.8 * Math.sqrt(weight / heaviest)) * scale;
    paths.set(
      style,
      (paths.get(style) ?? '') + markPath(style, x(coordinates[0][i]), y(coordinates[1][i]), radius),
    );
  });
  return (
    <>
      <path d={grey} stroke={palette.faint} strokeWidth={3 * scale} strokeLinecap="round" opacity={0.7} />
      {[...paths].map(([style, path]) => (
        <path key={style} d={path} fill={classes ? cycle(palette.classes, style) : colour} opacity={0.8} />
      ))}
    </>
  );
}
