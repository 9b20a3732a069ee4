import { InputError } from '../../base/errors';
import { FILE_FORMS, writeTable } from '../../data/writing/write-table';
import { formulaOf, sqlOf } from '../../study/prediction/formula';
import { readModel } from '../../study/prediction/model-file';
import { predictionNotes, predictTable, withPredictions } from '../../study/prediction/predict-table';
import { withThreshold, type Predictor } from '../../study/prediction/predictor';
import { numberIn, oneOf } from '../../study/settings/codecs';
import { checkNotAmong, loadText, saveText } from '../disk';
import { loadTable, READ_FLAGS } from '../files';
import { parsedFlag, textFlag, THRESHOLD_FLAGS, type Command, type Flags } from '../flags';
import { print, printNotes, withProgress } from '../output';

export const predict: Command = {
  operands: ['MODEL', 'FILE'],
  summary: 'Print a file’s rows as CSV, with a saved model’s predictions',
  flags: {
    format: {
      value: Object.keys(FILE_FORMS).join('|'),
      help: 'csv has commas and decimal points; same keeps the file’s separator and decimal mark, or makes a workbook of a workbook.',
    },
    out: { value: 'PATH', help: 'Write to this file. A name that ends in .xlsx gives a workbook.' },
    ...THRESHOLD_FLAGS,
    ...READ_FLAGS,
  },
  async run([modelPath, path], flags) {
    const out = textFlag(flags, 'out');
    const form =
      parsedFlag(flags, 'format', oneOf(FILE_FORMS)) ?? (/\.xlsx$/i.test(out ?? '') ? 'xlsx' : 'csv');
    if (out !== undefined) await checkNotAmong(out, [modelPath, path], '--out', 'predictions.csv');
    const predictor = thresholdFrom(flags, readModel(await loadText(modelPath)));
    const table = await loadTable(path, flags);
    const predicted = await withProgress('Predicting', (progress) =>
      predictTable(predictor, table, progress),
    );
    const file = form === 'csv' ? null : await writeTable(withPredictions(predicted), form);
    if (out !== undefined) await saveText(out, file?.bytes ?? predicted.csv);
    else if (file?.extension === 'xlsx' && process.stdout.isTTY)
      throw new InputError('A workbook can’t be shown in a terminal. Add --out predictions.xlsx.');
    else print(file?.bytes ?? predicted.csv);
    printNotes([...predictionNotes(predicted), ...(file?.notes ?? predicted.csvNotes)]);
  },
};

export function thresholdFrom(flags: Flags, predictor: Predictor): Predictor {
  const share = parsedFlag(flags, 'threshold', numberIn(0, 1, 0.01));
  return share === undefined
    ? predictor
    : withThreshold(predictor, share, textFlag(flags, 'threshold-class'));
}

export const formula: Command = {
  operands: ['MODEL'],
  summary: 'Print a saved model’s groups and lines as a formula, or as SQL',
  flags: {
    sql: { value: null, help: 'Print a query for SQLite. It gives what predict calls groups_prediction.' },
    table: { value: 'NAME', help: 'The table that the query reads; my_table by default.' },
    short: { value: null, help: 'One line, on the fewest terms that predict about as well.' },
  },
  async run([modelPath], flags) {
    const [predictor, id] = [readModel(await loadText(modelPath)), flags.short ? 'short' : 'groups'] as const;
    print(flags.sql ? sqlOf(predictor, id, textFlag(flags, 'table')) : formulaOf(predictor, id));
  },
};
