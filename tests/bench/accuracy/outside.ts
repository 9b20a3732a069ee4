// Other programs' models, on the very matrices that KFC gets. Each split's result is kept on disk.
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { toRows } from '../../../src/base/math/matrix';
import type { Examples } from '../../../src/kfc/training/examples';
import type { Split } from '../../../src/study/scoring/split';

const CACHE = 'node_modules/.cache/accuracy';

interface Measured {
  error: number;
  /** Processor time to fit and predict. */
  seconds: number;
}

function asJson({ train, test }: Split): string {
  const plain = ({ x, y }: Examples): object => ({ x: toRows(x), y: Array.from(y) });
  return JSON.stringify({ train: plain(train), test: plain(test), isClassification: train.classCount > 0 });
}

/** `run` is given only the splits that have no saved result. */
function remembered<Result>(script: string, splits: Split[], run: (splits: Split[]) => Result[]): Result[] {
  const files = splits.map((split) =>
    join(CACHE, createHash('sha256').update(readFileSync(script)).update(asJson(split)).digest('hex')),
  );
  const lacking = [...files.keys()].filter((i) => !existsSync(files[i]));
  if (lacking.length > 0) {
    mkdirSync(CACHE, { recursive: true });
    const results = run(lacking.map((i) => splits[i]));
    lacking.forEach((i, at) => writeFileSync(files[i], JSON.stringify(results[at])));
  }
  return files.map((file) => JSON.parse(readFileSync(file, 'utf8')) as Result);
}

export type ScikitResult = Record<'forest' | 'boosting' | 'linear', Measured>;

export function scikitResults(splits: Split[], python: string): ScikitResult[] {
  const script = 'tests/bench/accuracy/scikit_learn.py';
  const env = { ...process.env, OMP_NUM_THREADS: '1', OPENBLAS_NUM_THREADS: '1' };
  return remembered(script, splits, (lacking) => {
    const input = `[${lacking.map(asJson).join()}]`;
    return JSON.parse(execFileSync(python, [script], { input, env, encoding: 'utf8' })) as ScikitResult[];
  });
}

function asCsv({ train, test }: Split): string {
  const header = [...Array.from({ length: train.x.cols }, (_, j) => `x${j}`), 'y', 'test'];
  const lines = [train, test].flatMap(({ x, y }, isTest) =>
    toRows(x).map((row, i) => [...row, y[i], isTest]),
  );
  return [header, ...lines].join('\n');
}

/** Null where partykit fails. It takes numbers and two classes only. */
export function partykitErrors(splits: Split[]): (number | null)[] {
  const script = 'tests/bench/accuracy/partykit.R';
  return remembered(script, splits, (lacking) => {
    const folder = mkdtempSync(join(tmpdir(), 'kfc-partykit-'));
    try {
      const files = lacking.map((_, i) => join(folder, `${i}.csv`));
      files.forEach((file, i) => writeFileSync(file, `${asCsv(lacking[i])}\n`));
      const task = lacking[0].train.classCount > 0 ? 'classes' : 'number';
      const printed = execFileSync('Rscript', [script, task, ...files], { encoding: 'utf8' });
      return JSON.parse(`[${printed.trim().split(/\s+/).join()}]`) as (number | null)[];
    } finally {
      rmSync(folder, { recursive: true });
    }
  });
}
