import { Component, type ReactNode } from 'react';
import { messageOf } from '../../base/errors';
import { retryDownloads, useRetries } from '../../state/offline';
import { DOWNLOAD_FAILED, isDownloadFailure } from '../../workers/failures';

interface Props {
  /** Starts the message: "This figure". */
  what: string;
  /** When one of these changes, the content gets another try. */
  resetOn: unknown[];
  children: ReactNode;
}

interface State {
  problem: string | null;
  wasRetried: boolean;
}

/** Keeps one part's failure from taking the page with it. */
export class Boundary extends Component<Props, State> {
  override state: State = { problem: null, wasRetried: false };
  private stopListening?: () => void;

  static getDerivedStateFromError(error: unknown): Pick<State, 'problem'> {
    return { problem: messageOf(error) };
  }

  override componentDidMount(): void {
    this.stopListening = useRetries.subscribe(() => {
      if (isDownloadFailure(this.state.problem)) this.setState({ problem: null, wasRetried: true });
    });
  }

  override componentDidUpdate({ resetOn }: Props, { problem }: State): void {
    if (problem === null || resetOn.every((value, i) => value === this.props.resetOn[i])) return;
    this.setState({ problem: null, wasRetried: false });
  }

  override componentWillUnmount(): void {
    this.stopListening?.();
  }

  override render(): ReactNode {
    const { problem, wasRetried } = this.state;
    const { what, children } = this.props;
    if (problem === null) return children;
    if (!isDownloadFailure(problem)) {
      return (
        <p className="message error" role="alert">
          {what} couldn’t be shown ({problem}). The rest of the page is unaffected; a reload may help.
        </p>
      );
    }
    // Older browsers remember a failed import until the next page, and an updated site no longer has the old files.
    return (
      <div className="message error" data-transient>
        <p role="alert">
          {what} couldn’t be shown. {DOWNLOAD_FAILED}
          {wasRetried && ' If the connection is fine, reload: your settings and saved files are kept.'}
        </p>
        <button onClick={retryDownloads}>Try again</button>
        {wasRetried && <button onClick={() => location.reload()}>Reload</button>}
      </div>
    );
  }
}
