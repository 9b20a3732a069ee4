import { useMemo, type ReactElement } from 'react';
import { columnOf, rowOf, type Matrix } from '../../base/math/matrix';
import { extent } from '../../base/math/statistics';
import { useThreshold } from '../../state/files/prediction';
import { useChoice } from '../../state/settings/settings-store';
import type { PredictedRows } from '../../study/prediction/predict-rows';
import type { Predictor } from '../../study/prediction/predictor';
import {
  curveAlong,
  dateStepOf,
  HOUR,
  isInDays,
  positionOf,
  positionsOf,
  wholeValuesOf,
  type Backdrop,
  type Cells,
  type PredictorColumn,
  type WhatIfCurve,
} from '../../study/prediction/what-if';
import { className, formatCount, formatPercent, shorten } from '../../study/report/format';
import { shortLabel } from '../../study/report/labels';
import { classToFind } from '../../study/scoring/curves';
import { FigureFrame } from '../charts/FigureFrame';
import type { Described } from '../charts/figure-spec';
import { Select, Slider } from '../controls/fields';
import { Swatch } from '../results/Swatch';
import { RowStage } from './RowStage';
import { positionText, valueText } from './row-wording';

const LEAST_STEPS = 100;

interface Props {
  predictor: Predictor;
  backdrop: Backdrop;
  /** Most telling first. */
  columns: PredictorColumn[];
  cells: Cells;
  x: Matrix;
  /** The columns in which the row has a new label. */
  unseen: string[];
  answer: PredictedRows;
  onChange: (name: string, cell: string | number) => void;
}

/** Round steps across a column's training range, and whole ones for a column of whole numbers. */
function stepsOf(column: PredictorColumn, backdrop: Backdrop): { min: number; max: number; step: number } {
  const { range } = column.input;
  if (!range) return { min: 0, max: (column.levels?.length ?? 1) - 1, step: 1 };
  const fine = Number(`1e${Math.floor(Math.log10((range[1] - range[0]) / LEAST_STEPS))}`);
  const isWhole = positionsOf(column, backdrop.x).every((value) => !(value % 1));
  const dateStep = isInDays(column.input) ? 1 : Math.min(HOUR, 10 * fine);
  const step = column.input.kind === 'date' ? dateStep : isWhole ? Math.max(1, fine) : fine;
  return { min: Math.ceil(range[0] / step) * step, max: Math.floor(range[1] / step) * step, step };
}

/** What is special about the way along this column. */
function pathText(column: PredictorColumn): string {
  const { input } = column;
  if (input.kind === 'category' && input.effects)
    return ' The levels go by their effect, and a training row stands only near its own.';
  const step = dateStepOf(column) ?? 0;
  const kept = [step > 1 && 'weekday', step >= 1 && !isInDays(input) && 'time of day'].filter(Boolean);
  return kept.length > 0 ? ` The line keeps your row’s ${kept.join(' and ')}.` : '';
}

function describe(
  { predictor, backdrop }: Props,
  column: PredictorColumn,
  curve: WhatIfCurve,
  output: number,
  position: number,
): Described {
  const { input } = column;
  const { classes, isDate } = predictor;
  const { positions, bounds, groups, groupNames, lines } = curve;
  const own = Number.isNaN(position)
    ? `The dashed line is your row, which has no known ${input.name}.`
    : 'The large dot is your row.';
  const values = columnOf(curve.outputs, output);
  const isShare = classes.length > 0;
  const text = (value: number): string => (isShare ? formatPercent(100 * value) : valueText(value, isDate));
  const cell = (value: number): string | number => (isShare ? 100 * value : isDate ? text(value) : value);
  const [least, most] = extent(values).map(text);
  const shown = isShare ? className(predictor.target, classes[output]) : '';
  const subject = isShare ? `share of ${shown}` : 'prediction';
  const rows = `The small marks are ${formatCount(backdrop.y.length)} training rows${isShare ? `, those with ${shown} at the top` : ''}.`;
  return {
    title: `${shortLabel('kfc', predictor.model)}: the prediction as one value moves`,
    summary: `${own} As ${input.name} moves and the other values stay, the ${subject} ${least === most ? `stays at ${least}` : `runs between ${least} and ${most}`}${bounds ? ', inside the shaded 90% interval' : ''}.${lines ? ' The thin lines are those that the rows follow.' : ''}${predictor.threshold ? ' The grey line is the threshold.' : ''}${pathText(column)} ${rows} This shows what the model does, not what ${input.name} causes.`,
    table: () => ({
      header: [
        input.name,
        isShare ? `Share of ${shown} (%)` : 'Prediction',
        ...(bounds ? ['Low', 'High'] : []),
        ...(lines ? groupNames : ['Group']),
      ],
      rows: positions.map((at, i) => [
        positionText(column, at),
        ...[values, ...(bounds ? [bounds.lower, bounds.upper] : [])].map((each) => cell(each[i])),
        ...(lines ? Array.from(rowOf(lines.answers, i), cell) : [groupNames[groups[i]]]),
      ]),
    }),
  };
}

export function RowFigure(props: Props): ReactElement {
  const { predictor, backdrop, columns, cells, x, unseen, answer, onChange } = props;
  const { classes } = predictor;
  // A number slides better than a level does.
  const usual =
    columns.toSorted((a, b) => b.correlation - a.correlation).find(({ levels }) => !levels) ?? columns[0];
  const [along, setAlong] = useChoice('along', usual.input.name);
  const column = columns.find(({ input }) => input.name === along) ?? usual;
  const { levels, input } = column;
  const { name } = input;
  const firstClass =
    classes[classToFind(classes.map((_, c) => backdrop.y.filter((label) => label === c).length))] ?? '';
  const [{ showClass = firstClass }, choose] = useThreshold();
  const shownClass = predictor.threshold?.label ?? showClass;
  const output = Math.max(0, classes.indexOf(classes.includes(shownClass) ? shownClass : firstClass));

  const isMoved = (j: number): boolean =>
    column.parts.some(({ first, count }) => j >= first && j < first + count);
  const dateStep = dateStepOf(column);
  const phase = dateStep && Math.round((x.data[column.feature.first] % dateStep) * 1440);
  const others = [x.data.filter((_, j) => !isMoved(j)), phase, unseen].join();
  const wholeValues = useMemo(() => wholeValuesOf(column, backdrop), [column, backdrop]);
  const whole = useMemo(
    () => curveAlong(predictor, x, column, wholeValues, unseen),
    // eslint-disable-next-line react-hooks/exhaustive-deps -- the curve stays while the value moves along it
    [predictor, column, others],
  );
  // Where the row's interval is withheld, so is the band.
  const curve = answer.bounds ? whole : { ...whole, bounds: null };
  const steps = useMemo(() => stepsOf(column, backdrop), [column, backdrop]);
  const position = positionOf(column, cells, x);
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
        value={Number.isNaN(position) ? steps.min : position}
        shown={Number.isNaN(position) ? 'unknown' : shorten(positionText(column, position), 16)}
        {...steps}
        onChange={move}
      />
      {classes.length > 2 && (
        <Select
          label="Class drawn"
          value={classes[output]}
          options={classes.map((label) => ({ value: label, label }))}
          onChange={(label) => choose({ showClass: label })}
        />
      )}
    </>
  );
  return (
    <FigureFrame described={describe(props, column, curve, output, position)} controls={controls}>
      <RowStage
        {...{ predictor, backdrop, column, output, curve, position, answer }}
        isStepped={levels ? levels.length === curve.positions.length : wholeValues !== null}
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
