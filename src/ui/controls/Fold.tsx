// What few people need, kept out of sight until it is asked for.
import {
  useEffect,
  useId,
  useRef,
  useState,
  type ReactElement,
  type ReactNode,
  type ToggleEvent,
} from 'react';
import { useSight } from '../../state/activity';

/** It costs nothing until it is opened, as it is for a report or a printout. */
export function Fold({ title, children }: { title: string; children: ReactNode }): ReactElement {
  const [isOpened, setOpened] = useState(false);
  const isWanted = useSight(({ askers }) => askers > 0);
  const isOpen = isOpened || isWanted;
  return (
    <details
      className="fold"
      open={isOpen}
      onToggle={(event) => isWanted || setOpened(event.currentTarget.open)}
    >
      <summary>{title}</summary>
      {isOpen && children}
    </details>
  );
}

/** In rem. */
const PANEL = { width: 19, gap: 0.5 };

/** Beside the figure that it changes, if there is room, so that cause and effect share the screen. Else below its button. */
function placeOf(opener: HTMLElement): Partial<CSSStyleDeclaration> {
  const rem = parseFloat(getComputedStyle(document.documentElement).fontSize);
  const [gap, room] = [PANEL.gap * rem, document.documentElement.clientWidth];
  const width = Math.min(PANEL.width * rem, room - 2 * gap);
  const figure = opener.closest('figure')?.getBoundingClientRect();
  const button = opener.getBoundingClientRect();
  const beside =
    figure && [figure.right + gap, figure.left - gap - width].find((left) => left > 0 && left + width < room);
  const rises = beside !== undefined && button.bottom > innerHeight / 2;
  return {
    left: `${beside ?? Math.max(gap, Math.min(button.left, room - gap - width))}px`,
    top: `${scrollY + button.bottom + (rises ? 0 : gap / 2)}px`,
    width: `${width}px`,
    maxHeight: rises ? `${button.bottom - gap}px` : `max(24rem, 100dvh - ${button.bottom + 2 * gap}px)`,
    translate: rises ? '0 -100%' : 'none',
  };
}

interface PopoverProps {
  label: string;
  /** Its buttons are commands, and close it. They are in the page even while it is closed. */
  isMenu?: boolean;
  children: ReactNode;
}

/** One button in place of many controls. */
export function Popover({ label, isMenu, children }: PopoverProps): ReactElement {
  const id = useId();
  const opener = useRef<HTMLButtonElement>(null);
  const [isOpen, setOpen] = useState(false);
  const toggle = ({ target, currentTarget, newState }: ToggleEvent<HTMLElement>): void => {
    if (target !== currentTarget) return;
    Object.assign(currentTarget.style, placeOf(opener.current as HTMLElement));
    setOpen(newState === 'open');
  };
  // Its place holds for one width of the window. A phone's keyboard changes only the height.
  useEffect(() => {
    if (!isOpen) return;
    const width = innerWidth;
    const close = (): void => void (innerWidth !== width && document.getElementById(id)?.hidePopover());
    addEventListener('resize', close);
    return () => removeEventListener('resize', close);
  }, [isOpen, id]);
  return (
    // Escape closes it, and mustn't end a presentation too.
    <div className="popover" data-transient onKeyDown={(event) => isOpen && event.stopPropagation()}>
      <button ref={opener} popoverTarget={id}>
        {label}
      </button>
      <div
        id={id}
        popover="auto"
        role="group"
        aria-label={label}
        className={isMenu ? 'menu' : 'fields'}
        onBeforeToggle={toggle}
        onToggle={({ currentTarget }) => isOpen && currentTarget.scrollIntoView({ block: 'nearest' })}
        onClick={({ target, currentTarget }) =>
          isMenu && (target as Element).closest('button') && currentTarget.hidePopover()
        }
      >
        {(isOpen || isMenu) && children}
      </div>
    </div>
  );
}
