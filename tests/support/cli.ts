import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';

export const ROOT = new URL('../../', import.meta.url).pathname;
export const CLI = `${ROOT}dist/node/cli.js`;

/** Runs the built command line. */
export function cli(...args) {
  return spawnSync(process.execPath, [CLI, ...args], { encoding: 'utf8', maxBuffer: 2 ** 28 });
}

export function cliJson(...args) {
  const { stdout, stderr, status } = cli(...args, '--json');
  if (status !== 0) throw new Error(stderr);
  return JSON.parse(stdout);
}

export async function startServer(args = ['--port', '0'], program = CLI) {
  const server = spawn(process.execPath, [program, ...args]);
  const [line] = await once(server.stdout, 'data');
  return { url: /http\S+/.exec(String(line))[0], stop: () => server.kill() };
}

/** Runs lines that the page copied, in a real shell, with the build standing in for `npx kfc-explorer`. */
export function runCopied(script, folder) {
  const npx = 'set -e; npx() { shift; "$NODE" "$CLI" "$@"; }';
  const env = { ...process.env, NODE: process.execPath, CLI };
  const { stdout, stderr, status } = spawnSync('sh', ['-c', `${npx}\n${script}`], {
    cwd: folder,
    env,
    encoding: 'utf8',
  });
  if (status !== 0) throw new Error(stderr);
  return stdout;
}
