import { create } from 'zustand';

export interface Notice {
  /** A new notice replaces the one of its topic. */
  topic: string;
  text: string;
  /** Shown as it is, to be copied. */
  code?: string;
  isError?: boolean;
  action?: { label: string; run: () => void };
}

const BRIEF_MS = 4000;

export const useNotices = create<{ notices: Notice[] }>(() => ({ notices: [] }));

export function dismiss(topic: string): void {
  useNotices.setState(({ notices }) => ({ notices: notices.filter((notice) => notice.topic !== topic) }));
}

export function notify(notice: Notice): void {
  dismiss(notice.topic);
  useNotices.setState(({ notices }) => ({ notices: [...notices, notice] }));
}

/** A confirmation, which goes away by itself. */
export function confirmBriefly(text: string): void {
  const notice = { topic: 'confirmation', text };
  notify(notice);
  setTimeout(() => useNotices.getState().notices.includes(notice) && dismiss(notice.topic), BRIEF_MS);
}
