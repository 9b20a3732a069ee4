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

/** Makes a locator's actions wait for `reveal`, which opens whatever holds the control. */
function revealing(locator, reveal) {
  for (const action of ['click', 'press', 'check', 'uncheck', 'fill', 'selectOption']) {
    const act = locator[action].bind(locator);
    locator[action] = async (...args) => {
      const restore = await reveal();
      const outcome = await act(...args);
      await restore?.();
      return outcome;
    };
  }
  return locator;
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
  /** Opens the drawer, the menu or the fold that a control lies in. A phone's drawer is closed again afterwards. */
  const reveal = async (control) => {
    const { menu, isInDrawer } = await control.evaluate((element) => {
      for (let fold = element; (fold = fold.parentElement?.closest('details'));) fold.open = true;
      return {
        menu: element.closest('[popover]:not(:popover-open)')?.id,
        isInDrawer: element.closest('aside:not(.open)') !== null,
      };
    });
    if (menu) await page.locator(`[popovertarget="${menu}"]`).click();
    if (!isInDrawer) return null;
    await page.locator('[aria-controls=rail]').click();
    return page.viewportSize().width < 960 ? () => app.button('Close the settings').click() : null;
  };
  const app = {
    page,
    url,
    faults,
    headline: page.locator('h1'),
    rail: page.getByRole('complementary', { name: 'Settings', includeHidden: true }),
    setting(label) {
      const find = () => app.rail.getByLabel(label, { exact: true });
      return revealing(find(), () => reveal(find()));
    },
    button(name) {
      const find = (includeHidden) =>
        page.getByRole('button', { name, exact: typeof name === 'string', includeHidden });
      return revealing(find(false), async () =>
        (await find(false).count()) === 0 ? reveal(find(true)) : null,
      );
    },
    figure: (name) => page.getByRole('figure', { name }),
    async settled() {
      // Long enough for whatever was just done to have started its work.
      await page.waitForTimeout(100);
      await expect(page.locator('main')).toHaveAttribute('data-settled', 'true');
    },
    /** Explore makes one run only, unless the link asks for more or is the bare address. */
    async open(hash = '') {
      const runs = /runs=|view=(compare|paper|learn)/.test(hash) ? '' : '&runs=1';
      await page.goto(hash ? `${url}#${hash}${runs}` : url);
      await app.settled();
    },
    async view(name) {
      await page.getByRole('navigation', { name: 'Views' }).getByRole('link', { name }).click();
      await app.settled();
    },
    async tab(name) {
      await page.getByRole('tab', { name }).click();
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
    press: (name) => app.button(name).click(),
    async download(button) {
      const started = page.waitForEvent('download');
      await app.button(button).click();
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
