import type { ReactElement } from 'react';
import { dismiss, useNotices } from '../../state/notices';

export function Notices(): ReactElement {
  const notices = useNotices((state) => state.notices);
  return (
    <section className="notices" aria-label="Notices" aria-live="polite">
      {notices.map(({ topic, text, isError, action }) => (
        <div key={topic} className={isError ? 'message error' : 'message'}>
          <p>{text}</p>
          {action && <button onClick={action.run}>{action.label}</button>}
          <button className="quiet" onClick={() => dismiss(topic)}>
            Dismiss
          </button>
        </div>
      ))}
    </section>
  );
}
