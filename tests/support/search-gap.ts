import { wholeSurface } from '../../src/kfc/consensus/search/bandwidth-search';
import { bandwidthsAt } from '../../src/kfc/consensus/search/grids';
import { drawSplit } from '../../src/study/scoring/split';
import { literalLoss } from './literal';
import { fitModel } from './stages';

/** The losses of all other kernels are approximate, so this many of their best cells are worked out exactly. */
export const EXACT_KERNELS = ['uniform', 'triangular', 'epanechnikov', 'biweight', 'triweight'];
const CONTENDERS = 2;

export function ruleAt({ rule, grid: { ratios, scales } }, cell) {
  return {
    ...rule,
    ...bandwidthsAt(ratios?.[Math.floor(cell / scales.length)], scales[cell % scales.length]),
  };
}

/** How far each rule's pick falls short of the best on its whole grid: in percent of the loss, or in rows. */
export function searchGaps(source, settings, seed) {
  const { model, searches } = fitModel(drawSplit(source, seed).train, settings, seed);
  const { y, classCount } = model.panel.reference;
  return searches.map((search) => {
    const { rule, folds } = search;
    const { losses } = wholeSurface(model.panel, search);
    const cells = [...losses.keys()].sort((a, b) => losses[a] - losses[b]);
    const exact = (each) => literalLoss(model.panel, each, folds);
    const isExact = EXACT_KERNELS.includes(rule.kernel);
    const contenders = cells.slice(0, CONTENDERS).map((cell) => ruleAt(search, cell));
    const best = isExact ? losses[cells[0]] : Math.min(...contenders.map(exact));
    const picked = isExact ? rule.loss : exact(rule);
    return {
      rule: `${rule.kind}/${rule.kernel}`,
      gap: classCount > 0 ? Math.round((picked - best) * y.length) : 100 * (picked / best - 1),
    };
  });
}
