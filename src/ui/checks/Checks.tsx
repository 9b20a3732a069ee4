import { useMemo, type ReactElement } from 'react';
import { columnOf } from '../../base/math/matrix';
import { sum } from '../../base/math/statistics';
import { quoted } from '../../base/wording';
import { crossCounts } from '../../kfc/clustering/agreement';
import { decideAll } from '../../kfc/training/outputs';
import { useThreshold } from '../../state/files/prediction';
import { useSettings } from '../../state/settings/settings-store';
import { className, formatPercent } from '../../study/report/format';
import { classToFind, outcomesAt, rocCurve, type Outcomes } from '../../study/scoring/curves';
import { Figure } from '../charts/Figure';
import { Select, Slider } from '../controls/fields';
import { ConfusionTable, Figures } from '../results/scores';
import { calibrationFigure, rocFigure, type ShownClass } from './class-figures';
import { actualFigure, residualFigure, type HeldOutRows } from './number-figures';

const EVEN = 0.5;

function shareText(part: number, whole: number): string {
  return whole > 0 ? formatPercent((100 * part) / whole) : '–';
}

function outcomeEntries({ hits, misses, falseAlarms, rejections }: Outcomes): [string, string, string][] {
  const rows = hits + misses + falseAlarms + rejections;
  const commoner = Math.max(hits + misses, falseAlarms + rejections);
  return [
    ['Recall', shareText(hits, hits + misses), `${hits} of ${hits + misses} found`],
    ['Precision', shareText(hits, hits + falseAlarms), `${hits} of ${hits + falseAlarms} right`],
    ['Accuracy', shareText(hits + rejections, rows), `constant ${shareText(commoner, rows)}`],
  ];
}

function AgainstTheRest({
  heldOut,
  index,
  choice,
}: {
  heldOut: HeldOutRows;
  index: number;
  choice: ReactElement;
}): ReactElement {
  const { owner, y, outputs, target, classes, rows } = heldOut;
  const [{ threshold = EVEN }, choose] = useThreshold();
  const shown = useMemo(
    (): ShownClass => ({
      owner,
      index,
      name: className(target, classes[index]),
      shares: columnOf(outputs, index),
      isMember: y.map((label) => Number(label === index)),
    }),
    [owner, y, outputs, target, classes, index],
  );
  const curve = useMemo(() => rocCurve(shown), [shown]);
  // As in KFC's own answer, a tie goes to the first class.
  const outcomes = useMemo(() => outcomesAt(shown, threshold, index === 0), [shown, threshold, index]);
  const { hits, misses, falseAlarms, rejections } = outcomes;
  const isPair = classes.length === 2;
  return (
    <>
      <div className="side-by-side">
        <Figure of={rocFigure} args={[shown, curve, outcomes]} />
        <Figure of={calibrationFigure} args={[shown]} />
      </div>
      <div className="side-by-side">
        <div className="threshold">
          <div className="controls">
            {choice}
            <Slider
              label="Threshold"
              value={threshold}
              shown={`${Math.round(100 * threshold)}%`}
              min={0}
              max={1}
              step={0.01}
              onChange={(value) => choose({ threshold: value === EVEN ? undefined : value })}
            />
          </div>
          <Figures entries={outcomeEntries(outcomes)} />
        </div>
        <ConfusionTable
          title={`The ${rows} rows at this threshold`}
          counts={[
            [hits, misses],
            [falseAlarms, rejections],
          ]}
          classes={[classes[index], isPair ? classes[1 - index] : 'Any other']}
          styles={isPair ? [index, 1 - index] : [index]}
          note={`A row is called ${quoted(classes[index])} once its share passes the threshold. The scores above take the class with the largest share.`}
        />
      </div>
    </>
  );
}

function ClassChecks({ heldOut }: { heldOut: HeldOutRows }): ReactElement {
  const { y, outputs, classes, rows } = heldOut;
  const confusion = useMemo(
    () => crossCounts(y, decideAll(outputs, classes.length), classes.length),
    [y, outputs, classes],
  );
  const sizes = confusion.map(sum);
  const present = classes.filter((_, c) => sizes[c] > 0);
  const usual = classes[classToFind(sizes)];
  const [{ showClass: chosen = usual }, choose] = useThreshold();
  const name = present.includes(chosen) ? chosen : usual;
  const choice = (
    <Select
      label="Class to find"
      value={name}
      options={present.map((label) => ({ value: label, label }))}
      onChange={(showClass) => choose({ showClass })}
    />
  );
  return (
    <>
      {present.length < 2 ? (
        <p className="caption">The {rows} rows are all of one class, so there is no curve to draw.</p>
      ) : (
        <AgainstTheRest heldOut={heldOut} index={classes.indexOf(name)} choice={choice} />
      )}
      {(classes.length > 2 || present.length < 2) && (
        <ConfusionTable title={`The ${rows} rows, class by class`} counts={confusion} classes={classes} />
      )}
    </>
  );
}

/** For numbers, predicted against actual and the residuals. For classes, ROC, calibration and a threshold. */
export function Checks({ owner, y, outputs, target, classes, rows, datasetRows }: HeldOutRows): ReactElement {
  const heldOut = useMemo(
    () => ({ owner, y, outputs, target, classes, rows, datasetRows }),
    [owner, y, outputs, target, classes, rows, datasetRows],
  );
  const logAxes = useSettings((settings) => settings.logAxes);
  if (classes.length > 0) return <ClassChecks heldOut={heldOut} />;
  return (
    <div className="side-by-side">
      <Figure of={actualFigure} args={[heldOut, logAxes]} />
      <Figure of={residualFigure} args={[heldOut, logAxes]} />
    </div>
  );
}
