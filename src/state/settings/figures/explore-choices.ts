import { InputError } from '../../../base/errors';
import { DIVERGENCES, type DivergenceId } from '../../../kfc/clustering/divergences';
import { KERNELS, type KernelId } from '../../../kfc/consensus/kernels';
import { LONGEST_RENAME, type Rename } from '../../../study/explaining/naming/renames';
import { BLOCK_LABELS } from '../../../study/report/labels';
import {
  anyText,
  labelsOf,
  numberIn,
  oneOf,
  onOff,
  type Codec,
  type SettingsTable,
} from '../../../study/settings/codecs';
import { LENS_CHOICES, type LensChoices } from './lens-choices';

export const SECTIONS = {
  groups: 'Groups',
  models: 'Models',
  matters: 'What matters',
  kernels: 'Kernels',
  checks: 'Checks',
  rows: 'Rows',
  row: 'One row',
};

export type SectionId = keyof typeof SECTIONS;

/** How links of earlier releases name a row: by its place among a run's plotted training or test rows. */
export interface PlottedRow {
  set: 'train' | 'test';
  index: number;
}

export interface ExploreShown {
  showRule: 'consensus' | 'comb2' | 'comb3';
  logAxes: 'auto' | 'on' | 'off';
}

export interface ExploreChoices extends LensChoices {
  section: SectionId;
  showCandidate: DivergenceId;
  showKernel: KernelId;
  /** Columns and classes go by name, so that a choice outlasts a change of predictors. */
  across: string;
  up: string;
  along: string;
  showClass: string;
  inSpace: boolean;
  boxplots: boolean;
  /** Its place in the dataset. */
  row: number | PlottedRow;
  groupNames: Rename[];
  rowsSort: string;
  rowsGroup: number;
}

const { consensus, comb2, comb3 } = BLOCK_LABELS;

const columnName = { belongsTo: 'data', ...anyText } as const;

const clickedRow: Codec<number | PlottedRow> = {
  control: { type: 'text' },
  parse(text) {
    const [, set, number] = /^(?:(train|test):)?([1-9]\d{0,7})$/.exec(text) ?? [];
    if (!number) throw new InputError(`must be like 12, train:12 or test:3, not “${text}”`);
    const index = Number(number) - 1;
    return set ? { set: set as PlottedRow['set'], index } : index;
  },
  format: (row) => (typeof row === 'number' ? String(row + 1) : `${row.set}:${row.index + 1}`),
};

function parseRename(text: string): Rename {
  const [, key, size, name] = /^([\da-z]+):(\d{1,4}):(.+)$/su.exec(text) ?? [];
  if (!key || name.length > 3 * LONGEST_RENAME)
    throw new InputError(`must be like 1x9f3:110:Heavy smokers, not “${text}”`);
  return { key, size: Number(size), name: name.replaceAll('%7C', '|').replaceAll('%25', '%') };
}

function formatRename({ key, size, name }: Rename): string {
  return `${key}:${size}:${name.replaceAll('%', '%25').replaceAll('|', '%7C')}`;
}

export const EXPLORE_CHOICES: SettingsTable<ExploreChoices> = {
  ...LENS_CHOICES,
  section: { label: 'Section', help: 'The open tab of Explore.', belongsTo: 'page', ...oneOf(SECTIONS) },
  showCandidate: {
    label: 'Candidate',
    help: 'Whose clusters and local models to show.',
    ...oneOf(labelsOf(DIVERGENCES)),
  },
  showKernel: { label: 'Kernel', help: 'Which kernel to show.', ...oneOf(labelsOf(KERNELS)) },
  across: { label: 'Across', help: 'The column that runs across the pictures of the groups.', ...columnName },
  up: { label: 'Up', help: 'The column that runs up them.', ...columnName },
  along: { label: 'Along', help: 'The column along which the local models are drawn.', ...columnName },
  showClass: { label: 'Class', help: 'The class whose share is drawn.', belongsTo: 'target', ...anyText },
  inSpace: { label: 'In 3D', help: 'Show the clusters or their models in three dimensions.', ...onOff },
  boxplots: {
    label: 'Boxplots per kernel',
    help: 'Repeat the split of a table, to compare the kernels.',
    belongsTo: 'data',
    ...onOff,
  },
  row: { label: 'Row', help: 'The row that was clicked.', belongsTo: 'rows', ...clickedRow },
  rowsSort: {
    label: 'Order of the rows',
    help: 'A column of Rows, such as error or the file’s 3. A minus sign puts the greatest first.',
    ...columnName,
  },
  rowsGroup: {
    label: 'Group',
    help: 'The group whose rows are listed.',
    belongsTo: 'rows',
    ...numberIn(1, 100),
  },
  groupNames: {
    label: 'Names of groups',
    help: 'The names that you gave to the groups.',
    belongsTo: 'data',
    control: { type: 'text' },
    parse: (text) => text.split('|').map(parseRename),
    format: (renames) => renames.map(formatRename).join('|'),
  },
};

export const EXPLORE_SHOWN: SettingsTable<ExploreShown> = {
  showRule: { label: 'Rule', help: 'Which rule to show.', ...oneOf({ consensus, comb2, comb3 }) },
  logAxes: {
    label: 'Log axes',
    help: 'They spread out skewed columns. A column must be positive to have one.',
    ...oneOf({ auto: 'Where they help', on: 'Wherever possible', off: 'Never' }),
  },
};

export const EXPLORE_DEFAULTS: ExploreShown = { showRule: 'consensus', logAxes: 'auto' };
