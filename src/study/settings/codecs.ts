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

export interface Setting<T> extends Codec<T> {
  label: string;
  help: string;
}

export type SettingsTable<T> = { [Key in keyof T]: Setting<T[Key]> };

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

/** A step of 1 or more admits whole numbers only. */
export function numberIn(min: number, max: number, step = 1): Codec<number> {
  return {
    control: { type: 'number', min, max, step },
    parse(text) {
      const value = text.trim() === '' ? NaN : Number(text);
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
