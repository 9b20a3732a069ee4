/**
 * A fault in what the user gave us. Its message names the cause and the way out, and is shown as it is.
 * @example
 * const error = await readTable('').catch((thrown) => thrown);
 * error instanceof InputError; // → true
 */
export class InputError extends Error {
  override name = 'InputError';
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
