import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { ROOT } from './cli';

/** The gzipped size of the built files among these addresses, in kB. */
export function gzippedKilobytes(addresses, ending = /\.js$/) {
  const paths = new Set(
    addresses.map((address) => new URL(address).pathname).filter((path) => ending.test(path)),
  );
  return (
    [...paths].reduce((total, path) => total + gzipSync(readFileSync(`${ROOT}dist/site${path}`)).length, 0) /
    1000
  );
}

/**
 * Opens the app with every script but those that the page itself names held back until the controls are on screen.
 * Lists the scripts that it names, and all that was fetched in the end.
 */
export async function watchOpening(app) {
  const { page } = app;
  const html = readFileSync(`${ROOT}dist/site/index.html`, 'utf8');
  const frame = [...html.matchAll(/"([^"]+\.js)"/g)].map(([, path]) => new URL(path, app.url).href);
  const all = [];
  page.context().on('request', (request) => request.url().startsWith('http') && all.push(request.url()));
  let release;
  const held = new Promise((resolve) => (release = resolve));
  await page.route(
    ({ href }) => href.endsWith('.js') && !frame.includes(href),
    (route) => held.then(() => route.continue()),
  );
  await page.goto(app.url, { waitUntil: 'commit' });
  await app.button('Settings').waitFor();
  release();
  await app.settled();
  return { frame, all };
}
