// What a figure must say for itself once it has left the page.
import { SAMPLES } from '../../../data/samples';
import { usePrediction } from '../../../state/files/prediction';
import { dataLabel } from '../../../state/files/source';
import {
  departsFromPreset,
  isSample,
  isSimulation,
  type Settings,
} from '../../../state/settings/page-settings';
import type { Drawing, LegendEntry } from '../figure-spec';

/** The marks' groups, unless Plotly lists them itself. Panels may give one mark several names. */
export function legendOf({ traces, layout }: Drawing): LegendEntry[] {
  const isListed = layout.showlegend === true;
  const entries = traces.flatMap(({ entry, showlegend }) =>
    entry && !(isListed && showlegend) ? entry : [],
  );
  const markOf = ({ colour, symbol }: LegendEntry): string => colour + symbol;
  const marks = [...new Map(entries.map((entry) => [markOf(entry), entry])).values()];
  const namesOf = (mark: LegendEntry): Set<string> =>
    new Set(entries.filter((entry) => markOf(entry) === markOf(mark)).map(({ name }) => name));
  if (marks.length < 2) return [];
  return marks
    .sort((a, b) => a.symbol - b.symbol)
    .map((mark) => ({ ...mark, name: [...namesOf(mark)].join(' / ') }));
}

/** A summary without the clauses that ask for a pointer. */
export function withoutInstructions(summary: string): string {
  return summary
    .replace(/; (click|drag|point at) .*?\.(?= |$)/g, '.')
    .replace(/(?<=^|\. )(Click|Drag|Point at|Choose|Move the) .*?\.( |$)/g, '')
    .trim();
}

/** The data, and enough of the settings to tell one saved figure from another. */
export function sourceLine(settings: Settings): string {
  const { view, data, task, preset, paperPreset, seed, run, where, logTarget } = settings;
  const { loaded } = usePrediction.getState();
  if (view === 'predict' && loaded) return `Model: ${loaded.name}.`;
  if (view === 'paper')
    return `Data: the simulations of Has, Fischer and Mougeot; ${paperPreset} preset, seed ${seed}.`;
  const label = dataLabel(settings);
  const origin = isSample(data) && SAMPLES[data].file ? ` (${SAMPLES[data].credit})` : '';
  const kind = isSimulation(data) && data !== 'custom' ? ' simulation' : '';
  const method = `${preset} preset${departsFromPreset(settings) ? ' with changes' : ''}`;
  const rows = where ? `, where ${where.replaceAll(',', ', ')}` : '';
  const which = view === 'explore' && run > 1 ? `, run ${run}` : '';
  return `Data: ${label}${kind}${origin}${rows}; ${task}${logTarget ? ' on a log scale' : ''}, ${method}, seed ${seed}${which}.`;
}
