// SVG that needs nothing from the page: shapes and text only, since slide and drawing programs can't show HTML in it.
const SVG = 'http://www.w3.org/2000/svg';
/** Programs that ignore an embedded font fall back on narrower ones, so no label outgrows its place. */
const FAMILY = "'Inter Variable', Inter, Helvetica, Arial, sans-serif";
/** Where Inter's baseline lies, as a share of a letter's box. */
const BASELINE = 0.8;
const PAINT = [
  'fill',
  'stroke',
  'stroke-width',
  'stroke-linecap',
  'stroke-dasharray',
  'font-size',
  'font-weight',
];

function shape<Tag extends keyof SVGElementTagNameMap>(
  tag: Tag,
  attributes: Record<string, string | number>,
  ...children: (Node | string)[]
): SVGElementTagNameMap[Tag] {
  const made = document.createElementNS(SVG, tag);
  for (const [name, value] of Object.entries(attributes))
    made.setAttribute(name, typeof value === 'number' ? String(Number(value.toFixed(2))) : value);
  made.append(...children);
  return made;
}

/** The text in the lines that the browser broke it into. */
function linesOf(node: Text, { color, fontSize, fontWeight }: CSSStyleDeclaration): Element[] {
  const lines: { box: DOMRect; text: string }[] = [];
  const range = document.createRange();
  for (const { 0: letter, index } of node.data.matchAll(/./gsu)) {
    range.setStart(node, index);
    range.setEnd(node, index + letter.length);
    const box = [...range.getClientRects()].at(-1);
    const last = lines.at(-1);
    if (last && (!box || box.top < last.box.top + last.box.height / 2)) last.text += letter;
    else if (box && letter.trim()) lines.push({ box, text: letter });
  }
  const style = { fill: color, 'font-size': fontSize, 'font-weight': fontWeight };
  return lines.map(({ box, text }) =>
    shape('text', { x: box.x, y: box.y + BASELINE * box.height, ...style }, text.replace(/\p{Cc}/gu, ' ')),
  );
}

/** With what the page's style sheets said of it written in. Plotly's pictures have that already. */
function copyOf(svg: SVGSVGElement, { x, y, width, height }: DOMRect): Element {
  const copy = shape('svg', { x, y, width, height, overflow: 'visible' }, ...svg.cloneNode(true).childNodes);
  for (const name of ['viewBox', 'preserveAspectRatio'])
    if (svg.hasAttribute(name)) copy.setAttribute(name, svg.getAttribute(name) as string);
  if (svg.closest('[data-plot]')) return copy;
  const twins = copy.querySelectorAll('*');
  svg.querySelectorAll('*').forEach((part, i) => {
    const style = getComputedStyle(part);
    if (style.display === 'none') twins[i].remove();
    for (const name of PAINT) twins[i].setAttribute(name, style.getPropertyValue(name));
  });
  return copy;
}

function shapesOf(element: Element): Element[] {
  const style = getComputedStyle(element);
  const box = element.getBoundingClientRect();
  if (style.display === 'none') return [];
  if (element instanceof SVGSVGElement) return [copyOf(element, box)];
  const { x, y, width, height } = box;
  const [above, below] = [style.borderTopWidth, style.borderBottomWidth].map(parseFloat);
  const patches = [
    { y, height, fill: style.backgroundColor },
    { y, height: above, fill: style.borderTopColor },
    { y: y + height - below, height: below, fill: style.borderBottomColor },
  ].filter((patch) => patch.height > 0 && patch.fill !== 'rgba(0, 0, 0, 0)');
  return [
    ...patches.map((patch) => shape('rect', { x, width, ...patch })),
    ...[...element.childNodes].flatMap((child) =>
      child instanceof Text ? linesOf(child, style) : child instanceof Element ? shapesOf(child) : [],
    ),
  ];
}

/** An element at the window's corner, as it is laid out: its text, fills, rules and pictures. `aspect` pads it to a shape. */
export function traced(element: HTMLElement, aspect: number | null): SVGSVGElement {
  const box = element.getBoundingClientRect();
  const width = aspect ? Math.max(box.width, box.height / aspect) : box.width;
  const height = aspect ? width * aspect : box.height;
  const [x, y] = [box.x - (width - box.width) / 2, box.y - (height - box.height) / 2];
  const paper = shape('rect', { x, y, width, height, fill: getComputedStyle(element).backgroundColor });
  return shape('svg', { viewBox: [x, y, width, height].join(' ') }, paper, ...shapesOf(element));
}

function dataAddress(blob: Blob): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(reader.result as string);
    reader.onerror = () => reject(reader.error);
    reader.readAsDataURL(blob);
  });
}

/** Style rules that hold the page's font, in as many of its alphabets as `text` needs. */
export async function embeddedFont(text: string): Promise<string> {
  const letters = [...new Set(text)].map((letter) => letter.codePointAt(0) as number);
  const faces = [...document.styleSheets]
    .flatMap((sheet) => [...sheet.cssRules])
    .filter((rule) => rule instanceof CSSFontFaceRule && rule.cssText.includes('Inter Variable'))
    .filter(({ cssText }) =>
      [...cssText.matchAll(/U\+(\w+)(?:-(\w+))?/gi)].some(([, from, to = from]) =>
        letters.some((letter) => letter >= parseInt(from, 16) && letter <= parseInt(to, 16)),
      ),
    );
  const rules = faces.map(async ({ cssText, parentStyleSheet }) => {
    const [url, path] = /url\("?([^")]+)"?\)/.exec(cssText) as RegExpExecArray;
    const response = await fetch(new URL(path, parentStyleSheet?.href ?? location.href)).catch(() => null);
    if (!response?.ok) throw new Error('its font didn’t arrive. Check the connection, and try again.');
    const font = new Blob([await response.arrayBuffer()], { type: 'font/woff2' });
    return cssText.replace(url, `url(${await dataAddress(font)})`);
  });
  return (await Promise.all(rules)).join('\n');
}

/** The text of a file that holds the picture and its font. */
export async function standAlone(picture: SVGSVGElement): Promise<string> {
  for (const text of picture.querySelectorAll('text')) text.style.removeProperty('font-family');
  picture.setAttribute('font-family', FAMILY);
  // Without it, letters are spaced for one size of screen, and a line changes length as the picture is scaled.
  picture.setAttribute('text-rendering', 'geometricPrecision');
  picture.prepend(shape('style', {}, await embeddedFont(picture.textContent)));
  return new XMLSerializer().serializeToString(picture);
}

export function svgAddress(svg: string): Promise<string> {
  return dataAddress(new Blob([svg], { type: 'image/svg+xml' }));
}

export async function asPng(svg: string, width: number, height: number): Promise<Uint8Array<ArrayBuffer>> {
  const image = Object.assign(new Image(), { src: await svgAddress(svg) });
  await image.decode();
  const canvas = new OffscreenCanvas(width, height);
  canvas.getContext('2d')?.drawImage(image, 0, 0, width, height);
  return new Uint8Array(await (await canvas.convertToBlob()).arrayBuffer());
}
