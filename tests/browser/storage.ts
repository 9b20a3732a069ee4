// The browser's storage as a fixture holds it: gzipped JSON, in which `{ text }` stands for a file's bytes.
import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { fixture } from '../support/data';

export function storageFixture(name) {
  const bytes = readFileSync(fixture(`storage/${name}`));
  return JSON.parse(String(name.endsWith('.gz') ? gunzipSync(bytes) : bytes));
}

export function readStorage(page) {
  return page.evaluate(async () => {
    const done = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
    const database = await done(indexedDB.open('kfc-explorer'));
    const store = database.transaction('work').objectStore('work');
    const [keys, values] = await Promise.all([done(store.getAllKeys()), done(store.getAll())]);
    database.close();
    const json = JSON.stringify(Object.fromEntries(keys.map((key, i) => [key, values[i]])), (_, value) => {
      if (!value?.bytes) return value;
      const { bytes, ...rest } = value;
      return { ...rest, text: new TextDecoder().decode(bytes) };
    });
    return JSON.parse(json);
  });
}

export async function writeStorage({ page, url }, records) {
  // A page of the app's origin that doesn't start the app, or ask for an icon.
  await page.route('**/blank', (route) =>
    route.fulfill({ contentType: 'text/html', body: '<link rel=icon href=data:,>' }),
  );
  await page.goto(`${url}blank`);
  await page.evaluate(
    (json) =>
      new Promise((resolve) => {
        const entries = JSON.parse(json, (_, value) => {
          if (!value?.text) return value;
          const { text, ...rest } = value;
          return { ...rest, bytes: new TextEncoder().encode(text) };
        });
        const opening = indexedDB.open('kfc-explorer');
        opening.onupgradeneeded = () => {
          const store = opening.result.createObjectStore('work');
          for (const [key, record] of Object.entries(entries)) store.put(record, key);
        };
        opening.onsuccess = () => resolve(opening.result.close());
      }),
    JSON.stringify(records),
  );
}
