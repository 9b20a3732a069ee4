import { useMemo, useState, type ReactElement } from 'react';
import { counted, quoted } from '../../base/wording';
import { lookalikeMerges } from '../../data/columns/labels';
import { byPosition } from '../../data/columns/overrides';
import { tagOf } from '../../data/fingerprint';
import { CHOSEN_KINDS, type ChosenKind, type ReadOptions } from '../../data/read-options';
import { cellText, holdsNumbers, type Column, type Merge, type Table } from '../../data/table';
import { formatCount } from '../../study/report/format';
import { Select } from '../controls/fields';

const MOST_LABELS = 300;

interface Props {
  table: Table;
  options: ReadOptions;
  onChange: (options: ReadOptions) => void;
}

/** Names and labels go in as tags, so that the link holds none of the file's text. */
function overridden(
  table: Table,
  options: ReadOptions,
  kinds: Map<number, ChosenKind>,
  merges: Merge[][],
): ReadOptions {
  const tag = (label: string): string => (label === '' ? '' : tagOf(label));
  const own = table.columns.map(({ name }) => tagOf(name));
  // Those of columns that this reading lacks, such as another sheet's, wait for their return.
  const record = <Value,>(
    entries: [number, Value][],
    before: Record<string, Value> = {},
  ): Record<string, Value> | undefined => {
    const others = Object.entries(before).filter(
      ([key]) => byPosition(table.columns, { [key]: true }).size === 0,
    );
    const all = [...others, ...entries.map(([at, value]) => [own[at], value] as const)];
    return all.length > 0 ? Object.fromEntries(all) : undefined;
  };
  const merged = [...merges.entries()].filter(([, pairs]) => pairs.length > 0);
  return {
    ...options,
    kinds: record([...kinds], options.kinds),
    merge: record(
      merged.map(([at, pairs]) => [at, Object.fromEntries(pairs.map((pair) => pair.map(tag)))]),
      options.merge,
    ),
  };
}

/** The commonest labels, commonest first. */
export function labelCounts(column: Column): Map<string, number> {
  const counts = new Map<string, number>();
  column.gaps.forEach((isGap, row) => {
    if (!isGap) counts.set(cellText(column, row), (counts.get(cellText(column, row)) ?? 0) + 1);
  });
  return new Map([...counts].sort((a, b) => b[1] - a[1]).slice(0, MOST_LABELS));
}

function LabelMerger({
  column,
  onMerge,
}: {
  column: Column;
  onMerge: (merges: Merge[]) => void;
}): ReactElement | null {
  const counts = useMemo(() => labelCounts(column), [column]);
  const [picked, setPicked] = useState({ from: '', to: '' });
  if (counts.size < 2) return null;
  const [from, to] = [picked.from, picked.to].map((label) => (counts.has(label) ? label : ''));
  const choices = (other: string): { value: string; label: string }[] => [
    { value: '', label: 'Choose a label' },
    ...[...counts]
      .filter(([label]) => label !== other)
      .map(([label, count]) => ({ value: label, label: `${label} (${formatCount(count)})` })),
  ];
  const lookalikes = lookalikeMerges([...counts.keys()]);
  return (
    <>
      <Select
        label="Merge the label"
        value={from}
        options={choices(to)}
        onChange={(label) => setPicked({ from: label, to })}
      />
      <Select
        label="Into the label"
        value={to}
        options={choices(from)}
        onChange={(label) => setPicked({ from, to: label })}
      />
      <button disabled={from === '' || to === ''} onClick={() => onMerge([[from, to]])}>
        Merge
      </button>
      {lookalikes.length > 0 && (
        <button
          onClick={() => onMerge(lookalikes)}
          title={lookalikes.map((pair) => pair.map(quoted).join(' into ')).join('\n')}
        >
          Merge {counted(lookalikes.length, 'lookalike')}
        </button>
      )}
    </>
  );
}

function detectedKind({ kind, notation }: Column): string {
  if (kind === 'empty') return 'Empty';
  return notation.clock ? 'Times' : CHOSEN_KINDS[kind];
}

/** Sets a column's kind and merges its labels, and lists each change with a way to undo it. */
export function ColumnOverrides({ table, options, onChange }: Props): ReactElement {
  const { columns } = table;
  const [name, setName] = useState('');
  const column =
    columns.find((each) => each.name === name) ??
    columns.find(({ kind }) => kind === 'category') ??
    columns[0];
  const at = columns.indexOf(column);
  const kinds = byPosition(columns, options.kinds);
  const merges = columns.map(({ notation }) => notation.merges ?? []);
  const setKind = (position: number, kind: ChosenKind | ''): void => {
    const others = [...kinds].filter(([each]) => each !== position);
    onChange(overridden(table, options, new Map(kind ? [...others, [position, kind]] : others), merges));
  };
  const setMerges = (position: number, pairs: Merge[]): void =>
    onChange(overridden(table, options, kinds, merges.with(position, pairs)));
  const changes = [
    ...[...kinds].map(([position, kind]) => ({
      text: `${columns[position].name} is read as ${CHOSEN_KINDS[kind].toLowerCase()}`,
      undo: () => setKind(position, ''),
    })),
    ...merges.flatMap((pairs, position) =>
      pairs.map(([from, to], i) => ({
        text: `In ${columns[position].name}, ${quoted(from)} counts as ${to === '' ? 'a gap' : quoted(to)}`,
        undo: () => setMerges(position, pairs.toSpliced(i, 1)),
      })),
    ),
  ];
  return (
    <>
      <div className="overrides">
        <Select
          label="Column to change"
          value={column.name}
          options={columns.map((each) => ({ value: each.name, label: each.name }))}
          onChange={setName}
        />
        <Select<ChosenKind | ''>
          label="Read as"
          value={kinds.get(at) ?? ''}
          options={[
            { value: '', label: kinds.has(at) ? 'Auto' : `Auto: ${detectedKind(column)}` },
            ...Object.entries(CHOSEN_KINDS).map(([value, label]) => ({ value, label })),
          ]}
          onChange={(kind) => {
            setName(column.name);
            setKind(at, kind);
          }}
        />
        {!holdsNumbers(column) && (
          <LabelMerger
            key={column.name}
            column={column}
            onMerge={(pairs) => setMerges(at, [...merges[at], ...pairs])}
          />
        )}
      </div>
      {changes.length > 0 && (
        <ul className="override-list" aria-label="Your changes">
          {changes.map(({ text, undo }, i) => (
            <li key={i}>
              <span>{text}.</span>
              <button onClick={undo} aria-label={`Undo: ${text}`}>
                Undo
              </button>
            </li>
          ))}
        </ul>
      )}
    </>
  );
}
