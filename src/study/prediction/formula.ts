// The readable model, to take away: as a formula for a person, and as SQL for a database.
import isEqual from 'fast-deep-equal';
import { InputError } from '../../base/errors';
import type { Plane } from '../../base/math/planes';
import { DATE_WAVES } from '../../data/encoding/date-parts';
import { levelNames, type EncoderInput } from '../../data/encoding/encoder-inputs';
import { layoutOf, type EncodedFeature } from '../../data/encoding/features';
import type { LogisticModel } from '../../kfc/fitting/linear/logistic';
import { planesIn, type LinearModel } from '../../kfc/fitting/linear/partial-pooling';
import type { LocalModel } from '../../kfc/fitting/local-models';
import { cutsOf, isRegion, type Region } from '../../kfc/groups/division';
import type { Groups } from '../../kfc/groups/groups';
import { placeOf } from '../explaining/predictors';
import type { Predictor } from './predictor';

/** `groups` is a line in each group, with every term. `short` is one line of few terms. */
export type ReadableId = 'groups' | 'short';

/** How one language writes the parts of a model. */
interface Notation {
  number(value: number): string;
  times: string;
  /** A measurement's value, with its gaps filled. */
  value(feature: EncodedFeature): string;
  /** True for the rows that have one of these levels. */
  hasLevel(feature: EncodedFeature, levels: number[]): string;
  /** A category's part in a sum, from each level's amount. */
  byLevel(feature: EncodedFeature, amounts: number[]): string[];
}

export function readable({ model, short }: Predictor, id: ReadableId): Pick<Groups, 'division' | 'models'> {
  const { groups } = model;
  if (id === 'groups' && groups && groups.division.kind !== 'cells') return groups;
  const only = id === 'short' ? short?.model : !groups && model.single;
  if (only && (only.kind === 'linear' || only.kind === 'logistic'))
    return { division: { kind: 'leaf', group: 0 }, models: [only] };
  throw new InputError(
    `This model has no ${id === 'short' ? 'short form' : 'formula'}. Fit it again with the recommended preset.`,
  );
}

function sumOf(
  { intercept, slopes }: Plane,
  layout: EncodedFeature[],
  notation: Notation,
  separator: string,
): string {
  const terms = layout.flatMap((feature) => {
    const own = slopes.slice(feature.first, feature.first + feature.count);
    if (own.every((slope) => slope === 0)) return [];
    return feature.isCategory
      ? notation.byLevel(feature, [0, ...own])
      : [`${notation.number(own[0])} ${notation.times} ${notation.value(feature)}`];
  });
  return [
    notation.number(intercept),
    ...terms.map((term) => (term.startsWith('-') ? `- ${term.slice(1)}` : `+ ${term}`)),
  ].join(separator);
}

interface Path {
  group: number;
  conditions: string[];
}

/** Each box of a region, as its group and the conditions that lead to it. */
function pathsOf(region: Region, layout: EncodedFeature[], notation: Notation): Path[] {
  if (region.kind === 'leaf') return [{ group: region.group, conditions: [] }];
  const feature = layout[placeOf(layout, region.feature)];
  const sides = [region.low, region.high].map((side) => pathsOf(side, layout, notation));
  // A box that lies on both sides doesn't depend on this cut.
  const isShared = (path: Path): boolean =>
    sides.every((paths) => paths.some((other) => isEqual(other, path)));
  const own = sides.flatMap((paths, isHigh) => {
    const condition =
      region.kind === 'threshold'
        ? `${notation.value(feature)} ${isHigh ? '>' : '<='} ${region.threshold}`
        : notation.hasLevel(
            feature,
            [...feature.levels.keys()].filter((level) => region.levels.includes(level) !== Boolean(isHigh)),
          );
    return paths
      .filter((path) => !isShared(path))
      .map(({ group, conditions }) => ({ group, conditions: [condition, ...conditions] }));
  });
  return [...own, ...sides[0].filter(isShared)];
}

const PLAIN: Notation = {
  number: (value) => String(Number(value.toPrecision(7))),
  times: '×',
  value({ name, input, role }) {
    if (role === 'effect') return `effect(${name})`;
    if (role && role !== 'gap' && 'peak' in role)
      return `cos(2π × (${input.name} - ${PLAIN.number(role.peak)}) / ${DATE_WAVES[role.name].period})`;
    return name;
  },
  hasLevel: ({ input, levels: names }, levels) =>
    `${input.name} is ${levels.map((level) => names[level]).join(' or ')}`,
  byLevel: (feature, amounts) =>
    amounts.flatMap((amount, level) =>
      amount === 0 ? [] : `${PLAIN.number(amount)} if ${PLAIN.hasLevel(feature, [level])}`,
    ),
};

