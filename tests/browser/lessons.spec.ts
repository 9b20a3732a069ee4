// Each lesson is followed as a student would: its instructions carried out, and its claims checked on the figure.
import { expectAccessible } from './accessible';
import { expect, test } from './app';

test.use({ viewport: { width: 1280, height: 720 } });

async function drag(page, handle, dx, dy) {
  const { x, y, width, height } = await handle.boundingBox();
  await page.mouse.move(x + width / 2, y + height / 2);
  await page.mouse.down();
  await page.mouse.move(x + width / 2 + dx, y + height / 2 + dy, { steps: 4 });
  await page.mouse.up();
}

const numberIn = async (locator) => Number((await locator.textContent()).replace(/[^\d.]/g, ''));
const stepsOf = (page) => page.getByRole('navigation', { name: 'Steps' });
const scores = async ({ page }) => (await page.getByRole('definition').allTextContents()).map(parseFloat);

async function expectWhole(app) {
  await app.settled();
  for (const part of [app.page.getByRole('figure'), stepsOf(app.page)])
    await expect(part).toBeInViewport({ ratio: 0.999 });
}

/** Opens a lesson, and goes on to the step that says `words`. */
async function reach(app, words, lesson = null) {
  if (lesson) await app.open(`view=learn&lesson=${lesson}`);
  await expectWhole(app);
  while (!(await app.page.locator('.step-words').textContent()).includes(words)) {
    await app.button('Next').click();
    await expectWhole(app);
  }
}

async function set(app, label, value) {
  await app.page.getByLabel(label).fill(String(value));
  await app.settled();
}

/** From wherever the exercise left the figure. Returns the scores that the question found, and the verdict's words. */
async function answer(app, option) {
  await reach(app, 'Predict, then try');
  const before = await scores(app);
  await app.button(option).click();
  await app.button('Try it').click();
  await expectWhole(app);
  await expect(app.page.locator('.option.right')).toHaveText(`✓ ${option}`);
  await expect(app.page.locator('.outcome')).toContainText('Yes.');
  return { before, after: await scores(app), says: await app.page.locator('.outcome').textContent() };
}

test('lesson 1: clusters help, until columns name the groups', async ({ app, page }) => {
  await reach(app, 'KFC is a way to predict', 1);
  await reach(app, 'Slide K down to 1');
  await set(app, 'Clusters (K)', 1);
  expect(new Set(await scores(app)).size).toBe(1);
  await set(app, 'Clusters (K)', 3);
  const [single, clustered] = await scores(app);
  expect(clustered).toBeLessThan(0.9 * single);
  await set(app, 'Clusters (K)', 8);
  const { after, says } = await answer(app, 'Level, within 5%');
  expect(says).toContain(`off by ${after[0]} g, and the clusters by ${after[1]} g`);
  await page.getByRole('link', { name: 'Open these settings in Explore' }).click();
  await expect(app.rail).toContainText('Predictors (6)');
});

test('lesson 2: the rings shrink, and the question starts from its own figure', async ({ app, page }) => {
  await reach(app, 'drag the centre', 2);
  // Itakura-Saito of 0.7 from 0.25 is 2.8 − ln 2.8 − 1, and of 0.25 from 0.7 it is 5/14 − ln(5/14) − 1.
  await expect(page.getByText('The gap is 0.770')).toBeVisible();
  await expect(page.getByRole('figure')).not.toContainText('0.387');
  const innerRing = (name) =>
    page
      .locator(`[aria-label*="Contours of ${name}" i] [clip-path] path`)
      .last()
      .evaluate((ring) => ring.getBBox().height);
  const sizes = () => Promise.all(['squared Euclid', 'Itakura'].map(innerRing));
  const before = await sizes();
  const centre = page.getByRole('slider', { name: 'The centre under GKL' });
  await drag(page, centre, -15, 35);
  const after = await sizes();
  expect(after[0] / before[0]).toBeCloseTo(1, 1);
  expect(after[1] / before[1]).toBeLessThan(0.7);
  const dragged = await centre.getAttribute('aria-valuetext');
  await page.reload();
  await expect(centre).toHaveAttribute('aria-valuetext', dragged);
  await reach(app, 'The formulas');
  await expect(page.locator('.katex')).toHaveCount(2);

  await reach(app, 'Predict, then try');
  await app.button('It stays the same').click();
  const curve = page.getByLabel('The curve φ', { exact: true });
  await curve.selectOption('euclid');
  await app.button('Put it back').click();
  await expect(page.getByText('The gap is 0.770')).toBeVisible();
  await app.button('Try it').click();
  await expect(page.getByText('The gap is 0.387')).toBeVisible();
  await curve.selectOption('euclid');
  await expect(page.locator('.outcome')).toContainText('Not so. The gap goes from 0.770 to 0.387.');
  await app.button('Next lesson').click();
  await expect(page.getByRole('heading', { name: 'K: find the clusters' })).toBeFocused();
});

