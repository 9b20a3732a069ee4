import { InputError } from '../../base/errors';

export interface Option {
  /** As written in a link or a flag. */
  value: string;
  label: string;
}

export type Control =
  | { type: 'one' | 'many'; options: Option[] }
  | { type: 'number'; min: number; max: number; step: number }
  | { type: 'switch' | 'text' };

/** How a value is written in a link or a flag, and which control edits it. */
export interface Codec<T> {
  control: Control;
  /** Throws an InputError that completes "The setting …". */
  parse(text: string): T;
  format(value: T): string;
}

/**
 * What a value was chosen for in the page, and must not outlive.
 * - `page`: nothing, so it stays whichever data is open.
 * - `study`: a data set, except that the simulations share one value.
 * - `data`: one data set.
 * - `target`: its target and task.
 * - `rows`: the rows of one run, and `row`: the one of them that the lens is on.
 */
export type Owner = 'page' | 'study' | 'data' | 'target' | 'rows' | 'row';

export interface Setting<T> extends Codec<T> {
  label: string;
  help: string;
  /** Without it a setting belongs to what its table does, or else to the data. */
  belongsTo?: Owner;
}

export type SettingsTable<T> = { [Key in keyof T]: Setting<T[Key]> };

export function belongingTo<Table extends object>(belongsTo: Owner, table: Table): Table {
  return Object.fromEntries(
    Object.entries(table).map(([key, setting]) => [key, { belongsTo, ...setting }]),
  ) as Table;
}

function optionsOf(labels: Record<string, string>): Option[] {
  return Object.entries(labels).map(([value, label]) => ({ value, label }));
}

export function labelsOf<Id extends string>(table: Record<Id, { label: string }>): Record<Id, string> {
  const entries = Object.entries<{ label: string }>(table).map(([id, { label }]) => [id, label]);
  return Object.fromEntries(entries) as Record<Id, string>;
}

export function oneOf<Id extends string>(labels: Record<Id, string>): Codec<Id> {
  return {
    control: { type: 'one', options: optionsOf(labels) },
    parse(text) {
      if (Object.hasOwn(labels, text)) return text as Id;
      throw new InputError(`must be one of ${Object.keys(labels).join(', ')}, not “${text}”`);
    },
    format: String,
  };
}

/** At least one, kept in the table's order so that equal choices give equal results. */
export function someOf<Id extends string>(labels: Record<Id, string>): Codec<Id[]> {
  return {
    control: { type: 'many', options: optionsOf(labels) },
    parse(text) {
      const chosen = text.split(',').map((part) => oneOf(labels).parse(part.trim()));
      return (Object.keys(labels) as Id[]).filter((id) => chosen.includes(id));
    },
    format: (ids) => ids.join(','),
  };
}

function numberOf(text: string): number {
  return text.trim() === '' ? NaN : Number(text);
}

/** What isn't a number comes out as NaN. */
export function numbersOf(text = ''): number[] {
  return text.split(',').map(numberOf);
}

/** `what` says in words which lists `fits` admits. */
export function numberList(what: string, fits: (numbers: number[]) => boolean): Codec<number[]> {
  return {
    control: { type: 'text' },
    parse(text) {
      const numbers = numbersOf(text);
      if (numbers.every(Number.isFinite) && fits(numbers)) return numbers;
      throw new InputError(`must be ${what}, with commas between them, not “${text}”`);
    },
    format: (numbers) => numbers.join(','),
  };
}

export const anyText: Codec<string> = { control: { type: 'text' }, parse: String, format: String };

/** A step of 1 or more admits whole numbers only. */
export function numberIn(min: number, max: number, step = 1): Codec<number> {
  return {
    control: { type: 'number', min, max, step },
    parse(text) {
      const value = numberOf(text);
      if (value >= min && value <= max && (step < 1 || Number.isInteger(value))) return value;
      throw new InputError(
        `must be a ${step < 1 ? '' : 'whole '}number from ${min} to ${max}, not “${text}”`,
      );
    },
    format: String,
  };
}

export const onOff: Codec<boolean> = {
  control: { type: 'switch' },
  parse: (text) => oneOf({ on: 'On', off: 'Off' }).parse(text) === 'on',
  format: (value) => (value ? 'on' : 'off'),
};

/** `emptyKernel` is `empty-kernel` in a link and `--empty-kernel` on the command line. */
export function dashed(key: string): string {
  return key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
}
