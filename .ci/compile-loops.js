// Compiles the AssemblyScript loops into one WebAssembly module, kept as text so that every bundler takes it.
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';

const FOLDER = 'src/base/math/assembly';
const OUTPUT = 'src/base/math/compiled-loops.ts';
const OPTIONS = [
  '-O3 --runtime stub --noAssert --use abort=',
  // Relaxed SIMD stays off: its results differ between processors.
  '--enable simd',
  // 64 MB, which cost nothing until they are used. Once a memory has grown, V8 checks every typed array at every access.
  '--initialMemory 1024',
  // The files share helpers that take vectors, which JavaScript couldn't call, and doesn't.
  '--disableWarning 112',
].flatMap((line) => line.split(' '));

/** The files share one list of exports, and of two with one name the compiler silently keeps the first. */
function checkNames(sources) {
  const homes = new Map();
  for (const source of sources) {
    for (const [, name] of readFileSync(source, 'utf8').matchAll(/^export \w+ (\w+)/gm)) {
      if (homes.has(name))
        throw new Error(`${homes.get(name)} and ${source} both export ${name}. Rename one.`);
      homes.set(name, source);
    }
  }
}

export default async function compileLoops() {
  const sources = readdirSync(FOLDER)
    .filter((name) => name.endsWith('.ts'))
    .sort()
    .map((name) => `${FOLDER}/${name}`);
  const hash = createHash('sha256').update(OPTIONS.join());
  for (const source of sources) hash.update(readFileSync(source));
  const heading = `// Written by .ci/compile-loops.js from sources ${hash.digest('hex').slice(0, 16)}.`;
  if (existsSync(OUTPUT) && readFileSync(OUTPUT, 'utf8').startsWith(heading)) return;

  checkNames(sources);
  const { default: compiler } = await import('assemblyscript/asc');
  let binary;
  const { error } = await compiler.main([...sources, ...OPTIONS, '--outFile', 'loops.wasm'], {
    stderr: process.stderr,
    writeFile: (_, contents) => void (binary = Buffer.from(contents)),
  });
  if (error) throw error;
  writeFileSync(
    OUTPUT,
    `${heading}\nexport const COMPILED_LOOPS: string = '${binary.toString('base64')}';\n`,
  );
}

if (process.argv[1] === import.meta.filename) await compileLoops();
