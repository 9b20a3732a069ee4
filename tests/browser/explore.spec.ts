import { writeFileSync } from 'node:fs';
import { cliJson } from '../support/cli';
import { machinesCsv } from '../support/data';
import { countJobs, csvFile, expect, SMALL, test } from './app';

const steps = (page) => page.locator('figure.compact');
const marked = (page, name) => page.locator(`[data-figure=${name}]`);

/** All that can be pressed or typed in, but for the views' links and the tabs. A figure's tools show under the pointer. */
function controlsInSight(page) {
  return page.locator('button:not([role=tab]), a:not(nav a), input, select, summary').evaluateAll(
    (all) =>
      all.filter((control) => {
        const { top, bottom } = control.getBoundingClientRect();
        return control.checkVisibility() && !control.closest('.tools') && bottom > 0 && top < innerHeight;
      }).length,
  );
}

async function expectFirstScreen({ page, headline }) {
  await page.setViewportSize({ width: 1440, height: 900 });
  await expect(steps(page).locator('h2')).toHaveText([/^K/, /^F/, /^C/]);
  for (const part of [headline, marked(page, 'nmi'), page.getByRole('tablist'), ...(await steps(page).all())])
    await expect(part).toBeInViewport({ ratio: 0.99 });
  for (const figure of await steps(page).all())
    expect(await figure.locator('.point').count()).toBeGreaterThan(0);
  expect(await controlsInSight(page)).toBeLessThanOrEqual(12);
}

test('opens on the first run, fills its boxplots, gives a tour, and draws the rest on sight or for print', async ({
  app,
  page,
}) => {
  await page.setViewportSize({ width: 1440, height: 900 });
  await page.goto(`${app.url}#runs=1000&${SMALL}`);
  await expect(page.locator('main')).toHaveAttribute('data-current', 'true');
  await expect(page.locator('main')).toHaveAttribute('data-settled', 'false');
  await expect(page.locator('[data-plot]:not(:empty)')).toHaveCount(3);
  await app.button('Kernels and trees').click();
  await page.getByRole('group', { name: 'Kernels and trees' }).getByLabel('Runs').fill('5');
  await page.keyboard.press('Escape');
  await expect(app.headline).toHaveText(
    /^Over 5 draws of the Exponential data, KFC cuts the test error from \d+/,
  );
  await app.settled();
  await expect(marked(page, 'boxplots').locator('.boxlayer .point')).toHaveCount(5 * 14);
  await expect(marked(page, 'nmi')).toContainText(/over 5 draws.*Euclid\d+GKL\d+Logit\d+Itakura-Saito\d+/);
  await expectFirstScreen(app);

  await app.button('Take the tour').click();
  for (const title of [/^K/, /^F/, /^C/, /^Then/]) {
    await expect(page.getByRole('dialog', { name: 'Tour' }).getByRole('heading')).toHaveText(title);
    await page.keyboard.press('Enter');
  }
  await expect(app.button('Take the tour')).toBeFocused();

  await app.tab('Groups');
  await expect(app.figure('The partitions').locator('.scatterlayer .point')).toHaveCount(5 * 180 + 4 * 3);
  for (const name of ['Models', 'What matters', 'Kernels', 'Checks', 'Rows', 'One row']) {
    await page.keyboard.press('ArrowRight');
    await expect(
      page.getByRole('tabpanel', { name }).locator('figure, table, [role=grid], [role=table]').first(),
    ).toBeInViewport();
    expect(await page.evaluate(() => document.documentElement.scrollHeight)).toBeLessThanOrEqual(2700);
  }
  const blankInPrint = await page.evaluate(() => {
    dispatchEvent(new Event('beforeprint'));
    const blank = document.querySelectorAll('[data-plot]:empty, [data-outdated]').length;
    dispatchEvent(new Event('afterprint'));
    return blank;
  });
  expect(blankInPrint).toBe(0);
});

test('the figures share a candidate and a row, and the link holds them with the section', async ({
  app,
  page,
}) => {
  await app.open(`data=gaussian2d&${SMALL}`);
  const [clusters, models] = await steps(page).all();
  await clusters.getByRole('radio', { name: 'Logit' }).check();
  await expect(models).toContainText('the Logit candidate');
  await app.settled();
  await models.locator('.point').first().hover({ force: true });
  await expect(clusters.locator('.ring.pointed')).toHaveCount(2);
  await page.mouse.down();
  await page.mouse.up();
  await expect(page).toHaveURL(/row=\d+/);
  await app.tab('Models');
  await expect(page).toHaveURL(/section=models/);

  await page.reload();
  await app.settled();
  await expect(app.figure('Logit’s local models')).toBeInViewport();
  await expect(app.figure('Logit’s local models').locator('.ring.picked')).toHaveCount(1);
});

