// The warnings that the table itself gives cause for. They choose nothing, so they may look at every row.
import { quoted } from '../../base/wording';
import type { Dataset } from '../../data/dataset/dataset';
import type { InputSettings } from '../scoring/split';
import { codeWarnings, collinearWarnings, countWarnings, outlierWarnings, skewWarnings } from './columns';
import { findLeaks } from './leak';
import { findOrder } from './order';
import { findRepeats } from './repeats';
import { sampleRowsOf } from './row-sample';
import type { Warning } from './warning';

/** With `rowCount`, only so many of the first rows count: the others are a test file's. */
export function tableWarnings(
  dataset: Dataset,
  rowCount = dataset.rowCount,
  settings: InputSettings = { tuned: true, logTarget: false },
): Warning[] {
  const sample = sampleRowsOf(dataset, rowCount);
  const marker = findRepeats(sample);
  // Rows of one unit tend to be neighbours in a file and in every column. That is one fault, not three.
  const apart = marker ? { ...sample, units: marker.values } : sample;
  const clock = dataset.order ? null : findOrder(apart);
  const target = quoted(dataset.target.name);
  const warnings = findLeaks(apart).map(({ name }): Warning => ({
    kind: 'leak',
    text: `${quoted(name)} alone gives ${target} almost exactly. If it is worked out from the target, or known only afterwards, leave it out.`,
    remedy: { action: 'ignored', column: name },
  }));
  if (marker) {
    warnings.push({
      kind: 'repeats',
      text: `Rows with the same ${quoted(marker.name)} resemble each other far more than others do, so scores may flatter the model on a new one. Keep them together in the splits.`,
      remedy: { action: 'together', column: marker.name },
    });
  }
  if (clock) {
    warnings.push({
      kind: 'order',
      text: `Neighbours in ${quoted(clock.name)} have related residuals, so scores on shuffled rows may flatter the model on later ones. Train on the past and test on the future.`,
      remedy: { action: 'order', column: clock.name },
    });
  }
  return [
    ...warnings,
    ...outlierWarnings(dataset, rowCount, settings),
    ...countWarnings(dataset.target),
    ...codeWarnings(sample),
    ...collinearWarnings(sample),
    ...(settings.logTarget ? [] : skewWarnings(sample)),
  ];
}
