// What Predict has been given for the open data: a saved model in place of the fitted one, new rows, and a typed row.
import { create } from 'zustand';
import { useShallow } from 'zustand/shallow';
import { messageOf } from '../../base/errors';
import { checkFileSize, type ReadOptions } from '../../data/read-options';
import type { Predictor } from '../../study/prediction/predictor';
import type { Cells } from '../../study/prediction/what-if';
import { pool } from '../../workers/browser-pool';
import { whileBusy } from '../activity';
import { dataKey } from '../settings/belonging';
import { change, onOtherData, useSettings } from '../settings/settings-store';
import { readBytes } from './storage';
import { bytesKey, type FileRole, type ThresholdChoice } from './stored-forms';
import { keep, keepFile, whenWorkIsRead, workOn } from './work';

interface PredictionState {
  /** A saved model has a threshold of its own, which the settings don't reach. */
  loaded: { name: string; predictor: Predictor; choice: ThresholdChoice } | null;
  rows: { file: File; options: ReadOptions } | null;
  /** It outlasts a refit, so that a setting can be tried on it. It is the user's data, so it stays out of the link. */
  cells: Cells;
  /** Why the last model file was refused. */
  problem: string | null;
  /** Until the data's record has been taken up, a fit might be wasted on a loaded model. */
  isRestored: boolean;
}

const NOTHING: PredictionState = {
  loaded: null,
  rows: null,
  cells: new Map(),
  problem: null,
  isRestored: false,
};

export const usePrediction = create<PredictionState>(() => NOTHING);

onOtherData(() => usePrediction.setState(NOTHING));

function openData(): string {
  return dataKey(useSettings.getState());
}

/** In order, so that a slow read can't bring back a file that has been closed since. */
let storing = Promise.resolve();

function store(data: string, role: FileRole, file: File | null, options?: ReadOptions): void {
  storing = storing
    .then(async () => {
      if (file) checkFileSize(file.size);
      keepFile(
        data,
        role,
        file && { name: file.name, options, bytes: new Uint8Array(await file.arrayBuffer()) },
      );
    })
    // A file that is too large or can't be read is reported where it is used.
    .catch(() => undefined);
  void whileBusy(storing);
}

async function readModel(data: string, file: File): Promise<PredictionState['loaded']> {
  try {
    checkFileSize(file.size);
    const predictor = await whileBusy(file.text().then((text) => pool.call('readModel', [text])));
    const { threshold } = predictor;
    return {
      name: file.name,
      predictor,
      choice: { threshold: threshold?.share, showClass: threshold?.label },
    };
  } catch (error) {
    if (data === openData())
      usePrediction.setState({ problem: `${file.name} wasn’t loaded. ${messageOf(error)}` });
    return null;
  }
}

export async function openModel(file: File): Promise<void> {
  const data = openData();
  const loaded = await readModel(data, file);
  if (!loaded) return;
  store(data, 'model', file);
  void keep(data, { modelChoice: null });
  if (data === openData()) usePrediction.setState({ loaded, problem: null });
}

export function closeModel(): void {
  store(openData(), 'model', null);
  usePrediction.setState({ loaded: null, problem: null });
}

/** The class to find and its threshold: the loaded model's while that is on show, and else the link's. */
export function useThreshold(): [ThresholdChoice, (changes: ThresholdChoice) => void] {
  const linked = useSettings(useShallow(({ threshold, showClass }) => ({ threshold, showClass })));
  const isPredicting = useSettings(({ view }) => view === 'predict');
  const loaded = usePrediction((state) => state.loaded);
  if (!loaded || !isPredicting) return [linked, change];
  const choose = (changes: ThresholdChoice): void => {
    const choice = { ...loaded.choice, ...changes };
    usePrediction.setState({ loaded: { ...loaded, choice } });
    void keep(openData(), { modelChoice: choice });
  };
  return [loaded.choice, choose];
}

export function openRows(file: File, options: ReadOptions = {}): void {
  usePrediction.setState({ rows: { file, options } });
  store(openData(), 'rows', file, options);
}

export function closeRows(): void {
  usePrediction.setState({ rows: null });
  store(openData(), 'rows', null);
}

export function typeRow(cells: Cells): void {
  usePrediction.setState({ cells });
  void keep(openData(), { typedRow: [...cells] });
}

async function storedFile(data: string, role: FileRole): Promise<File | null> {
  const stored = workOn(data)[role];
  const bytes = stored && (await readBytes(bytesKey(data, role)));
  return stored && bytes ? new File([bytes], stored.name) : null;
}

async function restore(data: string): Promise<void> {
  await Promise.all([whenWorkIsRead(), storing]);
  const [model, file] = await Promise.all([storedFile(data, 'model'), storedFile(data, 'rows')]);
  const loaded = model && (await readModel(data, model));
  if (data !== openData()) return;
  const { rows, typedRow, modelChoice } = workOn(data);
  // What the user has given since then wins.
  usePrediction.setState((state) => ({
    loaded: state.loaded ?? (loaded && { ...loaded, choice: modelChoice ?? loaded.choice }),
    rows: state.rows ?? (file && rows ? { file, options: rows.options ?? {} } : null),
    cells: new Map(typedRow),
    isRestored: true,
  }));
}

/** Takes up what Predict had when this data was last open. */
export function restorePrediction(): void {
  if (!usePrediction.getState().isRestored) void whileBusy(restore(openData()));
}
