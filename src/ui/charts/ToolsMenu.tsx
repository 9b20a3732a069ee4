import { useId, useRef, type ReactElement, type ReactNode, type ToggleEvent } from 'react';
import './tools.css';

/** The one button of a figure or a table, which shows under the pointer or the focus. Any button within closes it. */
export function ToolsMenu({ title, children }: { title: string; children: ReactNode }): ReactElement {
  const id = useId();
  const opener = useRef<HTMLButtonElement>(null);
  const place = ({ currentTarget: { style } }: ToggleEvent<HTMLElement>): void => {
    const { bottom, right } = (opener.current as HTMLElement).getBoundingClientRect();
    style.top = `${bottom + scrollY}px`;
    style.right = `${document.documentElement.clientWidth - right}px`;
  };
  return (
    <div
      className="tools"
      data-transient
      // Escape closes the menu, and mustn't end a presentation too.
      onKeyDown={(event) => event.currentTarget.querySelector(':popover-open') && event.stopPropagation()}
    >
      <button ref={opener} className="quiet icon" popoverTarget={id} aria-label={`Tools for “${title}”`}>
        <svg viewBox="0 0 16 16" aria-hidden>
          <path d="M2.5 8h0M8 8h0M13.5 8h0" stroke="currentColor" strokeWidth="2.6" strokeLinecap="round" />
        </svg>
      </button>
      <div
        id={id}
        popover="auto"
        onBeforeToggle={place}
        onClick={({ target, currentTarget }) =>
          (target as Element).closest('button') && currentTarget.hidePopover()
        }
      >
        {children}
      </div>
    </div>
  );
}

interface RowProps<Format> {
  heading: string;
  formats: readonly Format[];
  /** A button's full name, for those who meet it without its row. */
  nameOf: (format: Format) => string;
  onSave: (format: Format) => void;
}

export function SaveRow<Format extends string>(props: RowProps<Format>): ReactElement {
  const { heading, formats, nameOf, onSave } = props;
  return (
    <p>
      <span>{heading}</span>
      {formats.map((format) => (
        <button key={format} aria-label={nameOf(format)} onClick={() => onSave(format)}>
          {format}
        </button>
      ))}
    </p>
  );
}
