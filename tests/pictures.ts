// Retakes docs/pictures from the built app. Each shows built-in data at the default seed.
import { readFileSync } from 'node:fs';
import Papa from 'papaparse';
import { inBrowser } from './bench/browser';
import { csvFile } from './browser/app';
import { ROOT } from './support/cli';

/** With the column in the table, even unused, the page would name the groups after it. */
function sampleWithout(id, column) {
  const text = readFileSync(`${ROOT}dist/site/samples/${id}.csv`, 'utf8');
  const { data, meta } = Papa.parse(text, { header: true, skipEmptyLines: true });
  return csvFile(Papa.unparse(data, { columns: meta.fields.filter((name) => name !== column) }), `${id}.csv`);
}

/** Each runs from the element `from` down to the tabs. */
const PICTURES = [
  { name: 'opening', link: '', from: 'body' },
  { name: 'hidden-groups', link: '#runs=1', file: sampleWithout('vans', 'trailer'), from: 'h1' },
  { name: 'explore', link: '#data=parcels', from: 'h1' },
];

await inBrowser(async (newTab) => {
  for (const { name, link, file, from } of PICTURES) {
    const app = await newTab();
    const { page } = app;
    await page.goto(app.url + link);
    await app.settled();
    if (file) await app.choose('Open your file', file);
    if (app.faults.length > 0) throw new Error(app.faults.join('\n'));
    const { y } = await page.locator(from).boundingBox();
    const { y: bottom } = await page.getByRole('tablist').boundingBox();
    const clip = { x: 0, y, width: page.viewportSize().width, height: bottom - y };
    await page.screenshot({ path: `${ROOT}docs/pictures/${name}.png`, clip });
    await page.close();
  }
});