test('a table opens on its groups, with the command line’s numbers, and a change redoes only its own step', async ({
  app,
  page,
}, info) => {
  await countJobs(page);
  await app.open('size=20&runs=3');
  await app.choose('Open your file', csvFile());
  await app.button('Change the data or target').click();
  await page.locator('main').getByLabel('Target', { exact: true }).selectOption('power');
  await page.keyboard.press('Escape');
  await app.settled();
  await expectFirstScreen(app);
  writeFileSync(info.outputPath('machines.csv'), machinesCsv());
  const { results } = cliJson('run', info.outputPath('machines.csv'), '--target', 'power');
  await app.press('Numbers of “Does it pay?”');
  const { text } = await app.download(/Does it pay.* as CSV/);
  const errors = text
    .trim()
    .split('\n')
    .slice(1)
    .map((line) => Number(line.split(',')[1]));
  const ladder = ['constant', 'single', 'groups', 'consensus', 'kfc', 'forest', 'boosting'];
  expect(errors).toEqual(
    ladder.map((id) => expect.closeTo(results.find(({ estimator }) => estimator === id).mean, 3)),
  );

  const jobsFor = async (change) => {
    await page.evaluate(() => (window.jobs = {}));
    await change();
    await app.settled();
    return Object.keys(await page.evaluate(() => window.jobs)).sort();
  };
  expect(await jobsFor(() => app.button('Compare the kernels').click())).toContain('candidates');
  await expect(marked(page, 'boxplots').locator('.boxlayer .point')).toHaveCount(3 * 9);
  await expect(app.button('Back to the models')).toBeFocused();
  await page.keyboard.press('Enter');
  const redone = await jobsFor(() => app.setting('Uniform').uncheck());
  expect(redone).toContain('consensus');
  expect(redone.filter((stage) => /groups|stability|candidates|trees|rivals/.test(stage))).toEqual([]);
  expect(await jobsFor(() => app.setting('Cluster on').selectOption('chosen'))).toContain('candidates');
  await expect(page).toHaveURL(/cluster-on=load/);
  await app.setting('Target').selectOption('load');
  await expect(app.setting('Cluster on')).toHaveValue('auto');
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

test('after cancelling, an old result stays only under its own data’s name, and can’t be saved', async ({
  app,
  page,
}) => {
  await app.open(SMALL);
  const before = await app.headline.textContent();
  await page.evaluate(
    () =>
      (location.hash = 'size=8000&restarts=100&clusters=8&kernels=gaussian&divergences=euclid,ita&runs=1'),
  );
  await expect(page.getByRole('progressbar', { name: 'Running KFC' })).toBeVisible();
  await app.button('Cancel').click();
  await expect(page.getByText('Cancelled.')).toBeVisible();
  await expect(page.locator('.stale h1')).toHaveText(before);
  await expect(page.locator('main')).toHaveAttribute('data-current', 'false');
  await expect(app.button(/^Tools for/)).toHaveCount(0);
  await app.setting('Data').selectOption('poisson');
  await app.button('Cancel').click();
  await expect(page.getByRole('figure')).toHaveCount(0);
  await app.button('Report').click();
  await expect(page.getByText('there is no result for these settings')).toBeVisible();
  await app.button('Resume').click();
  await expect(page.getByText('24,000 / 7,200')).toBeVisible();
  await app.settled();
  await expect(page.getByText(/kernel rules work on a seeded sample of 2,000/)).toBeAttached();
  await expect(app.figure('The clusters')).toContainText('750 of the 24,000');
});

test('three inputs get a rotatable plot and a choice of axes, and two can show their planes', async ({
  app,
  page,
}) => {
  await app.open('data=gaussian3d&size=20&section=groups');
  await app.figure('The partitions').getByLabel('Across').selectOption('component 1');
  await expect(app.figure('The partitions')).toContainText('Component 1 (');
  await expect(page).toHaveURL(/across=component%201/);
  await app.unfold('In three dimensions');
  await expect(app.figure('in three dimensions').locator('canvas').first()).toBeVisible();
  await app.open('data=poisson&size=20&section=models&in-space=on');
  await expect(app.figure('local models').locator('canvas').first()).toBeVisible();
});

test('the lens follows the point, the rule and the bandwidth', async ({ app }) => {
  await app.open(`data=gaussian2d&section=row&${SMALL}`);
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

test('each sample runs, with its credit', async ({ app, page }) => {
  for (const [data, task, source] of [
    ['penguins', 'classification', 'Palmer'],
    ['gapminder', 'regression', 'Gapminder'],
    ['weather', 'regression', 'NOAA'],
  ]) {
    await app.open(`data=${data}&task=${task}&preset=paper&kernels=uniform`);
    await expect(page.getByText(/Data: .*through vega-datasets/)).toContainText(source);
    await expect(app.figure('The clusters')).toContainText('Known:');
  }
});
