import { expect, test } from './app';

test('figures save whole, with their title, legend, source and font', async ({ app, context }) => {
  await app.open('data=poisson&size=20');
  const tools = app.button('Tools for “The clusters”');
  await expect(tools).toHaveCSS('opacity', '0');
  await tools.focus();
  await expect(tools).toHaveCSS('opacity', '1');
  const viewer = await context.newPage();
  /** The file's texts, and those of them that reach beyond its edges. */
  const read = async (button) => {
    const { text } = await app.download(button);
    expect(text).toMatch(/@font-face.*data:font\/woff2;base64/);
    await viewer.setContent(text);
    return viewer.evaluate(async () => {
      await document.fonts.ready;
      const frame = document.querySelector('svg').getBoundingClientRect();
      const texts = [...document.querySelectorAll('text')].filter(({ textContent }) => textContent);
      const isCut = ({ left, right, top, bottom }) =>
        left < frame.left || right > frame.right || top < frame.top || bottom > frame.bottom;
      return {
        words: texts.map(({ textContent }) => textContent).join('|'),
        cut: texts.filter((each) => isCut(each.getBoundingClientRect())).length,
      };
    });
  };
  expect(await read('Save “The clusters” as SVG for a column')).toEqual({
    words: expect.stringMatching(/^The clusters\|.*Cluster 3.*True groups.*Data: Poisson simulation/),
    cut: 0,
  });
  const { bytes } = await app.download('Save “The clusters” as PNG for a slide');
  expect([bytes.readUInt32BE(16), bytes.readUInt32BE(20)]).toEqual([1920, 1080]);

  await app.open('view=learn&lesson=2');
  expect(await read(/as SVG for a slide/)).toEqual({
    words: expect.stringMatching(/^Four ways to measure nearness\|.*centre.*Made with KFC Explorer/),
    cut: 0,
  });
});
