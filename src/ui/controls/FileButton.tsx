import { useRef, type ReactElement } from 'react';

interface Props {
  label: string;
  isPrimary?: boolean;
  onFile: (file: File) => void;
}

export function FileButton({ label, isPrimary, onFile }: Props): ReactElement {
  const input = useRef<HTMLInputElement>(null);
  return (
    <>
      <button className={isPrimary ? 'primary' : undefined} onClick={() => input.current?.click()}>
        {label}
      </button>
      <input
        ref={input}
        type="file"
        hidden
        onChange={({ target }) => {
          const file = target.files?.[0];
          // Cleared, so that choosing the same file again is a change too.
          target.value = '';
          if (file) onFile(file);
        }}
      />
    </>
  );
}
