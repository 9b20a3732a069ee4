// Boosting adds up scores: a number itself, the log-odds of the second of two classes, or each class's log share.
import { normaliseRows, zeros, type Matrix } from '../../../base/math/matrix';
import { exp, log } from '../../../base/math/portable';
import { mean } from '../../../base/math/statistics';
import type { Target } from '../../training/examples';
import { targetCount } from './forest';

/** A start that is surer than this leaves trees no slope to follow where it is wrong. */
const LEAST_SHARE = 1e-3;

export function scoresFromOutputs(outputs: Matrix, classCount: number): Matrix {
  if (classCount === 0) return outputs;
  const scores = zeros(outputs.rows, targetCount(classCount));
  const { data } = outputs;
  for (let at = 0; at < scores.data.length; at++) {
    scores.data[at] =
      classCount === 2
        ? log((data[2 * at + 1] + LEAST_SHARE) / (data[2 * at] + LEAST_SHARE))
        : log(data[at] + LEAST_SHARE);
  }
  return scores;
}

export function outputsFromScores(scores: Matrix, classCount: number): Matrix {
  if (classCount === 0) return scores;
  const outputs = zeros(scores.rows, classCount);
  const { data } = outputs;
  for (let row = 0, start = 0; row < scores.rows; row++, start += classCount) {
    // With two classes, the first has a score of 0.
    for (let c = 1; c <= scores.cols; c++)
      data[start + classCount - c] = scores.data[(row + 1) * scores.cols - c];
    let top = -Infinity;
    for (let c = 0; c < classCount; c++) top = Math.max(top, data[start + c]);
    for (let c = 0; c < classCount; c++) data[start + c] = exp(data[start + c] - top);
  }
  normaliseRows(outputs);
  return outputs;
}

/** The mean target, or each class's share of the rows. */
export function constantOutput({ y, classCount }: Target): number[] {
  if (classCount === 0) return [mean(y)];
  const counts = new Array<number>(classCount).fill(0);
  for (const label of y) counts[label]++;
  return counts.map((count) => count / y.length);
}

function repeatRow(row: number[], rows: number): Matrix {
  const repeated = zeros(rows, row.length);
  for (let at = 0; at < repeated.data.length; at++) repeated.data[at] = row[at % row.length];
  return repeated;
}

export function constantScores(output: number[], rows: number, classCount: number): Matrix {
  return repeatRow(Array.from(scoresFromOutputs(repeatRow(output, 1), classCount).data), rows);
}
