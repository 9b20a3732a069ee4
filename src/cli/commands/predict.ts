import { InputError } from '../../base/errors';
import { FILE_FORMS, writeTable } from '../../data/writing/write-table';
import { readModel } from '../../study/prediction/model-file';
import { predictionNotes, predictTable, withPredictions } from '../../study/prediction/predict-table';
import { oneOf } from '../../study/settings/codecs';
import { checkNotAmong, loadText, saveText } from '../disk';
import { loadTable, READ_FLAGS } from '../files';
import { parsedFlag, textFlag, type Command } from '../flags';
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
    ...READ_FLAGS,
  },
  async run([modelPath, path], flags) {
    const out = textFlag(flags, 'out');
    const form =
      parsedFlag(flags, 'format', oneOf(FILE_FORMS)) ?? (/\.xlsx$/i.test(out ?? '') ? 'xlsx' : 'csv');
    if (out !== undefined) await checkNotAmong(out, [modelPath, path], '--out', 'predictions.csv');
    const predictor = readModel(await loadText(modelPath));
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
