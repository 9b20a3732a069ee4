// The built app in Chromium.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { median } from '../../src/base/math/statistics';
import { gzippedKilobytes, watchOpening } from '../support/loading';
import { inBrowser } from './browser';
import { wideCsv } from './command-line';
import { report, seconds } from './measure';

export { waits } from './waits';

/** Returns a function that lists the main thread's long tasks since now, in ms. The browser reports those over 50. */
async function watchTasks(page) {
  await page.evaluate(() => {
    window.longTasks = [];
    new PerformanceObserver((list) =>
      window.longTasks.push(...list.getEntries().map(({ duration }) => duration)),
    ).observe({ type: 'longtask' });
  });
  return async () => {
    const tasks = await page.evaluate(() => window.longTasks);
    return tasks.length === 0
      ? 'under 50 ms'
      : `${Math.max(...tasks).toFixed(0)} ms; ${tasks.filter((ms) => ms > 100).length} over 100 ms`;
  };
}

/** From moving the slider to the frame after the one that shows it. */
function lensDelays(slider) {
  return slider.evaluate(async (input) => {
    const setValue = Object.getOwnPropertyDescriptor(HTMLInputElement.prototype, 'value').set;
    const delays = [];
    for (let step = -20; step <= 20; step++) {
      const start = performance.now();
      setValue.call(input, String(step / 10));
      input.dispatchEvent(new Event('input', { bubbles: true }));
      await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
      delays.push(performance.now() - start);
    }
    return delays;
  });
}

export const opening = () =>
  inBrowser(async (newTab) => {
    const { frame, all } = await watchOpening(await newTab());
    report('Gzipped JavaScript before Plotly', `${gzippedKilobytes(frame).toFixed(0)} kB`);
    report('Gzipped JavaScript for the first full result', `${gzippedKilobytes(all).toFixed(0)} kB`);
    const app = await newTab();
    const { page } = app;
    const controls = await seconds(() =>
      page.goto(app.url, { waitUntil: 'commit' }).then(() => app.button('Settings').waitFor()),
    );
    const result = controls + (await seconds(() => page.locator('.scatterlayer .point').first().waitFor()));
    report(
      'Time to the controls, and to the first result with its figure',
      `${controls.toFixed(1)} s, ${result.toFixed(1)} s`,
    );
    await app.settled();
    await app.tab('One row');
    const slider = page.getByLabel('Bandwidth on predictions');
    await slider.scrollIntoViewIfNeeded();
    const delays = await lensDelays(slider);
    report(
      'The lens follows its slider',
      `median ${median(delays).toFixed(0)} ms, worst ${Math.max(...delays).toFixed(0)} ms`,
    );
  });

export const studies = () =>
  inBrowser(async (newTab) => {
    const app = await newTab();
    await app.open('size=20');
    const compareTasks = await watchTasks(app.page);
    await app.open('view=compare&seed=9001');
    report('Longest main-thread task in Compare', await compareTasks());
    const paperTasks = await watchTasks(app.page);
    const taken = await seconds(() => app.open('view=paper&seed=9000'));
    report('The whole paper in Chromium', `${taken.toFixed(0)} s`);
    report('  longest main-thread task', await paperTasks());
  });

export const files = () =>
  inBrowser(async (newTab) => {
    for (const rows of [2000, 100_000, 1_000_000]) {
      const app = await newTab();
      await app.open('size=20');
      // Playwright sends no buffer this large.
      const file = join(mkdtempSync(join(tmpdir(), 'kfc-bench-')), 'long.csv');
      writeFileSync(file, wideCsv(rows));
      await app.page.locator('input[type=file]').first().setInputFiles(file);
      const plain = await seconds(() =>
        app.headline.getByText(/^\w+ (\w+ )?(groups|clusters|lines)|curve/).waitFor(),
      );
      const whole = plain + (await seconds(() => app.settled()));
      report(
        `${rows.toLocaleString('en')} rows in Chromium: the groups, and everything`,
        `${plain.toFixed(1)} s, ${whole.toFixed(1)} s`,
      );
      await app.page.close();
      rmSync(dirname(file), { recursive: true });
    }
  });
