// Sets Node up for a run: its optimiser, and its use of address space under `ulimit -v`.
import { spawn } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { constants } from 'node:os';
import { setFlagsFromString } from 'node:v8';

/**
 * In bytes of bytecode: run between two looks by V8's optimiser, and inlined into one function. By default 67,584 and
 * 920. Peeling a loop doubles what is compiled of it.
 */
const NODE_20_FLAGS = [
  '--interrupt-budget=1000000',
  '--max-inlined-bytecode-size-cumulative=100',
  '--no-turbo-loop-peeling',
];

/** Without it, V8 reserves 10 GB of addresses for each WebAssembly memory, however small. */
const NO_GUARD_REGIONS = '--disable-wasm-trap-handler';
const [WASM_PAGE_BYTES, MOST_WASM_PAGES] = [65_536, 65_536];
/** The addresses that a thread may take: 4 GB for WebAssembly, and the rest for its code and its heap. */
const BYTES_PER_THREAD = 6 * 2 ** 30;

/**
 * A run is short and calls hundreds of small functions, and Node 20 spends a third of its processor time optimising
 * ones that are about to finish. V8's flags change between versions, so others keep their defaults.
 */
export function optimiseOnlyHotCode(): void {
  if (process.versions.node.startsWith('20.')) for (const flag of NODE_20_FLAGS) setFlagsFromString(flag);
}

/** In bytes, as `ulimit -v` sets it on shared clusters. Only Linux enforces one. */
function addressLimit(): number {
  try {
    return Number(
      /^Max address space +(\d+)/m.exec(readFileSync('/proc/self/limits', 'utf8'))?.[1] ?? Infinity,
    );
  } catch {
    return Infinity;
  }
}

/** How many threads fit beside the main one. A thread too many would end the whole process. */
export function mostThreads(): number {
  return Math.max(1, Math.floor(addressLimit() / BYTES_PER_THREAD) - 1);
}

/** Node takes the flags only at its start, so under a limit the command runs in a second process. Returns whether it does. */
export function restartWithinLimit(onError: (error: Error) => void): boolean {
  const limit = addressLimit();
  if (limit === Infinity || process.execArgv.includes(NO_GUARD_REGIONS)) return false;
  // WebAssembly reserves all that it may ever grow to, which would leave the heap no room.
  const pages = Math.min(MOST_WASM_PAGES, Math.floor(limit / 4 / WASM_PAGE_BYTES));
  const flags = [NO_GUARD_REGIONS, `--wasm-max-mem-pages=${pages}`, ...process.execArgv];
  const child = spawn(process.execPath, [...flags, ...process.argv.slice(1)], {
    stdio: 'inherit',
    // glibc would reserve 64 MB for each of Node's own threads.
    env: { MALLOC_ARENA_MAX: '2', ...process.env },
  });
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) process.on(signal, () => child.kill(signal));
  child.on('error', onError).on('exit', (code, signal) => {
    if (signal === 'SIGABRT' || signal === 'SIGTRAP' || signal === 'SIGSEGV') {
      const size = `${(limit / 2 ** 30).toFixed(1)} GB`;
      onError(
        new Error(
          `Node stopped, most likely for want of memory: ulimit -v allows ${size}. Raise the limit, or use fewer rows.`,
        ),
      );
    } else process.exitCode = code ?? 128 + constants.signals[signal ?? 'SIGKILL'];
  });
  return true;
}
