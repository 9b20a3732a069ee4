import type { MouseEvent, ReactElement, ReactNode } from 'react';
import { withChanges } from '../../state/settings/belonging';
import { toLink } from '../../state/settings/link';
import type { Settings } from '../../state/settings/page-settings';
import { change, useSettings } from '../../state/settings/settings-store';

interface Props {
  to: Partial<Settings>;
  className?: string;
  isCurrent?: boolean;
  onFollow?: () => void;
  children: ReactNode;
}

/** A real link to the current settings with some changed. A plain click also keeps what links leave out. */
export function ViewLink({ to, className, isCurrent, onFollow, children }: Props): ReactElement {
  const href = useSettings((settings) => toLink(withChanges(settings, to)));
  const follow = (event: MouseEvent): void => {
    if (event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    change(to);
    onFollow?.();
  };
  return (
    <a href={href} className={className} aria-current={isCurrent ? 'page' : undefined} onClick={follow}>
      {children}
    </a>
  );
}
