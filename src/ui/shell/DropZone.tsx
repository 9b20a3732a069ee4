import { useEffect, useState, type ReactElement } from 'react';
import { openFile, pastedFile } from '../../state/files/opening';
import { openModel, openRows } from '../../state/files/prediction';
import { useSettings } from '../../state/settings/settings-store';

/** In Predict a file is a model or new rows; anywhere else it is data to fit. */
async function receive(file: File): Promise<void> {
  if (useSettings.getState().view !== 'predict') return openFile(file);
  // Rows may come as JSON too, but a model names its format first.
  const isModel = (await file.slice(0, 200).text()).includes('"kfc-explorer-model"');
  return isModel ? openModel(file) : openRows(file);
}

function onPaste({ target, clipboardData }: ClipboardEvent): void {
  const isTyping = target instanceof HTMLElement && target.matches('input:not([type=checkbox]), textarea');
  const text = clipboardData?.getData('text/plain') ?? '';
  if (isTyping || !text.trim().includes('\n')) return;
  void receive(pastedFile(text));
}

/** Takes a file dropped, or cells pasted, anywhere on the page. */
export function DropZone(): ReactElement | null {
  const [isOver, setOver] = useState(false);
  const isPredicting = useSettings((settings) => settings.view === 'predict');
  useEffect(() => {
    const listening = new AbortController();
    const { signal } = listening;
    const onDrag = (event: DragEvent): void => {
      if (!event.dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      setOver(event.type === 'dragover');
      const file = event.dataTransfer.files.item(0);
      if (event.type === 'drop' && file) void receive(file);
    };
    addEventListener('dragover', onDrag, { signal });
    addEventListener('drop', onDrag, { signal });
    addEventListener('dragleave', ({ relatedTarget }) => relatedTarget === null && setOver(false), {
      signal,
    });
    addEventListener('paste', onPaste, { signal });
    return () => listening.abort();
  }, []);
  if (!isOver) return null;
  return (
    <div className="drop-zone">
      {isPredicting ? 'Drop new rows, or a saved model' : 'Drop a table: CSV, a workbook, Parquet or JSON'}
    </div>
  );
}
