import type { WrittenFile } from '../../data/writing/write-table';
import { dismiss, notify } from '../../state/notices';

export function download(name: string, content: string | Uint8Array<ArrayBuffer>, type: string): void {
  const link = document.createElement('a');
  // Without the mark, Excel reads a CSV's accents as another encoding.
  const mark =
    type === 'text/csv' && typeof content === 'string' && /[^\0-\x7f]/.test(content) ? '\uFEFF' : '';
  link.href = URL.createObjectURL(new Blob([mark, content], { type }));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/** Saves a file of `writeTable`, and says where it differs from the rows as given. */
export function downloadTable(stem: string, { bytes, extension, mimeType, notes }: WrittenFile): void {
  const name = `${stem}.${extension}`;
  download(name, bytes, mimeType);
  if (notes.length > 0) notify({ topic: 'download', text: `Saved ${name}. ${notes.join(' ')}` });
  else dismiss('download');
}

export function fileNameOf(title: string): string {
  const words = title
    .normalize('NFKD')
    .toLowerCase()
    .match(/[\p{L}\p{N}]+/gu) ?? ['kfc'];
  return words.join('-').slice(0, 60);
}

/** False if the browser refuses, as it does on a page that isn't served securely. */
export async function copyText(text: string): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    return false;
  }
}
