import { countJobs, csvFile, expect, SMALL, test } from './app';

test('a kernel drawn by keyboard and by dragging joins the others, and the link', async ({ app, page }) => {
  await countJobs(page);
  await app.open(`data=gaussian2d&${SMALL}&kernels=gaussian&section=kernels`);
  const drawing = app.figure('Draw your own kernel');
  const handle = drawing.getByRole('slider', { name: 'Weight at distance 0.4' });
  const heights = () =>
    new URLSearchParams(page.url().split('#')[1]).get('drawn-kernel')?.split(',').map(Number);
  const { candidates } = await page.evaluate(() => window.jobs);

  await handle.press('Shift+ArrowUp');
  await expect(drawing).toContainText(/its test error is [\d.]+ in Comb₂/);
  await expect(app.figure('The shape, or the bandwidth?')).toContainText('Drawn');
  await expect(handle).toBeFocused();
  await expect.poll(() => heights()?.[2]).toBeGreaterThan(0.3);

  const { x, y, width, height } = await handle.boundingBox();
  await page.mouse.move(x + width / 2, y + height / 2);
  await page.mouse.down();
  await page.mouse.move(x, y + 300, { steps: 3 });
  await page.mouse.up();
  await expect.poll(heights).toEqual([1, 0.55, 0, 0.2, 0.15]);
  await expect(drawing).toContainText('its test error is');
  expect(await page.evaluate(() => window.jobs)).toMatchObject({ candidates });

  await app.setting('Data').selectOption('penguins');
  await expect(page).toHaveURL(/data=penguins.*drawn-kernel=1(,|%2C)0.55(,|%2C)0(,|%2C)/);
  await app.settled();
  await app.tab('Kernels');
  await app.button('Take it out').click();
  await expect(app.figure('The shape, or the bandwidth?')).not.toContainText('Drawn');
});

test('the lens’s dragged point is in the link', async ({ app, page }) => {
  await app.open(`data=gaussian2d&${SMALL}&kernels=gaussian&section=row`);
  const lens = app.figure('The consensus lens');
  await lens.locator('.picker').click({ position: { x: 150, y: 60 } });
  await expect(page).toHaveURL(/lens-point=/);
  const caption = await lens.locator('figcaption').textContent();
  await page.reload();
  await expect(lens.locator('figcaption')).toHaveText(caption);
  await app.button('Another test row').click();
  await expect(lens).toContainText('Actual');
});

test('on a file the kernels, the lens and the trees’ switch are those of the scored model', async ({
  app,
  page,
}) => {
  await countJobs(page);
  await app.open('data=gaussian2d&size=20&preset=recommended');
  await app.choose('Open your file', csvFile());
  await app.setting('Target').selectOption('power');
  await app.tab('One row');
  const [ladder, lens] = [app.figure('Does it pay?'), app.figure('The consensus lens')];
  const consensus = lens.locator('li', { has: page.getByText('KFC', { exact: true }) });
  await expect(ladder).toContainText(/KFC \+ trees.*the trees (have|earned)/);
  await expect(lens.locator('li').last()).toContainText('KFC + trees');
  const before = await consensus.textContent();
  await app.setting('Euclid').uncheck();
  await expect(consensus).not.toHaveText(before);

  await app.setting('Trees').uncheck();
  await expect(page.getByRole('tabpanel')).not.toContainText('trees');
  await ladder.scrollIntoViewIfNeeded();
  await expect(ladder).not.toContainText('trees');
  await app.tab('Kernels');
  await expect(app.figure('The shape, or the bandwidth?')).toContainText('The candidates’ mean alone');
  expect(await page.evaluate(() => window.jobs.rules)).toBeUndefined();
  await page.getByRole('tabpanel').getByLabel('Rule').selectOption('comb3');
  await expect(app.figure('The shape, or the bandwidth?')).toContainText('the smaller of α and β');
  expect(await page.evaluate(() => window.jobs.rules)).toBe(1);
});
