import { machinesCsv } from '../support/data';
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

test('the threshold moves the confusion matrix, and is in the link', async ({ app, page }) => {
  await app.open('view=predict&task=classification&size=40');
  await expect(app.headline).toContainText('always answering');
  const cells = page.getByRole('group', { name: 'at this threshold' }).locator('tbody td');
  const [hits, misses, falseAlarms, rejections] = (await cells.allTextContents()).map(Number);
  const wrong = (100 * (misses + falseAlarms)) / (hits + misses + falseAlarms + rejections);
  await expect(valueOf(page, 'Misclassification')).toHaveText(`${wrong.toFixed(1)}%`);
  await page.getByLabel('Threshold', { exact: true }).fill('0.02');
  await expect(cells.nth(2)).not.toHaveText(String(falseAlarms));
  await expect(page).toHaveURL(/threshold=0\.02/);
});
