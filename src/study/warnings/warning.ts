export const WARNING_KINDS = [
  'repeats',
  'order',
  'leak',
  'no-gain',
  'collinear',
  'outlier',
  'skew',
  'codes',
  'counts',
] as const;
export type WarningKind = (typeof WARNING_KINDS)[number];

/** A role to give a column, a condition to add, a setting to change, or a look at the columns where no one change is called for. */
export type Remedy =
  | { action: 'together' | 'order' | 'ignored' | 'category'; column: string }
  | { action: 'where'; column: string; condition: string }
  | { action: 'review' | 'log-target' | 'regression' };

/** A reason not to take a score at face value. Plain data. */
export interface Warning {
  kind: WarningKind;
  /** Names the cause and the remedy. */
  text: string;
  remedy: Remedy;
}

/** As one word of a POSIX shell. */
export function shellWord(text: string): string {
  return /^[\p{L}\d_.,/:+-]+$/u.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
}

/** The remedy as a sentence for the command line, to follow the text. */
export function remedyFlags({ remedy }: Warning): string {
  switch (remedy.action) {
    case 'review':
      return 'Choose the predictors with --features.';
    case 'ignored':
      return 'Name the other predictors with --features.';
    case 'log-target':
      return 'Add --log-target on.';
    case 'regression':
      return 'Add --task regression.';
    case 'where':
      return `Add --where ${shellWord(remedy.condition)}.`;
    default:
      return `Add --${remedy.action === 'category' ? 'categories' : remedy.action} ${shellWord(remedy.column)}.`;
  }
}

/** One warning of each kind and remedy that at least half of the runs raised. */
export function commonWarnings(runs: { warnings: Warning[] }[]): Warning[] {
  const raised = new Map<string, Warning[]>();
  for (const warning of runs.flatMap(({ warnings }) => warnings)) {
    const key = JSON.stringify([warning.kind, warning.remedy]);
    raised.set(key, [...(raised.get(key) ?? []), warning]);
  }
  return [...raised.values()]
    .filter((alike) => 2 * alike.length >= runs.length)
    .map(([first, ...others]) => {
      if (first.kind !== 'no-gain' || runs.length === 1) return first;
      // Each run has its own figures, and none of them is the study's.
      const text = `In ${others.length + 1} of ${runs.length} runs, the model is no clear gain over always giving the same answer. Add predictors that bear on the target, or more rows.`;
      return { ...first, text };
    });
}
