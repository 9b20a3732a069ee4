import { machinesCsv } from '../support/data';
import { csvFile, drive, expect, SMALL, test } from './app';

test('after 200 quick changes the last one wins, and memory levels off', async ({ app, page, context }) => {
  const session = await context.newCDPSession(page);
  const heapAfter = async (firstSeed) => {
    await app.setting('Seed').evaluate(async (input, first) => {
      const setValue = Object.getOwnPropertyDescriptor(HTMLInputElement.prototype, 'value').set;
      for (let i = 0; i < 200; i++) {
        setValue.call(input, String(first + i));
        input.dispatchEvent(new Event('input', { bubbles: true }));
        // Now and then a pause lets a run start, or finish, before it is overtaken.
        await new Promise((resolve) => setTimeout(resolve, i % 40 === 39 ? 500 : 5));
      }
    }, firstSeed);
    await app.settled();
    await session.send('HeapProfiler.collectGarbage');
    return (await session.send('Runtime.getHeapUsage')).usedSize;
  };
  await app.open('size=30');
  const first = await heapAfter(100);
  expect(await heapAfter(300)).toBeLessThan(1.2 * first);
  expect(page.workers().length).toBeLessThanOrEqual(await page.evaluate(() => navigator.hardwareConcurrency));
  expect(page.url()).toContain('seed=499');
  const fresh = drive(await context.newPage(), app.url);
  await fresh.open('size=30&seed=499');
  expect(await page.locator('main').innerText()).toBe(await fresh.page.locator('main').innerText());
});

test('a study whose workers are killed still gives the same result', async ({ app, page, context }) => {
  const hash = `view=compare&runs=40&${SMALL}`;
  await page.goto(`${app.url}#${hash}`);
  await expect(app.headline).toContainText(/over \d+ run/);
  const killed = page.workers();
  await Promise.all(killed.map((worker) => worker.evaluate(() => void setTimeout(() => self.close()))));
  await expect(app.headline).toContainText('over 40 runs');
  expect(page.workers().filter((worker) => !killed.includes(worker))).not.toEqual([]);
  const fresh = drive(await context.newPage(), app.url);
  await fresh.open(hash);
  expect(await page.locator('table').first().innerText()).toBe(
    await fresh.page.locator('table').first().innerText(),
  );
});

test('one figure that fails doesn’t take the page with it', async ({ app, page }) => {
  await page.route(/plotly-3d/, (route) => route.abort());
  await app.open('data=gaussian3d&preset=paper&size=30');
  await app.unfold('In three dimensions');
  await expect(page.getByRole('alert')).toHaveText(/This figure couldn’t be shown.*downloaded/);
  await expect(page.locator('figure').first().locator('.scatterlayer .point').first()).toBeAttached();
  expect(app.faults.splice(0).filter((fault) => !/downloaded|ERR_FAILED/.test(fault))).toEqual([]);
});

test('markup in names and labels stays text in every view and export', async ({ app, page }) => {
  const names = [
    '<a href="x">t</a> %{y}',
    '<img src=x onerror=alert(1)>',
    '__proto__',
    '=1+1',
    '<b>state</b>',
  ];
  const text = machinesCsv(60, 1, names)
    .replaceAll('north', '<i>n</i>')
    .replaceAll('busy', '@SUM(A1)')
    .replaceAll('hot', '</style><u>h</u>');
  const INJECTED = 'a[href="x"], [*|href="x"], img[src="x"], b, i, u';
  const expectText = async (shown) => {
    await expect(page.locator('main')).toContainText(shown);
    await expect(page.locator(INJECTED)).toHaveCount(0);
    const report = (await app.download('Report')).text;
    expect(
      await page.evaluate(
        ([html, selector]) =>
          new DOMParser().parseFromString(html, 'text/html').querySelectorAll(selector).length,
        [report, INJECTED],
      ),
    ).toBe(0);
  };
  await app.open(`view=data&runs=2&${SMALL}`);
  await app.choose('Open a file', csvFile(text, '<u>file.csv'));
  await page.getByLabel('Role of __proto__').selectOption('groups');
  await page.getByLabel('Role of =1+1').selectOption('ignored');
  await app.setting('Preset').selectOption('paper');
  await expectText(names[1]);

  await app.view('Explore');
  await app.tab('Checks');
  await expectText('</style><u>h</u>');
  await app.tab('Groups');
  const partitions = app.figure('The partitions');
  await partitions.scrollIntoViewIfNeeded();
  await expect(partitions.locator('text', { hasText: names[0] }).first()).toBeVisible();
  await expect(partitions.locator('.group-legend li', { hasText: '<i>n</i>' })).toBeVisible();
  await partitions.locator('.scatterlayer .point').first().hover({ force: true });
  await expect(page.locator('.hovertext')).toContainText('<i>n</i>');
  const picture = (await app.download('Save “The partitions” as SVG for a slide')).text;
  expect(
    await page.evaluate(
      (svg) => new DOMParser().parseFromString(svg, 'image/svg+xml').documentElement.textContent,
      picture,
    ),
  ).toContain('<i>n</i>');
  await app.tab('Checks');
  expect((await app.download('Save “The test rows, class by class” as CSV')).text).toContain("\n'@SUM(A1),");
  await app.tab('Models');
  expect((await app.download(/’s coefficients” as Markdown/)).text).not.toContain('<');

  await app.view('Compare');
  await expectText('__proto__');
  await app.view('Predict');
  await app.choose('Open new rows', csvFile(text));
  await expectText('Predicted <b>state</b>');
  expect((await app.download('Download 60 predictions')).text).not.toMatch(/(^|,)"?[=@]/m);
  await expect(page.getByText(/An apostrophe was put before \d+ cells/)).toBeVisible();
});
