// A group as a union of boxes, made as few and as wide as its tree of cuts allows.
import type { Region } from '../../../kfc/groups/division';
import { placeOf, type NamedFeature } from '../predictors';

/** `place` is the feature's among all of them. A number lies above `low`, and at or below `high`. */
export type Condition = { place: number } & ({ low: number; high: number } | { levels: number[] });

/** Rows that meet every condition. It has at most one per feature. */
export type Box = Condition[];

export function meets(condition: Condition, value: number): boolean {
  return 'levels' in condition
    ? condition.levels.includes(value)
    : value > condition.low && value <= condition.high;
}

/** The box with one more condition; null if nothing can meet them all. */
export function narrowed(box: Box, added: Condition): Box | null {
  const held = box.find(({ place }) => place === added.place);
  let both = added;
  if (held && 'levels' in added)
    both = { ...added, levels: added.levels.filter((level) => meets(held, level)) };
  if (held && 'low' in held && 'low' in added)
    both = { ...added, low: Math.max(held.low, added.low), high: Math.min(held.high, added.high) };
  if ('levels' in both ? both.levels.length === 0 : both.low >= both.high) return null;
  return held ? box.map((each) => (each === held ? both : each)) : [...box, both];
}

/** The parts into which the cuts divide `box`. */
function leafBoxes(
  region: Region,
  features: NamedFeature[],
  box: Box | null = [],
): { group: number; box: Box }[] {
  if (!box) return [];
  if (region.kind === 'leaf') return [{ group: region.group, box }];
  const place = placeOf(features, region.feature);
  const [low, high]: Condition[] =
    region.kind === 'threshold'
      ? [
          { place, low: -Infinity, high: region.threshold },
          { place, low: region.threshold, high: Infinity },
        ]
      : [true, false].map((isLow) => ({
          place,
          levels: [...features[place].levels.keys()].filter((each) => region.levels.includes(each) === isLow),
        }));
  return [
    ...leafBoxes(region.low, features, narrowed(box, low)),
    ...leafBoxes(region.high, features, narrowed(box, high)),
  ];
}

/** Every way of loosening one condition by a step: a level more, or a bound moved out to another cut. */
function loosenings(condition: Condition, features: NamedFeature[], bounds: number[]): Condition[] {
  if ('levels' in condition) {
    return [...features[condition.place].levels.keys()]
      .filter((level) => !meets(condition, level))
      .map((level) => ({ ...condition, levels: [...condition.levels, level].sort((a, b) => a - b) }));
  }
  return [
    ...bounds.filter((low) => low < condition.low).map((low) => ({ ...condition, low })),
    ...bounds.filter((high) => high > condition.high).map((high) => ({ ...condition, high })),
  ];
}

function isWithin(inner: Box, outer: Box): boolean {
  return outer.every((wide) => {
    const tight = inner.find(({ place }) => place === wide.place);
    if (tight && 'levels' in tight) return tight.levels.every((level) => meets(wide, level));
    return tight !== undefined && 'low' in wide && tight.low >= wide.low && tight.high <= wide.high;
  });
}

/** They may overlap: "a, or not a and b" becomes "a or b". */
export function boxesOf(region: Region, features: NamedFeature[], group: number): Box[] {
  const leaves = leafBoxes(region, features);
  const boundsOf = (place: number): number[] =>
    leaves.flatMap(({ box }) =>
      box.flatMap((each) => (each.place === place && 'low' in each ? [each.low, each.high] : [])),
    );
  const widened = (box: Box): Box => {
    const dropped = box.map((condition) => box.filter((each) => each !== condition));
    const loosened = box.flatMap((condition, i) =>
      loosenings(condition, features, boundsOf(condition.place)).map((wider) => box.with(i, wider)),
    );
    const wider = [...dropped, ...loosened].find((trial) =>
      leafBoxes(region, features, trial).every((leaf) => leaf.group === group),
    );
    return wider ? widened(wider) : box;
  };
  let kept: Box[] = [];
  for (const box of leaves.filter((leaf) => leaf.group === group).map((leaf) => widened(leaf.box))) {
    if (!kept.some((other) => isWithin(box, other)))
      kept = [...kept.filter((other) => !isWithin(other, box)), box];
  }
  return kept;
}