/** The formula in plain words and signs, with how gaps and dates are read. */
export function formulaOf(predictor: Predictor, id: ReadableId = 'groups'): string {
  const {
    target,
    classes,
    encoder,
    groups,
    model: { isLog },
  } = predictor;
  const { division, models } = readable(predictor, id);
  const layout = layoutOf(encoder);
  const equations = (model: LocalModel, labels: string[]): string[] => {
    const text = (plane: Plane): string => sumOf(plane, layout, PLAIN, '\n    ');
    if (model.kind === 'linear') return [`  ${isLog ? `ln(${target})` : target} = ${text(model.plane)}`];
    const { classes: seen, planes } = model as LogisticModel;
    if (planes.length === 0) return [`  always ${labels[seen[0]]}`];
    return planes.map(
      (plane, c) => `  ln(chance of ${labels[seen[c + 1]]} / chance of ${labels[seen[0]]}) = ${text(plane)}`,
    );
  };
  const paths = isRegion(division) ? pathsOf(division, layout, PLAIN) : [];
  const parts = models.flatMap((model, group) => {
    const where = paths
      .filter((path) => path.group === group)
      .map(({ conditions }) => conditions.join(' and '))
      .join('; or ');
    return [
      ...(models.length > 1 ? [where ? `Where ${where}:` : `For “${groups[group].name}”:`] : []),
      ...equations(model, classes),
    ];
  });
  const gate =
    division.kind === 'chances'
      ? [
          'Weigh those by the chance of each group:',
          ...equations(
            division.gate,
            groups.map(({ name }) => `“${name}”`),
          ),
        ]
      : [];
  const body = [...parts, ...gate].join('\n');
  const planes = [...models, ...(division.kind === 'chances' ? [division.gate] : [])].flatMap((model) =>
    planesIn(model as LinearModel),
  );
  const cuts = isRegion(division) ? cutsOf(division) : [];
  const isRead = ({ first, count }: EncodedFeature): boolean =>
    cuts.some(({ feature }) => feature.first === first) ||
    planes.some(({ slopes }) => slopes.slice(first, first + count).some(Boolean));
  const inputs = layout.filter(isRead).map(({ input }) => input);
  const notes = layout.flatMap(({ name, input, role, valueOf }) => {
    if (!inputs.includes(input)) return [];
    if (input.kind === 'category')
      return role
        ? [
            `effect(${name}) is ${levelNames(input)
              .map((level, at) => `${PLAIN.number(valueOf(at))} for ${level}`)
              .join(', ')}, and else 0.`,
          ]
        : [];
    return role
      ? []
      : [
          `${name}: ${input.kind === 'date' ? 'in days since 1970-01-01; ' : ''}a gap counts as ${input.typical}.`,
        ];
  });
  return `${[body, '', ...notes].join('\n').trimEnd()}\n`;
}

const identifier = (name: string): string => `"${name.replaceAll('"', '""')}"`;
const literal = (text: string): string => `'${text.replaceAll("'", "''")}'`;
/** A CSV that is imported as text has '' for a gap. */
const cellOf = ({ name }: EncoderInput): string => `NULLIF(TRIM(CAST(${identifier(name)} AS TEXT)), '')`;

function givenNumber(input: EncoderInput): string {
  return input.kind === 'date'
    ? `(julianday(${cellOf(input)}) - 2440587.5)`
    : `CAST(${cellOf(input)} AS DOUBLE PRECISION)`;
}

/** The level as `featureValue` numbers it. */
function levelSql({ input, role, levels }: EncodedFeature): string {
  if (input.kind === 'category') {
    const names = levelNames(input);
    const ofGap = input.hasMissing ? names.length - 1 : role ? -1 : 0;
    const cases = input.levels.map(
      (label) => `WHEN ${cellOf(input)} = ${literal(label)} THEN ${names.indexOf(label)}`,
    );
    // As in a file of new rows, a label that was merged counts as the one that it joined.
    for (const [from, to] of input.notation.merges ?? []) {
      const level = to === '' ? ofGap : names.indexOf(to);
      if (to === '' || level >= 0) cases.push(`WHEN ${cellOf(input)} = ${literal(from)} THEN ${level}`);
    }
    const gap = `WHEN ${cellOf(input)} IS NULL THEN ${ofGap}`;
    return `CASE ${[gap, ...cases].join(' ')} ELSE ${input.hasOther ? input.levels.length : role ? -1 : 0} END`;
  }
  if (!role || typeof role === 'string' || 'peak' in role)
    return `CASE WHEN ${cellOf(input)} IS NULL THEN ${levels.length - 1} ELSE 0 END`;
  const field = (code: string): string =>
    `CAST(strftime('%${code}', COALESCE(${cellOf(input)}, ${input.median + 2440587.5})) AS INTEGER)`;
  const weekday = `(${field('w')} + 6) % 7`;
  const own = { weekend: `(${weekday}) / 5`, weekday, month: `${field('m')} - 1`, hour: field('H') }[
    role.name
  ];
  return `CASE ${own} ${role.levels.map((level, at) => `WHEN ${level} THEN ${at}`).join(' ')} ELSE 0 END`;
}

