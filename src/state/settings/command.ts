// The command line that recomputes what a view shows.
import { listed } from '../../base/wording';
import { byPosition } from '../../data/columns/overrides';
import { guessRoles, type Roles } from '../../data/dataset/roles';
import type { ReadOptions } from '../../data/read-options';
import { paperSpec } from '../../data/simulation/paper-simulations';
import { columnsIn, type Table } from '../../data/table';
import { PRESETS, type PresetId } from '../../kfc/presets';
import { dashed } from '../../study/settings/codecs';
import { DEFAULT_SEED, METHOD_SETTINGS, SWEEP } from '../../study/settings/method-settings';
import { shellWord } from '../../study/warnings/warning';
import {
  differIn,
  isSample,
  isSimulation,
  PASTED,
  readOptionsOf,
  settingText,
  SETTINGS,
  withDefaults,
  type Settings,
} from './page-settings';

export interface Command {
  /** For a POSIX shell. Empty where the command line can't recompute the view. */
  lines: string[];
  /** What it leaves out, or why there is none. */
  notes: string[];
}

type Flag = [name: string, value?: string];
type Key = keyof Settings;

const METHOD_KEYS = Object.keys(METHOD_SETTINGS) as Key[];
const SIMULATION_KEYS: Key[] = ['size', 'noise', 'shifts'];

function line(words: string[], flags: Flag[]): string {
  // A value that starts with a dash could be taken for a flag.
  const written = flags.map(([name, value]) =>
    value === undefined ? `--${name}` : `--${name}${value.startsWith('-') ? '=' : ' '}${shellWord(value)}`,
  );
  return ['npx kfc-explorer', ...words.map(shellWord), ...written].join(' ');
}

function flagsOf(settings: Settings, keys: Key[]): Flag[] {
  return keys.map((key) => [dashed(key), settingText(settings, key)]);
}

function refusal(...notes: string[]): Command {
  return { lines: [], notes };
}

/** The preset, what departs from it, and the seed, where the command wouldn't assume them. */
function methodFlags(settings: Settings, usual: PresetId, without: Key[] = []): Flag[] {
  const preset = { ...settings, ...PRESETS[settings.preset] };
  const changed = METHOD_KEYS.filter(
    (key) =>
      differIn(key, settings, preset) &&
      !without.includes(key) &&
      (key !== 'drawnKernel' || settings.kernels.includes('drawn')),
  );
  return flagsOf(settings, [
    ...(settings.preset === usual ? [] : ['preset' as const]),
    ...changed,
    ...(settings.seed === DEFAULT_SEED ? [] : ['seed' as const]),
  ]);
}

/** A link holds kinds and merges as tags, and a command gives the names that they stand for. */
function readingFlags(settings: Settings, { columns }: Table): Flag[] {
  const record = <Value>(entries: [string, Value][]): Record<string, Value> | undefined =>
    entries.length > 0 ? Object.fromEntries(entries) : undefined;
  const named: ReadOptions = {
    kinds: record(Array.from(byPosition(columns, settings.kinds), ([at, kind]) => [columns[at].name, kind])),
    merge: record(
      columns
        .filter(({ notation }) => notation.merges?.length)
        .map(({ name, notation }) => [name, Object.fromEntries(notation.merges ?? [])]),
    ),
  };
  const spelt = { ...settings, ...named };
  return flagsOf(spelt, Object.keys(readOptionsOf(spelt)) as Key[]);
}

/** Only what the command line wouldn't guess. Null if a list of the columns would be read as other columns. */
function roleFlags(table: Table, roles: Roles): Flag[] | null {
  const { target, task, predictors, groups, together, order, where, gaps } = roles;
  const among = (names: string[] = []): string[] => predictors.filter((name) => names.includes(name));
  const isSame = (a: string[], b: string[]): boolean => JSON.stringify(a) === JSON.stringify(b);
  const guess = guessRoles(table, { target, together, order, groups });
  const areGuessed =
    isSame(guess.predictors, predictors) && isSame(among(guess.optional), among(roles.optional));
  const guessedGroups = guessRoles(table, {
    target,
    together,
    order,
    ...(!areGuessed && { predictors }),
  }).groups;
  const lists = Object.entries({
    features: areGuessed ? [] : predictors,
    optional: areGuessed ? [] : among(roles.optional),
    categories: among(roles.categories),
  }).filter(([, names]) => names.length > 0);
  if (!lists.every(([, names]) => isSame(columnsIn(names.join(), table), names))) return null;
  const given = {
    target,
    task: task === guess.task ? undefined : task,
    ...Object.fromEntries(lists.map(([flag, names]) => [flag, names.join()])),
    groups: groups === guessedGroups ? undefined : (groups ?? ''),
    together: together || undefined,
    order: order || undefined,
    where: where || undefined,
    gaps: gaps === 'fill' ? undefined : gaps,
  };
  return Object.entries(given).filter(([, value]) => value !== undefined);
}

