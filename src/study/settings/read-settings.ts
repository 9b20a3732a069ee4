import {
  CHOSEN_KINDS,
  DECIMAL_MARKS,
  ENCODINGS,
  RAGGED_ROWS,
  SEPARATORS,
  THOUSANDS_MARKS,
  type NamedValue,
  type ReadOptions,
} from '../../data/read-options';
import { anyText, numberIn, oneOf, onOff, type Codec, type SettingsTable } from './codecs';
import { columnKinds, labelMerges } from './column-codecs';

/** A choice is given by its word or as the mark itself. `open` also lets through values that aren't listed. */
function choiceOf<Value extends string>(choices: readonly NamedValue<Value>[], open = false): Codec<Value> {
  const words = oneOf(Object.fromEntries(choices.map(({ id, label }) => [id, label])));
  return {
    control: words.control,
    parse(text) {
      const choice = choices.find(({ id, value }) => text === id || text === value);
      return choice?.value ?? ((open ? text : words.parse(text)) as Value);
    },
    format: (value) => choices.find((choice) => choice.value === value)?.id ?? value,
  };
}

/** How to read a file, where detection gets it wrong. */
export const READ_SETTINGS: SettingsTable<Required<ReadOptions>> = {
  sheet: {
    label: 'Sheet',
    help: 'A workbook’s sheet, by name or position.',
    ...anyText,
  },
  encoding: {
    label: 'Encoding',
    help: 'How the file’s bytes spell letters, such as utf-8 or windows-1252.',
    ...choiceOf(ENCODINGS, true),
  },
  separator: { label: 'Separator', help: 'What stands between cells.', ...choiceOf(SEPARATORS, true) },
  decimal: {
    label: 'Decimal mark',
    help: 'What stands before a number’s fraction.',
    ...choiceOf(DECIMAL_MARKS),
  },
  thousands: {
    label: 'Thousands mark',
    help: 'What groups a number’s digits.',
    ...choiceOf(THOUSANDS_MARKS),
  },
  skipRows: {
    label: 'Title rows',
    help: 'Lines above the table, blank ones included.',
    ...numberIn(0, 10_000),
  },
  header: { label: 'Header row', help: 'The first row names the columns.', ...onOff },
  headerRows: {
    label: 'Rows of header',
    help: 'Names, and any questions, units or types with them.',
    ...numberIn(0, 20),
  },
  lastLine: {
    label: 'Last line',
    help: 'Where the table ends. Nothing up to it counts as a total or a note.',
    ...numberIn(1, 10_000_000),
  },
  rowNames: { label: 'Row names', help: 'The first column names the rows.', ...onOff },
  gapWords: {
    label: 'Words for a gap',
    help: 'Separated by commas. They replace the usual ones, such as NA, and codes such as -9999.',
    control: { type: 'text' },
    parse: (text) =>
      text
        .split(',')
        .map((word) => word.trim())
        .filter(Boolean),
    format: (words) => words.join(', '),
  },
  raggedRows: {
    label: 'Uneven rows',
    help: 'What to do with rows that have too few or too many cells.',
    ...choiceOf(RAGGED_ROWS),
  },
  hiddenRows: { label: 'Hidden rows', help: 'Read the rows that a workbook hides or filters out.', ...onOff },
  interpret: {
    label: 'Times, flags and codes',
    help: 'Read 2:30 as seconds, 12.5* as 12.5, a far -9999 as a gap, and NA beside EU as a label.',
    ...onOff,
  },
  kinds: {
    label: 'Column kinds',
    help: `Such as zip=number,day=date. The kinds are ${Object.keys(CHOSEN_KINDS).join(', ')}.`,
    ...columnKinds,
  },
  merge: {
    label: 'Merged labels',
    help: 'Labels to read as others, such as sex:M=Male,F=Female,smoker:y=yes.',
    ...labelMerges,
  },
};
