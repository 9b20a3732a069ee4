// Results as tables, which the page, the command line and the exports all draw from.
import { DIVERGENCES } from '../../kfc/clustering/divergences';
import type { EstimatorId } from '../../kfc/model';
import { hasGroups, type RunResult } from '../result';
import { summarise, summariseMutualNmi, summariseNmi, type Summary } from '../scoring/summaries';
import { formatLike, formatNumber, formatSpread } from './format';
import { hasTrees, isDivergence, kernelOf } from './labels';

export interface SummaryCell {
  mean: number;
  /** Null after a single run. */
  sd: number | null;
  isBest?: boolean;
  /** It gets as many decimals as this would, so that a column lines up. */
  like?: number;
  /** Beside a kernel's score: how many of the test rows the fallback answered. */
  emptyPercent?: number;
}

export type Cell = string | number | SummaryCell;

export interface ResultTable {
  /** Headings over runs of columns. */
  groups?: { label: string; span: number }[];
  header: string[];
  /** A row's first cell names it. */
  rows: Cell[][];
}

export function cellParts(cell: Cell): { main: string; sd: string | null } {
  if (typeof cell === 'string') return { main: cell, sd: null };
  if (typeof cell === 'number')
    return {
      main: Number.isInteger(cell) ? String(cell).replace('-', '−') : formatNumber(cell, 4),
      sd: null,
    };
  return {
    main: formatLike(cell.mean, cell.like ?? cell.mean),
    sd: cell.sd === null ? null : formatSpread(cell.sd, cell.like ?? cell.mean),
  };
}

/** Null for a cell that isn't a kernel's score. */
export function emptyText(cell: Cell): string | null {
  if (typeof cell !== 'object' || cell.emptyPercent === undefined) return null;
  return `${cell.emptyPercent > 0 && cell.emptyPercent < 1 ? '<1' : Math.round(cell.emptyPercent)}% empty`;
}

export function markBest(
  summaries: Summary[],
  runs: number,
  pick: (...means: number[]) => number = Math.min,
): SummaryCell[] {
  const best = pick(...summaries.map(({ mean }) => mean));
  return summaries.map(({ mean, sd }) => ({
    mean,
    sd: runs > 1 ? sd : null,
    isBest: summaries.length > 1 && mean === best,
  }));
}

export function bayesSummary(results: RunResult[]): Summary | null {
  const errors = results.flatMap(({ bayesError }) => bayesError ?? []);
  return errors.length > 0 ? summarise(errors) : null;
}

/** Against the known groups where there are any, and else between the partitions. */
export function nmiTable(results: RunResult[], groups: string | null): ResultTable {
  const names = (results[0]?.divergences ?? []).map((id) => DIVERGENCES[id].label);
  const nmi = summariseNmi(results);
  if (nmi) {
    const ofGroups = results.some(hasGroups) ? results.flatMap(({ groupsNmi }) => groupsNmi ?? []) : [];
    const [name, summary] = ofGroups.length > 0 ? [['Groups'], [summarise(ofGroups)]] : [[], []];
    return {
      header: ['Known groups', ...names, ...name],
      rows: [[groups ?? '', ...markBest([...nmi, ...summary], results.length, Math.max)]],
    };
  }
  const rows = summariseMutualNmi(results).map((row, a) => [
    names[a],
    ...row.map((summary, b) => (a === b ? '' : markBest([summary], results.length)[0])),
  ]);
  return { header: ['Partition', ...names], rows };
}

/** The results of a sweep, K by K in ascending order. */
export function byClusters(results: RunResult[]): RunResult[][] {
  const settings = Array.from(new Set(results.map(({ setting }) => setting))).sort(
    (a, b) => Number(a) - Number(b),
  );
  return settings.map((setting) => results.filter((result) => result.setting === setting));
}

/** The runs that every K has finished. Only those can be compared, while a sweep is under way or once it is cancelled. */
export function pairedRuns(results: RunResult[]): RunResult[] {
  const finished = byClusters(results).map((set) => new Set(set.map(({ run }) => run)));
  return results.filter(({ run }) => finished.every((runs) => runs.has(run)));
}

/** The candidates and KFC. Where that has no consensus of its own, also one kernel's rules, as in the paper's application. */
export function sweepEstimators(result: RunResult, rule: EstimatorId): EstimatorId[] {
  const ids = result.estimators.map(({ id }) => id);
  const kernel = kernelOf(ids.includes(rule) ? rule : (ids.findLast(kernelOf) ?? rule));
  const isJoined = (id: EstimatorId): boolean =>
    result.kernel ? id === 'consensus' && hasTrees(result) : kernel !== null && kernelOf(id) === kernel;
  return ids.filter((id) => isDivergence(id) || id === 'kfc' || isJoined(id));
}
