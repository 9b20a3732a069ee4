import { fixture, machinesCsv } from '../support/data';
import { csvFile, expect, SMALL, test } from './app';

const DATA = `view=data&${SMALL}`;

test('shows what was read from a messy file, and takes overrides', async ({ app, page }) => {
  await app.open(DATA);
  await app.choose('Open a file', fixture('tables/windows-1252.csv'));
  await expect(app.headline).toHaveText(
    '24 rows and 3 columns were read, to predict puissance from 2 predictors.',
  );
  await expect(page.getByLabel('Separator').locator('option:checked')).toHaveText('Auto: Semicolon');
  await page.getByLabel('Role of débit m³').selectOption('ignored');
  await expect(app.headline).toContainText('from 1 predictor.');
  await page.getByLabel('Header row').selectOption('off');
  await expect(app.headline).toContainText('25 rows');
});

test('kinds and merges are set in the Data view, and last in a link that holds no label', async ({
  app,
  page,
}) => {
  const rows = Array.from(
    { length: 30 },
    (_, i) => `00${10 + 3 * i},${['Male', 'M', 'Female'][i % 3]},${(7 * i) % 11}.5`,
  );
  await app.open(DATA);
  await app.choose('Open a file', csvFile(`amount,sex,y\n${rows.join('\n')}`));
  await expect(app.headline).toContainText('from 1 predictor');
  await page.getByLabel('Merge the label').selectOption('M');
  await page.getByLabel('Into the label').selectOption('Male');
  await app.button('Merge').click();
  await expect(page.getByRole('row', { name: /^sex/ })).toContainText('2 levels');
  await page.getByLabel('Column to change').selectOption('amount');
  await page.getByLabel('Read as', { exact: true }).selectOption('number');
  await expect(app.headline).toContainText('from 2 predictors');
  await expect(page.getByLabel('Column to change')).toHaveValue('amount');
  expect(page.url()).not.toMatch(/Male|sex|amount/);
  await page.reload();
  await expect(page.getByRole('row', { name: /^amount/ })).toContainText('10 to 97');
  await app.button(/Undo: In sex/).click();
  await expect(page.getByRole('row', { name: /^sex/ })).toContainText('3 levels');
});

test('a workbook offers its sheets', async ({ app, page }) => {
  await app.open(DATA);
  await app.choose('Open a file', fixture('two-sheets.xlsx'));
  await expect(app.headline).toContainText('30 rows and 2 columns');
  await page.getByLabel('Sheet', { exact: true }).selectOption({ label: 'March' });
  await expect(app.headline).toContainText('25 rows and 3 columns');
  await expect(page).toHaveURL(/&sheet=\d+(&|$)/);
});

test('the preview holds only the rows in sight', async ({ app, page }) => {
  await app.open(DATA);
  await app.choose('Open a file', csvFile(machinesCsv(20_000)));
  const preview = page.getByRole('group', { name: 'The rows as given' });
  await preview.evaluate((element) => element.scrollTo(0, element.scrollHeight));
  await expect(preview.getByRole('rowheader', { name: '20,000' })).toBeAttached();
  expect(await preview.locator('tr').count()).toBeLessThan(50);
});

test('a failed import leaves the open data, and offers a way out', async ({ app, page }) => {
  await app.open(DATA);
  await app.choose('Open a file', csvFile());
  await app.choose('Open a file', csvFile('%PDF-1.7\n', 'report.pdf'));
  await expect(page.getByRole('alert')).toContainText(/report.pdf wasn’t opened.*PDF/);
  await app.choose('Open a file', csvFile('a,b\n1,2\n3,5\n', 'tiny.csv'));
  await expect(page.getByRole('alert')).toContainText('at least 20');
  await app.choose(
    'Open a file',
    csvFile(
      machinesCsv(50).replace(/\n.*\n/, (line) => `${line}1,2,3,4,5,6,7\n`),
      'ragged.csv',
    ),
  );
  await expect(page.getByRole('alert')).toContainText(/line 3/i);
  await expect(app.headline).toContainText('150 rows');
  await page.getByText('Try reading it another way').click();
  await page.getByRole('main').getByLabel('Uneven rows').first().selectOption('skip');
  await expect(app.headline).toContainText('50 rows and');
});

test('predicts typed and uploaded rows, and a saved model predicts the same', async ({ app, page }) => {
  await app.open(DATA);
  await app.choose('Open a file', csvFile(machinesCsv(90)));
  await app.setting('Target').selectOption('power');
  await page.getByLabel('Role of state').selectOption('ignored');
  await app.view('Predict');
  await expect(app.headline).toContainText('Fitted on all 90 rows');
  await page.getByRole('textbox', { name: 'load' }).fill('2');
  await page.getByRole('textbox', { name: 'speed' }).fill('0.5');
  await expect(page.getByRole('definition').filter({ hasText: /^11\.\d+$/ })).toBeVisible();

  await app.choose('Open new rows', csvFile('load,site\n1,north\n', 'short.csv'));
  await expect(page.getByRole('alert')).toContainText('"speed"');
  await app.choose('Open new rows', csvFile(machinesCsv(25, 2), 'new.csv'));
  const fitted = await app.download('Download 25 predictions');
  expect(fitted.text).toMatch(/^load,speed,site,power,state,prediction,lower_90,upper_90,fallback/);
  const model = await app.download('Save model');

  await app.open('view=predict&data=poisson&size=20');
  await app.choose('Load a model', csvFile(model.text.slice(0, 9000), 'cut.json'));
  await expect(page.getByText(/cut.json wasn’t loaded.*damaged/)).toBeVisible();
  await app.choose(
    'Load a model',
    csvFile(model.text.replace(/"version":\d+/, '"version":99'), 'newer.json'),
  );
  await expect(page.getByText(/newer KFC Explorer/)).toBeVisible();
  await app.choose('Load a model', csvFile(model.text, model.name));
  await app.choose('Open new rows', csvFile(machinesCsv(25, 2), 'new.csv'));
  expect((await app.download('Download 25 predictions')).text).toBe(fitted.text);
});
