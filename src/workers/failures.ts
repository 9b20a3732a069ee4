// Telling a part of the app that never arrived from a computation that went wrong.
import { messageOf } from '../base/errors';

export const DOWNLOAD_FAILED = 'Part of the app couldn’t be downloaded. Check the connection, and try again.';

/** A failed import() is a plain TypeError. These are the words of Chromium and Firefox, of WebKit, and of Vite. */
const IMPORT_FAILED = /dynamically imported module|Importing a module script failed|Unable to preload CSS/;

/** Takes an error or its message. */
export function isDownloadFailure(error: unknown): boolean {
  const message = messageOf(error);
  return message.includes(DOWNLOAD_FAILED) || IMPORT_FAILED.test(message);
}

/** Why a worker couldn't start on a job. Its message is shown as it is. */
export class StartError extends Error {}
