import { visits } from '../support/flawed-tables';
import { csvFile, expect, test } from './app';

const records = visits(1, { share: 0.8, patients: 60, each: 3 });
const lines = [Object.keys(records[0]), ...records.map(Object.values)].map((cells) => cells.join(','));

test('a warning’s remedy takes one click, and is kept in the link and after a reload', async ({
  app,
  page,
}) => {
  await app.open('view=data&size=60');
  await page
    .locator('input[type=file]')
    .first()
    .setInputFiles(csvFile(lines.join('\n'), 'visits.csv'));
  await expect(page.getByText('(a guess)')).toBeVisible();
  await app.view('Explore');
  const warning = page.getByRole('list', { name: 'Warnings' }).getByText(/same "patient" resemble/);
  await expect(warning).toBeVisible();

  await app.button('Keep each patient together').click();
  await app.settled();
  await expect(warning).toBeHidden();
  expect(page.url()).toContain('together=patient');

  await app.view('Data');
  await page.reload();
  await expect(page.getByLabel('Role of patient')).toHaveValue('together');
});
