import { COMBINERS } from '../../kfc/consensus/combiners';
import { canBeDrawn, KERNELS, MOST_HEIGHTS } from '../../kfc/consensus/kernels';
import type { ConsensusSettings } from '../../kfc/presets';
import { labelsOf, numberIn, numberList, oneOf, someOf, type SettingsTable } from './codecs';

const heights = numberList(`up to ${MOST_HEIGHTS} numbers from 0 to 1, one at least 0.01`, canBeDrawn);

const someCombiners = someOf(labelsOf(COMBINERS));

export const CONSENSUS_FIELDS: SettingsTable<ConsensusSettings> = {
  kernels: {
    label: 'Kernels',
    help: 'How a row’s weight fades with distance in the consensus.',
    ...someOf(labelsOf(KERNELS)),
  },
  drawnKernel: {
    label: 'Drawn kernel',
    help: 'The weights of the kernel “drawn”, evenly spaced from its centre. It falls to 0 at one bandwidth.',
    belongsTo: 'page',
    ...heights,
  },
  combiners: {
    label: 'Combiners',
    help: 'What a kernel has to beat: the candidates’ plain mean or vote, one with fitted weights, or none.',
    control: someCombiners.control,
    parse: (text) => (text === '' || text === 'none' ? [] : someCombiners.parse(text)),
    format: (ids) => ids.join(',') || 'none',
  },
  bandwidths: {
    label: 'Bandwidths',
    help: 'The paper may choose one so small that the fallback answers for most rows. Fair ones leave few rows empty.',
    ...oneOf({ any: 'Any, as in the paper', fair: 'Fair: few rows empty' }),
  },
  share: {
    label: 'Agreement share (Comb₁)',
    help: 'The share of candidates that must agree. At 1 this is the uniform kernel; below, it is listed apart.',
    ...numberIn(0.05, 1, 0.05),
  },
  emptyKernel: {
    label: 'Empty kernel',
    help: 'What to predict when no training row is inside the kernel.',
    ...oneOf({ zero: '0, as in the paper', candidates: 'Candidates’ mean or vote' }),
  },
};
