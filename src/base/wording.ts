const LONGEST_QUOTE = 60;

/** Users' text inside a message: on one line, and short. */
export function quoted(text: string): string {
  const line = text.replace(/[\p{Cc}\s]+/gu, ' ');
  return `"${line.length > LONGEST_QUOTE ? `${line.slice(0, LONGEST_QUOTE)}…` : line}"`;
}

/** "12,345.6" from "12345.6". Intl would do it too, but its first use costs more than reading a small file. */
export function groupDigits(numeral: string): string {
  return numeral.replace(/\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ','));
}

export function formatCount(count: number): string {
  return Number.isSafeInteger(count) ? groupDigits(String(count)) : count.toLocaleString('en-US');
}

export function counted(count: number, noun: string): string {
  return `${formatCount(count)} ${noun}${count === 1 ? '' : 's'}`;
}

/** "a, b and c", or "a, b, c and 7 more". */
export function listed<Item>(items: readonly Item[], show: (item: Item) => string, most = 3): string {
  const shown = items.slice(0, most).map((item) => show(item));
  if (items.length > most) shown.push(`${formatCount(items.length - most)} more`);
  return shown.length < 2 ? shown.join('') : `${shown.slice(0, -1).join(', ')} and ${shown.at(-1)}`;
}

export function quotedList(texts: readonly string[], most = 3): string {
  return listed(texts, quoted, most);
}

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}
