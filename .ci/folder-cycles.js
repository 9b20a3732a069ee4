// Fails if folders of src that lie side by side import each other, directly or by way of others.
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, sep } from 'node:path';
import ts from 'typescript';

/** folder → a neighbour that it imports from → a file that does so. */
const imports = new Map();

for (const name of readdirSync('src', { recursive: true }).filter((each) => /\.tsx?$/.test(each))) {
  const file = join('src', name);
  for (const { fileName } of ts.preProcessFile(readFileSync(file, 'utf8')).importedFiles) {
    if (!fileName.startsWith('.')) continue;
    const [from, to] = [file, join(dirname(file), fileName)].map((path) => dirname(path).split(sep));
    const depth = from.findIndex((part, at) => part !== to[at]);
    if (depth < 0 || depth >= to.length) continue;
    const [own, other] = [from, to].map((parts) => parts.slice(0, depth + 1).join('/'));
    imports.set(own, (imports.get(own) ?? new Map()).set(other, file));
  }
}

const cleared = new Set();

function visit(folder, path) {
  if (cleared.has(folder)) return;
  if (path.includes(folder)) {
    const cycle = [...path.slice(path.indexOf(folder)), folder];
    const steps = cycle.slice(1).map((to, at) => `  ${imports.get(cycle[at]).get(to)} imports from ${to}`);
    console.error(`These folders import each other:\n${steps.join('\n')}`);
    process.exitCode = 1;
    return;
  }
  for (const other of imports.get(folder)?.keys() ?? []) visit(other, [...path, folder]);
  cleared.add(folder);
}

for (const folder of imports.keys()) visit(folder, []);
