import { type ReactElement } from 'react';
import { SIMULATION_IDS, SIMULATIONS, type SimulationId } from '../../data/simulation/paper-simulations';
import { PAPER_DIVERGENCES, type DivergenceId } from '../../kfc/clustering/divergences';
import { PAPER_KERNELS } from '../../kfc/consensus/kernels';
import type { RuleId } from '../../kfc/consensus/rules';
import {
  comparisonTable,
  PAPER_TABLE_TITLES,
  PUBLISHED,
  type Cell,
  type PaperTable as TableId,
} from '../../study/paper/paper';
import { BLOCK_LABELS, estimatorLabel, RULE_SYMBOLS, shortLabel } from '../../study/report/labels';
import type { ResultTable } from '../../study/report/tables';
import type { Summary } from '../../study/scoring/summaries';
import { Scroller, TableHeading } from '../charts/ResultsTable';

const RULES = ['comb2', 'comb3'] as const;

function figures(summary: Summary | undefined): ReactElement {
  return summary ? (
    <>
      {summary.mean.toFixed(2)}
      {summary.sd > 0 && <small> ({summary.sd.toFixed(2)})</small>}
    </>
  ) : (
    <>…</>
  );
}

function Comparison({
  published,
  cell,
  rowSpan,
}: {
  published?: Summary;
  cell?: Cell;
  rowSpan?: number;
}): ReactElement {
  const size = Math.abs(cell?.distance ?? 0);
  return (
    <td rowSpan={rowSpan} className={size > 3 ? 'far' : size > 1 ? 'off' : undefined}>
      <span className="ours">
        <span className="unseen">ours </span>
        {figures(cell?.ours)}
      </span>
      <span className="sd">
        <span className="unseen">published </span>
        {figures(published)}
      </span>
      <span className="sd distance">
        {cell ? `${size < 0.05 ? '' : cell.distance < 0 ? '−' : '+'}${size.toFixed(1)} sd` : '\u00a0'}
      </span>
    </td>
  );
}

/** For saving: the command line's table, with labels for its ids. */
function labelledTable(cells: Cell[]): ResultTable {
  return {
    header: ['Simulation', 'Estimator', 'Ours', 'Published', 'Distance (sd)'],
    rows: comparisonTable(cells).rows.map((row, i) => [
      SIMULATIONS[cells[i].simulation].label,
      estimatorLabel(cells[i].id as 'single' | DivergenceId | RuleId),
      ...row.slice(2),
    ]),
  };
}

/** One of the paper's tables in its own layout, with our figure above each published one. */
export function PaperTable({ table, cells }: { table: TableId; cells: Cell[] }): ReactElement {
  const title = PAPER_TABLE_TITLES[table];
  const own = cells.filter((cell) => cell.table === table);
  const hasRules = table !== 'nmi';
  const leading = [...(hasRules ? ['single' as const] : []), ...PAPER_DIVERGENCES];
  const kernels = hasRules ? PAPER_KERNELS : [];
  const compare = (simulation: SimulationId, id: string, rowSpan?: number): ReactElement => (
    <Comparison
      key={id}
      rowSpan={rowSpan}
      published={PUBLISHED[table]?.[simulation]?.[id]}
      cell={own.find((cell) => cell.simulation === simulation && cell.id === id)}
    />
  );
  const ruleCells = (simulation: SimulationId, rule: (typeof RULES)[number]): ReactElement => (
    <>
      <th scope="row">{RULE_SYMBOLS[rule]}</th>
      {kernels.map((kernel) => compare(simulation, `${rule}/${kernel}`))}
    </>
  );
  const span = hasRules ? RULES.length : 1;
  return (
    <div className="table">
      <TableHeading title={title} grid={labelledTable(own)} />
      <Scroller label={title}>
        <table className={hasRules ? 'paper wide' : 'paper'}>
          <thead>
            {hasRules && (
              <tr className="groups">
                <td />
                <th colSpan={PAPER_DIVERGENCES.length} scope="colgroup">
                  {BLOCK_LABELS.candidate}
                </th>
                <th colSpan={1 + kernels.length} scope="colgroup">
                  Consensus
                </th>
              </tr>
            )}
            <tr>
              {!hasRules && (
                <th scope="col" className="words">
                  Data
                </th>
              )}
              {leading.map((id) => (
                <th key={id} scope="col">
                  {shortLabel(id)}
                </th>
              ))}
              {hasRules && <th scope="col">Rule</th>}
              {kernels.map((kernel) => (
                <th key={kernel} scope="col">
                  {shortLabel(`comb2/${kernel}`)}
                </th>
              ))}
            </tr>
          </thead>
          {SIMULATION_IDS.map((simulation) => (
            <tbody key={simulation}>
              {hasRules && (
                <tr>
                  <th
                    scope="rowgroup"
                    colSpan={leading.length + 1 + kernels.length}
                    className="words simulation"
                  >
                    <span>{SIMULATIONS[simulation].label}</span>
                  </th>
                </tr>
              )}
              <tr>
                {!hasRules && (
                  <th scope="row" className="words">
                    {SIMULATIONS[simulation].label}
                  </th>
                )}
                {leading.map((id) => compare(simulation, id, span))}
                {hasRules && ruleCells(simulation, RULES[0])}
              </tr>
              {hasRules && <tr>{ruleCells(simulation, RULES[1])}</tr>}
            </tbody>
          ))}
        </table>
      </Scroller>
    </div>
  );
}
