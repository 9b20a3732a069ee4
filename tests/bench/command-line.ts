// Whole commands, each in a process of its own.
import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { median } from '../../src/base/math/statistics';
import { agreementSentence, compareWithPublished } from '../../src/study/paper/paper';
import { CLI } from '../support/cli';
import { uniformRows } from '../support/data';
import { report, seconds } from './measure';

const node = (...args) => promisify(execFile)(process.execPath, args, { maxBuffer: 2 ** 28 });
const BUSY_LOOP =
  'const a=new Float64Array(4096);for(let r=0;r<6e5;r++)for(let i=1;i<4096;i+=2)a[i]=a[i-1]*0.5+r';

export async function paper() {
  let output;
  const taken = await seconds(
    async () => (output = await node(CLI, 'reproduce', '--json', '--workers', '2')),
  );
  report('The whole paper in Node, on two workers', `${taken.toFixed(0)} s`);
  console.log(`  ${agreementSentence(compareWithPublished(JSON.parse(output.stdout)))}`);
}

/** A shared machine's speed drifts, so each ratio is of neighbouring timings, and the median of three is taken. */
export async function workers() {
  const study = (count) => seconds(() => node(CLI, 'reproduce', '--runs', '10', '--workers', count));
  const loops = (count) =>
    seconds(() => Promise.all(Array.from({ length: count }, () => node('-e', BUSY_LOOP))));
  const [ours, plain] = [[], []];
  for (let round = 0; round < 3; round++) {
    ours.push((await study('1')) / (await study('2')));
    plain.push((2 * (await loops(1))) / (await loops(2)));
  }
  const spread = (ratios) =>
    `${median(ratios).toFixed(2)}× (${ratios.map((ratio) => ratio.toFixed(2)).join(', ')})`;
  report('Two workers against one', spread(ours));
  report('  two plain processes against one', spread(plain));
}

/** Nine predictors and a target, with three hidden groups. */
export function wideCsv(rows) {
  const lines = uniformRows(rows, 10).map((row, i) => {
    const x = row.slice(0, 9).map((value, j) => value + (j % 3 === i % 3 ? 1 : 0));
    return [...x, (i % 3) * x[0] - x[1] * x[2] + 0.2 * row[9]].map((value) => value.toFixed(4)).join(',');
  });
  return `a,b,c,d,e,f,g,h,i,y\n${lines.join('\n')}\n`;
}
