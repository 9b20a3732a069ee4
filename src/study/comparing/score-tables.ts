// Compare's scores as tables.
import { mean } from '../../base/math/statistics';
import type { EstimatorId } from '../../kfc/model';
import { BLOCK_LABELS, blockOf, estimatorLabel, kernelOf, RULE_SYMBOLS, shortLabel } from '../report/labels';
import { byClusters, markBest, type Cell, type ResultTable, type SummaryCell } from '../report/tables';
import type { RunResult } from '../result';
import { ladderOf } from './ladder';
import { measureLabel, measureOf, measuresOf, type Measure } from './measures';
import { commonEstimators, seriesOf } from './series';

/** Of the test rows, over all runs: those with no training row inside the kernel. */
function emptyPercent(results: RunResult[], id: EstimatorId): number {
  return mean(
    results.map(
      ({ estimators, testRows }) =>
        (100 * (estimators.find((each) => each.id === id)?.fallbacks ?? 0)) / testRows,
    ),
  );
}

function isRule(id: EstimatorId): boolean {
  return id === 'comb1' || kernelOf(id) !== null;
}

function scoreCells(results: RunResult[], measure: Measure, ids: EstimatorId[]): SummaryCell[] {
  const cells = markBest(
    seriesOf(results, measure, ids),
    results.length,
    measure.sign > 0 ? Math.min : Math.max,
  );
  // R² and AUC are read on a fixed scale, where a constant's −0.004 needs no more digits than 0.862.
  return measure.sign < 0 && !measure.isPercent ? cells.map((cell) => ({ ...cell, like: 0.5 })) : cells;
}

/**
 * The paper's layout: the single model, the divergences, then the kernels with a row per rule. Where KFC
 * chooses among the rules and one left rows empty, each of its kernels says how many.
 */
export function errorTable(results: RunResult[], measure: Measure = measureOf(results)): ResultTable {
  const all = commonEstimators(results);
  const idsIn = (block: string): EstimatorId[] => all.filter((id) => blockOf(id) === block);
  const cells = (block: string): Cell[] => {
    const ids = idsIn(block);
    const hasEmpty = !results[0].kernel && ids.some((id) => isRule(id) && emptyPercent(results, id) > 0);
    return scoreCells(results, measure, ids).map((cell, i) =>
      hasEmpty ? { ...cell, emptyPercent: emptyPercent(results, ids[i]) } : cell,
    );
  };
  const names = (...blocks: string[]): string[] =>
    blocks.flatMap(idsIn).map((id) => shortLabel(id, results[0]));
  const blanks = (...blocks: string[]): string[] => names(...blocks).map(() => '');
  const [before, after] = [
    ['single', 'candidate', 'combiner'],
    ['comb1', 'kfc'],
  ];
  return {
    groups: [
      { label: '', span: 1 },
      { label: BLOCK_LABELS.candidate, span: names('candidate').length },
      { label: 'No kernel', span: names('combiner').length },
      { label: 'Consensus', span: 1 + names('comb2', 'comb1').length },
      { label: '', span: names('kfc').length },
    ].filter(({ span }) => span > 0),
    header: [...names(...before), 'Rule', ...names('comb2', ...after)],
    rows: [
      [...before.flatMap(cells), RULE_SYMBOLS.comb2, ...['comb2', ...after].flatMap(cells)],
      ...(['comb3', 'consensus'] as const)
        .filter((kind) => idsIn(kind).length > 0)
        .map((kind) => [...blanks(...before), RULE_SYMBOLS[kind], ...cells(kind), ...blanks(...after)]),
    ],
  };
}

/** The paper's layout in two parts, for when it is too wide to read: what has no kernel, and the rules. */
export function partedAtRules({ header, rows }: ResultTable): [plain: ResultTable, rules: ResultTable] {
  const start = header.indexOf('Rule');
  const end = header.indexOf('KFC');
  const plain = <T>(line: T[]): T[] => [...line.slice(0, start), ...line.slice(end)];
  return [
    { header: plain(header), rows: [plain(rows[0])] },
    { header: header.slice(start, end), rows: rows.map((row) => row.slice(start, end)) },
  ];
}

/** A row per estimator, and a column per score. */
function everyMeasure(results: RunResult[], ids: EstimatorId[]): ResultTable {
  const measures = measuresOf(results);
  const columns = measures.map((measure) => scoreCells(results, measure, ids));
  return {
    header: ['Model', ...measures.map(measureLabel)],
    rows: ids.map((id, i) => [estimatorLabel(id, results[0]), ...columns.map((column) => column[i])]),
  };
}

export function ladderTable(results: RunResult[]): ResultTable {
  return everyMeasure(
    results,
    ladderOf(results).map(({ estimator }) => estimator),
  );
}

export function fullTable(results: RunResult[]): ResultTable {
  const ids = commonEstimators(results);
  const { header, rows } = everyMeasure(results, ids);
  const empty = (id: EstimatorId): Cell => (isRule(id) ? { mean: emptyPercent(results, id), sd: null } : '');
  return { header: [...header, 'empty rows (%)'], rows: rows.map((row, i) => [...row, empty(ids[i])]) };
}

/** A row per K, with the best K of each column marked. */
export function sweepTable(
  results: RunResult[],
  estimators: EstimatorId[],
  measure: Measure = measureOf(results),
): ResultTable {
  const sets = byClusters(results);
  const runs = Math.min(...sets.map((set) => set.length));
  const columns = estimators.map((id) =>
    markBest(
      sets.flatMap((set) => seriesOf(set, measure, [id])),
      runs,
      measure.sign > 0 ? Math.min : Math.max,
    ),
  );
  return {
    header: ['K', ...estimators.map((id) => estimatorLabel(id, results[0]))],
    rows: sets.map((set, k) => [String(set[0].setting), ...columns.map((column) => column[k])]),
  };
}
