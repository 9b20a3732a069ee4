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

/** Opens the app with Plotly held back until the controls are on screen. Lists what was fetched by then, and in all. */
export async function watchOpening(app) {
  const { page } = app;
  const fetched = [];
  page.context().on('request', (request) => request.url().startsWith('http') && fetched.push(request.url()));
  let release;
  const held = new Promise((resolve) => (release = resolve));
  await page.route(/plotly/, (route) => held.then(() => route.continue()));
  await page.goto(app.url, { waitUntil: 'commit' });
  await app.setting('Clusters (K)').waitFor();
  const frame = await page
    .locator('script[src], link[rel=modulepreload]')
    .evaluateAll((tags) => tags.map((tag) => tag.src ?? tag.href));
  release();
  await app.settled();
  return { frame: frame.filter((address) => !address.includes('plotly')), all: fetched };
}
