import { expectAccessible } from './accessible';
import { csvFile, expect, SMALL, test } from './app';

test('compares kernels, exports, and opens a clicked run in Explore', async ({ app, page }) => {
  await app.open(`view=compare&data=poisson&runs=4&${SMALL}`);
  await expect(app.headline).toContainText('over 4 runs');
  await expect(page.getByRole('group', { name: 'Test RMSE' }).locator('.best')).toHaveCount(3);
  await expect(page.getByRole('group', { name: 'NMI with the known groups' }).locator('.best')).toHaveCount(
    1,
  );
  expect((await app.download('Save “Test RMSE” as Markdown')).text).toMatch(
    /^\| Single \| Euclid .*\n.*\n.*\*\*/,
  );
  expect((await app.download('Save “Test RMSE” as LaTeX')).text).toContain('\\begin{tabular}');
  expect((await app.download('Save “Test error, run by run” as SVG')).text).toMatch(/^<svg.*Epanechnikov/s);
  expect((await app.download('Save “Test error, run by run” as PNG')).bytes.subarray(1, 4).toString()).toBe(
    'PNG',
  );

  const point = app.figure('Test error, run by run').locator('.boxlayer .point').first();
  const error = await point.evaluate((element) => element.__data__.v);
  await point.scrollIntoViewIfNeeded();
  await point.hover({ force: true });
  await expect(page.locator('.hovertext')).toContainText('Single model, run');
  await point.click({ force: true });
  await expect(app.headline).toContainText(`from ${error.toPrecision(3)} with a single model`);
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
  await expect(app.figure('Test error against K').locator('.boxlayer .point')).toHaveCount(7 * 8 * 3);
});

test('the Paper view sets every published cell beside ours, accessibly', async ({ app, page }) => {
  await app.open('view=paper&runs=1');
  await expect(app.headline).toContainText(/^\d+ of 190 cells/);
  await expect(page.locator('.distance', { hasText: /\d\.\d sd/ })).toHaveCount(190);
  await expect(page.getByRole('group', { name: 'Clustering' })).toContainText('76.61 (1.82)');
  await expect(page.getByRole('group', { name: 'Air compressor' })).toContainText('116.69');
  await expectAccessible(app);
  await app.choose('Run the same sweep on a file of yours', csvFile());
  expect(page.url()).toMatch(/view=compare&data=file.*sweep=on/);
});
