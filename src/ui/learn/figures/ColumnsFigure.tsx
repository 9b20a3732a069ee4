import { useMemo, type ReactElement, type ReactNode } from 'react';
import { randomStream } from '../../../base/math/random';
import { levelNames } from '../../../data/encoding/encoder-inputs';
import { featuresOf, featureValues, type Feature } from '../../../kfc/training/examples';
import { formatNumber, formatPercent } from '../../../study/report/format';
import { paddedRange } from '../../../study/scene/raster';
import type { Split } from '../../../study/scoring/split';
import { FigureFrame } from '../../charts/FigureFrame';
import { cycle } from '../../charts/look';
import { Stage, type Scales } from '../../charts/stage/Stage';
import { markPath } from '../../charts/stage/marks';
import { usePalette } from '../../charts/use-look';

/** A category's rows would all lie on a line, so they are spread this far around it. */
const JITTER = 0.8;

/** One choice of columns, and what came of it. */
export interface Attempt {
  label: string;
  columns: string[];
  /** Each training row's place in the palette. */
  colours: number[];
  /** In percent, against the true groups. */
  nmi: number;
  error: number;
}

interface Props {
  split: Split;
  singleError: number;
  /** The last is drawn, and the others stay for their errors. */
  attempts: Attempt[];
  controls: ReactNode;
}

function coordinatesOf({
  train,
  encoder,
}: Split): Record<'weight' | 'distance' | 'service', Float64Array> & { services: string[] } {
  const valuesOf = (column: string): Float64Array =>
    featureValues(train.x, featuresOf(train).find(({ name }) => name === column) as Feature);
  const input = encoder.inputs.find(({ name }) => name === 'service');
  const random = randomStream(0, 'jitter');
  return {
    weight: valuesOf('weight'),
    distance: valuesOf('distance'),
    service: valuesOf('service').map((level) => level + JITTER * (random() - 0.5)),
    services: input?.kind === 'category' ? levelNames(input) : [],
  };
}

/** The parcels' clusters, on the columns that decide the true groups and against the cost, beside their errors. */
export function ColumnsFigure({ split, singleError, attempts, controls }: Props): ReactElement {
  const { weight, distance, service, services } = useMemo(() => coordinatesOf(split), [split]);
  const { blocks } = usePalette();
  const shown = attempts[attempts.length - 1];
  const marks = (across: Float64Array, up: Float64Array, { x, y, palette, scale }: Scales): ReactNode =>
    [...new Set(shown.colours)].map((colour) => (
      <path
        key={colour}
        d={shown.colours
          .map((own, i) => (own === colour ? markPath(own, x(across[i]), y(up[i]), 2.2 * scale) : ''))
          .join('')}
        fill={cycle(palette.clusters, colour)}
        opacity={0.8}
      />
    ));
  const bars = [{ label: 'One model', error: singleError }, ...attempts];
  const longest = Math.max(...bars.map(({ error }) => error));
  const described = {
    title: 'Made-up parcels, coloured by cluster',
    summary: `Clustered on ${shown.columns.join(', ')}, the parcels match their true tariffs with an NMI of ${formatPercent(shown.nmi)}, where 100% is perfect. A model in each cluster has a typical error (RMSE) of ${formatNumber(shown.error)} on ${split.test.y.length} parcels that it never saw, against ${formatNumber(singleError)} for one model. Every model sees all the columns.`,
    table: () => ({
      header: ['Clustered on', 'Columns', 'NMI (%)', 'Test RMSE'],
      rows: [
        ['One model', '', '', singleError],
        ...attempts.map(({ label, columns, nmi, error }) => [label, columns.join(', '), nmi, error]),
      ],
    }),
  };
  return (
    <FigureFrame described={described} controls={controls}>
      <div className="stages">
        <Stage
          heading={
            <>
              <strong>Clusters</strong> NMI {formatPercent(shown.nmi)}
            </>
          }
          label="The parcels by weight and service, coloured by cluster"
          titles={['weight', 'service']}
          aspect={1.8}
          ranges={[paddedRange(weight), paddedRange(service)]}
          ownTicks={{ y: services.map((name, level) => [level, name]) }}
        >
          {(scales) => marks(weight, service, scales)}
        </Stage>
        <Stage
          heading={<strong>What they cost</strong>}
          label="The parcels by distance and cost, coloured by cluster"
          titles={['distance', split.names.target]}
          aspect={1.8}
          ranges={[paddedRange(distance), paddedRange(split.train.y)]}
        >
          {(scales) => marks(distance, split.train.y, scales)}
        </Stage>
        <div className="stage">
          <p className="stage-heading">
            <strong>Typical error</strong>
          </p>
          <ul className="error-bars">
            {bars.map((bar) => (
              <li key={bar.label} aria-current={bar === shown || undefined}>
                <span>{bar.label}</span>
                <span>{formatNumber(bar.error)}</span>
                <span
                  className="bar"
                  style={{
                    width: `${(100 * bar.error) / longest}%`,
                    background: bar === shown ? blocks.groups : blocks.single,
                  }}
                />
              </li>
            ))}
          </ul>
        </div>
      </div>
    </FigureFrame>
  );
}
