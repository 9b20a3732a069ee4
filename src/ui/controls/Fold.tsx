import { useState, type ReactElement, type ReactNode } from 'react';
import { useSight } from '../../state/activity';

const PHONE = '(max-width: 40rem)';

interface Props {
  title: string;
  children: ReactNode;
}

/** What few people need. It costs nothing until it is opened, as it is for a report or a printout. */
export function Fold({ title, children }: Props): ReactElement {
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

/** Panels that stand side by side on a wide page fill several screens of a phone, so there they start folded. */
export function FoldOnPhone({ title, children }: Props): ReactNode {
  const [isPhone] = useState(() => matchMedia(PHONE).matches);
  return isPhone ? <Fold title={title}>{children}</Fold> : children;
}
