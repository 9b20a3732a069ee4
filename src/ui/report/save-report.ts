// The view on show as one HTML file: a copy of the page, with pictures for plots and text for controls.
import { withEverythingDrawn } from '../../state/activity';
import { usePrediction } from '../../state/files/prediction';
import { dataLabel, useSource } from '../../state/files/source';
import { toLink } from '../../state/settings/link';
import { VIEWS, type Settings } from '../../state/settings/page-settings';
import { useSettings } from '../../state/settings/settings-store';
import { CITATION } from '../../study/report/citation';
import { plotAsSvg } from '../charts/drawing/drawing-queue';
import { embeddedFont, standAlone, svgAddress } from '../charts/saving/svg-file';
import { download, fileNameOf } from '../controls/download';
import { settingRows } from './setting-rows';

const NOTHING_BUT_ITSELF = "default-src 'none'; style-src 'unsafe-inline'; img-src data:; font-src data:";
const REPORT_STYLE =
  'main,main .overview,main .tab-panel{min-height:0} .buttons:empty{display:none} .canvas{height:auto!important} .canvas img{max-width:100%} .scroller.long{max-height:none} .chosen{color:var(--muted)}';

/** Text only ever goes in as text nodes, so users' names can't become markup. */
function element(
  tag: string,
  attributes: Record<string, string>,
  ...children: (Node | string)[]
): HTMLElement {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.append(...children);
  return made;
}

function chosenText(control: Element): string {
  if (control instanceof HTMLSelectElement) return control.selectedOptions[0]?.text ?? '';
  const input = control as HTMLInputElement;
  if (input.type === 'checkbox') return input.checked ? '☑' : '☐';
  return ['range', 'file', 'radio'].includes(input.type) ? '' : input.value || input.placeholder;
}

async function stillCopy(main: HTMLElement): Promise<HTMLElement> {
  const copy = main.cloneNode(true) as HTMLElement;
  const pairs = (selector: string): [HTMLElement, Element][] => {
    const copies = copy.querySelectorAll(selector);
    return Array.from(main.querySelectorAll<HTMLElement>(selector), (original, i) => [original, copies[i]]);
  };
  const plots = pairs('[data-plot]');
  for (const [control, twin] of pairs('select, input'))
    twin.replaceWith(element('span', { class: 'chosen' }, chosenText(control)));
  copy.querySelectorAll('.chips > label:not([data-chosen])').forEach((chip) => chip.remove());
  for (const [plot, twin] of plots)
    twin.replaceWith(
      element('img', { alt: '', src: await svgAddress(await standAlone(await plotAsSvg(plot))) }),
    );
  // In a file, a link to another view would lead nowhere.
  for (const link of copy.querySelectorAll<HTMLAnchorElement>('a[href^="#"]'))
    link.setAttribute('href', link.href);
  copy
    .querySelectorAll('button, .button, [data-transient], details:not([open]):not(:has(.notes))')
    .forEach((part) => part.remove());
  copy.querySelectorAll('details').forEach((fold) => (fold.open = true));
  return copy;
}

function settingsSection(settings: Settings): HTMLElement {
  const { roles, table } = useSource.getState();
  const rows = settingRows(settings, roles, table).map(([label, text]) =>
    element(
      'tr',
      {},
      element('th', { scope: 'row', class: 'words' }, label),
      element('td', { class: 'prose' }, text),
    ),
  );
  const link = element(
    'p',
    { class: 'caption' },
    element('a', { href: new URL(toLink(settings), location.href).href }, 'See these results live'),
  );
  return element(
    'section',
    {},
    element('h2', {}, 'Settings'),
    element('div', { class: 'table' }, element('table', {}, element('tbody', {}, ...rows))),
    link,
  );
}

/** Less the fonts, whose files stay behind. */
function pageStyle(): string {
  const sheets = [...document.styleSheets].filter(({ href }) => href !== null);
  const rules = sheets
    .flatMap((sheet) => [...sheet.cssRules])
    .filter((rule) => !(rule instanceof CSSFontFaceRule));
  return [...rules.map(({ cssText }) => cssText), REPORT_STYLE].join('\n');
}

async function capture(): Promise<void> {
  const live = document.querySelector('main') as HTMLElement;
  if (live.querySelector('.stale, h1.muted, [data-unfinished]'))
    throw new Error('there is no result for these settings yet. Resume the run, or mend the settings.');
  const settings = useSettings.getState();
  // The open data and the settings say nothing about a loaded model.
  const loaded = settings.view === 'predict' ? usePrediction.getState().loaded : null;
  const subject = settings.view === 'paper' ? '' : `, ${loaded?.name ?? dataLabel(settings)}`;
  const title = `KFC Explorer: ${VIEWS[settings.view]}${subject}`;
  const main = await stillCopy(live);
  if (!loaded) main.append(settingsSection(settings));
  const credit = element('footer', {}, CITATION);
  const head = element(
    'head',
    {},
    element('meta', { charset: 'utf-8' }),
    element('meta', { 'http-equiv': 'Content-Security-Policy', content: NOTHING_BUT_ITSELF }),
    element('meta', { name: 'viewport', content: 'width=device-width, initial-scale=1' }),
    element('title', {}, title),
    element('style', {}, pageStyle(), await embeddedFont(main.textContent + CITATION)),
  );
  const body = element('body', {}, element('div', { class: 'content' }, main, credit));
  const page = element(
    'html',
    { lang: 'en', 'data-theme': document.documentElement.dataset.theme ?? 'light' },
    head,
    body,
  );
  download(`${fileNameOf(title)}.html`, `<!doctype html>\n${page.outerHTML}`, 'text/html');
}

export function saveReport(): Promise<void> {
  return withEverythingDrawn(capture);
}
