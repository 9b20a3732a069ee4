import { sum } from '../../base/math/statistics';
import type { MemberSummary } from '../../kfc/blend/blend';
import type { FigureSpec } from '../charts/figure-spec';
import { axis, plain } from '../charts/layout';
import { isNarrow } from '../charts/look';
import { barRowsLayout } from './bar-rows';

type Part = Pick<MemberSummary, 'label' | 'family'> & { percent: number };

function wholePercent(percent: number): string {
  return percent < 0.5 ? '<1%' : `${Math.round(percent)}%`;
}

/** Each member's weight, averaged over the runs, heaviest first. */
function partsOf(runs: MemberSummary[][]): Part[] {
  const parts = new Map<string, Part>();
  for (const { label, family, weight } of runs.flat())
    parts.set(label, {
      label,
      family,
      percent: (parts.get(label)?.percent ?? 0) + (100 * weight) / runs.length,
    });
  return [...parts.values()].sort((a, b) => b.percent - a.percent);
}

/** Such as "37%"; null without trees. */
function shareOnTrees(parts: Part[]): string | null {
  const trees = parts.filter(({ family }) => family === 'trees');
  return trees.length > 0 ? wholePercent(sum(trees.map(({ percent }) => percent))) : null;
}

function divisionOf(parts: Part[]): string {
  const onTrees = shareOnTrees(parts);
  if (!onTrees) return 'All of the weight is on linear models.';
  if (parts.every(({ family }) => family === 'trees')) return 'All of the weight is on trees.';
  return `Trees, the striped bars, carry ${onTrees} of the weight, and linear models the rest.`;
}

/** For the ladder, where KFC could be taken for a linear model. Empty without a blend, or without trees in it. */
export function treeShareNote(runs: MemberSummary[][]): string {
  const onTrees = shareOnTrees(partsOf(runs));
  return onTrees ? `KFC is ${onTrees} trees.` : '';
}

export function weightsFigure(runs: MemberSummary[][]): FigureSpec {
  const parts = partsOf(runs);
  const averaged = runs.length > 1 ? `, here averaged over ${runs.length} runs` : '';
  return {
    title: 'What KFC is made of',
    summary: `${divisionOf(parts)} Cross-validation on the training rows sets the weights${averaged}.`,
    table: () => ({
      header: ['Member', 'Kind', 'Weight (%)'],
      rows: parts.map(({ label, family, percent }) => [label, family, percent]),
    }),
    draw: (look) => ({
      traces: [
        {
          type: 'bar',
          orientation: 'h',
          x: parts.map(({ percent }) => percent),
          y: [...parts.keys()],
          width: 0.56,
          marker: {
            color: look.palette.blocks.kfc,
            pattern: {
              shape: parts.map(({ family }) => (family === 'trees' ? '/' : '')),
              size: 5,
              solidity: 0.5,
            },
          },
          hoverinfo: 'skip',
        },
      ],
      layout: barRowsLayout(
        look,
        parts.map(({ label, percent }) => ({ label: plain(label, 26), value: plain(wholePercent(percent)) })),
        {
          xaxis: axis(look, 'Weight (%)', {
            rangemode: 'tozero',
            nticks: isNarrow(look) ? 4 : 6,
            tickangle: 0,
          }),
        },
      ),
    }),
  };
}
