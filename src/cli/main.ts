#!/usr/bin/env node
import { availableParallelism } from 'node:os';
import { parseArgs } from 'node:util';
import { version } from '../../package.json';
import { InputError, messageOf } from '../base/errors';
import { diskError } from './disk';
import type { Command, Flags } from './flags';
import { print } from './output';
import { mostThreads, optimiseOnlyHotCode, restartWithinLimit } from './runtime';

/** Each loads only when it is asked for, which keeps the start short. Serving needs no word. */
const COMMANDS = new Map<string, () => Promise<Command>>([
  ['', async () => (await import('./commands/serve')).serve],
  ['inspect', async () => (await import('./commands/inspect')).inspect],
  ['simulate', async () => (await import('./commands/simulate')).simulate],
  ['run', async () => (await import('./commands/run')).run],
  ['groups', async () => (await import('./commands/groups')).groups],
  ['predict', async () => (await import('./commands/predict')).predict],
  ['formula', async () => (await import('./commands/predict')).formula],
  ['reproduce', async () => (await import('./commands/reproduce')).reproduce],
]);

function usage(name: string, { operands }: Command): string {
  return ['kfc-explorer', name, ...operands].filter(Boolean).join(' ');
}

async function helpText(name: string, command: Command): Promise<string> {
  const flags = Object.entries(command.flags).map(
    ([flag, { value, help }]) => `  --${flag}${value ? ` ${value}` : ''}\n      ${help}\n`,
  );
  if (name) return `${usage(name, command)} [flags]\n${command.summary}.\n\n${flags.join('')}`;
  const overview = await Promise.all(
    [...COMMANDS].map(async ([word, load]) => {
      const each = await load();
      return `  ${usage(word, each).padEnd(33)}${each.summary}\n`;
    }),
  );
  return `${overview.join('')}\n${flags.join('')}\nAdd --help to a command to see its flags.\n`;
}

function parse(name: string, command: Command, args: string[]): { values: Flags; positionals: string[] } {
  const options = Object.fromEntries(
    Object.entries(command.flags).map(([flag, { value }]) => [
      flag,
      { type: value ? 'string' : 'boolean' } as const,
    ]),
  );
  const hint = `See ${usage(name, { ...command, operands: ['--help'] })}.`;
  // Lenient parsing lets a value start with a dash, as a column name or a gap word such as -999 may.
  const { values, positionals, tokens } = parseArgs({
    args,
    options,
    allowPositionals: true,
    strict: false,
    tokens: true,
  });
  for (const token of tokens.filter((each) => each.kind === 'option')) {
    if (!Object.hasOwn(options, token.name))
      throw new InputError(`There is no flag ${token.rawName} here. ${hint}`);
    const wantsValue = options[token.name].type === 'string';
    const hasValue = token.value !== undefined && (token.inlineValue || !token.value.startsWith('--'));
    if (wantsValue !== hasValue)
      throw new InputError(`${token.rawName} ${wantsValue ? 'needs a' : 'takes no'} value. ${hint}`);
  }
  if (positionals.length !== command.operands.length)
    throw new InputError(`Usage: ${usage(name, command)} [flags]. ${hint}`);
  return { values, positionals };
}

async function main(args: string[]): Promise<void> {
  const name = args.length > 0 && !args[0].startsWith('-') ? args[0] : '';
  const command = await COMMANDS.get(name)?.();
  if (!command)
    throw new InputError(
      `There is no command “${name}”. Use one of ${[...COMMANDS.keys()].slice(1).join(', ')}, or none to serve the app.`,
    );
  if (args.includes('--help') || args.includes('-h')) return print(await helpText(name, command));
  if (args.includes('--version')) return print(`${version}\n`);
  const { values, positionals } = parse(name, command, name ? args.slice(1) : args);
  const threads = mostThreads();
  if ('workers' in command.flags && Number(values.workers ?? availableParallelism()) > threads)
    values.workers = String(threads);
  await command.run(positionals, values);
}

function fail(error: unknown): void {
  process.stderr.write(`kfc-explorer: ${messageOf(error)}\n`);
  process.exitCode = 1;
}

process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  // A reader such as `head` may close the pipe early; that is no fault.
  if (error.code !== 'EPIPE') fail(diskError('write', 'the output', error));
  process.exit();
});
// Notes that can't be written have nowhere to be reported, and the results may still get through.
process.stderr.on('error', ({ code }: NodeJS.ErrnoException) => {
  if (code !== 'EPIPE') process.exitCode = 1;
});

optimiseOnlyHotCode();
if (!restartWithinLimit(fail)) main(process.argv.slice(2)).catch(fail);
