import Papa from 'papaparse';
import { fixture, machinesCsv } from '../support/data';
import { csvFile, drive, expect, test } from './app';
import { readStorage, storageFixture, writeStorage } from './storage';

const DATA = 'view=data&size=20';
const notices = ({ page }) => page.getByRole('region', { name: 'Notices' });

async function pick(app, name) {
  const option = app.setting('Data').locator('option', { hasText: name });
  await app.setting('Data').selectOption(await option.getAttribute('value'));
  await app.settled();
}

async function expectPredictions(app, recorded) {
  const rowsOf = (text) => Papa.parse(text.trim(), { header: true }).data;
  const before = rowsOf(recorded);
  const now = rowsOf((await app.download(`Download ${before.length} predictions`)).text);
  const numberIn = (cell) => Number(cell.replace(',', '.'));
  before.forEach((row, i) => {
    for (const [name, cell] of Object.entries(row)) {
      if (Number.isNaN(numberIn(cell))) expect(now[i][name], name).toBe(cell);
      else expect(numberIn(now[i][name]), name).toBeCloseTo(numberIn(cell), 4);
    }
  });
}

test('version 1 of the storage opens, and reads cells as it did', async ({ app, page }) => {
  await writeStorage(app, storageFixture('v1.json'));
  await app.open();
  await expect(app.headline).toHaveText('24 rows and 3 columns were read, to predict flow from 1 predictor.');
  await expect(page.getByLabel('Times, flags and codes')).toHaveValue('off');
});

// Two files of one name, each with roles, a kind, a merge and new rows. The first has a group's name and a loaded
// model, and the second the paper preset. A custom simulation lies beside them.
for (const version of [2, 3]) {
  test(`version ${version} of the storage opens whole, and predicts as it did`, async ({ app, page }) => {
    const { records, predictions } = storageFixture(`v${version}.json.gz`);
    await writeStorage(app, records);
    await app.open();
    await expectPredictions(app, predictions.fitted);
    expect(new Set(Object.values(await readStorage(page)).map((entry) => entry.version))).toEqual(
      new Set([3]),
    );
    await page.reload();
    await pick(app, 'clinic.csv (1)');
    await expectPredictions(app, predictions.loaded);
    if (version === 3) await expect(page.getByRole('textbox', { name: 'age' })).toHaveValue('33');
    await app.button('Go back to the open data').click();
    await expect(page.getByRole('group', { name: 'The first predictions' })).toContainText('Smokers');
    await app.view('Data');
    await expect(app.headline).toContainText('120 rows and 5 columns were read, to predict cost from 3');
    await expect(page.getByRole('list', { name: 'Your changes' }).getByRole('listitem')).toHaveCount(2);
    await pick(app, 'Custom simulation');
    await expect(app.headline).toContainText('4 hidden clusters');
  });
}

test('older work that a full storage can’t rewrite still opens, and stays as it was', async ({
  app,
  page,
}) => {
  const { records } = storageFixture('v2.json.gz');
  await writeStorage(app, records);
  await page.addInitScript(() => {
    const put = IDBObjectStore.prototype.put;
    IDBObjectStore.prototype.put = function (value, key) {
      if (value.bytes?.length > 10_000) throw new DOMException('', 'QuotaExceededError');
      return put.call(this, value, key);
    };
  });
  await app.open();
  await expect(app.button('Download 5 predictions')).toBeVisible();
  await expect(notices(app)).toContainText('is full');
  expect(await readStorage(page)).toMatchObject(records);
});

test('each data set keeps its own settings, model, new rows and typed row', async ({ app, page }) => {
  const [first, second] = [60, 45].map((rows) => csvFile(machinesCsv(rows)));
  const load = page.getByRole('textbox', { name: 'load' });
  await app.open(DATA);
  await app.choose('Open a file', first);
  await app.setting('Preset').selectOption('paper');
  await app.setting('Target').selectOption('power');
  await page.getByLabel('Role of speed').selectOption('ignored');
  await page.getByLabel('Column to change').selectOption('speed');
  for (const kind of ['category', 'number']) {
    await page.getByLabel('Read as', { exact: true }).selectOption(kind);
    await app.settled();
  }
  await expect(page.getByLabel('Role of speed')).toHaveValue('ignored');
  await app.view('Predict');
  await app.choose('Open new rows', csvFile(machinesCsv(4, 2), 'four.csv'));
  await app.choose('Load a model', csvFile((await app.download('Save model')).text, 'kept.json'));
  await load.fill('2.75');
  const link = page.url();

  await app.choose('Open a file', second);
  await app.setting('Target').selectOption('power');
  await expect(page.locator('.eyebrow')).toContainText('machines.csv (2)');
  await expect(load).not.toHaveValue('2.75');
  await expect(app.button('Open new rows')).toBeVisible();
  await expect(page.getByText(/four\.csv|kept\.json/)).toHaveCount(0);
  await app.choose('Open new rows', csvFile(machinesCsv(3, 2), 'three.csv'));
  await page.reload();
  await app.choose('Open a file', first);
  await expect(page.getByText('This is the saved model kept.json')).toBeVisible();
  await expect(app.button('Download 4 predictions')).toBeVisible();
  await expect(load).toHaveValue('2.75');
  expect(page.url()).toBe(link);
  await pick(app, 'machines.csv (2), 45 rows');
  await expect(app.button('Download 3 predictions')).toBeVisible();
});

