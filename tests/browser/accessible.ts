import AxeBuilder from '@axe-core/playwright';
import { expect } from './app';

/** No axe violations in either theme, every figure described, and nothing wider than a phone, which it leaves the page as. */
export async function expectAccessible(app) {
  const { page } = app;
  for (const colorScheme of ['light', 'dark']) {
    await page.emulateMedia({ colorScheme });
    await app.settled();
    // A plot is one image to a screen reader, and its thousands of marks would take axe minutes.
    const { violations } = await new AxeBuilder({ page }).exclude('[data-plot]').analyze();
    expect(
      violations.flatMap(({ id, nodes }) =>
        nodes.map(({ html }) => `${colorScheme} ${id}: ${html.slice(0, 150)}`),
      ),
    ).toEqual([]);
  }
  for (const figure of await page.getByRole('figure').all()) {
    await expect(figure.locator('figcaption')).toHaveText(/\w+ \w+/);
    await figure.getByRole('button', { name: /^Numbers of/ }).press('Enter');
    await expect(figure.locator('thead th').first()).toBeVisible();
  }
  await page.setViewportSize({ width: 360, height: 740 });
  await app.settled();
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
}
