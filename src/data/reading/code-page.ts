import { analyse } from 'chardet';
import { ENCODINGS } from './options';

const SAMPLE_BYTES = 16_384;
const SPACE = 0x20;
/** In order of preference. */
const LATIN_PAGES = ['windows-1252', 'windows-1250', 'macintosh'];
const OTHER_PAGES = ENCODINGS.map(({ value }) => value).filter(
  (page) => !/^utf|^iso|1254$/.test(page) && !LATIN_PAGES.includes(page),
);
/** What a wrong Latin page produces: a control, a symbol before a letter, or a capital inside a word. */
const ODD_SPELLING =
  /[\u0080-\u009f]|[^\p{L}\p{ASCII}\p{Sc}\s°’‘“„«¿¡–—·²³](?=\p{L})|\p{Ll}(?!\p{ASCII})\p{Lu}/gu;

export function decodeAs(bytes: Uint8Array, encoding: string): string {
  const decoder = new TextDecoder(encoding);
  if (encoding !== 'windows-1252') return decoder.decode(bytes);
  // Unless it streams, Node 20 reads this page as Latin-1 and loses the euro sign.
  return decoder.decode(bytes, { stream: true }) + decoder.decode();
}

/** Only the words with a byte beyond ASCII: the digits of a table would drown them. */
function foreignWords(bytes: Uint8Array): Uint8Array {
  const kept: number[] = [];
  let start = 0;
  let foreign = false;
  for (let at = 0; at <= bytes.length && kept.length < SAMPLE_BYTES; at++) {
    if (bytes[at] >= 0x80) foreign = true;
    if (bytes[at] >= 0x40) continue;
    if (foreign) kept.push(...bytes.subarray(start, Math.min(at, start + 256)), SPACE);
    start = at + 1;
    foreign = false;
  }
  return Uint8Array.from(kept);
}

/** Accents come one or two at a time, while other scripts fill whole words. */
function isLatin(words: Uint8Array): boolean {
  const shape = Array.from(words, (byte) => (byte >= 0x80 ? 'x' : '.')).join('');
  const inLongRuns = (shape.match(/x{3,}/g) ?? []).join('').length;
  return inLongRuns < 0.4 * shape.replaceAll('.', '').length;
}

/** Statistical detection needs more text than a header gives, so it only chooses among other scripts. */
export function guessCodePage(bytes: Uint8Array): string {
  const words = foreignWords(bytes);
  if (!isLatin(words)) {
    const page = analyse(words)
      .map(({ name }) => name.toLowerCase())
      .find((name) => OTHER_PAGES.includes(name) && !decodeAs(words, name).includes('\ufffd'));
    if (page) return page;
  }
  const oddities = LATIN_PAGES.map((page) => decodeAs(words, page).match(ODD_SPELLING)?.length ?? 0);
  return LATIN_PAGES[oddities.indexOf(Math.min(...oddities))];
}
