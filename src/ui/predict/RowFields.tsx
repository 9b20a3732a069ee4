import type { ReactElement } from 'react';
import { counted } from '../../base/wording';
import { formatDate } from '../../data/columns/dates';
import { cellOf, choicesOf, type Cells, type PredictorColumn } from '../../study/prediction/what-if';
import { Select, TextField } from '../controls/fields';
import { positionText } from './row-wording';

/** With more columns than these, all but the most telling are folded away. */
const MOST_UNFOLDED = 12;
const UNFOLDED = 8;

interface Props {
  columns: PredictorColumn[];
  cells: Cells;
  onChange: (name: string, text: string) => void;
}

function Fields({ columns, cells, onChange }: Props): ReactElement {
  return (
    <div className="field-grid">
      {columns.map((column) => {
        const { name, range, kind } = column.input;
        const { levels } = column;
        const cell = cellOf(column, cells);
        const shared = {
          label: name,
          value: typeof cell === 'number' && kind === 'date' ? formatDate(cell) : String(cell),
          onChange: (text: string) => onChange(name, text),
        };
        if (levels)
          return (
            <Select
              key={name}
              {...shared}
              options={choicesOf(column).map((level) => ({ value: level, label: level }))}
            />
          );
        const seen = range?.map((end) => positionText(column, end, 3)).join(' to ');
        return <TextField key={name} {...shared} help={`Seen from ${seen}`} />;
      })}
    </div>
  );
}

/** `columns` come most telling first. */
export function RowFields({ columns, ...shared }: Props): ReactElement {
  const count = columns.length > MOST_UNFOLDED ? UNFOLDED : columns.length;
  return (
    <div className="row-fields">
      <Fields columns={columns.slice(0, count)} {...shared} />
      {count < columns.length && (
        <details className="fold">
          <summary>{counted(columns.length - count, 'more column')}</summary>
          <Fields columns={columns.slice(count)} {...shared} />
        </details>
      )}
    </div>
  );
}
