// `npm run bench` runs every part; `npm run bench -- speed size` only those named.
import { cpus } from 'node:os';
import { paper, workers } from './command-line';
import { hidden, kinds, rules } from './groups';
import { files, opening, studies, waits } from './page';
import { forest, size } from './processor-time';
import { accuracy, speed } from './search';
import { slopes } from './slopes';

const PARTS = {
  forest,
  speed,
  search: accuracy,
  workers,
  paper,
  size,
  opening,
  studies,
  files,
  waits,
  rules,
  hidden,
  kinds,
  slopes,
};
const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS);
const unknown = names.filter((name) => !Object.hasOwn(PARTS, name));
if (unknown.length > 0) {
  console.error(`There is no part ${unknown.join(', ')}. The parts are ${Object.keys(PARTS).join(', ')}.`);
  process.exit(1);
}

console.log(`${cpus().length} cores of ${cpus()[0].model}, Node ${process.version}`);
for (const name of names) {
  console.log(name);
  await PARTS[name]();
}
