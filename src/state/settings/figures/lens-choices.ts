import type { RuleKind } from '../../../kfc/consensus/distances';
import { KERNELS, type KernelId } from '../../../kfc/consensus/kernels';
import { BLOCK_LABELS } from '../../../study/report/labels';
import {
  anyText,
  labelsOf,
  numberIn,
  numberList,
  oneOf,
  type SettingsTable,
} from '../../../study/settings/codecs';
import { METHOD_SETTINGS } from '../../../study/settings/method-settings';

/** The lens's sliders reach this many powers of ten to either side of the cross-validated bandwidth. */
export const LENS_REACH = 2;

export interface LensChoices {
  lensRule: RuleKind | 'kfc';
  lensKernel: KernelId;
  lensAlpha: number;
  lensBeta: number;
  lensShare: number;
  lensRow: number;
  /** Where the point was dragged to: an input's place and its value, then the next such pair. */
  lensPoint: number[];
  lensAxes: number[];
  lensPair: number[];
  versus: KernelId;
  versusAlong: string;
}

const { comb1, comb2, comb3, kfc } = BLOCK_LABELS;
const kernel = oneOf(labelsOf(KERNELS));
const stretch = {
  help: 'In powers of ten from the cross-validated value.',
  ...numberIn(-LENS_REACH, LENS_REACH, 0.05),
};

const numberPairs = numberList('pairs of numbers', ({ length }) => length % 2 === 0);

export const LENS_CHOICES: SettingsTable<LensChoices> = {
  lensRule: { label: 'Rule', help: 'The lens’s rule.', ...oneOf({ comb1, comb2, comb3, kfc }) },
  lensKernel: { label: 'Kernel', help: 'The lens’s kernel.', ...kernel },
  lensAlpha: { label: 'Bandwidth on inputs', ...stretch },
  lensBeta: { label: 'Bandwidth on predictions', ...stretch },
  lensShare: METHOD_SETTINGS.share,
  lensRow: {
    label: 'Test row',
    help: 'How many the lens has moved on.',
    belongsTo: 'rows',
    ...numberIn(0, 1e6),
  },
  lensPoint: {
    label: 'Point',
    help: 'The inputs that were dragged, and their values.',
    belongsTo: 'row',
    ...numberPairs,
  },
  lensAxes: {
    label: 'Inputs',
    help: 'The two inputs that the lens shows.',
    belongsTo: 'data',
    ...numberPairs,
  },
  lensPair: { label: 'Candidates', help: 'The two candidates that the lens shows.', ...numberPairs },
  versus: { label: 'Against', help: 'The kernel that the shown one is set against.', ...kernel },
  versusAlong: {
    label: 'Along',
    help: 'The input along which their differences are drawn.',
    belongsTo: 'data',
    ...anyText,
  },
};
