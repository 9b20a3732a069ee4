import type { ClusterSpec, FamilyId, SimulationSpec } from './spec';

export const PAPER_SIZE = 500;
/** The paper prints N(0, 10), but its tables come out with this standard deviation. See docs/method.md. */
export const PAPER_NOISE = 5;

// prettier-ignore
const SLOPES: Record<number, number[][]> = {
  2: [[-8, 3], [-6, -5], [5, -7]],
  3: [[-10, 3, 7], [7, 5, -12], [6, -11, 10]],
};
const INTERCEPTS = [-15, 25, -10];

type Given = Pick<ClusterSpec, 'parameters'> & Partial<Pick<ClusterSpec, 'spreads' | 'shift'>>;

function simulation(
  label: string,
  family: FamilyId,
  given: Given[],
  lift: number | null = null,
): NamedSimulation {
  const clusters = given.map(({ parameters, spreads, shift }, k) => ({
    family,
    parameters,
    spreads: spreads ?? parameters.map(() => 1),
    shift: shift ?? parameters.map(() => 0),
    size: PAPER_SIZE,
    slopes: SLOPES[parameters.length][k],
    intercept: INTERCEPTS[k],
  }));
  return { label, spec: { clusters, lift } };
}

export interface NamedSimulation {
  label: string;
  spec: SimulationSpec;
}

/** The parameters are the paper's. The shifts and lifts are those of its authors' R simulator. */
export const SIMULATIONS = {
  exponential: simulation('Exponential', 'exponential', [
    { parameters: [0.05, 0.5], shift: [10, 1] },
    { parameters: [0.5, 0.05], shift: [1, 1] },
    { parameters: [0.1, 0.1], shift: [9, 9] },
  ]),
  poisson: simulation('Poisson', 'poisson', [
    { parameters: [3, 11], shift: [1, 1] },
    { parameters: [10, 2], shift: [1, 1] },
    { parameters: [13, 12], shift: [3, 3] },
  ]),
  geometric: simulation('Geometric', 'geometric', [
    { parameters: [0.07, 0.35], shift: [10, 1] },
    { parameters: [0.55, 0.07], shift: [1, 18] },
    { parameters: [0.15, 0.15], shift: [8, 13] },
  ]),
  gaussian2d: simulation(
    'Gaussian 2D',
    'gaussian',
    [
      { parameters: [4, 12], spreads: [1, 1] },
      { parameters: [22, 9], spreads: [2, 1] },
      { parameters: [10, 5], spreads: [2, 2] },
    ],
    1,
  ),
  gaussian3d: simulation(
    'Gaussian 3D',
    'gaussian',
    [
      { parameters: [6, 14, 6], spreads: [1, 2, 1] },
      { parameters: [5, 10, 15], spreads: [2, 1, 2] },
      { parameters: [8, 6, 14], spreads: [1, 1, 2] },
    ],
    5,
  ),
};

export type SimulationId = keyof typeof SIMULATIONS;

export const SIMULATION_IDS = Object.keys(SIMULATIONS) as SimulationId[];

export function paperSpec(id: SimulationId, size = PAPER_SIZE): SimulationSpec {
  const { spec } = SIMULATIONS[id];
  return { ...spec, clusters: spec.clusters.map((cluster) => ({ ...cluster, size })) };
}

export function withoutShifts(spec: SimulationSpec): SimulationSpec {
  return {
    ...spec,
    clusters: spec.clusters.map((cluster) => ({ ...cluster, shift: cluster.shift.map(() => 0) })),
  };
}
