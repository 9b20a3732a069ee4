import type { ReactElement } from 'react';
import { sum } from '../../base/math/statistics';
import { capitalised } from '../../base/wording';
import { intervalOf, MEASURES, valueOf } from '../../study/comparing/measures';
import { formatPercent } from '../../study/report/format';
import type { Scores } from '../../study/scoring/scores';
import { ResultsTable } from '../charts/ResultsTable';
import { Swatch } from './Swatch';

export type Entry = [label: string, value: string, ...notes: string[]];

export function Figures({ entries }: { entries: Entry[] }): ReactElement {
  return (
    <dl className="scores">
      {entries.map(([label, value, ...notes]) => (
        <div key={label}>
          <dt>{label}</dt>
          <dd>{value}</dd>
          {notes.map((note) => (
            <dd key={note} className="beside">
              {note}
            </dd>
          ))}
        </div>
      ))}
    </dl>
  );
}

/** Every score of one model, each with the constant's beneath it, and its 95% interval where that is known. */
export function ScoreList({ scores, constant }: { scores: Scores; constant?: Scores | null }): ReactElement {
  const entries = MEASURES[scores.task].flatMap((measure): Entry[] => {
    const { name, format } = measure;
    const [value, plain] = [valueOf(scores, measure), valueOf(constant, measure)];
    if (Number.isNaN(value)) return [];
    const interval = intervalOf(scores, measure);
    const notes = [
      ...(Number.isNaN(plain) ? [] : [`constant ${format(plain)}`]),
      ...(interval ? [`95%: ${interval.map(format).join(' to ')}`] : []),
    ];
    return [[capitalised(name), format(value), ...notes]];
  });
  return <Figures entries={entries} />;
}

/** With more classes the matrix scrolls. */
const LONG_CLASSES = 12;

interface ConfusionProps {
  title: string;
  /** `counts[actual][predicted]` */
  counts: number[][];
  classes: string[];
  /** Each row's place in the palette, if that isn't its own place. */
  styles?: number[];
  note?: string;
}

export function ConfusionTable({ title, counts, classes, styles, note }: ConfusionProps): ReactElement {
  const grid = {
    groups: [
      { label: '', span: 1 },
      { label: 'Predicted', span: classes.length },
    ],
    header: ['Actual', ...classes],
    rows: counts.map((row, c) => [classes[c], ...row]),
  };
  const rows = sum(counts.map(sum));
  const percent = (count: number): string => formatPercent((100 * count) / rows);
  const right = percent(sum(counts.map((row, c) => row[c])));
  const commonest = percent(Math.max(...counts.map(sum)));
  return (
    <ResultsTable
      title={title}
      grid={grid}
      isLong={classes.length > LONG_CLASSES}
      badge={(c) => c < (styles ?? classes).length && <Swatch index={styles?.[c] ?? c} of="classes" />}
      note={
        note ??
        `${right} of the rows lie on the diagonal, and were predicted correctly. The commonest class alone would give ${commonest}.`
      }
    />
  );
}
