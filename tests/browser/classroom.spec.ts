import { writeFileSync } from 'node:fs';
import { csvFile, drive, expect, SMALL, test } from './app';

test('presentation mode enlarges the type, hides the rail and turns steps by key', async ({ app, page }) => {
  await app.open(SMALL);
  const size = () =>
    page
      .getByRole('tab')
      .first()
      .evaluate((element) => parseFloat(getComputedStyle(element).fontSize));
  const before = await size();
  await app.button('Present').click();
  await expect(app.rail).toBeHidden();
  expect(await size()).toBeGreaterThan(1.25 * before);
  await app.view('Learn');
  await page.keyboard.press('ArrowRight');
  await expect(page).toHaveURL(/lesson-step=2/);
  await page.keyboard.press('Escape');
  await expect(page.getByRole('navigation', { name: 'Lessons' })).toBeVisible();
});

test('a built simulation refuses the impossible, downloads, and travels in its link', async ({
  app,
  page,
  browser,
}) => {
  await app.open(`view=data&data=geometric&${SMALL}`);
  const second = page.getByRole('group', { name: 'Cluster 2' });
  await second.getByLabel('Probability x1').fill('1.5');
  await expect(second.getByRole('alert')).toHaveText('The probability must be between 0 and 1.');
  await second.getByLabel('Family').selectOption('gaussian');
  await second.getByLabel('Training rows').fill('45');
  await app.button('Add a cluster').click();
  await app.settled();
  const lines = (await app.download('Download training CSV')).text.trim().split('\n');
  expect([lines[0], lines.length - 1, lines.at(-1).at(-1)]).toEqual([
    'x1,x2,y,cluster',
    60 + 45 + 60 + 60,
    '4',
  ]);
  await page.getByRole('link', { name: 'Run KFC on it' }).click();
  await app.settled();
  await expect(app.figure('The clusters').first().getByText('into 4 clusters')).toBeVisible();
  const elsewhere = drive(await browser.newPage(), app.url);
  await elsewhere.open(new URL(page.url()).hash.slice(1));
  await expect(elsewhere.headline).toHaveText(await app.headline.textContent());
  await elsewhere.page.close();
});

test('Back and Forward work, and a damaged link falls back with a notice', async ({ app, page }) => {
  await app.open(`data=poisson&clusters=many&${SMALL}`);
  await expect(page.getByRole('region', { name: 'Notices' })).toContainText(
    'clusters must be auto or a whole number',
  );
  await expect(app.setting('Clusters (K)')).toHaveValue('3');
  await app.setting('Clusters (K)').selectOption('5');
  await app.view('Data');
  await page.goBack();
  await expect(page.getByText('into 5 clusters')).toBeVisible();
  await page.goBack();
  await expect(app.setting('Clusters (K)')).toHaveValue('3');
  await page.goForward();
  await expect(app.setting('Clusters (K)')).toHaveValue('5');
});

test('a link made from a file holds none of it, and asks for it', async ({ app, page, context, browser }) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await app.open(`view=data&${SMALL}`);
  await app.choose('Open a file', csvFile());
  await app.setting('Target').selectOption('power');
  await app.setting('Preset').selectOption('paper');
  await app.view('Explore');
  await app.settled();
  await app.button('Share').click();
  const link = await page.evaluate(() => navigator.clipboard.readText());
  expect(link).not.toMatch(/load|speed|north/);
  const elsewhere = drive(await browser.newPage(), app.url);
  await elsewhere.open(new URL(link).hash.slice(1));
  await elsewhere.choose('Open the file', csvFile());
  await expect(elsewhere.headline).toHaveText(await app.headline.textContent());
  await elsewhere.page.close();
});

test('the report is one file with the figures, tables and settings', async ({ app, page }, info) => {
  await app.open(`data=gaussian3d&seed=77&${SMALL}`);
  const [headline, plots] = [await app.headline.textContent(), await page.locator('[data-plot]').count()];
  writeFileSync(info.outputPath('report.html'), (await app.download('Report')).text);
  const requests = [];
  page.on('request', (request) => requests.push(request.url()));
  await page.goto(`file://${info.outputPath('report.html')}`);
  await expect(app.headline).toHaveText(headline);
  const widths = await page.locator('img').evaluateAll((images) => images.map((image) => image.naturalWidth));
  expect(Math.min(...widths)).toBeGreaterThan(200);
  // The report has the folded figures too.
  expect(widths.length).toBeGreaterThan(plots);
  await expect(page.getByRole('row', { name: 'Seed 77' })).toBeVisible();
  await expect(page.getByRole('row', { name: /^Cluster 1/ })).toBeVisible();
  await expect(page.locator('script, button')).toHaveCount(0);
  expect(requests.filter((address) => !address.startsWith('data:'))).toHaveLength(1);
});
