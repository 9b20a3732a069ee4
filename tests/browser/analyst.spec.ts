// An analyst's job from end to end: choosing rows, taking logs, reading the rows, and taking the answer away.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Papa from 'papaparse';
import { runCopied } from '../support/cli';
import { machinesCsv, uniformRows } from '../support/data';
import { expectAccessible } from './accessible';
import { countJobs, csvFile, expect, test } from './app';

test.use({ permissions: ['clipboard-read', 'clipboard-write'] });

const QUICK = 'blend=off&rivals=off&kernels=gaussian&divergences=euclid,gkl';
const clipboard = (page) => page.evaluate(() => navigator.clipboard.readText());

/** Sales grow by 50% with each unit of size, and double at weekends. One width is mistyped. */
const SALES = [
  'day,"size, m²",width,sales area,sales $',
  ...uniformRows(160, 3).map(([size, width, noise], i) => {
    const day = new Date(Date.UTC(2024, 0, 1 + i));
    const sales = 10 * 1.5 ** (10 * size) * (day.getUTCDay() % 6 ? 1 : 2) * (0.98 + 0.04 * noise);
    const area = ["St. John's", 'South East', 'North', 'North'][i % 4];
    return [
      day.toISOString().slice(0, 10),
      (10 * size).toFixed(3),
      i === 9 ? 4321 : width.toFixed(2),
      area,
      sales.toFixed(2),
    ].join();
  }),
].join('\n');

async function openQuickly(app, file, view = 'data') {
  await app.open('view=data&size=20');
  await app.choose('Open a file', file);
  await app.page.goto(`${app.page.url().replace('view=data', `view=${view}`)}&${QUICK}`);
  await app.settled();
}

/** The copied command, run beside `files`, prints the finding that is on screen. */
async function expectCommandAgrees(app, folder, files) {
  mkdirSync(folder, { recursive: true });
  await app.press('Copy the command');
  await expect(app.page.getByRole('region', { name: 'Notices' })).toContainText('Command copied');
  for (const { name, bytes } of await files()) writeFileSync(join(folder, name), bytes);
  const printed = runCopied(await clipboard(app.page), folder);
  expect(printed).toContain(await app.headline.textContent());
  return printed;
}

test('rows are chosen and logs taken in a click, they last, and the answer can be taken away', async ({
  app,
  page,
}, info) => {
  await openQuickly(app, csvFile(SALES, 'my sales.csv'));
  await expect(page.getByRole('row', { name: /^day/ })).toContainText('the weekend');
  const value = page.getByLabel('Value', { exact: true });
  await page.getByLabel('Rows where').selectOption('sales area');
  await page.getByLabel('Comparison').selectOption('!=');
  await value.fill('St. Jon');
  await app.press('Add the condition');
  await expect(page.getByRole('alert')).toContainText(/No row has the label.*Nothing was changed/);
  await expect(value).toHaveValue('St. Jon');
  await value.fill("St. John's");
  await value.press('Enter');
  await expect(page.locator('.eyebrow')).toContainText('120 of 160 rows');

  await app.view('Explore');
  await app.press('Leave out this value');
  await app.settled();
  await app.press('Model the logarithm');
  const chosen = 'on a log scale · 119 of 160 rows';
  await expect(page.locator('.eyebrow')).toContainText(chosen);
  await page.goBack();
  await expect(page.locator('.eyebrow')).not.toContainText('log scale');
  await page.goForward();
  await app.view('Data');
  await app.setting('Data').selectOption('penguins');
  await expect(page).not.toHaveURL(/where|log-target/);
  await page.reload();
  await app.setting('Data').selectOption({ label: 'my sales.csv' });
  await expect(page.getByRole('list', { name: 'Conditions' }).getByRole('listitem')).toHaveText([
    /^sales area is not St. John's/,
    /^width is not 4321/,
  ]);
  await expect(page.getByLabel('Log of the target')).toBeChecked();

  await app.view('Explore');
  await expectCommandAgrees(app, info.outputPath(), () => [{ name: 'my sales.csv', bytes: SALES }]);
  await app.press('Coefficients and formula');
  const dialog = page.getByRole('dialog', { name: 'The readable model' });
  await expect(dialog.getByRole('row', { name: /^size, m²/ })).toContainText(
    /per unit \(%\)(49\.9|50\.0)\d \(0\.\d+\)/,
  );
  await dialog.getByLabel('The short model').check();
  await expect(dialog.getByRole('rowheader')).toHaveText(['Intercept', 'size, m²', 'day']);
  await app.press('Copy as a formula');
  await expect
    .poll(() => clipboard(page))
    .toMatch(/ln\(sales \$\) = 2\.\d+\s+\+ 0\.40\d+ × size, m²\s+\+ 0\.69\d+ if day is weekends/);
  await app.press('Copy as SQL');
  await expect.poll(() => clipboard(page)).toMatch(/^WITH [^]*"size, m²"[^]*FROM "my_table"/);
  await expectAccessible(app);
});

test('a sample’s command comes with its file, and prints Compare’s verdict', async ({ app }, info) => {
  await app.open(
    'view=compare&data=parcels&preset=paper&kernels=gaussian,uniform&runs=3&seed=5&where=weight>2',
  );
  await expectCommandAgrees(app, info.outputPath(), async () => [await app.download('Save parcels.csv')]);
});

test('the rows sort, filter, light up with the figures and download, and Predict has no fit left to do', async ({
  app,
  page,
}) => {
  await countJobs(page);
  await openQuickly(app, csvFile(machinesCsv(120).replace(/,\w+$/gm, '')), 'explore');
  await expect.poll(() => page.evaluate(() => window.jobs.predictor)).toBe(1);
  await app.tab('Rows');
  const rows = page.getByRole('group', { name: 'The rows' }).locator('tbody tr[aria-rowindex]');
  const filter = page.getByRole('tabpanel').getByLabel('Group', { exact: true });
  await filter.selectOption(await filter.locator('option').last().getAttribute('value'));
  await page.getByRole('button', { name: 'Error', exact: true }).click();
  await page.reload();
  await app.settled();
  const saved = Papa.parse((await app.download(/^Download \d+ rows$/)).text.trim(), { header: true }).data;
  await expect(app.button(`Download ${saved.length} rows`)).toBeVisible();
  const sizes = saved.map(({ error }) => Math.abs(error));
  expect(sizes).toEqual(sizes.toSorted((a, b) => b - a));
  expect(saved.every(({ load, group }) => load >= 10 && group === saved[0].group)).toBe(true);
  expect(saved[0].power - saved[0].held_out_prediction).toBeCloseTo(Number(saved[0].error), 9);
  await expect(rows.first()).toContainText(saved[0].power);

  await page.evaluate(() => scrollTo(0, 250));
  await app.settled();
  await rows.first().click();
  const ring = await page.locator('.ring.picked').first().boundingBox();
  await page.mouse.move(0, 0);
  await rows.first().evaluate((row) => row.closest('.scroller').scrollTo(0, 1e4));
  await page.mouse.move(ring.x + ring.width / 2, ring.y + ring.height / 2, { steps: 3 });
  await expect(page.locator('[data-lit]')).toContainText(saved[0].power);

  await expect.poll(() => page.evaluate(() => window.jobs.predictor)).toBe(1);
  const before = await page.evaluate(() => window.jobs);
  await app.view('Predict');
  expect(await page.evaluate(() => window.jobs)).toEqual(before);
  await page.goBack();
  await expectAccessible(app);
});