function tableCommand(settings: Settings, table: Table, roles: Roles): Command {
  const { view, data, file, run, runs, sweep, boxplots, groupNames } = settings;
  const ofRoles = roleFlags(table, roles);
  if (!ofRoles)
    return refusal('Commas in the columns’ names would make a list of them ambiguous. Rename those columns.');
  const path = isSample(data) ? `${data}.csv` : file === PASTED ? 'pasted.txt' : file.replace(/^-/, './-');
  const runWith = (more: Flag[], without?: Key[]): string =>
    line(
      ['run', path],
      [
        ...ofRoles,
        ...readingFlags(settings, table),
        ...methodFlags(settings, 'recommended', without),
        ...more,
      ],
    );
  const repeated: Flag[] = [['runs', String(runs)]];
  const notes = [
    isSample(data)
      ? `It reads the sample as ${path}.`
      : file === PASTED
        ? `First save the cells that you pasted as ${path}.`
        : `Run it in the folder that holds ${file}.`,
    ...(groupNames?.length
      ? ['Your own names for the groups have no flag, so it prints the usual ones.']
      : []),
  ];
  if (view === 'compare') {
    const swept = runWith([...repeated, ['clusters', `${SWEEP[0]}..${SWEEP.at(-1)}`]], ['clusters']);
    return { lines: [runWith(repeated), ...(sweep ? [swept] : [])], notes };
  }
  if (run === 1) return { lines: [runWith([]), ...(boxplots && runs > 1 ? [runWith(repeated)] : [])], notes };
  // Where the rows are cut in time depends on the number of runs.
  if (run > runs && roles.order)
    return refusal(`No flag picks run ${run} of a study of ${runs} in time order. Raise the runs.`);
  return {
    lines: [runWith([['runs', String(Math.max(run, runs))], ['json']])],
    notes: [...notes, `No flag picks one run: run ${run} is entry ${run} of each list of "errors".`],
  };
}

function simulationCommand(settings: Settings): Command {
  const { view, data, task, run, runs, rivals, sweep } = settings;
  if (data === 'custom' || !isSimulation(data))
    return refusal(
      'The command line has no flag for a custom simulation. Share copies a link that recomputes it.',
    );
  const paper = withDefaults({ data });
  const changed = [...SIMULATION_KEYS, 'clusters' as const].filter((key) => differIn(key, settings, paper));
  if (changed.length === 0) {
    const flags = [
      ...flagsOf(settings, ['task', 'runs']),
      ...methodFlags(settings, 'paper', ['clusters', 'rivals']),
    ];
    const lacking = [
      rivals && 'the rivals',
      view === 'compare' && sweep && 'the sweep over K',
      view === 'explore' && run > runs && `draw ${run}`,
    ];
    return {
      lines: [line(['reproduce'], [['simulations', data], ...flags, ['json']])],
      notes: lacking.filter(Boolean).map((what) => `It has no flag for ${what}.`),
    };
  }
  const reason = `The command that repeats draws has no flag for ${listed(changed, (key) => `“${SETTINGS[key].label}”`, changed.length)}`;
  if (view === 'compare' ? runs > 1 : run > 1)
    return refusal(`${reason}. Share copies a link that recomputes them.`);
  const drawn = flagsOf(settings, [
    'task',
    'seed',
    ...changed.filter((key) => SIMULATION_KEYS.includes(key)),
  ]);
  const [train, test] = ['train', 'test'].map((part) => `${data}-${part}.csv`);
  const features = paperSpec(data).clusters[0].slopes.map((_, j) => `x${j + 1}`);
  const roles: Flag[] = [
    ['target', 'y'],
    ['task', task],
    ['features', features.join()],
    ['groups', 'cluster'],
    ['test', test],
  ];
  return {
    lines: [
      `${line(['simulate', data], drawn)} > ${train}`,
      `${line(['simulate', data], [...drawn, ['part', 'test']])} > ${test}`,
      line(['run', train], [...roles, ...methodFlags(settings, 'recommended')]),
    ],
    notes: runs > 1 ? [`${reason}, so these recompute only the first of the ${runs} draws.`] : [],
  };
}

/** For Explore, Compare and Paper. `open` is the table with its roles, if it is ready. */
export function commandFor(settings: Settings, open: { table: Table; roles: Roles } | null): Command {
  if (settings.view === 'paper') {
    const { paperPreset: preset, seed, runs } = settings;
    const study = withDefaults({ preset, seed, runs, combiners: [] });
    return {
      lines: [
        line(['reproduce'], [...flagsOf(study, ['runs']), ...methodFlags(study, 'paper', ['clusters'])]),
      ],
      notes: [],
    };
  }
  if (isSimulation(settings.data)) return simulationCommand(settings);
  return open ? tableCommand(settings, open.table, open.roles) : refusal('The data isn’t ready yet.');
}
