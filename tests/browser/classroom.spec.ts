import { writeFileSync } from 'node:fs';
import { expectAccessible } from './accessible';
import { csvFile, drive, expect, SMALL, test } from './app';

async function drag(page, handle, dx, dy) {
  await handle.scrollIntoViewIfNeeded();
  const { x, y, width, height } = await handle.boundingBox();
  await page.mouse.move(x + width / 2, y + height / 2);
  await page.mouse.down();
  await page.mouse.move(x + width / 2 + dx, y + height / 2 + dy, { steps: 4 });
  await page.mouse.up();
}

const numberIn = async (locator) => Number((await locator.textContent()).replace(/[^\d.]/g, ''));

test('lesson 1: clusters help, until columns name the groups', async ({ app, page }) => {
  await app.open('view=learn');
  const errors = () => Promise.all([0, 1].map((i) => numberIn(page.getByRole('definition').nth(i))));
  const [single, clustered] = await errors();
  expect(clustered).toBeLessThan(0.9 * single);
  await page.getByLabel('Tell the models').check();
  await app.settled();
  const [toldSingle, toldClustered] = await errors();
  expect(toldClustered).toBeGreaterThan(0.98 * toldSingle);
  await page.getByRole('link', { name: 'Open these settings in Explore' }).click();
  await expect(app.rail).toContainText('Predictors (6)');
});

test('lesson 2: the centre moves by mouse and by key, and formulas unfold', async ({ app, page }) => {
  await app.open('view=learn&lesson=2');
  // Itakura-Saito of 0.7 from 0.25 is 2.8 − ln 2.8 − 1.
  await expect(page.getByText('The gap is 0.770')).toBeVisible();
  const centre = page.getByRole('slider', { name: 'The centre under GKL' });
  await centre.press('ArrowUp');
  await expect(centre).toHaveAttribute('aria-valuetext', /^0\.250, 0\.4[1-9]/);
  await drag(page, centre, 40, 0);
  await expect(page.getByText('The gap is 0.770')).toBeHidden();
  await expect(page.locator('.katex')).toHaveCount(0);
  await page.getByText('The formulas').click();
  await expect(page.locator('.katex')).toHaveCount(2);
});

test('lesson 3: steps, goes back, plays to the end, and restarts from a dragged centre', async ({
  app,
  page,
}) => {
  await app.open('view=learn&lesson=3');
  const distortion = page.locator('.distortion strong').first();
  await app.button('Assign points').click();
  const assigned = await numberIn(distortion);
  await app.button('Update centres').click();
  expect(await numberIn(distortion)).toBeLessThan(assigned);
  await app.button('Back').click();
  expect(await numberIn(distortion)).toBe(assigned);
  await app.button('Play').click();
  await expect(page.getByText('all four have finished')).toBeVisible();
  const ends = await page
    .getByRole('slider', { name: /centre 1/ })
    .evaluateAll((handles) => handles.map((handle) => handle.ariaValueText));
  expect(new Set(ends).size).toBe(4);
  await app.button('Reset').click();
  await drag(page, page.getByRole('slider', { name: 'Euclid centre 3' }), 150, -40);
  await app.settled();
  await app.button('Assign points').click();
  expect(await numberIn(distortion)).not.toBe(assigned);
});

test('lesson 4: one cluster is no better than a coin', async ({ app, page }) => {
  await app.open('view=learn&lesson=4');
  const euclid = page.getByRole('definition').nth(1);
  expect(await numberIn(euclid)).toBeLessThan(16);
  await page.getByLabel('Clusters (K)').fill('1');
  await app.settled();
  expect(await numberIn(euclid)).toBeGreaterThan(40);
});

test('lesson 6: the compact kernels catch up', async ({ app, page }) => {
  await app.open('view=learn&lesson=6');
  const means = async () =>
    /is ([\d.]+), and the other five average ([\d.]+)\./
      .exec(await page.locator('figcaption').textContent())
      .slice(1)
      .map(Number);
  const [gaussian, others] = await means();
  expect(others).toBeGreaterThan(1.15 * gaussian);
  await page.getByLabel('With an empty kernel').selectOption('candidates');
  const [gaussianAfter, othersAfter] = await means();
  expect(gaussianAfter).toBe(gaussian);
  expect(othersAfter).toBeLessThan(1.05 * gaussian);
  await expect(page).toHaveURL(/lesson-empty-kernel=candidates/);
  await expectAccessible(app);
});

test('presentation mode enlarges the type, hides the rail and turns lessons by key', async ({
  app,
  page,
}) => {
  await app.open(SMALL);
  const size = () => app.headline.evaluate((element) => parseFloat(getComputedStyle(element).fontSize));
  const before = await size();
  await app.button('Present').click();
  await expect(app.rail).toBeHidden();
  expect(await size()).toBeGreaterThan(1.25 * before);
  await app.view('Learn');
  await page.keyboard.press('ArrowRight');
  await expect(app.headline).toHaveText('There is more than one way to be near');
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
  await expect(page.getByText('into 4 clusters')).toBeVisible();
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
  expect(
    await page
      .locator('img')
      .evaluateAll((images) => images.filter((image) => image.naturalWidth > 200).length),
  ).toBe(plots);
  await expect(page.getByRole('row', { name: 'Seed 77' })).toBeVisible();
  await expect(page.getByRole('row', { name: /^Cluster 1/ })).toBeVisible();
  await expect(page.locator('script, button')).toHaveCount(0);
  expect(requests.filter((address) => !address.startsWith('data:'))).toHaveLength(1);
});