test('a threshold goes with its target, and roles stay with their sheet', async ({ app, page }) => {
  await app.open('view=data&data=penguins&task=classification&threshold=0.2');
  await page.getByLabel('Role of Island').selectOption('predictor');
  await expect(page).toHaveURL(/roles=.*threshold=0\.2/);
  await app.setting('Target').selectOption('Island');
  await expect(page).not.toHaveURL(/threshold/);
  await pick(app, 'Poisson');
  await pick(app, 'Penguins');
  await expect(app.setting('Target')).toHaveValue('Island');

  await app.choose('Open a file', fixture('two-sheets.xlsx'));
  const target = app.setting('Target');
  await target.selectOption({ index: 0 });
  const chosen = await target.inputValue();
  await page.getByLabel('Sheet', { exact: true }).selectOption({ label: 'March' });
  await expect(app.headline).toContainText('25 rows');
  await page.getByLabel('Sheet', { exact: true }).selectOption('');
  await expect(app.headline).toContainText(`30 rows and 2 columns were read, to predict ${chosen} `);
});

test('editing a stock simulation leaves the custom one, and a download names its run', async ({
  app,
  page,
}) => {
  await app.open(`${DATA}&run=3&seed=5`);
  await expect(page.getByText('the rows of run 3 from seed 5')).toBeVisible();
  expect((await app.download('Download test CSV')).name).toBe('exponential-regression-seed-5-run-3-test.csv');
  await app.button('Add a cluster').click();
  await app.button('Add a cluster').click();
  await pick(app, 'Poisson');
  await app.button('Remove cluster 3').click();
  await expect(app.headline).toContainText('2 hidden clusters');
  await app.settled();
  await page.reload();
  await pick(app, 'Custom simulation (1)');
  await expect(app.headline).toContainText('5 hidden clusters');
  await expect(app.setting('Data').locator('option', { hasText: 'Custom simulation' })).toHaveCount(2);
});

test('tabs keep their own files until one forgets, and then none writes anything back', async ({
  app,
  page,
  context,
}) => {
  const [other, asleep] = [drive(await context.newPage(), app.url), drive(await context.newPage(), app.url)];
  await asleep.page.addInitScript(() =>
    Object.defineProperty(BroadcastChannel.prototype, 'onmessage', { set() {} }),
  );
  for (const [i, tab] of [app, other, asleep].entries()) {
    await tab.open(DATA);
    await tab.choose('Open a file', csvFile(machinesCsv(30 + i), 'secret.csv'));
  }
  await page.reload();
  await expect(app.headline).toContainText('30 rows');
  await expect(other.setting('Data').locator('option', { hasText: 'secret.csv' })).toHaveCount(3);
  const link = other.page.url();
  await app.button(/dark theme/).click();

  await app.button('Forget my data').click();
  await expect(notices(app)).toContainText('have been removed');
  await expect(notices(other)).toContainText('have been removed');
  await other.page.close();
  await asleep.setting('Target').selectOption('speed');
  await expect(notices(asleep)).toContainText('have been removed');
  await asleep.page.close();
  expect(Object.keys(await readStorage(page))).toEqual(['forgotten']);
  expect(await page.evaluate(() => localStorage.length)).toBe(0);

  await page.goto(link);
  await expect(page.getByRole('alert')).toContainText('This link was made from secret.csv');
  await pick(app, 'Poisson');
  await expect.poll(async () => JSON.stringify(await readStorage(page))).toContain('poisson');
  expect(JSON.stringify(await readStorage(page))).not.toContain('secret');
  expect([...other.faults, ...asleep.faults]).toEqual([]);
});

test('when the browser blocks storage, work lasts for the visit, and forgetting claims nothing', async ({
  app,
  page,
}) => {
  await page.addInitScript(() => {
    IDBFactory.prototype.open = () => {
      throw new DOMException('', 'SecurityError');
    };
  });
  await app.open(DATA);
  await app.choose('Open a file', csvFile());
  await expect(notices(app)).toContainText('blocks storage');
  await app.setting('Target').selectOption('speed');
  await pick(app, 'Poisson');
  await pick(app, 'machines.csv');
  await expect(app.headline).toContainText('150 rows and 5 columns were read, to predict speed');
  await app.button('Forget my data').click();
  await expect(notices(app)).toContainText('Nothing was removed');
});
