import { InputError } from '../../../base/errors';
import { counted, quoted } from '../../../base/wording';
import { ENCODINGS } from '../../read-options';
import { decodeAs } from './decode-as';

export interface Decoded {
  text: string;
  encoding: string;
  notes: string[];
}

const SAMPLE_BYTES = 4096;
const UNREADABLE = '\ufffd';

function markedEncoding([first, second, third]: Uint8Array): string | null {
  if (first === 0xef && second === 0xbb && third === 0xbf) return 'utf-8';
  if (first === 0xff && second === 0xfe) return 'utf-16le';
  return first === 0xfe && second === 0xff ? 'utf-16be' : null;
}

/** Digits and separators leave a zero in every other byte of UTF-16. */
function unmarkedUtf16(bytes: Uint8Array): string | null {
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  const zeros = [0, 0];
  sample.forEach((byte, at) => (zeros[at % 2] += byte === 0 ? 1 : 0));
  const [even, odd] = zeros;
  if (Math.max(even, odd) < sample.length / 8 || Math.min(even, odd) > Math.max(even, odd) / 8) return null;
  return odd > even ? 'utf-16le' : 'utf-16be';
}

function knownEncoding(label: string): string {
  try {
    return new TextDecoder(label.replace(/^(?:cp|ms|x-windows-)949$|^uhc$/i, 'euc-kr')).encoding;
  } catch {
    const known = ENCODINGS.map(({ id }) => id).join(', ');
    throw new InputError(`There is no encoding named ${quoted(label)}. Choose one of ${known}.`);
  }
}

function occurrences(text: string, pattern: RegExp): number {
  let count = 0;
  while (pattern.test(text)) count++;
  return count;
}

function decodeWith(bytes: Uint8Array, encoding: string): Decoded {
  const text = decodeAs(bytes, encoding);
  const first = text.indexOf(UNREADABLE);
  if (first < 0) return { text, encoding, notes: [] };
  const line = occurrences(text.slice(0, first), /\r\n?|\n/g) + 1;
  const note =
    `${counted(occurrences(text, /\ufffd/g), 'character')} could not be read as ${encoding}, the first in line ${line}. ` +
    'Set the encoding, or save the file as UTF-8.';
  return { text, encoding, notes: [note] };
}

/** A code page seldom makes valid UTF-8 by chance, so text with much of it is UTF-8 with some stray bytes. */
function isMostlyUtf8(text: string): boolean {
  const broken = occurrences(text, /\ufffd/g);
  return occurrences(text, /[\u0080-\ufffc]/g) >= 2 * broken || occurrences(text, /[À-ÿ]/g) >= broken;
}

/** The length of the UTF-8 sequence that starts here; 0 if there is none. */
function sequenceLength(bytes: Uint8Array, at: number): number {
  if (bytes[at] < 0x80) return 1;
  if (bytes[at] < 0xc2 || bytes[at] > 0xf4) return 0;
  const length = Math.clz32(~(bytes[at] << 24));
  for (let i = 1; i < length; i++) if (bytes[at + i] >> 6 !== 0b10) return 0;
  return length;
}

/** What is left when a Western file is pasted into a UTF-8 one. */
function decodeMixed(bytes: Uint8Array): Decoded {
  const utf8 = new TextDecoder();
  const western = decodeAs(
    Uint8Array.from({ length: 256 }, (_, byte) => byte),
    'windows-1252',
  );
  let [text, start, strays] = ['', 0, 0];
  for (let at = 0; at < bytes.length;) {
    const length = sequenceLength(bytes, at);
    if (length === 0) {
      text += utf8.decode(bytes.subarray(start, at)) + western[bytes[at]];
      start = at + 1;
      strays++;
    }
    at += length || 1;
  }
  const note = `The file mixes encodings: read ${counted(strays, 'byte')} as windows-1252, and the rest as UTF-8.`;
  return { text: text + utf8.decode(bytes.subarray(start)), encoding: 'utf-8', notes: [note] };
}

function isUtf8(bytes: Uint8Array): boolean {
  for (let at = 0, length; at < bytes.length; at += length) {
    length = sequenceLength(bytes, at);
    if (length === 0) return false;
  }
  return true;
}

export async function decode(bytes: Uint8Array, given?: string): Promise<Decoded> {
  const known = given === undefined ? (markedEncoding(bytes) ?? unmarkedUtf16(bytes)) : knownEncoding(given);
  if (known !== null) return decodeWith(bytes, known);
  const asUtf8 = decodeWith(bytes, 'utf-8');
  // The mark for an unreadable character may be in the file itself, from an earlier conversion.
  if (asUtf8.notes.length === 0 || isUtf8(bytes)) return asUtf8;
  if (isMostlyUtf8(asUtf8.text)) return decodeMixed(bytes);
  const guessed = decodeWith(bytes, (await import('./code-page')).guessCodePage(bytes));
  guessed.notes.unshift(
    `The file is not UTF-8, and was read as ${guessed.encoding}. If letters look wrong, set the encoding.`,
  );
  return guessed;
}
