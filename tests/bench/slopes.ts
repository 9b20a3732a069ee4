import { mean } from '../../src/base/math/statistics';
import { repeat } from '../support/flawed-tables';
import { recordsFrom, SLOPE_DESIGNS, studied } from '../support/planted-truth';
import { report } from './measure';

/** The errors are least squares', and so too small where the noise is uneven. */
const UNEVEN = [
  'noise that grows with x',
  2,
  ({ normal }) => {
    const x = Math.exp(0.5 * normal());
    return { x, z: normal(), y: 2 * x + x * normal() };
  },
];

/** How often a printed slope lies within 1.96 of its printed errors from the truth. */
export function slopes() {
  for (const [name, truth, draw] of [...SLOPE_DESIGNS, UNEVEN]) {
    const covered = repeat(300, (i) => 1000 + i).flatMap((seed) =>
      studied(recordsFrom(seed, 300, draw), { seed })
        .slopes('x per')
        .flatMap((each) => (each?.error ? Number(Math.abs(each.value - truth) < 1.96 * each.error) : [])),
    );
    report(`95% intervals for ${name}`, `${(100 * mean(covered)).toFixed(1)}% of ${covered.length}`);
  }
}
