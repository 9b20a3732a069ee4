import { defineConfig } from '@playwright/test';
import { findChromium } from './.ci/chromium.js';

export default defineConfig({
  testDir: 'tests/browser',
  timeout: 120_000,
  expect: { timeout: 60_000 },
  fullyParallel: true,
  workers: 2,
  reporter: 'list',
  use: {
    viewport: { width: 1400, height: 900 },
    // Only the offline tests want the app cached.
    serviceWorkers: 'block',
    launchOptions: { executablePath: findChromium(), args: ['--enable-unsafe-swiftshader'] },
  },
});
