import type { ReactElement } from 'react';
import { dismiss, useNotices } from '../../state/notices';

export function Notices(): ReactElement {
  const notices = useNotices((state) => state.notices);
  return (
    <section className="notices" aria-label="Notices" aria-live="polite">
      {notices.map(({ topic, text, code, isError, action }) => (
        <div key={topic} className={isError ? 'message error' : 'message'}>
          <p>{text}</p>
          {code && (
            <pre className="code" tabIndex={0}>
              {code}
            </pre>
          )}
          {action && <button onClick={action.run}>{action.label}</button>}
          <button className="quiet" onClick={() => dismiss(topic)}>
            Dismiss
          </button>
        </div>
      ))}
    </section>
  );
}
