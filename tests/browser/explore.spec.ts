import { writeFileSync } from 'node:fs';
import { cliJson } from '../support/cli';
import { machinesCsv } from '../support/data';
import { countJobs, csvFile, expect, SMALL, test } from './app';

test('opens on a finished run, told as K, F and C', async ({ app, page }) => {
  await app.open();
  await expect(app.headline).toHaveText(/KFC cuts the test RMSE from \d+/);
  await expect(page.locator('main h2')).toHaveText([/^K/, /^F/, /^C/]);
  await expect(app.figure('The partitions').locator('.scatterlayer .point')).toHaveCount(5 * 1500 + 4 * 3);
  await expect(app.figure('Test error of every estimator').locator('.bars .point')).toHaveCount(18);
  await expect(app.figure('Choosing α and β').locator('.hm image')).toHaveCount(1);
  await expect(app.figure('What each kernel predicts').locator('.hm image')).toHaveCount(6);
});

test('a changed setting recomputes, and a C setting doesn’t redo K and F', async ({ app, page }) => {
  await countJobs(page);
  await app.open(SMALL);
  await app.setting('Task').selectOption('classification');
  await expect(app.headline).toContainText('misclassifies');
  await app.settled();
  const before = await page.evaluate(() => window.jobs);
  await app.setting('Uniform').uncheck();
  await expect(app.figure('Test error of every estimator').locator('.bars .point')).toHaveCount(16);
  expect(await page.evaluate(() => window.jobs)).toMatchObject({
    prepareRun: before.prepareRun,
    exploreConsensus: before.exploreConsensus + 1,
  });
});

test('an uploaded file gives the command line’s numbers', async ({ app }, info) => {
  await app.open(SMALL);
  await app.choose('Open a file', csvFile());
  await app.setting('Target').selectOption('power');
  await app.settled();
  writeFileSync(info.outputPath('machines.csv'), machinesCsv());
  const { results } = cliJson('run', info.outputPath('machines.csv'), '--target', 'power');
  await app.button('Numbers of “Test error of every estimator”').click();
  const { text } = await app.download(/Test error of every estimator.* as CSV/);
  const errors = text
    .trim()
    .split('\n')
    .slice(1)
    .map((line) => Number(line.split(',')[1]));
  expect(errors).toEqual(results.map(({ mean }) => expect.closeTo(mean, 3)));
  await expect(app.page.getByText('What KFC’s blend is made of')).toBeVisible();
  await expect(app.figure('The consensus lens')).toContainText('KFC chose a blend');
});

test('a file can be dropped, and cells pasted', async ({ app, page }) => {
  await app.open(`view=data&${SMALL}`);
  const transfer = (fill, text) => page.evaluateHandle(fill, text);
  const dataTransfer = await transfer((text) => {
    const made = new DataTransfer();
    made.items.add(new File([text], 'dropped.csv'));
    return made;
  }, machinesCsv(40));
  await page.dispatchEvent('main', 'drop', { dataTransfer });
  await expect(app.headline).toContainText('40 rows and 5 columns');
  await app.button('Paste cells').click();
  await page.getByRole('dialog').getByRole('textbox').fill(machinesCsv(33).replaceAll(',', '\t'));
  await app.button('Read these cells').click();
  await expect(app.headline).toContainText('33 rows and 5 columns');
});

test('cancelling keeps the old result dimmed, and resuming finishes', async ({ app, page }) => {
  await app.open(SMALL);
  const before = await app.headline.textContent();
  await page.evaluate(
    () => (location.hash = 'size=8000&restarts=100&clusters=8&kernels=gaussian&divergences=euclid,ita'),
  );
  await expect(page.getByRole('progressbar')).toBeVisible();
  await app.button('Cancel').click();
  await expect(page.getByText('Cancelled.')).toBeVisible();
  await expect(page.locator('.stale h1')).toHaveText(before);
  await app.button('Resume').click();
  await expect(page.getByText('24,000 / 7,200')).toBeVisible();
  await expect(page.getByText(/kernel rules work on a seeded sample of 2,000/)).toBeVisible();
  await expect(app.figure('The partitions')).toContainText('seeded sample of 1,500');
});

test('three inputs get a rotatable plot, and two can show their planes', async ({ app, page }) => {
  await app.open(`data=gaussian3d&${SMALL}`);
  await expect(app.figure('in three dimensions').locator('canvas').first()).toBeVisible();
  await page.getByLabel('Principal components').check();
  await expect(app.figure('The partitions')).toContainText('Component 1');
  await app.setting('Data').selectOption('poisson');
  await page.getByLabel('Show the planes in 3D').check();
  await expect(app.figure('local models').locator('canvas').first()).toBeVisible();
  await app.settled();
});

test('the lens follows the point, the rule and the bandwidth', async ({ app }) => {
  await app.open(`data=gaussian2d&${SMALL}`);
  const lens = app.figure('The consensus lens');
  const caption = lens.locator('figcaption');
  const first = await caption.textContent();
  await lens.locator('.picker').click({ position: { x: 200, y: 60 } });
  await expect(caption).not.toHaveText(first);
  await lens.getByLabel('Kernel').selectOption('uniform');
  await lens.getByLabel('Bandwidth on predictions').fill('-2');
  await expect(caption).toHaveText(/No training row is inside the kernel.*: 0\./);
  await lens.getByLabel('Bandwidth on predictions').fill('2');
  await expect(caption).toContainText('about 90 training rows');
  await lens.getByLabel('Rule').selectOption('comb3');
  await expect(lens.getByLabel('Bandwidth on inputs')).toBeVisible();
});

for (const [data, task, rows] of [
  ['penguins', 'classification', '267 / 66'],
  ['gapminder', 'regression', '546 / 136'],
  ['weather', 'regression', '2,338 / 584'],
]) {
  test(`the ${data} sample runs, with its credit`, async ({ app, page }) => {
    await app.open(`data=${data}&task=${task}&blend=off&kernels=uniform`);
    await expect(page.getByText(rows)).toBeVisible();
    await expect(page.getByText(/Data: .*through vega-datasets/)).toBeVisible();
    await expect(app.figure('The partitions')).toContainText('Known:');
  });
}
