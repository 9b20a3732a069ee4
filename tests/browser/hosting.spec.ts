// The app as one tenant of a static host, and on a connection that drops.
import { cpSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../support/cli';
import { hostUnder } from '../support/static-host';
import { csvFile, drive, expect, test } from './app';

const QUICK = 'preset=paper&size=20';
const DOWNLOAD_FAILED = /couldn’t be downloaded.*connection/;

test.describe('on a shared host', () => {
  test.use({ serviceWorkers: 'allow' });

  test('it leaves other pages, and another copy’s cache and worker, alone', async ({ page }, info) => {
    const site = info.outputPath('site');
    for (const folder of [site, join(site, 'last-year')])
      cpSync(`${ROOT}dist/site`, folder, { recursive: true });
    mkdirSync(join(site, 'notes'));
    writeFileSync(join(site, 'notes/index.html'), '<h1>Lecture notes</h1>');
    const host = await hostUnder('/course/', site);
    const install = async (url) => {
      await drive(page, url).open(`view=data&${QUICK}`);
      await page.waitForFunction((script) => {
        const worker = navigator.serviceWorker.controller;
        return worker?.scriptURL === script && worker.state === 'activated';
      }, `${url}sw.js`);
    };
    try {
      await install(`${host.url}last-year/`);
      await install(host.url);
      expect.soft(await page.evaluate(() => caches.keys())).toHaveLength(2);
      await page.goto(`${host.url}notes/`);
      expect(await page.locator('body').innerText()).toBe('Lecture notes');

      // The outer copy's worker answers first here, which must not pass for an old version of this one.
      await page.evaluate(
        async (url) => void (await (await navigator.serviceWorker.getRegistration(url)).unregister()),
        `${host.url}last-year/`,
      );
      await install(`${host.url}last-year/`);
      await expect(page.getByText('A new version is ready')).toHaveCount(0);
    } finally {
      host.stop();
    }
    await drive(page, `${host.url}?from=timetable`).open(`view=data&${QUICK}`);
  });
});

test('a view, a worker and Plotly that fail to download say so, and come back in place', async ({ app }) => {
  const cuts = [/ExploreView/, /browser-worker/, /plotly/];
  await app.page.context().route(/./, (route) => {
    return cuts.some((cut) => cut.test(route.request().url())) ? route.abort() : route.fallback();
  });
  await app.page.goto(`${app.url}#${QUICK}`);
  await app.page.evaluate(() => (window.isSamePage = true));
  while (cuts.length > 0) {
    await app.settled();
    await expect(app.page.getByRole('alert').first()).toContainText(DOWNLOAD_FAILED, { timeout: 5000 });
    cuts.shift();
    await app.button('Try again').first().click();
  }
  await app.settled();
  await expect(app.page.locator('figure .main-svg').first()).toBeVisible();
  await expect(app.page.getByText(DOWNLOAD_FAILED)).toHaveCount(0);
  expect(await app.page.evaluate(() => window.isSamePage)).toBe(true);
  expect(app.faults.splice(0).filter((fault) => !/ERR_FAILED|download/.test(fault))).toEqual([]);
});

test('a file opens on a second try when its reader failed to download', async ({ app, page }) => {
  await app.open(`view=data&${QUICK}`);
  await page.context().route(/read-table/, (route) => route.abort());
  await page.locator('input[type=file]').first().setInputFiles(csvFile());
  await expect(page.getByRole('alert')).toContainText(DOWNLOAD_FAILED, { timeout: 20_000 });
  await page.context().unroute(/read-table/);
  await app.button('Try again').click();
  await expect(page).toHaveURL(/file=machines/);
  expect(app.faults.splice(0).filter((fault) => !/ERR_FAILED/.test(fault))).toEqual([]);
});

test('a page that can’t start says why', async ({ page, server }) => {
  await page.route(/assets\/frame-.*\.js/, (route) => route.abort(), { times: 1 });
  await page.goto(server.url);
  await expect(page.getByRole('alert')).toContainText(DOWNLOAD_FAILED, { timeout: 5000 });
  // As in Safari's Lockdown Mode.
  await page.addInitScript(() => delete window.WebAssembly);
  await page.getByRole('button', { name: 'Try again' }).click();
  await expect(page.getByRole('alert')).toContainText(/needs WebAssembly.*Lockdown Mode/);
});
