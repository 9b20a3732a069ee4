import { expectAccessible } from './accessible';
import { countJobs, csvFile, expect, SMALL, test } from './app';

test('compares kernels, exports, and opens a clicked run in Explore', async ({ app, page }) => {
  await app.open(`view=compare&data=poisson&runs=4&${SMALL}`);
  await expect(app.headline).toContainText('over 4 runs');
  await expect(page.locator('[data-figure=boxplots]')).toBeInViewport({ ratio: 1 });
  await expect(page.getByRole('group', { name: 'Test RMSE' }).locator('.best')).toHaveCount(3);
  await expect(page.getByRole('group', { name: 'NMI with the known groups' }).locator('.best')).toHaveCount(
    1,
  );
  expect((await app.download('Save “Test RMSE” as Markdown')).text).toMatch(
    /^\| One model \| Euclid .*\n.*\n.*\*\*/,
  );
  expect((await app.download('Save “Test RMSE” as LaTeX')).text).toContain('\\begin{tabular}');

  const boxplots = app.figure('Test error, run by run');
  await boxplots.scrollIntoViewIfNeeded();
  const point = boxplots.locator('.boxlayer .point').last();
  const error = await point.evaluate((element) => element.__data__.v);
  await point.scrollIntoViewIfNeeded();
  await point.hover({ force: true });
  await expect(page.locator('.hovertext')).toContainText('KFC, run');
  await point.click({ force: true });
  await app.tab('Checks');
  await expect(page.locator('.scores dd').first()).toHaveText(error.toPrecision(3));
});

test('adds runs, kernels and rivals to what it has, and ranks by the score in the link', async ({
  app,
  page,
}) => {
  await countJobs(page);
  const jobs = () => page.evaluate(() => [window.jobs.candidates, window.jobs.rivals]);
  await app.open('view=compare&task=classification&size=20&runs=2&kernels=gaussian,uniform&rank-by=auc');
  await expect(app.headline).toContainText(/an AUC of [01]\.\d{3} over 2 runs/);
  await app.button('Add 10 runs').click();
  await expect(app.headline).toContainText('over 12 runs');
  await app.button('Add a constant, a forest and boosting').click();
  await expect(page.getByRole('group', { name: 'Test scores' })).toContainText(
    /Constant.*0\.500.*Forest.*Boosting/,
  );
  expect(await jobs()).toEqual([12, 12]);
  await app.view('Explore');
  await app.view('Compare');
  await app.setting('Cauchy').check();
  await expect(page.getByRole('group', { name: 'Test AUC' })).toContainText('Cauchy');
  await app.settled();
  await app.setting('Cauchy').uncheck();
  await page.getByLabel('Rank by').selectOption('logLoss');
  await expect(app.headline).toContainText('a log loss of');
  await app.settled();
  expect(await jobs()).toEqual([12, 12]);
  expect(page.url()).toContain('rank-by=logLoss');
});

test('cancelling a study keeps the finished runs, and a reload starts it again', async ({ app, page }) => {
  await page.goto(`${app.url}#view=compare&runs=1000&${SMALL}`);
  await expect(app.headline).toContainText(/over \d+ runs/);
  await app.button('Cancel').click();
  await app.settled();
  expect(Number(/over (\d+) runs/.exec(await app.headline.textContent())[1])).toBeLessThan(1000);
  await expect(page.locator('.stale')).toHaveCount(0);
  await app.button('Resume').click();
  await page.reload();
  await expect(app.setting('Runs')).toHaveValue('1000');
  await expect(app.headline).toContainText(/over \d+ runs/);
});

test('on a file without known groups it compares the partitions, and sweeps K', async ({ app, page }) => {
  await app.open(`view=compare&runs=3&${SMALL}`);
  await app.choose('Open a file', csvFile());
  await app.setting('Target').selectOption('power');
  await app.setting('Preset').selectOption('paper');
  await expect(page.getByText('NMI between the partitions')).toBeVisible();
  await expect(app.figure('Paired differences')).toContainText('Nadeau and Bengio');
  await app.button('Run the sweep').click();
  await app.settled();
  await expect(page.getByRole('group', { name: 'for each K' }).locator('tbody tr')).toHaveCount(8);
  await expect(page.getByText(/KFC’s error is lowest at K = [2-8]/)).toBeVisible();
  await app.figure('Test error against K').scrollIntoViewIfNeeded();
  await expect(app.figure('Test error against K').locator('.boxlayer .point')).toHaveCount(7 * 8 * 3);
});

test('the Paper view sets every published cell beside ours, accessibly', async ({ app, page }) => {
  await app.open('view=paper&runs=1');
  await expect(app.headline).toContainText(/^\d+ of 190 cells/);
  await expect(page.locator('.distance', { hasText: /\d\.\d sd/ })).toHaveCount(190);
  await expect(page.getByRole('group', { name: 'Clustering' })).toContainText('76.61 (1.82)');
  await expect(page.getByRole('group', { name: 'Air compressor' })).toContainText('116.69');
  await expect(page.locator('[data-figure=boxplots] .boxlayer .point')).toHaveCount(5 * 18);
  await page.setViewportSize({ width: 1280, height: 720 });
  const overflow = (scrollers) => scrollers.map(({ scrollWidth, clientWidth }) => scrollWidth - clientWidth);
  expect(await page.locator('.scroller').evaluateAll(overflow)).toEqual([0, 0, 0, 0]);
  await expectAccessible(app);
  const table = page.getByRole('group', { name: 'Regression: test RMSE' });
  await table.evaluate((scroller) => (scroller.scrollIntoView(), scroller.scrollBy(2000, 0)));
  for (const name of ['Exponential', 'Comb₂'])
    await expect(table.getByText(name).first()).toBeInViewport({ ratio: 0.99 });
  await app.choose('Run the same sweep on a file of yours', csvFile());
  expect(page.url()).toMatch(/view=compare&data=file.*sweep=on/);
});
