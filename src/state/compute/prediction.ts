// What the Predict view has been given: a saved model in place of the fitted one, and a file of new rows.
import { create } from 'zustand';
import { messageOf } from '../../base/errors';
import { checkFileSize, type ReadOptions } from '../../data/read-options';
import type { Predictor } from '../../study/prediction/predictor';
import { pool } from '../../workers/browser-pool';
import { whileBusy } from '../activity';
import { loadAttachment, saveAttachment } from '../files/saved-work';
import { onOtherData, useSettings } from '../settings/settings-store';

interface PredictionState {
  loaded: { name: string; predictor: Predictor } | null;
  rows: { file: File; options: ReadOptions } | null;
  /** Why the last model file was refused. */
  problem: string | null;
  /** The data for which storage has been searched. Until it has, a fit might be wasted on a loaded model. */
  restoredFor: string | null;
}

/** Storage that never answers mustn't keep Predict from fitting. */
const STORAGE_PATIENCE_MS = 1000;

export const usePrediction = create<PredictionState>(() => ({
  loaded: null,
  rows: null,
  problem: null,
  restoredFor: null,
}));

/** Both files are stored under the data that was open, so that a link to other data never shows them. */
export function dataKey({ data, fingerprint } = useSettings.getState()): string {
  return `${data}:${fingerprint}`;
}

let openData = dataKey();

/** In order, so that a slow read can't bring back a file that has been closed since. */
let storing = Promise.resolve();

function store(kind: 'model' | 'rows', file: File | null, options: ReadOptions = {}): void {
  const key = `${kind}:${openData}`;
  storing = storing
    .then(async () => {
      if (file) checkFileSize(file.size);
      const bytes = file && new Uint8Array(await file.arrayBuffer());
      await saveAttachment(key, file && bytes && { name: file.name, bytes, options });
    })
    // A file that is too large or can't be read is reported where it is used.
    .catch(() => undefined);
  void whileBusy(patiently(storing));
}

function patiently<T>(work: Promise<T>): Promise<T | undefined> {
  return Promise.race([work, new Promise<undefined>((resolve) => setTimeout(resolve, STORAGE_PATIENCE_MS))]);
}

async function readModel(file: File): Promise<boolean> {
  try {
    checkFileSize(file.size);
    const predictor = await whileBusy(file.text().then((text) => pool.call('readModel', [text])));
    usePrediction.setState({ loaded: { name: file.name, predictor }, problem: null });
    return true;
  } catch (error) {
    usePrediction.setState({ problem: `${file.name} wasn’t loaded. ${messageOf(error)}` });
    return false;
  }
}

export async function openModel(file: File): Promise<void> {
  if (await readModel(file)) store('model', file);
}

export function closeModel(): void {
  if (usePrediction.getState().loaded) store('model', null);
  usePrediction.setState({ loaded: null, problem: null });
}

export function openRows(file: File, options: ReadOptions = {}): void {
  usePrediction.setState({ rows: { file, options } });
  store('rows', file, options);
}

export function closeRows(): void {
  if (usePrediction.getState().rows) store('rows', null);
  usePrediction.setState({ rows: null });
}

// Choosing other data is asking for a model of that data. The new rows come along.
onOtherData(() => {
  const { rows } = usePrediction.getState();
  closeModel();
  closeRows();
  openData = dataKey();
  if (rows) openRows(rows.file, rows.options);
});

async function restore(key: string): Promise<void> {
  const stored = (kind: string): ReturnType<typeof loadAttachment> =>
    storing.then(() => loadAttachment(`${kind}:${key}`));
  const found = Promise.all([stored('model'), stored('rows')]).then(async ([model, rows]) => {
    if (key !== openData) return;
    if (rows && !usePrediction.getState().rows)
      usePrediction.setState({ rows: { file: new File([rows.bytes], rows.name), options: rows.options } });
    if (model && !usePrediction.getState().loaded) await readModel(new File([model.bytes], model.name));
  });
  await patiently(found);
  if (key === openData) usePrediction.setState({ restoredFor: key });
}

/** Takes up the files that were open with this data before a reload. */
export function restorePrediction(): void {
  if (usePrediction.getState().restoredFor !== openData) void whileBusy(restore(openData));
}
