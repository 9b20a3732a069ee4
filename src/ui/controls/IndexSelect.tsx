import type { ReactElement } from 'react';
import { Select } from './fields';

interface Props {
  label: string;
  names: string[];
  value: number;
  onChange: (index: number) => void;
}

/** Chooses one of a list of names, by its place. */
export function IndexSelect({ label, names, value, onChange }: Props): ReactElement {
  const options = names.map((name, index) => ({ value: String(index), label: name }));
  return (
    <Select
      label={label}
      options={options}
      value={String(value)}
      onChange={(text) => onChange(Number(text))}
    />
  );
}
