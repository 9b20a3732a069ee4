import { analyse } from 'chardet';
import { indexOfLeast } from '../../../base/math/statistics';
import { decodeAs, rareSyllableShare } from './decode-as';

const SAMPLE_BYTES = 16_384;
const SPACE = 0x20;
/** In order of preference. */
const LATIN_PAGES = ['windows-1252', 'windows-1250', 'macintosh'];
const OTHER_PAGES = [
  'euc-kr',
  'shift_jis',
  'gb18030',
  'windows-1251',
  'big5',
  'euc-jp',
  'koi8-r',
  'windows-1253',
  'windows-1255',
  'windows-1256',
];
/** chardet gives this much to any page that the bytes don't rule out. */
const BARE_CONFIDENCE = 10;

/** What a wrong page produces. */
const ODD_SPELLINGS = [
  /[\u0080-\u009f\ufffd\uff61-\uff9f]/gu,
  /[^\p{L}\p{ASCII}\p{Sc}\s°’‘“„«¿¡–—·²³](?=\p{L})/gu,
  /(?<=\p{L})[³¿¡](?=\p{L})/gu,
  /\p{Ll}(?!\p{ASCII})\p{Lu}/gu,
];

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

function oddities(words: Uint8Array, page: string): number {
  const text = decodeAs(words, page);
  // Chinese bytes are valid Korean too, but then come out partly as Chinese characters.
  const patterns = page === 'euc-kr' ? [...ODD_SPELLINGS, /\p{Script=Han}/gu] : ODD_SPELLINGS;
  const odd = patterns.reduce((count, pattern) => count + (text.match(pattern)?.length ?? 0), 0);
  // So are Japanese bytes, but then come out as the syllables that Korean hardly uses.
  return page === 'euc-kr' && rareSyllableShare(text) > 1 / 3 ? odd + text.length : odd;
}

function byLikelihood(words: Uint8Array): string[] {
  const matches = analyse(words);
  const confidence = (page: string): number =>
    Math.max(BARE_CONFIDENCE, matches.find(({ name }) => name.toLowerCase() === page)?.confidence ?? 0);
  return OTHER_PAGES.toSorted((a, b) => confidence(b) - confidence(a));
}

/** The page that gives the fewest oddities. Statistics need more text than a header has, so they only break ties. */
export function guessCodePage(bytes: Uint8Array): string {
  const words = foreignWords(bytes);
  const pages = isLatin(words) ? LATIN_PAGES : [...byLikelihood(words), ...LATIN_PAGES];
  const counts = pages.map((page) => oddities(words, page));
  return pages[indexOfLeast(counts)];
}