test('lesson 3: moves lower the distortion, starts differ, and the link follows Play', async ({
  app,
  page,
}) => {
  await reach(app, 'Press Assign points', 3);
  const distortion = page.locator('.distortion strong').first();
  await app.button('Assign points').click();
  const assigned = await numberIn(distortion);
  await app.button('Update centres').click();
  expect(await numberIn(distortion)).toBeLessThan(assigned);
  await app.button('Undo').click();
  expect(await numberIn(distortion)).toBe(assigned);

  const entries = await page.evaluate(() => history.length);
  await app.button('Play').click();
  const moves = await page.waitForFunction(() => {
    const shown = Number(/^Move (\d+)/.exec(document.querySelector('figcaption').textContent)?.[1]);
    return shown > 3 && [shown, Number(/lesson-moves=(\d+)/.exec(location.hash)[1])];
  });
  expect(new Set(await moves.jsonValue()).size).toBe(1);
  await app.button('To the end').click();
  expect(await page.evaluate(() => history.length)).toBe(entries + 2);
  const ends = new Set([await numberIn(distortion)]);
  for (let start = 0; start < 3; start++) {
    await app.button('New start').click();
    await app.settled();
    await app.button('To the end').click();
    ends.add(await numberIn(distortion));
  }
  expect(ends.size).toBeGreaterThan(1);

  const data = page.getByLabel('Data', { exact: true });
  await data.press('ArrowDown');
  await expect(page).toHaveURL(/lesson-data=poisson/);
  await expect(data).toBeFocused();
  await drag(page, page.getByRole('slider', { name: 'Euclid centre 3' }), 60, -20);
  await expect(page).toHaveURL(/lesson-centres=/);
  await answer(app, 'Itakura-Saito');
});

test('lesson 4: one cluster is a coin toss, Logit does worst, and spare clusters do little harm', async ({
  app,
  page,
}) => {
  await reach(app, 'Set K to 1', 4);
  await set(app, 'Clusters (K)', 1);
  expect(Math.min(...(await scores(app)))).toBeGreaterThan(45);
  await set(app, 'Clusters (K)', 3);
  await page.getByLabel('Divergence').selectOption('Logit');
  const [, ...candidates] = await scores(app);
  expect(candidates[2]).toBe(Math.max(...candidates));
  const { before, after, says } = await answer(app, 'It stays within 2 points');
  expect(says).toContain(`from ${before[1].toFixed(1)}% to ${after[1].toFixed(1)}%`);
});

