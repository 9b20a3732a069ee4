import { dot, DOUBLE_BYTES, factorInPlace, solveInPlace } from '../../../base/math/linear-algebra';
import { doublesAt, loops, place, reserve, withScratch, type Address } from '../../../base/math/loops';
import type { Design } from './design';

type Rows = [design: Address, rows: number, width: number, planes: number, shares: Address, least: number];

const { addHessianBlocks, addHessianProduct } = loops<{
  addHessianBlocks(...args: [...Rows, blocks: Address]): void;
  addHessianProduct(...args: [...Rows, vector: Address, changes: Address, product: Address]): void;
}>();

/** The curvature of a multinomial log loss. The first class is the baseline, and has no weights or shares. */
export interface Curvature {
  design: Design;
  shares: Address;
  /** One per weight. */
  penalties: Float64Array;
}

const CONJUGATE_STEPS = 25;
/** A share this small bends the loss too little to change a step, and with many classes most shares are. */
const NEGLIGIBLE_SHARE = 1e-4;

type LinearMap = (vector: Float64Array) => Float64Array;

function rowsOf({ design, shares, penalties }: Curvature, least: number): Rows {
  return [design.address, design.rows, design.width, penalties.length / design.width, shares, least];
}

/** Solves with each class's own block of the Hessian. With two classes that is the whole of it. */
function blockSolver(curvature: Curvature, least: number): LinearMap {
  const { design, penalties } = curvature;
  const { width } = design;
  const planes = penalties.length / width;
  const rowBytes = width * DOUBLE_BYTES;
  const [blocks, penaltiesAt, vectorAt] = [
    reserve(planes * width * rowBytes),
    place(penalties),
    place(penalties),
  ];
  addHessianBlocks(...rowsOf(curvature, least), blocks);
  for (let c = 0; c < planes; c++)
    factorInPlace(blocks + c * width * rowBytes, width, width, penaltiesAt + c * rowBytes);
  return (vector) => {
    doublesAt(vectorAt, vector.length).set(vector);
    for (let c = 0; c < planes; c++)
      solveInPlace(blocks + c * width * rowBytes, width, width, vectorAt + c * rowBytes);
    return doublesAt(vectorAt, vector.length).slice();
  };
}

function hessianTimes(curvature: Curvature, least: number, vector: Float64Array): Float64Array {
  return withScratch(() => {
    const product = place(vector.map((value, i) => value * curvature.penalties[i]));
    addHessianProduct(...rowsOf(curvature, least), place(vector), place(vector), product);
    return doublesAt(product, vector.length).slice();
  });
}

/** Preconditioned conjugate gradients, until the squared residual has fallen to `accuracy` of its start. */
function conjugateGradients(
  times: LinearMap,
  roughly: LinearMap,
  right: Float64Array,
  accuracy: number,
): Float64Array {
  const answer = new Float64Array(right.length);
  const residual = right.slice();
  const direction = roughly(residual);
  let size = dot(residual, direction);
  const enough = accuracy * size;
  for (let round = 0; round < CONJUGATE_STEPS && size > enough; round++) {
    const bent = times(direction);
    const length = size / dot(direction, bent);
    if (!Number.isFinite(length)) break;
    for (let i = 0; i < answer.length; i++) {
      answer[i] += length * direction[i];
      residual[i] -= length * bent[i];
    }
    const turned = roughly(residual);
    const previous = size;
    size = dot(residual, turned);
    for (let i = 0; i < answer.length; i++) direction[i] = turned[i] + (size / previous) * direction[i];
  }
  return answer;
}

/** Solves Hessian × step = gradient, no more closely than a fit to `tolerance` needs. */
export function newtonStep(curvature: Curvature, gradient: Float64Array, tolerance: number): Float64Array {
  return withScratch(() => {
    if (gradient.length === curvature.design.width) return blockSolver(curvature, 0)(gradient);
    const least = Math.min(tolerance / 100, NEGLIGIBLE_SHARE);
    const times: LinearMap = (vector) => hessianTimes(curvature, least, vector);
    return conjugateGradients(times, blockSolver(curvature, least), gradient, Math.max(1e-4, tolerance));
  });
}
