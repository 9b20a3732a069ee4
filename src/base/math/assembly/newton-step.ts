// Newton's step for a multinomial log loss. The first class is the baseline, and has no weights or shares.
import { addAt, clear, copy, from, get, put } from './doubles';
import { addToWeightedGrams } from './grams';
import { addMultiple, dotProduct, factorInPlace, solveInPlace } from './linear-algebra';

const CONJUGATE_STEPS = 25;
/** New blocks cost about as much as one conjugate step for every so many weights of a plane. */
const WEIGHTS_PER_STEP = 12;

let design: usize, rows: i32, width: i32, planes: i32, shares: usize, penalties: usize;
let blocks: usize, vectors: usize, curvatures: usize, common: usize, changes: usize, doubts: usize;

/** Conjugate steps since the blocks were made. */
let blocksAge: i32;

/** The bytes that `prepareNewton` needs at `work`. */
export function newtonBytes(rowCount: i32, size: i32, planeCount: i32): usize {
  const doubles = (planeCount + 1) * (size * size + 4 * size + 1) + rowCount;
  return 8 * <usize>doubles + 2 * <usize>rowCount * (planeCount + 1);
}

export function prepareNewton(
  designAt: usize,
  rowCount: i32,
  size: i32,
  planeCount: i32,
  sharesAt: usize,
  penaltiesAt: usize,
  work: usize,
): void {
  design = designAt;
  rows = rowCount;
  width = size;
  planes = planeCount;
  shares = sharesAt;
  penalties = penaltiesAt;
  blocks = work;
  blocksAge = i32.MAX_VALUE;
  vectors = from(blocks, (planes + 1) * width * width);
  common = from(vectors, 4 * planes * width);
  changes = from(common, width);
  curvatures = from(changes, planes);
  doubts = from(curvatures, rows);
}

/** The share of class `c`, where `planes` stands for the baseline. */
function shareOf(row: i32, c: i32): f64 {
  if (c < planes) return get(shares, row * planes + c);
  let rest = 1.0;
  for (let other = 0; other < planes; other++) rest -= get(shares, row * planes + other);
  return rest;
}

/** Factors a class's own block of the Hessian, Σ p(1 − p) x xᵀ + Λ, over the rows where p(1 − p) exceeds `least`. */
function factorBlock(c: i32, least: f64, ridge: usize): void {
  const block = from(blocks, c * width * width);
  for (let i = 0; i < rows; i++) {
    const share = inline.always(shareOf(i, c));
    const curvature = share * (1 - share);
    put(curvatures, i, curvature * <f64>(<i32>(curvature > least)));
  }
  clear(block, width * width);
  addToWeightedGrams(block, design, rows, width, curvatures, 1);
  factorInPlace(block, width, width, ridge);
}

/** For each row, a count and then the classes whose shares exceed `least`; none where one class has all but that. */
function listDoubts(least: f64): void {
  for (let i = 0, list = doubts; i < rows; i++) {
    let count = 0;
    let isSure = false;
    for (let c = 0; c < planes; c++) {
      const share = get(shares, i * planes + c);
      store<u16>(list + (count << 1), c, 2);
      count += <i32>(share > least);
      if (1 - share <= least) isSure = true;
    }
    if (isSure) count = 0;
    store<u16>(list, count);
    list += (count + 1) << 1;
  }
}

function writeHessianTimes(vector: usize, product: usize): void {
  const size = width;
  for (let at = 0; at < planes * size; at++) put(product, at, get(vector, at) * get(penalties, at));
  for (let i = 0, list = doubts; i < rows; i++) {
    const row = from(design, i * size);
    const own = from(shares, i * planes);
    const count = <i32>load<u16>(list);
    let meanChange = 0.0;
    for (let at = 0; at < count; at++) {
      const c = <i32>load<u16>(list + (at << 1), 2);
      put(changes, at, inline.always(dotProduct(from(vector, c * size), row, size)));
      meanChange += get(own, c) * get(changes, at);
    }
    for (let at = 0; at < count; at++) {
      const c = <i32>load<u16>(list + (at << 1), 2);
      const weight = get(own, c) * (get(changes, at) - meanChange);
      inline.always(addMultiple(from(product, c * size), row, weight, size));
    }
    list += (count + 1) << 1;
  }
}

/** Solves with each class's own block. The baseline's moves all the planes together, which the others would hardly do. */
function solveRoughly(right: usize, answer: usize): void {
  clear(common, width);
  for (let c = 0; c < planes; c++) addMultiple(common, from(right, c * width), 1, width);
  solveInPlace(from(blocks, planes * width * width), width, width, common);
  copy(answer, right, planes * width);
  for (let c = 0; c < planes; c++) {
    solveInPlace(from(blocks, c * width * width), width, width, from(answer, c * width));
    addMultiple(from(answer, c * width), common, 1, width);
  }
}

/** Preconditioned conjugate gradients, until the squared residual has fallen to `accuracy` of its start. */
function conjugateGradients(right: usize, answer: usize, accuracy: f64): void {
  const length = planes * width;
  const residual = vectors;
  const direction = from(vectors, length);
  const bent = from(vectors, 2 * length);
  const turned = from(vectors, 3 * length);
  clear(answer, length);
  copy(residual, right, length);
  solveRoughly(residual, direction);
  let size = dotProduct(residual, direction, length);
  const enough = accuracy * size;
  for (let round = 0; round < CONJUGATE_STEPS && size > enough; round++) {
    writeHessianTimes(direction, bent);
    blocksAge++;
    const reach = size / dotProduct(direction, bent, length);
    if (!isFinite(reach)) break;
    addMultiple(answer, direction, reach, length);
    addMultiple(residual, bent, -reach, length);
    solveRoughly(residual, turned);
    const previous = size;
    size = dotProduct(residual, turned, length);
    addMultiple(turned, direction, size / previous, length);
    copy(direction, turned, length);
  }
}

/** Solves Hessian × step = gradient: exactly for two classes, and for more to `accuracy`, taking shares up to `least` for 0. */
export function writeNewtonStep(gradient: usize, step: usize, least: f64, accuracy: f64): void {
  if (planes == 1) {
    factorBlock(0, 0, penalties);
    copy(step, gradient, width);
    solveInPlace(blocks, width, width, step);
    return;
  }
  // The blocks only speed the steps, so old ones serve until they have cost as much as new ones would.
  if (blocksAge >= width / WEIGHTS_PER_STEP) {
    blocksAge = 0;
    clear(common, width);
    for (let at = 0; at < planes * width; at++) addAt(common, at % width, get(penalties, at));
    for (let c = 0; c <= planes; c++) factorBlock(c, least, c < planes ? from(penalties, c * width) : common);
  }
  listDoubts(least);
  conjugateGradients(gradient, step, accuracy);
}
