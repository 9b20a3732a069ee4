// Installs whatever is missing: the packages and, with --browser, the browsers and SQLite for the tests.
import { execSync, spawnSync } from 'node:child_process';
import { existsSync, statSync } from 'node:fs';
import { findChromium, findFirefox } from './browsers.js';

const INSTALLED = 'node_modules/.package-lock.json';

function run(command) {
  console.error(`> ${command}`);
  execSync(command, { stdio: 'inherit', env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' } });
}

if (!existsSync(INSTALLED) || statSync(INSTALLED).mtimeMs < statSync('package-lock.json').mtimeMs - 5000) {
  // No dependency needs its install script, and our own would only build a second time.
  run('npm ci --include=dev --ignore-scripts --no-audit --no-fund');
}

if (process.argv.includes('--browser')) {
  const missing = [
    !findChromium() && 'chromium',
    !findFirefox() && 'firefox-esr',
    spawnSync('sqlite3', ['--version']).error && 'sqlite3',
  ].filter(Boolean);
  if (missing.length > 0 && process.getuid?.() === 0 && existsSync('/etc/debian_version')) {
    run(`apt-get update -qq && apt-get install -y -qq ${missing.join(' ')}`);
  } else if (missing.includes('chromium')) {
    const { chromium } = await import('@playwright/test');
    if (!existsSync(chromium.executablePath())) run('npx playwright install chromium');
  }
}
