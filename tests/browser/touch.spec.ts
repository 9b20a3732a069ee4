import { expect, test } from './app';

test.use({ hasTouch: true, isMobile: true, viewport: { width: 390, height: 800 } });

async function middleOf(locator) {
  await locator.evaluate((element) => element.scrollIntoView({ block: 'center' }));
  const { x, y, width, height } = await locator.boundingBox();
  return [x + width / 2, y + height / 2];
}

/** Real touches, which the browser may take for a scroll. The finger rests halfway, and before it lifts. */
async function swipe(page, [x, y], [dx, dy], restMs = 120) {
  const session = await page.context().newCDPSession(page);
  const touch = (type, ...touchPoints) => session.send('Input.dispatchTouchEvent', { type, touchPoints });
  await touch('touchStart', { x, y });
  for (let step = 1; step <= 6; step++) {
    await touch('touchMove', { x: x + (dx * step) / 6, y: y + (dy * step) / 6 });
    if (step % 3 === 0) await page.waitForTimeout(restMs);
  }
  await touch('touchEnd');
  await session.detach();
}

const placeOf = (page) => page.evaluate(() => ({ scroll: scrollY, steps: history.length }));

async function expectDragged(app, handle, by, restMs) {
  await middleOf(handle);
  await app.settled();
  // Its place within the plot, which a scroll of the page wouldn't change.
  const placeInPlot = async () => (await handle.getAttribute('transform')).match(/[\d.]+/g).map(Number);
  const [from, { steps }] = [await placeInPlot(), await placeOf(app.page)];
  await swipe(app.page, await middleOf(handle), by, restMs);
  const to = await placeInPlot();
  expect(Math.hypot(to[0] - from[0] - by[0], to[1] - from[1] - by[1])).toBeLessThan(6);
  expect((await placeOf(app.page)).steps).toBe(steps + 1);
}

test('a finger drags the lessons’ handles, and each drag is one step of the history', async ({
  app,
  page,
}) => {
  await app.open('view=learn&lesson=2');
  const centre = page.getByRole('slider', { name: 'The centre under GKL' });
  await expectDragged(app, centre, [30, -40], 400);
  const dragged = await centre.getAttribute('aria-valuetext');
  await page.reload();
  await expect(centre).toHaveAttribute('aria-valuetext', dragged);
  await app.open('view=learn&lesson=3');
  await expectDragged(app, page.getByRole('slider', { name: 'Euclid centre 3' }), [40, -35]);
});

test('a swipe scrolls, a tap picks, and the drawer’s shade keeps its tap', async ({ app, page }) => {
  await app.open('size=20&kernels=gaussian&section=row&lens-rule=comb2');
  const point = page.getByRole('slider', { name: 'The point to predict' });
  const plot = page.getByRole('group', { name: 'The training rows by their inputs' });
  const dragged = () => /lens-point=[^&]*/.exec(page.url())?.[0];
  const [x, y] = await middleOf(plot);
  await page.touchscreen.tap(x, y);
  await expect.poll(dragged).toBeDefined();
  await expectDragged(app, point, [45, -45]);

  const before = dragged();
  const [left, top] = await middleOf(plot);
  const { scroll } = await placeOf(page);
  await swipe(page, [left - 50, top + 20], [0, 90]);
  expect((await placeOf(page)).scroll).toBeLessThan(scroll - 40);

  await app.button('Settings').dispatchEvent('click');
  await page.touchscreen.tap(345, (await middleOf(plot))[1]);
  await expect(app.rail).toBeHidden();
  expect(dragged()).toBe(before);

  const slider = page.getByRole('slider', { name: /Bandwidth/ }).first();
  await middleOf(slider);
  await app.settled();
  const { steps } = await placeOf(page);
  await swipe(page, await middleOf(slider), [50, 0], 400);
  expect(page.url()).toContain(`lens-beta=${await slider.inputValue()}`);
  expect((await placeOf(page)).steps).toBe(steps + 1);
});

test('a finger draws a kernel, scrolls over a tablet’s plot, and moves the typed row', async ({
  app,
  page,
}) => {
  await app.open('size=20&kernels=gaussian,drawn&section=kernels');
  await expectDragged(app, page.getByRole('slider', { name: 'Weight at distance 0;' }), [0, 50]);
  await page.setViewportSize({ width: 1000, height: 700 });
  await app.open('view=data&size=20');
  const middle = await middleOf(page.locator('[data-plot]').first());
  const { scroll } = await placeOf(page);
  await swipe(page, middle, [0, -90]);
  expect((await placeOf(page)).scroll).toBeGreaterThan(scroll + 40);
  await app.open('view=predict&size=20&along=x1');
  const cell = page.getByRole('textbox', { name: 'x1' });
  const before = Number(await cell.inputValue());
  await swipe(page, await middleOf(page.locator('circle.picker')), [60, 40]);
  expect(Number(await cell.inputValue())).toBeGreaterThan(before);
});
