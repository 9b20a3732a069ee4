import { countJobs, expect, SMALL, test } from './app';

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
