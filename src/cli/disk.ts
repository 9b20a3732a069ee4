import { access, constants, open, readFile, realpath, rename, rm, stat, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { InputError, messageOf } from '../base/errors';

const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file or folder',
  EISDIR: 'it is a folder',
  EACCES: 'permission was denied',
  ENOSPC: 'the disk is full',
  EDQUOT: 'your disk quota is used up',
  EFBIG: 'it would pass the size limit for files',
  EROFS: 'the disk is read-only',
};

export function diskError(verb: string, what: string, error: unknown): InputError {
  const cause = CAUSES[(error as NodeJS.ErrnoException).code ?? ''] ?? messageOf(error);
  return new InputError(`Can’t ${verb} ${what}: ${cause}.`);
}

export async function onFile<T>(verb: string, path: string, action: () => Promise<T>): Promise<T> {
  try {
    return await action();
  } catch (error) {
    if (error instanceof InputError) throw new InputError(`${path}: ${error.message}`);
    throw diskError(verb, path, error);
  }
}

export function loadText(path: string): Promise<string> {
  return onFile('read', path, () => readFile(path, 'utf8'));
}

/** Writes beside the file and then renames, so that a failure at any point leaves the old file whole. */
async function replaceFile(path: string, text: string | Uint8Array, mode?: number): Promise<void> {
  const draft = join(dirname(path), `.kfc-${process.pid}-${Date.now()}.part`);
  const file = await open(draft, 'wx', mode);
  try {
    try {
      await file.writeFile(text);
      // Some file systems report a full disk only now.
      await file.sync();
    } finally {
      await file.close();
    }
    await rename(draft, path);
  } catch (error) {
    await rm(draft, { force: true });
    throw error;
  }
}

export function saveText(path: string, text: string | Uint8Array): Promise<void> {
  return onFile('write', path, async () => {
    const old = await stat(path).catch(() => null);
    if (!old) return replaceFile(path, text);
    // A pipe or a device has nothing to keep, and must stay what it is.
    if (!old.isFile()) return writeFile(path, text);
    await access(path, constants.W_OK);
    return replaceFile(await realpath(path), text, old.mode);
  });
}

/** A result must never take the place of a file that it was made from. */
export async function checkNotAmong(
  path: string,
  inputs: string[],
  flag = '--save',
  example = 'model.json',
): Promise<void> {
  const [own, ...others] = await Promise.all([path, ...inputs].map((each) => stat(each).catch(() => null)));
  if (own && others.some((other) => other?.ino === own.ino && other.dev === own.dev))
    throw new InputError(
      `${flag} would overwrite the data in ${path}. Name another file, such as ${example}.`,
    );
}