function valueSql(feature: EncodedFeature): string {
  const { input, role, isCategory, valueOf } = feature;
  if (isCategory) return levelSql(feature);
  if (input.kind === 'category')
    return `CASE ${levelSql(feature)} ${levelNames(input)
      .map((_, at) => `WHEN ${at} THEN ${valueOf(at)}`)
      .join(' ')} ELSE 0 END`;
  const filled = `COALESCE(${givenNumber(input)}, ${input.median})`;
  return role && typeof role !== 'string' && 'peak' in role
    ? `cos(2 * pi() * (${filled} - ${role.peak}) / ${DATE_WAVES[role.name].period})`
    : filled;
}

/** A query for SQLite 3.35 or later. It gives the rows of `table` with `prediction`, and for classes each one's share. */
export function sqlOf(predictor: Predictor, id: ReadableId = 'groups', table = 'my_table'): string {
  const {
    classes,
    encoder,
    model: { isLog },
    isDate,
  } = predictor;
  const { division, models } = readable(predictor, id);
  const layout = layoutOf(encoder);
  const used = new Set<EncodedFeature>();
  const input = (feature: EncodedFeature): string => (
    used.add(feature),
    `kfc_x${layout.indexOf(feature) + 1}`
  );
  const notation: Notation = {
    number: String,
    times: '*',
    value: input,
    hasLevel: (feature, levels) => `${input(feature)} IN (${levels.join(', ')})`,
    byLevel: (feature, amounts) => [
      `CASE ${input(feature)} ${amounts.map((amount, level) => `WHEN ${level} THEN ${amount}`).join(' ')} END`,
    ],
  };
  const scores: string[] = [];
  const named = (expression: string): string =>
    `kfc_s${scores.push(`${expression} AS kfc_s${scores.length + 1}`)}`;
  const outputsOf = (model: LocalModel, count: number): string[] => {
    if (model.kind === 'linear') return [named(sumOf(model.plane, layout, notation, '\n      '))];
    const { classes: seen, planes } = model as LogisticModel;
    const odds = ['0', ...planes.map((plane) => named(sumOf(plane, layout, notation, '\n      ')))];
    return Array.from({ length: count }, (_, c) =>
      seen.includes(c)
        ? `1.0 / (${odds.map((other) => `exp(min(700, ${other} - ${odds[seen.indexOf(c)]}))`).join(' + ')})`
        : '0',
    );
  };
  const byGroup = models.map((model) => outputsOf(model, classes.length));
  const chances = division.kind === 'chances' ? outputsOf(division.gate, models.length) : null;
  const paths = isRegion(division) && models.length > 1 ? pathsOf(division, layout, notation) : [];
  const outputs = byGroup[0].map((only, c) => {
    if (chances) return byGroup.map((own, group) => `(${chances[group]}) * (${own[c]})`).join(' + ');
    return paths.length > 0
      ? `CASE\n${paths.map(({ group, conditions }) => `    WHEN ${conditions.join(' AND ')} THEN ${byGroup[group][c]}\n`).join('')}  END`
      : only;
  });
  const shares = classes.map((label) => identifier(`share_${label}`));
  const number = isLog ? 'exp(kfc_y)' : isDate ? 'date(round(kfc_y) + 2440587.5)' : 'kfc_y';
  const vote = `CASE max(${shares.join(', ')}) ${classes.map((label, c) => `WHEN ${shares[c]} THEN ${literal(label)}`).join(' ')} END`;
  const layer = (name: string, from: string, columns: string[]): string =>
    `${name} AS (\n  SELECT *${columns.map((column) => `,\n    ${column}`).join('')}\n  FROM ${from}\n)`;
  const layers = [
    layer(
      'kfc_inputs',
      identifier(table),
      [...used].map((feature) => `${valueSql(feature)} AS ${input(feature)}`),
    ),
    layer('kfc_scores', 'kfc_inputs', scores),
    layer(
      'kfc_outputs',
      'kfc_scores',
      outputs.map((output, c) => `${output} AS ${shares[c] ?? 'kfc_y'}`),
    ),
  ];
  return `WITH ${layers.join(', ')}\nSELECT *, ${classes.length > 0 ? vote : number} AS prediction FROM kfc_outputs;\n`;
}
