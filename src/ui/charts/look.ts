import type { EstimatorId } from '../../kfc/model';
import { blockOf, type Block } from '../../study/report/labels';

/** One colour means one thing: clusters, classes, estimators and amounts each have their own. */
export interface Palette {
  background: string;
  ink: string;
  muted: string;
  faint: string;
  grid: string;
  clusters: string[];
  classes: string[];
  blocks: Record<Block, string>;
  /** From low to high. */
  amounts: string[];
}

/** Viridis, by Nathaniel Smith and Stéfan van der Walt. */
const AMOUNTS = ['#440154', '#3b528b', '#21918c', '#5ec962', '#fde725'];

/** For ten more classes or clusters, in either theme; shapes help to tell so many apart. */
// prettier-ignore
const MORE_COLOURS = ['#ee8866', '#77aadd', '#bbcc33', '#ffaabb', '#a0522d', '#99ddcc', '#6b4fbb', '#eecc66', '#cc3311', '#4d6f80'];

/** The cluster colours are Okabe and Ito's, and the class colours start from Paul Tol's; both suit colour-blind eyes. */
export const LIGHT: Palette = {
  background: '#ffffff',
  ink: '#1c2028',
  muted: '#5b6370',
  faint: '#b9bfc9',
  grid: '#eceef1',
  clusters: [
    '#0072b2',
    '#e69f00',
    '#009e73',
    '#cc79a7',
    '#56b4e9',
    '#d55e00',
    '#a39b1c',
    '#555555',
    ...MORE_COLOURS,
  ],
  classes: [
    '#44aa99',
    '#882255',
    '#c9b458',
    '#332288',
    '#cc6677',
    '#117733',
    '#88ccee',
    '#aa4499',
    '#999933',
    '#888888',
    ...MORE_COLOURS,
  ],
  blocks: {
    single: '#868e9b',
    candidate: '#9a7446',
    comb1: '#b5a6e3',
    comb2: '#9781dd',
    comb3: '#4f3aa6',
    consensus: '#ec6f9a',
    kfc: '#c2255c',
    groups: '#0b7285',
    rival: '#495057',
    combiner: '#5c7cba',
  },
  amounts: AMOUNTS,
};

export const DARK: Palette = {
  background: '#14161b',
  ink: '#e7e9ee',
  muted: '#a2a9b6',
  faint: '#555c69',
  grid: '#262a32',
  clusters: [
    '#3d9be0',
    '#e69f00',
    '#1db98d',
    '#dd8db9',
    '#9ad6f8',
    '#f0742a',
    '#e3d84a',
    '#bbbbbb',
    ...MORE_COLOURS,
  ],
  classes: [
    '#4cbba9',
    '#c9558f',
    '#ddcc77',
    '#8473e0',
    '#e08896',
    '#3aa35f',
    '#88ccee',
    '#c86bb9',
    '#b5b54a',
    '#aaaaaa',
    ...MORE_COLOURS,
  ],
  blocks: {
    single: '#8f97a4',
    candidate: '#c29a68',
    comb1: '#ddd4f7',
    comb2: '#c3b3f7',
    comb3: '#8870f0',
    consensus: '#fcadc9',
    kfc: '#f76c9c',
    groups: '#3bc9db',
    rival: '#ced4da',
    combiner: '#91a7e0',
  },
  amounts: AMOUNTS,
};

/** All that a figure may know about the page. */
export interface Look {
  palette: Palette;
  width: number;
  /** Above 1 in presentation mode. */
  scale: number;
  /** In presentation mode, the tallest that a plot can be and still fit on the slide with its controls. */
  maxHeight: number;
  /** On Explore's first screen: about 350 px wide, and exactly `maxHeight` tall. */
  isCompact?: boolean;
}

export const SYMBOLS = [
  'circle',
  'square',
  'diamond',
  'triangle-up',
  'cross',
  'triangle-down',
  'x',
  'star',
] as const;

/** The consensus has a paler tone of the final answer's colour. */
export function estimatorColour({ blocks }: Palette, id: EstimatorId): string {
  return blocks[id === 'consensus' ? id : id === 'constant' ? 'single' : blockOf(id)];
}

export function cycle<T>(items: readonly T[], index: number): T {
  return items[index % items.length];
}

export function isNarrow({ width, scale }: Look): boolean {
  return width < 600 * scale;
}

export function channelsOf(hex: string): number[] {
  return [1, 3, 5].map((at) => parseInt(hex.slice(at, at + 2), 16));
}

export function withAlpha(hex: string, alpha: number): string {
  return `rgba(${channelsOf(hex).join(',')},${alpha})`;
}

/** `amount` of a colour over a background, as one opaque colour. */
export function blended(hex: string, background: string, amount: number): string {
  const behind = channelsOf(background);
  return `rgb(${channelsOf(hex)
    .map((channel, i) => Math.round(amount * channel + (1 - amount) * behind[i]))
    .join(',')})`;
}
