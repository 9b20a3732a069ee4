import type { ReactElement } from 'react';
import { dot } from '../../base/math/linear-algebra';
import { extent, spread, sum } from '../../base/math/statistics';
import { formatNumber, formatPercent } from '../../study/report/format';
import { paddedRange } from '../../study/scene/raster';
import type { Names } from '../../study/scoring/split';
import { Stage, type Scales } from '../charts/stage/Stage';
import { Swatch } from '../results/Swatch';
import { outputText, type Focus } from './focus';

const BINS = 40;
/** The axis closes in on the lit rows, to within this many standard deviations of their mean. */
const LEAST_REACH = 0.4;
const MOST_SHARES = 8;

interface Props {
  focus: Focus;
  names: Names;
  isLog: boolean;
  colour: string;
}

function Shares({ focus, names }: Props): ReactElement {
  const { kind, rows, weights } = focus;
  const total = sum(weights) || 1;
  const shares =
    kind === 'consensus'
      ? Float64Array.from(names.classes, (_, c) => sum(weights.filter((__, i) => rows.y[i] === c)) / total)
      : focus.output;
  // The leaders stay in the classes' order, so that their bars don't jump about as the point moves.
  const leaders = [...names.classes.keys()]
    .sort((a, b) => shares[b] - shares[a])
    .slice(0, MOST_SHARES)
    .sort((a, b) => a - b);
  const others = names.classes.length - leaders.length;
  return (
    <div className="stage">
      <p className="stage-heading">
        <strong>{kind === 'consensus' ? 'Their vote' : 'The vote'}</strong>{' '}
        {sum(shares) > 0 ? `gives ${outputText(shares, names)}` : 'plays no part here'}
      </p>
      <ul className="shares">
        {leaders.map((c) => (
          <li key={c}>
            <span>
              <Swatch index={c} of="classes" />
              {names.classes[c]}
            </span>
            <span className="bar" style={{ width: `${100 * shares[c]}%` }} />
            <span>{formatPercent(100 * shares[c])}</span>
          </li>
        ))}
      </ul>
      {others > 0 && (
        <p className="caption">
          The largest {MOST_SHARES} of {names.classes.length} shares.
        </p>
      )}
    </div>
  );
}

/** The heading, the axis's title, the values that the weights average, and their average. */
function averaged({ focus, names, isLog }: Props): [ReactElement, string, Float64Array, number] {
  const { weights, rows, output } = focus;
  const heading = (what: string, comesTo: string): ReactElement => (
    <>
      <strong>{what}</strong> {sum(weights) > 0 ? `average ${comesTo}` : 'play no part here'}
    </>
  );
  if (focus.kind !== 'consensus')
    return [heading('Their targets', formatNumber(output[0])), names.target, rows.y, output[0]];
  const told = (miss: number): number => (isLog ? 100 * Math.expm1(miss) : miss);
  const average = told(dot(weights, focus.misses) / (sum(weights) || 1));
  const text = `${average > 0 ? '+' : ''}${formatNumber(average)}${isLog ? '%' : ''}`;
  const title = `Actual − predicted${isLog ? ' (%)' : ''}`;
  return [heading('Their misses', text), title, focus.misses.map(told), average];
}

/** What the weights average: the rows' targets in the paper's rules, and in a consensus how far the candidates missed them. */
export function AnswerStage(props: Props): ReactElement {
  const { focus, names, colour } = props;
  if (names.classes.length > 0) return <Shares {...props} />;
  const { weights } = focus;
  const [heading, title, values, average] = averaged(props);
  const heaviest = extent(weights)[1];
  const reach = LEAST_REACH * spread(values);
  const range = paddedRange([
    ...extent(values.filter((_, i) => weights[i] >= heaviest / 100)),
    average - reach,
    average + reach,
  ]);
  const binWidth = (range[1] - range[0]) / BINS;
  const total = sum(weights) || 1;
  const masses = new Float64Array(BINS);
  weights.forEach((weight, i) => {
    const bin = Math.floor((values[i] - range[0]) / binWidth);
    if (bin >= 0 && bin < BINS) masses[bin] += (100 * weight) / total;
  });
  const top = extent(masses)[1] || 1;
  const draw = ({ x, y, palette }: Scales): ReactElement => (
    <>
      {Array.from(masses, (mass, bin) => (
        <rect
          key={bin}
          x={x(range[0] + bin * binWidth)}
          width={Math.max(1, x(binWidth) - x(0) - 0.5)}
          y={y(mass)}
          height={y(0) - y(mass)}
          fill={colour}
          opacity={0.8}
        />
      ))}
      <path d={`M${x(average)},${y(0)}V0`} stroke={palette.ink} strokeWidth={1.5} />
    </>
  );
  return (
    <Stage
      heading={heading}
      label="The lit rows’ weight at each value, with a line at their average"
      titles={[title, 'Weight (%)']}
      ranges={[range, [0, top * 1.15]]}
    >
      {draw}
    </Stage>
  );
}
