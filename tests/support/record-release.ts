// Writes a release's fixtures from a built checkout of it: tsx tests/support/record-release.ts FOLDER COMMIT
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { gzipSync } from 'node:zlib';
import * as release from './release';
import { fixture } from './data';

const root = resolve(process.argv[2]);
const commit = process.argv[3];
const own = (name) => fixture(`release/${commit}/${name}`);
const calls = { ...release.JSON_CALLS, ...release.LATER_JSON_CALLS };
const program = `${root}/dist/node/cli.js`;
const each = (keys, value) => Object.fromEntries(keys.map((key) => [key, value(key)]));

const { fromLink } = await import(`${root}/src/state/settings/link.ts`);
const link = readFileSync(own('link.txt'), 'utf8').trim();
const { settings, problems } = fromLink(link);
const unused = Object.keys(settings).length - new URLSearchParams(link).size;
if (problems.length > 0 || unused > 0) throw new Error(`The link lacks ${unused} settings. ${problems}`);

const record = {
  exports: Object.keys(await import(`${root}/dist/node/index.js`)),
  types: [
    ...readFileSync(`${root}/dist/types/index.d.ts`, 'utf8').matchAll(/type (?:\{ ([^}]+) \}|(\w+))/g),
  ].flatMap(([, list, name]) => name ?? list.split(', ')),
  flags: each(release.COMMANDS, (command) => release.flagsOf(program, command)),
  fields: each(Object.keys(calls), (name) => release.jsonFields(program, calls[name])),
  draws: each(release.DRAWS, (draw) => release.drawnRows(program, draw)),
  paperErrors: each(['output', 'state'], (target) => release.paperErrors(program, target)),
  guessedPaperErrors: release.guessedPaperErrors(program),
  linkSettings: settings,
};
writeFileSync(own('record.json'), `${JSON.stringify(record, null, 1)}\n`);

for (const [name, call] of Object.entries(release.MODELS[commit])) {
  const [table, ...flags] = call.split(' ');
  const model = own(`${name}.json`);
  release.output(program, 'run', fixture(`release/${table}.csv`), ...flags, '--save', model);
  writeFileSync(
    own(`${name}.csv`),
    release.output(program, 'predict', model, release.newRowsFor(commit, name)),
  );
  writeFileSync(`${model}.gz`, gzipSync(readFileSync(model)));
  rmSync(model);
}
