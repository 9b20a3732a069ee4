// A run's settings in the words of the controls, where a link has ids and tags.
import { counted } from '../../base/wording';
import { byPosition } from '../../data/columns/overrides';
import type { Roles } from '../../data/dataset/roles';
import { CHOSEN_KINDS } from '../../data/read-options';
import { FAMILIES } from '../../data/simulation/spec';
import type { Table } from '../../data/table';
import { PRESETS } from '../../kfc/presets';
import { dataLabel } from '../../state/files/source';
import { FIGURE_SETTINGS } from '../../state/settings/figure-settings';
import {
  isSimulation,
  SETTING_KEYS,
  settingOf,
  settingText,
  type Settings,
} from '../../state/settings/page-settings';
import { acts } from '../controls/method-fields';

const PAGE_ONLY = [
  'view',
  'data',
  'file',
  'fingerprint',
  'roles',
  'lesson',
  'present',
  'paperPreset',
  ...Object.keys(FIGURE_SETTINGS),
];
const SIMULATION_ONLY: (keyof Settings)[] = ['size', 'noise', 'shifts'];

function settingWords(settings: Settings, key: keyof Settings, table: Table | null): string {
  const text = settingText(settings, key);
  const { control } = settingOf(key);
  const columns = table?.columns ?? [];
  if (text === undefined) return '';
  if (key === 'custom')
    return settings.custom.clusters
      .map(({ family, size }) => `${FAMILIES[family].label}, ${counted(size, 'row')}`)
      .join('; ');
  if (key === 'kinds')
    return Array.from(
      table ? byPosition(columns, settings.kinds) : [],
      ([at, kind]) => `${columns[at].name}: ${CHOSEN_KINDS[kind]}`,
    ).join('; ');
  if (key === 'merge')
    return columns
      .flatMap(({ name, notation: { merges = [] } }) =>
        merges.map(([from, to]) => `${name}: “${from}” as ${to === '' ? 'a gap' : `“${to}”`}`),
      )
      .join('; ');
  if (key === 'where') return settings.where.replaceAll(',', ', ');
  if (key === 'clusterOn') {
    const { clusterOn } = settings;
    return Array.isArray(clusterOn)
      ? clusterOn.join(', ')
      : clusterOn === 'all'
        ? 'All columns'
        : 'Columns found by a search';
  }
  if (control.type === 'switch') return text === 'on' ? 'On' : 'Off';
  if (!('options' in control)) return text;
  const labelOf = (id: string): string => control.options.find(({ value }) => value === id)?.label ?? id;
  return control.type === 'many'
    ? text
        .split(',')
        .map(labelOf)
        .join(', ')
        .replace(/^none$/, 'None')
    : labelOf(text);
}

export function settingRows(current: Settings, roles: Roles | null, table: Table | null): string[][] {
  const isPaper = current.view === 'paper';
  const settings = isPaper
    ? {
        ...current,
        ...PRESETS[current.paperPreset],
        clusters: PRESETS.paper.clusters,
        preset: current.paperPreset,
        combiners: [],
        rivals: false,
      }
    : current;
  const applies = (key: keyof Settings): boolean => {
    // Compare and Paper show the paper’s rules, whichever preset it is.
    if (!acts(key, isPaper ? { ...settings, view: 'compare', data: 'exponential' } : settings)) return false;
    if (isPaper) return key in PRESETS.paper || ['preset', 'runs', 'seed'].includes(key);
    if (key === 'runs' || key === 'sweep') return settings.view === 'compare';
    if (key === 'run') return settings.view === 'explore';
    if (key === 'custom') return settings.data === 'custom';
    return !PAGE_ONLY.includes(key) && (isSimulation(settings.data) || !SIMULATION_ONLY.includes(key));
  };
  const columns = roles
    ? [
        ['Target', roles.target],
        ['Predictors', roles.predictors.join(', ')],
        ['Known groups', roles.groups ?? 'none'],
      ]
    : [];
  const rows = SETTING_KEYS.filter(applies).map((key) => [
    settingOf(key).label,
    settingWords(settings, key, table),
  ]);
  return [
    ...(isPaper ? [] : [['Data', dataLabel(settings)], ...columns]),
    ...rows.filter(([, text]) => text),
  ];
}
