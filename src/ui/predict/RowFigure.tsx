import { useMemo, type ReactElement } from 'react';
import { columnOf, type Matrix } from '../../base/math/matrix';
import { extent } from '../../base/math/statistics';
import { useChoice } from '../../state/settings/settings-store';
import type { PredictedRows } from '../../study/prediction/predict-rows';
import type { Predictor } from '../../study/prediction/predictor';
import {
  curveAlong,
  positionsOf,
  wholeValuesOf,
  type Backdrop,
  type PredictorColumn,
  type WhatIfCurve,
} from '../../study/prediction/what-if';
import { className, formatCount, formatPercent, shorten } from '../../study/report/format';
import { classToFind } from '../../study/scoring/curves';
import { FigureFrame } from '../charts/FigureFrame';
import type { Described } from '../charts/figure-spec';
import { Select, Slider } from '../controls/fields';
import { Swatch } from '../results/Swatch';
import { RowStage } from './RowStage';
import { valueText } from './row-wording';

const LEAST_STEPS = 100;

interface Props {
  predictor: Predictor;
  backdrop: Backdrop;
  /** Most telling first. */
  columns: PredictorColumn[];
  x: Matrix;
  answer: PredictedRows;
  onChange: (name: string, cell: string | number) => void;
}

/** Round steps across a column's training range, and whole ones for a column of whole numbers. */
function stepsOf(column: PredictorColumn, backdrop: Backdrop): { min: number; max: number; step: number } {
  const { range } = column.input;
  if (!range) return { min: 0, max: (column.levels?.length ?? 1) - 1, step: 1 };
  const fine = Number(`1e${Math.floor(Math.log10((range[1] - range[0]) / LEAST_STEPS))}`);
  const step = positionsOf(column, backdrop.x).every(Number.isInteger) ? Math.max(1, fine) : fine;
  return { min: Math.ceil(range[0] / step) * step, max: Math.floor(range[1] / step) * step, step };
}

function describe(
  { predictor, backdrop }: Props,
  { input, levels }: PredictorColumn,
  curve: WhatIfCurve,
  output: number,
): Described {
  const { classes, isDate } = predictor;
  const { positions, bounds, groups, groupNames } = curve;
  const values = columnOf(curve.outputs, output);
  const isShare = classes.length > 0;
  const text = (value: number): string => (isShare ? formatPercent(100 * value) : valueText(value, isDate));
  const cell = (value: number): string | number => (isShare ? 100 * value : isDate ? text(value) : value);
  const [least, most] = extent(values).map(text);
  const shown = isShare ? className(predictor.target, classes[output]) : '';
  const subject = isShare ? `share of ${shown}` : 'prediction';
  const rows = `The small marks are ${formatCount(backdrop.y.length)} training rows${isShare ? `, those with ${shown} at the top` : ''}.`;
  return {
    title: 'KFC’s prediction as one value moves',
    summary: `The large dot is your row. As ${input.name} moves and the other values stay, the ${subject} ${least === most ? `stays at ${least}` : `runs between ${least} and ${most}`}${bounds ? ', inside the shaded 90% interval' : ''}. ${rows} This shows what the model does, not what ${input.name} causes.`,
    table: () => ({
      header: [
        input.name,
        isShare ? `Share of ${shown} (%)` : 'Prediction',
        ...(bounds ? ['Low', 'High'] : []),
        'Group',
      ],
      rows: positions.map((position, i) => [
        levels?.[position] ?? valueText(position, input.kind === 'date'),
        ...[values, ...(bounds ? [bounds.lower, bounds.upper] : [])].map((column) => cell(column[i])),
        groupNames[groups[i]],
      ]),
    }),
  };
}

export function RowFigure(props: Props): ReactElement {
  const { predictor, backdrop, columns, x, answer, onChange } = props;
  const { classes } = predictor;
  // A number slides better than a level does.
  const usual =
    columns.toSorted((a, b) => b.correlation - a.correlation).find(({ levels }) => !levels) ?? columns[0];
  const [along, setAlong] = useChoice('along', usual.input.name);
  const column = columns.find(({ input }) => input.name === along) ?? usual;
  const { levels, input } = column;
  const { name, kind } = input;
  const firstClass =
    classes[classToFind(classes.map((_, c) => backdrop.y.filter((label) => label === c).length))] ?? '';
  const [shownClass, showClass] = useChoice('showClass', firstClass);
  const output = Math.max(0, classes.indexOf(classes.includes(shownClass) ? shownClass : firstClass));

  const { first, count } = column.feature;
  const others = x.data.filter((_, j) => j < first || j >= first + count).join();
  const wholeValues = useMemo(() => wholeValuesOf(column, backdrop), [column, backdrop]);
  // eslint-disable-next-line react-hooks/exhaustive-deps -- the curve stays while the value moves along it
  const curve = useMemo(() => curveAlong(predictor, x, column, wholeValues), [predictor, column, others]);
  const steps = useMemo(() => stepsOf(column, backdrop), [column, backdrop]);
  const [position] = positionsOf(column, x);
  const move = (to: number): void => {
    const snapped = Math.min(steps.max, Math.max(steps.min, Math.round(to / steps.step) * steps.step));
    onChange(name, levels ? levels[snapped] : Number(snapped.toPrecision(14)));
  };

  const controls = (
    <>
      <Select
        label="Move"
        value={name}
        options={columns.map(({ input }) => ({ value: input.name, label: input.name }))}
        onChange={setAlong}
      />
      <Slider
        label="To"
        value={position || 0}
        shown={levels ? shorten(levels[position] ?? '–', 14) : valueText(position, kind === 'date')}
        {...steps}
        onChange={move}
      />
      {classes.length > 2 && (
        <Select
          label="Class drawn"
          value={classes[output]}
          options={classes.map((label) => ({ value: label, label }))}
          onChange={showClass}
        />
      )}
    </>
  );
  return (
    <FigureFrame described={describe(props, column, curve, output)} controls={controls}>
      <RowStage
        {...{ predictor, backdrop, column, output, curve, position, answer }}
        isStepped={levels !== null || wholeValues !== null}
        onMove={move}
      />
      {backdrop.groupNames.length > 1 && (
        <ul className="row-legend">
          {backdrop.groupNames.map((label, group) => (
            <li key={group}>
              <Swatch index={group} />
              {label}
            </li>
          ))}
        </ul>
      )}
    </FigureFrame>
  );
}
