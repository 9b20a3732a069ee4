import type { ReactElement } from 'react';
import type { EstimatorId } from '../../kfc/model';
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
const ESTIMATORS = [...new Set(ROWS.flatMap(([, row]) => Object.keys(row)))] as EstimatorId[];
const GRID = {
  header: ['K', ...ESTIMATORS.map(estimatorLabel)],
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
