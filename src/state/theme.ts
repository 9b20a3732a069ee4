import { create } from 'zustand';

const KEY = 'kfc-explorer-theme';
const system = matchMedia('(prefers-color-scheme: dark)');

/** Blocked storage throws on any touch; the choice then lasts for this visit. */
function inStorage<T>(action: (storage: Storage) => T): T | null {
  try {
    return action(localStorage);
  } catch {
    return null;
  }
}

function prefersDark(): boolean {
  const chosen = inStorage((storage) => storage.getItem(KEY));
  return chosen ? chosen === 'dark' : system.matches;
}

export const useTheme = create<{ isDark: boolean }>(() => ({ isDark: prefersDark() }));

system.addEventListener('change', () => useTheme.setState({ isDark: prefersDark() }));

export function forgetTheme(): void {
  inStorage((storage) => storage.removeItem(KEY));
}

/** Choosing the system's own theme goes back to following the system. */
export function toggleTheme(): void {
  const isDark = !useTheme.getState().isDark;
  inStorage((storage) =>
    isDark === system.matches ? storage.removeItem(KEY) : storage.setItem(KEY, isDark ? 'dark' : 'light'),
  );
  useTheme.setState({ isDark });
}
