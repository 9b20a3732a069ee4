import type { ReactElement } from 'react';
import { extent, spread } from '../../base/math/statistics';
import { formatNumber, formatPercent } from '../../study/report/format';
import { paddedRange } from '../../study/scene/raster';
import type { Names } from '../../study/scoring/split';
import { Stage, type Scales } from '../charts/stage/Stage';
import { Swatch } from '../results/Swatch';
import type { Focus } from './focus';
import { outputText } from './wording';

const BINS = 40;
/** The axis closes in on the lit rows, to within this many standard deviations of their mean. */
const LEAST_REACH = 0.4;
const MOST_SHARES = 8;
const HEADINGS = {
  kernel: ['Their targets', 'average'],
  correction: ['The lit rows’ errors', 'add'],
  group: ['The lit rows', 'and the answer,'],
};

interface Props {
  focus: Focus;
  names: Names;
  colour: string;
}

function Shares({ focus, names }: Props): ReactElement {
  // The leaders stay in the classes' order, so that their bars don't jump about as the point moves.
  const leaders = [...names.classes.keys()]
    .sort((a, b) => focus.output[b] - focus.output[a])
    .slice(0, MOST_SHARES)
    .sort((a, b) => a - b);
  const others = names.classes.length - leaders.length;
  return (
    <div className="stage">
      <p className="stage-heading">
        <strong>The vote</strong> gives {outputText(focus.output, names)}
      </p>
      <ul className="shares">
        {leaders.map((c) => (
          <li key={c}>
            <span>
              <Swatch index={c} of="classes" />
              {names.classes[c]}
            </span>
            <span className="bar" style={{ width: `${100 * focus.output[c]}%` }} />
            <span>{formatPercent(100 * focus.output[c])}</span>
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

/** The blend's members: how much each counts, and what it says at the point. */
export function MembersStage({ focus, names, colour }: Props): ReactElement {
  return (
    <div className="stage">
      <p className="stage-heading">
        <strong>The members</strong> by weight
      </p>
      <ul className="members">
        {focus.voices.map(({ label, weight, output }, m) => (
          <li key={m}>
            <span>
              {label} <span className="muted">{Math.round(100 * (weight ?? 0))}%</span>
            </span>
            <span>{output && outputText(output, names)}</span>
            <span className="bar" style={{ width: `${100 * (weight ?? 0)}%`, background: colour }} />
          </li>
        ))}
      </ul>
    </div>
  );
}

/** What the weights average, and their average. For the blend that is its errors, not the targets. */
export function AnswerStage(props: Props): ReactElement {
  const { focus, names, colour } = props;
  if (names.classes.length > 0) return <Shares {...props} />;
  const { litBy, rows, weights, output } = focus;
  const blend = litBy === 'correction' ? focus.blend : null;
  const values = blend ? blend.residuals.data : rows.y;
  const average = blend ? output[0] - blend.before[0] : output[0];
  const heaviest = extent(weights)[1];
  const reach = LEAST_REACH * spread(values);
  const range = paddedRange([
    ...extent(values.filter((_, i) => weights[i] >= heaviest / 100)),
    average - reach,
    average + reach,
  ]);
  const binWidth = (range[1] - range[0]) / BINS;
  const masses = new Float64Array(BINS);
  weights.forEach((weight, i) => {
    const bin = Math.floor((values[i] - range[0]) / binWidth);
    if (bin >= 0 && bin < BINS) masses[bin] += weight;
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
      heading={
        <>
          <strong>{HEADINGS[litBy][0]}</strong>{' '}
          {focus.isEmpty ? 'play no part here' : `${HEADINGS[litBy][1]} ${formatNumber(average)}`}
        </>
      }
      label="The lit rows’ weight at each value, with a line at the answer"
      titles={[
        blend ? `Held-out error in ${names.target}` : names.target,
        litBy === 'group' ? 'Rows' : 'Weight',
      ]}
      ranges={[range, [0, top * 1.15]]}
    >
      {draw}
    </Stage>
  );
}
