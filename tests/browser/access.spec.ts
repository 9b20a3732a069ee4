import { expectAccessible } from './accessible';
import { csvFile, expect, SMALL, test } from './app';

// Paper and the sixth lesson are slow to open, and are checked in their own tests.
// Links share a tab, since starting the page costs more than checking it.
for (const [name, hashes] of Object.entries({
  Explore: ['size=20', 'data=penguins&task=classification&kernels=uniform,gaussian'],
  'Compare, Data and Predict': [
    'view=compare&size=20&runs=2&sweep=on',
    'view=data&size=20',
    'view=data&data=penguins',
    'view=predict&size=20&task=classification',
  ],
  Learn: [1, '2&lesson-step=5', 3, '4&lesson-step=6', 5, 7, '7&lesson-summary=on'].map(
    (lesson) => `view=learn&lesson=${lesson}`,
  ),
})) {
  test(`${name}: no axe violations, every figure described, and a fit to a phone`, async ({ app, page }) => {
    const wide = page.viewportSize();
    for (const hash of hashes) {
      await test.step(hash, async () => {
        await page.setViewportSize(wide);
        await app.open(hash);
        // A printout has every tab, so one check serves them all.
        if (hash === hashes[0] && name === 'Explore')
          await page.evaluate(() => dispatchEvent(new Event('beforeprint')));
        else if (name === 'Explore') await app.button('Clusters').click();
        await expectAccessible(app);
        if (hash === hashes[0] && name === 'Explore')
          await page.evaluate(() => dispatchEvent(new Event('afterprint')));
      });
    }
  });
}

test('a file’s Data view is accessible with an error on show', async ({ app }) => {
  await app.open('view=data&size=20');
  await app.choose('Open a file', csvFile());
  await app.choose('Open a file', csvFile('', 'empty.csv'));
  await expectAccessible(app);
});

test('the settings are a drawer, and motion can be reduced', async ({ app, page }) => {
  await page.setViewportSize({ width: 360, height: 740 });
  await page.emulateMedia({ reducedMotion: 'reduce' });
  await app.open(SMALL);
  await expect(app.rail).toBeHidden();
  await app.button('Settings').press('Enter');
  await expect(app.button('Close the settings')).toBeFocused();
  await app.setting('Clusters (K)').selectOption('2');
  await page.keyboard.press('Escape');
  await expect(app.button('Settings')).toBeFocused();
  await expect(page.getByText('into 2 clusters').first()).toBeVisible();
  await expect(page.locator('.result').first()).toHaveCSS('transition-duration', '0s');
});

test('without WebGL every plot is flat SVG', async ({ app, page }) => {
  await page.addInitScript(() => {
    const getContext = HTMLCanvasElement.prototype.getContext;
    HTMLCanvasElement.prototype.getContext = function (kind, ...rest) {
      return kind.includes('webgl') ? null : getContext.call(this, kind, ...rest);
    };
  });
  await app.open('data=gaussian3d&size=20');
  await expect(app.figure('The clusters').locator('.point').first()).toBeVisible();
  await app.unfold('In three dimensions');
  await expect(page.getByText('This browser has no WebGL')).toBeVisible();
  await app.open('data=poisson&size=20&section=models&in-space=on');
  await expect(page.getByText('the planes are shown from above')).toBeVisible();
  await expect(page.locator('main canvas')).toHaveCount(0);
});