test('lesson 5: neighbours form a stripe, and a wide kernel answers with the mean', async ({ app, page }) => {
  await reach(app, 'top left cluster', 5);
  const lit = () =>
    page
      .locator('[aria-label^="The training rows by their inputs"] [clip-path] path')
      .last()
      .evaluate((path) => {
        const marks = Array.from(path.getAttribute('d').matchAll(/M([\d.]+),([\d.]+)/g), ([, x, y]) => [
          +x,
          +y,
        ]);
        const isTop = ([, y]) => y < 0.42 * path.ownerSVGElement.querySelector('rect').getAttribute('height');
        const span = (j) =>
          Math.max(...marks.filter(isTop).map((m) => m[j])) -
          Math.min(...marks.filter(isTop).map((m) => m[j]));
        return { below: marks.filter((mark) => !isTop(mark)).length, slimness: span(1) / span(0) };
      });
  expect((await lit()).below).toBeGreaterThan(50);
  await set(app, 'Bandwidth on predictions', -1);
  expect((await lit()).slimness).toBeGreaterThan(3);
  await reach(app, 'now Comb₃');
  expect((await lit()).below).toBe(0);
  await set(app, 'Bandwidth on inputs', 1.5);
  expect((await lit()).below).toBeGreaterThan(50);
  await app.button('Another test row').click();
  await reach(app, 'Predict, then try');
  const shown = page.getByRole('definition').last();
  const before = await shown.textContent();
  const { says } = await answer(app, 'The mean of all targets');
  expect(says).toContain(`from ${before} to ${await shown.textContent()},`);
});

test('lesson 6: the compact kernels catch up', async ({ app }) => {
  await reach(app, 'Point at a few', 6);
  const { before, after, says } = await answer(app, 'Ahead of the Gaussian');
  expect(before[1]).toBeGreaterThan(1.15 * before[0]);
  expect(says).toContain(`average ${after[1].toFixed(1)}, against the Gaussian’s ${before[0].toFixed(1)}`);
  await expectAccessible(app);
});

test('lesson 7: only the deciding columns find the groups', async ({ app, page }) => {
  const match = () => numberIn(page.getByText(/^Clusters NMI/));
  await reach(app, 'confetti', 7);
  expect(await match()).toBeLessThan(15);
  await reach(app, 'service and weight alone');
  expect(await match()).toBeGreaterThan(80);
  await reach(app, 'a search chooses');
  await expect(page.getByText(/^The search: (weight, service|service, weight)$/)).toBeVisible();
  const [single, all, deciding, searched] = (
    await page.locator('.error-bars li > :nth-child(2)').allTextContents()
  ).map(Number);
  expect(all).toBeGreaterThan(0.8 * single);
  expect(Math.max(deciding, searched)).toBeLessThan(0.5 * single);
  await answer(app, 'Under a third');
});

test('lesson 8: two lines predict no better than one, until the column is there', async ({ app }) => {
  await reach(app, 'Add that column', 8);
  const [one, two, told] = await scores(app);
  expect(two / one).toBeCloseTo(1, 1);
  expect(told).toBeLessThan(one / 3);
  const { after, says } = await answer(app, 'Little or none');
  expect(says).toContain(`the forest by ${after[3].toFixed(2)} litres`);
  await app.button('Summary').click();
  await expect(app.headline).toContainText('KFC in short');
});

test('Present fills the screen from the first step, and keys turn whatever was last used', async ({
  app,
  page,
}) => {
  const steps = stepsOf(page);
  await app.open('view=learn&lesson=4&lesson-step=3');
  await app.button('Present').click();
  await expect(steps).toContainText('Lesson 4 · step 1 ');
  await expect(page.locator('html:fullscreen')).toHaveCount(1);
  await page.getByLabel('Clusters (K)').click();
  await page.keyboard.press('ArrowRight');
  await expect(steps).toContainText('step 2 ');
  await page.getByLabel('Divergence').press('ArrowLeft');
  await page.keyboard.press('PageUp');
  await expect(steps).toContainText('Lesson 3 · step 6 of 6');
  await expectWhole(app);
  await drag(page, page.getByRole('slider', { name: 'Euclid centre 3' }), 10, 0);
  await page.keyboard.press('ArrowRight');
  await expect(steps).toContainText('Lesson 4 · step 1 ');
  // Whoever reaches a slider by keyboard has no other way to move it.
  await page.getByLabel('Data', { exact: true }).press('Tab');
  await page.keyboard.press('ArrowLeft');
  await expect(page.getByLabel('Clusters (K)')).toHaveValue('2');
  await app.button('Present').click();
  await expect(page.locator('html:fullscreen')).toHaveCount(0);

  await page.getByRole('link', { name: 'Summary' }).click();
  await page.getByRole('link', { name: 'explore the penguins' }).click();
  await expect(page).toHaveURL(/view=explore&data=penguins/);
});
