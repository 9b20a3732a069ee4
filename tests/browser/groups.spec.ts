import { uniformRows } from '../support/data';
import { csvFile, expect, SMALL, test } from './app';

const QUICK = 'blend=off&rivals=off&divergences=euclid&kernels=gaussian';
const NAME = '=Heavy <i>smokers</i>';
const lines = uniformRows(200, 2).map(([age, noise], row) => {
  const smokes = row % 4 === 0;
  return [
    (20 + 40 * age).toFixed(1),
    smokes ? 'yes' : 'no',
    ((smokes ? 90 - 40 * age : 20 * age) + noise).toFixed(2),
  ].join();
});

test('a group is named, renamed and explained, and keeps the name in the link, the download and the report', async ({
  app,
  page,
}) => {
  await app.open(`view=data&${SMALL}`);
  await app.choose('Open a file', csvFile(['age,smoker,outcome', ...lines].join('\n'), 'clinic.csv'));
  await page.goto(`${page.url().replace('view=data', 'view=explore')}&${QUICK}`);
  await app.settled();
  await expect(app.headline).toContainText('Two groups, by smoker');

  await app.button('Rename “smoker = yes”').click();
  const field = page.getByLabel('New name for “smoker = yes”');
  await field.fill('smoker = no');
  await field.press('Enter');
  await expect(page.getByRole('alert')).toContainText('Another group has that name');
  await field.fill(NAME);
  await field.press('Enter');
  await expect(page).toHaveURL(/group-names=/);
  await page.reload();
  await app.settled();
  await expect(page.locator('.group-legend').first()).toContainText(NAME);

  const { name, text } = await app.download('Download the rows with their groups');
  expect(name).toBe('clinic-groups.csv');
  expect(text.trimEnd().split('\n')).toEqual([
    'age,smoker,outcome,group,group_probability',
    ...lines.map((line) => `${line},${line.includes('yes') ? `'${NAME}` : 'smoker = no'},1`),
  ]);

  await app.tab('One row');
  const steps = app.figure('Why this prediction');
  const before = await steps.innerText();
  await app.button('Next row').click();
  await expect(steps).not.toHaveText(before, { useInnerText: true });
  await expect(steps).toContainText(/average row.*age = .*KFC/);

  const report = (await app.download('Report')).text;
  expect(report).toMatch(
    /Two groups, by smoker.*=Heavy &lt;i&gt;smokers.*slopes, side by side.*What KFC relies on/s,
  );
  expect(report).not.toContain('<i>smokers');
});

test('hidden groups are drawn before the scores are in, from all the rows, and a row lights up in a split’s figures', async ({
  app,
  page,
}) => {
  await page.addInitScript(() => {
    new MutationObserver(() => {
      const headline = document.querySelector('h1:not(.muted)');
      window.first ??= headline && [headline.textContent, document.querySelectorAll('.awaited').length];
    }).observe(document, { subtree: true, childList: true });
  });
  const [groups, models] = [0, 1].map((step) => page.locator('figure.compact').nth(step));
  await app.open(`data=vans&${QUICK}`);
  expect(await page.evaluate(() => window.first)).toEqual([
    expect.stringMatching(/^Two lines, which match trailer/),
    1,
  ]);
  await expect(groups.locator('.point')).toHaveCount(500);
  await expect(groups).toContainText(/distance.*Each band holds.*Faint marks/s);
  await expect(page.getByRole('tabpanel')).toContainText(/make it a predictor.*They are steady/);

  await groups.locator('.point').first().click({ force: true });
  await expect(page).toHaveURL(/row=\d+/);
  await expect(models.locator('.ring.picked')).toHaveCount(1);
  await groups.getByRole('radio', { name: 'Euclid' }).check();
  await expect(groups).toContainText('Euclid cuts the training rows');

  await app.open(`data=beans&where=moisture>12&${QUICK}`);
  await expect(app.headline).toContainText(
    /^Three clusters, in (length and width|width and length), which match variety/,
  );
  await expect(page.locator('.overview .lede')).toContainText(
    /^This is about the \d+ of 600 rows where moisture>12/,
  );
  await expect(groups).toContainText('Each oval holds');

  await app.open(`data=beans&clusters=1&${QUICK}`);
  await expect(app.figure('Where it is high and low').locator('.heatmap-label').first()).toBeVisible();
  await expect(page.locator('.overview .lede')).toContainText('The mean of mass runs from');
});
