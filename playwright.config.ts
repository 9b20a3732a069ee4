import { defineConfig } from '@playwright/test';
import { findChromium } from './.ci/browsers.js';

/** Chromium heeds only the last such list, so the first row repeats what matters of Playwright's own. */
const UNUSED_FEATURES = [
  'DestroyProfileOnBrowserClose,HttpsUpgrades,MediaRouter,NetworkTimeServiceQuerying,OptimizationHints,PaintHolding,AimEnabled',
  // Drawing the unseen toolbar of each window costs more than a second a test.
  'InitialWebUI,PreloadTopChromeWebUI,WebUIOmniboxAimPopup,WebUIOmniboxFullPopup,WebUIOmniboxPopup,WebUIReloadButton',
];

export default defineConfig({
  testDir: 'tests/browser',
  timeout: 120_000,
  expect: { timeout: 60_000 },
  fullyParallel: true,
  // A test often waits on its page, so three keep two cores busy.
  workers: 3,
  reporter: 'list',
  use: {
    viewport: { width: 1400, height: 900 },
    // Only the offline tests want the app cached.
    serviceWorkers: 'block',
    launchOptions: {
      executablePath: findChromium(),
      args: ['--enable-unsafe-swiftshader', `--disable-features=${UNUSED_FEATURES.join()}`],
    },
  },
});
