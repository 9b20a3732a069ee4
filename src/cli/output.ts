import { fstatSync, writeFileSync } from 'node:fs';
import type { Progress } from '../base/progress';
import { diskError } from './disk';

const STANDARD_OUTPUT = 1;

export function print(text: string | Uint8Array): void {
  try {
    // Node's own stream takes a short write to a file, as on a disk that fills up, for a whole one.
    if (fstatSync(STANDARD_OUTPUT).isFile()) writeFileSync(STANDARD_OUTPUT, text);
    else process.stdout.write(text);
  } catch (error) {
    throw diskError('write', 'the output', error);
  }
}

export function printJson(value: unknown): void {
  print(`${JSON.stringify(value, null, 2)}\n`);
}

export function printNotes(notes: string[]): void {
  for (const note of notes) process.stderr.write(`Note: ${note}\n`);
}

/** A line on standard error: redrawn on a terminal, and elsewhere written now and then, once the wait is long. */
export async function withProgress<T>(
  label: string,
  work: (progress: Progress) => T | Promise<T>,
): Promise<T> {
  const { isTTY } = process.stderr;
  const interval = isTTY ? 200 : 5000;
  let lastShown = Date.now();
  try {
    return await work((share) => {
      if (Date.now() - lastShown < interval) return;
      lastShown = Date.now();
      const line = `${label}: ${Math.floor(100 * share)}%`;
      process.stderr.write(isTTY ? `\r${line}` : `${line}\n`);
    });
  } finally {
    if (isTTY) process.stderr.write('\r\x1b[K');
  }
}
