import Papa from 'papaparse';
import { machinesCsv, uniformRows } from '../support/data';
import { csvFile, expect, test } from './app';

const valueOf = (page, label) => page.locator('dt', { hasText: label }).locator('+ dd');

test('a row follows its slider, and a model and new rows outlast a reload', async ({ app, page }) => {
  await app.open('view=data&size=20');
  await app.choose('Open a file', csvFile(machinesCsv(120)));
  await app.setting('Target').selectOption('power');
  await page.getByLabel('Role of state').selectOption('ignored');
  await app.view('Predict');

  // Power is 5 load + 3 speed below a load of 4, and 60 − 5 load + 3 speed above 10.
  await page.getByRole('textbox', { name: 'speed' }).fill('0.5');
  const groups = new Set();
  for (const [load, power] of [
    ['2', 11.5],
    ['13', -3.5],
  ]) {
    await page.getByRole('slider', { name: 'To' }).fill(load);
    await expect(page.getByRole('textbox', { name: 'load' })).toHaveValue(load);
    const predicted = await valueOf(page, 'Predicted power').textContent();
    expect(Math.abs(Number(predicted.replace('−', '-')) - power)).toBeLessThan(1);
    groups.add(await page.locator('.own-group').textContent());
  }
  expect(groups.size).toBe(2);

  await app.choose('Open new rows', csvFile('load;speed;site\n2,5;0,5;north\n11,5;0,25;west\n', 'new.csv'));
  const before = await app.download('Download 2 predictions');
  expect(before.text).toMatch(/^load;speed;site;prediction;.*\n2,5;0,5;north;1\d,\d+;/);
  await app.choose('Load a model', csvFile((await app.download('Save model')).text, 'kept.json'));
  await page.reload();
  await expect(page.getByText('This is the saved model kept.json')).toBeVisible();
  expect((await app.download('Download 2 predictions')).text).toBe(before.text);

  // Dropped JSON is a model only if it says so.
  await page.evaluate(() => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File(['[{"load":2.5,"speed":0.5,"site":" north"}]'], 'rows.json'));
    dispatchEvent(new DragEvent('drop', { dataTransfer }));
  });
  expect((await app.download('Download 1 prediction')).text).toMatch(/\n2\.5,0\.5," north",1\d\.\d+,/);
});

test('the threshold holds for the matrix, the typed row, the download and the saved model', async ({
  app,
  page,
}) => {
  await app.open('view=predict&task=classification&size=40');
  await expect(app.headline).toContainText('always answering');
  const cells = page.getByRole('group', { name: 'at this threshold' }).locator('tbody td');
  const [hits, misses, falseAlarms, rejections] = (await cells.allTextContents()).map(Number);
  const wrong = (100 * (misses + falseAlarms)) / (hits + misses + falseAlarms + rejections);
  await expect(valueOf(page, 'Misclassification')).toHaveText(`${wrong.toFixed(1)}%`);
  await page.getByLabel('Threshold', { exact: true }).fill('0.02');
  await expect(cells.nth(2)).not.toHaveText(String(falseAlarms));
  await expect(page).toHaveURL(/threshold=0\.02/);

  // No share is above 100%, so every row gets the other class.
  const slider = page.getByLabel('Threshold', { exact: true });
  const labels = async () =>
    new Set(
      Papa.parse((await app.download('Download 40 predictions')).text.trim(), { header: true }).data.map(
        (row) => row.prediction,
      ),
    );
  const rows = uniformRows(40, 2).map((row) => row.map((value) => 60 * value));
  await app.choose('Open new rows', csvFile(['x1,x2', ...rows].join('\n'), 'new.csv'));
  await page.getByLabel('Class to find').selectOption('1');
  await slider.fill('0.5');
  expect(await labels()).toEqual(new Set(['0', '1']));
  await slider.fill('1');
  await expect(valueOf(page, 'Predicted y')).toHaveText('0');
  expect(await labels()).toEqual(new Set(['0']));
  const model = await app.download('Save model');
  await slider.fill('0.3');
  await app.choose('Load a model', csvFile(model.text, 'strict.json'));
  await expect(slider).toHaveValue('1');
  expect(await labels()).toEqual(new Set(['0']));
  await slider.fill('0.6');
  await app.settled();
  await page.reload();
  await expect(slider).toHaveValue('0.6');
  await app.press('Go back to the open data');
  await expect(slider).toHaveValue('0.3');
});
