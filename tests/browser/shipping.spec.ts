import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../support/cli';
import { gzippedKilobytes, watchOpening } from '../support/loading';
import { hostUnder } from '../support/static-host';
import { drive, expect, SMALL, test } from './app';

test('the frame paints without Plotly, and both stay within their sizes', async ({ app }) => {
  const { frame, all } = await watchOpening(app);
  expect(frame.filter((address) => address.includes('plotly'))).toEqual([]);
  expect.soft(gzippedKilobytes(frame)).toBeLessThanOrEqual(150);
  expect.soft(gzippedKilobytes(all)).toBeLessThanOrEqual(730);
  expect(
    all.filter((address) => /plotly-3d|Formulas|KaTeX|xlsx|parquet|workbook|read-table/.test(address)),
  ).toEqual([]);
});

test.describe('on a static host, under a sub-path', () => {
  test.use({ serviceWorkers: 'allow' });

  test('works under its policy, then offline, and takes a new version', async ({ page }, info) => {
    const site = info.outputPath('site');
    cpSync(`${ROOT}dist/site`, site, { recursive: true });
    let host = await hostUnder('/courses/kfc/', site);
    const app = drive(page, host.url);
    const edit = (name, from, to) =>
      writeFileSync(join(site, name), readFileSync(join(site, name), 'utf8').replace(from, to));
    try {
      await app.open(SMALL);
      await expect(page.locator('meta[http-equiv=Content-Security-Policy]')).toHaveAttribute(
        'content',
        "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'; style-src 'self' 'unsafe-inline'; img-src 'self' data: blob:",
      );
      await page.waitForFunction(() => navigator.serviceWorker.controller);

      edit('index.html', '<html lang="en"', '<html lang="en" data-release="next"');
      edit('sw.js', /(index\.html",\s*"?revision"?:\s*")/, '$1next');
      await page.evaluate(async () => void (await (await navigator.serviceWorker.ready).update()));
      await expect(app.button('Reload')).toBeVisible();
      // A second tab takes the new version, and leaves this one as it is.
      const second = await page.context().newPage();
      await second.goto(`${host.url}#view=learn&lesson=2`);
      await expect(second.locator('html')).toHaveAttribute('data-release', 'next');
      await second.close();
      await expect(page.locator('html')).not.toHaveAttribute('data-release');
      await app.button('Reload').click();
      await expect(page.locator('html')).toHaveAttribute('data-release', 'next');
      await app.settled();

      host.stop();
      host = null;
      await page.reload();
      await app.open('data=penguins&preset=paper');
      await app.unfold('In three dimensions');
      await expect(app.figure('in three dimensions').locator('canvas').first()).toBeVisible();
      await app.open('view=learn&lesson=2&lesson-step=5');
      await expect(page.locator('.katex')).toHaveCount(2);
      expect(app.faults).toEqual([]);
    } finally {
      host?.stop();
    }
  });
});
