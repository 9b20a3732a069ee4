// What can't be recomputed from the paper: where its text had to be read with care, and its private data.
import type { ReactElement } from 'react';
import type { DivergenceId } from '../../kfc/clustering/divergences';
import type { RuleId } from '../../kfc/consensus/rules';
import { openFile } from '../../state/files/opening';
import { chooseData } from '../../state/files/work';
import { isSimulation } from '../../state/settings/page-settings';
import { useSettings } from '../../state/settings/settings-store';
import { PUBLISHED } from '../../study/paper/paper';
import { estimatorLabel } from '../../study/report/labels';
import { ResultsTable } from '../charts/ResultsTable';
import { FileButton } from '../controls/FileButton';
import { ViewLink } from '../controls/ViewLink';

const ROWS = Object.entries(PUBLISHED.airCompressor);
const ESTIMATORS = [...new Set(ROWS.flatMap(([, row]) => Object.keys(row)))] as (DivergenceId | RuleId)[];
const GRID = {
  header: ['K', ...ESTIMATORS.map((id) => estimatorLabel(id))],
  rows: ROWS.map(([clusters, row]) => [clusters, ...ESTIMATORS.map((id) => row[id] ?? '')]),
};
const SWEEP = { view: 'compare', sweep: true } as const;

export function AirCompressor(): ReactElement {
  const hasOwnData = useSettings((settings) => !isSimulation(settings.data));
  return (
    <section>
      <h2>The air compressor</h2>
      <p className="lede">
        The paper ends with a machine’s power use, for K from 1 to 8. That data isn’t public, so these are the
        published figures only.
      </p>
      <ResultsTable title="Air compressor: test RMSE, as published" grid={GRID} />
      <div className="buttons">
        {hasOwnData && (
          <ViewLink to={SWEEP} className="button">
            Run the same sweep on the open data
          </ViewLink>
        )}
        <FileButton
          label="Run the same sweep on a file of yours"
          onFile={(file) => void openFile(file, {}, SWEEP)}
        />
        {!hasOwnData && <button onClick={() => chooseData('penguins', SWEEP)}>Try it on the penguins</button>}
      </div>
    </section>
  );
}

const DEPARTURES = [
  [
    'The clusters are shifted.',
    'The authors’ simulator moves the clusters apart, which the text doesn’t say. Without that, Itakura-Saito reaches an NMI near 28 on the exponential data, not the published 77.',
  ],
  [
    'The noise level is inferred.',
    'The text prints N(0, 10). Neither a variance nor a standard deviation of 10 gives its tables; a standard deviation of 5 does. This one number was taken from the published results.',
  ],
  [
    'The training rows are halved.',
    'K and F use one half and C the other, as in the authors’ code, so the consensus never sees an in-sample prediction.',
  ],
  [
    'The grids are our own.',
    'The paper’s end at 5 and 10, in units that it doesn’t state. Ours have as many points (300, and 50 × 50), but are logarithmic, on standardised values, and searched by 5-fold cross-validation.',
  ],
  [
    'Inputs are made positive.',
    'The paper adds “a suitable constant”. We shift a column so that its least training value is 1.',
  ],
  [
    'Misprints are corrected.',
    'The 1/n before the regression sums is dropped, as the weights already sum to 1. The classification intercept gets its minus sign back, and the classes are named as in the authors’ code.',
  ],
];

export function Departures(): ReactElement {
  return (
    <section>
      <h2>Where we depart from the printed text</h2>
      <ul className="departures">
        {DEPARTURES.map(([what, why]) => (
          <li key={what}>
            <strong>{what}</strong> {why}
          </li>
        ))}
      </ul>
    </section>
  );
}
