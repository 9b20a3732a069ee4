import { readFileSync } from 'node:fs';
import { test as base, expect } from '@playwright/test';
import { startServer } from '../support/cli';
import { machinesCsv } from '../support/data';

export { expect };

/** Fewer rows than the paper's, where a test isn't about the default run. */
export const SMALL = 'size=60';

export function csvFile(text = machinesCsv(), name = 'machines.csv') {
  return { name, mimeType: 'text/csv', buffer: Buffer.from(text) };
}

/** The app in one tab. It notes every console error, and every request to another origin. */
export function drive(page, url) {
  const faults = [];
  page.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
  page.on('pageerror', (error) => faults.push(String(error)));
  page.context().on('request', (request) => {
    const address = request.url();
    if (address.startsWith('http') && new URL(address).origin !== new URL(url).origin)
      faults.push(`Request to ${address}`);
  });
  const app = {
    page,
    url,
    faults,
    headline: page.locator('h1'),
    rail: page.getByRole('complementary', { name: 'Settings' }),
    setting: (label) => app.rail.getByLabel(label, { exact: true }),
    button: (name) => page.getByRole('button', { name, exact: typeof name === 'string' }),
    figure: (name) => page.getByRole('figure', { name }),
    async settled() {
      // Long enough for whatever was just done to have started its work.
      await page.waitForTimeout(100);
      await expect(page.locator('main')).toHaveAttribute('data-settled', 'true');
    },
    async open(hash = '') {
      await page.goto(hash ? `${url}#${hash}` : url);
      await app.settled();
    },
    async view(name) {
      await page.getByRole('navigation', { name: 'Views' }).getByRole('link', { name }).click();
      await app.settled();
    },
    /** Opens a fold and brings it into sight, where its figures are drawn. */
    async unfold(title) {
      const summary = page.locator('summary', { hasText: title });
      await summary.click();
      await summary.evaluate((element) => element.scrollIntoView({ block: 'center' }));
      await app.settled();
    },
    async choose(button, file) {
      const chooser = page.waitForEvent('filechooser');
      await app.button(button).click();
      await (await chooser).setFiles(file);
      await app.settled();
    },
    /** Presses a button, first opening the menu of a figure or a table if that is where it lies. */
    async press(name) {
      const exact = typeof name === 'string';
      const button = page.getByRole('button', { name, exact, includeHidden: true });
      const menu = await button.evaluate((element) => element.closest('[popover]')?.id);
      if (menu) await page.locator(`[popovertarget="${menu}"]`).click();
      await button.click();
    },
    async download(button) {
      const started = page.waitForEvent('download');
      await app.press(button);
      const download = await started;
      const bytes = readFileSync(await download.path());
      return { name: download.suggestedFilename(), bytes, text: bytes.toString('utf8') };
    },
  };
  return app;
}

export const test = base.extend({
  server: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern
    async ({}, use) => {
      const server = await startServer();
      await use(server);
      server.stop();
    },
    { scope: 'worker' },
  ],
  app: async ({ page, server }, use) => {
    const app = drive(page, server.url);
    await use(app);
    expect(app.faults).toEqual([]);
  },
});

/** Counts the jobs sent to workers by name, or by stage, in `window.jobs`. */
export function countJobs(page) {
  return page.addInitScript(() => {
    const post = Worker.prototype.postMessage;
    window.jobs = {};
    Worker.prototype.postMessage = function (message, ...rest) {
      const name = message.path?.[0] === 'perform' ? message.argumentList[0].value : message.path?.[0];
      window.jobs[name] = (window.jobs[name] ?? 0) + 1;
      return post.call(this, message, ...rest);
    };
  });
}
