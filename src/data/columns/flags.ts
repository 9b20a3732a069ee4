// What statistical offices and laboratories write beside a number: 12.5*, 12.5 (p), 12.5¹, 12.5 e, <2.5, 15 or more.
import { isSignUnit, splitNumeral, type Numeral } from './numbers';

const LONGEST_FLAGGED = 40;
const FOOTNOTE = String.raw`[*†‡§¶#!^]+|[⁰¹²³⁴-⁹⁽⁾ᵃᵇᶜᵈᵉᶠᵖʳ]+\)?|\[(?:\p{L}{1,3}|(?:note )?\d\d?)\]|\((?:\p{L}{1,3}\.?|\d\d?|\*+)\)|[a-z]\)|(?<= )\d\)|[a-z](?:, ?[a-z])+|est\.?|prov\.`;
const FLAGGED = new RegExp(
  String.raw`^(?:([<>]=?|[≤≥＜＞])|[~≈*†]+|ca?\. ?)?\s*(.*?[\d%\p{L}\p{Sc}])(?:(\+)|(?:[\s,]*(?:${FOOTNOTE})){1,3})?$`,
  'u',
);
/** Most cells fail this at once: a word, a number with nothing at either end, or a power such as 10³. */
const COULD_BE_FLAGGED = /^(?!10[⁰¹²³⁴-⁹])(?:[<>≤≥＜＞~≈*†]|ca?\.|\P{L}.*\D$)/u;
const BOUND_BEFORE =
  /^(?:(?:more|less|fewer|greater) than|over|above|under|below|at (?:least|most)|up to|mehr als|über|unter|plus de|moins de|más de|menos de) (\S.*)/i;
const BOUND_AFTER =
  /^(\P{L}.*?) ?(?:(?:or|and|&) (?:more|over|above|higher|greater|older|up|less|fewer|under|below|lower|younger)|plus|(?:oder|und) (?:mehr|weniger|älter)|(?:ou|et) (?:plus|moins|mais|menos)|[oy] (?:más|menos|più|meno)|of (?:meer|minder))$/iu;
/** Single letters, and Eurostat's in combination. Units, magnitudes and points of the compass change the value. */
const FLAG_LETTERS = /^(?:[a-fijnp-su-z]|[A-FIJPQRUX]|UJ|[bcdeinprsuz]{2,3})$/;
const LOOKS_LIKE_A_FLAG = /^(?:bn|pc|pcs|sec|in|cup|db|psi|cc|cu|rs|dr|cr|pp|nd|rd)$/;

export interface Flagged {
  numeral: Numeral;
  /** It gives a limit, such as <2.5, and not the value itself. */
  isBound: boolean;
}

/** The number in "15 or more" or "under 5". */
export function wordedBound(text: string): Numeral | null {
  if (text.length > LONGEST_FLAGGED || !text.includes(' ') || !/\d/.test(text)) return null;
  const number = (BOUND_BEFORE.exec(text) ?? BOUND_AFTER.exec(text))?.[1];
  return number === undefined ? null : splitNumeral(number);
}

/** The number in a cell that has a sign beside it. Letters are the column's to judge: see `areFlags`. */
export function withoutFlag(text: string): Flagged | null {
  const worded = wordedBound(text);
  // In "15 years or more" among bare numbers, the unit is part of the phrase.
  if (worded) return { numeral: isSignUnit(worded.unit) ? worded : { ...worded, unit: '' }, isBound: true };
  if (text.length > LONGEST_FLAGGED || !COULD_BE_FLAGGED.test(text)) return null;
  const [, bound, number, plus] = FLAGGED.exec(text) ?? [];
  const numeral = number === undefined || number === text ? null : splitNumeral(number);
  return numeral && { numeral, isBound: Boolean(bound ?? plus) };
}

export function isFlagLetter(letters: string): boolean {
  return FLAG_LETTERS.test(letters) && !LOOKS_LIKE_A_FLAG.test(letters);
}

export interface LetterEvidence {
  /** How many numbers have no letter. */
  bare: number;
  lettered: number;
  hasFractions: boolean;
  /** Some letter touches its number. */
  areAttached: boolean;
}

/** All of a column's letters are flags or none is: beside 1.2k, 1.2b is a billion. */
export function areFlags(
  letters: readonly string[],
  { bare, lettered, hasFractions, areAttached }: LetterEvidence,
): boolean {
  if (!letters.every(isFlagLetter) || letters.every((letter) => /^(?:[CF]|B|x)$/.test(letter))) return false;
  if (hasFractions) return bare > 0 || letters.every((letter) => /^[a-z]+$/.test(letter));
  return bare > 0 && (!areAttached || bare > lettered || letters.every((letter) => /^[epr]$/i.test(letter)));
}
