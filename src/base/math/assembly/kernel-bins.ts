// One held-out row's kernel sums at many bandwidths, from the lists of kernel-near.ts. Only positive terms are added
// to a weight, so single precision is enough. `sums` has a vector per slot and channel. The channels are the weight
// and the weighted target, or each class's weight.

/** Vectors that start with one, two and three ones. Loaded, since a literal would be rebuilt in every turn of a loop. */
const ONES = memory.data<f32>([1, 0, 0, 0, 1, 1, 0, 0, 1, 1, 1, 0], 16);

function addTo(at: usize, amount: v128): void {
  v128.store(at, f32x4.add(v128.load(at), amount));
}

/**
 * Finds the first edge beyond each distance, and puts t = 1 − distance / edge in the distance's place. A float's top
 * bits grow with its logarithm, so `guesses` maps them to that edge or the one before, as (1 / edge, slot). Each edge
 * is ρ times the next.
 */
export function findEdges(
  near: usize,
  count: i32,
  guesses: usize,
  shift: i32,
  firstKey: i32,
  leastKey: i32,
  lastKey: i32,
  rho: f32,
  slots: usize,
): void {
  const bytes = (<usize>count) << 2;
  const starts = i32x4.splat(<i32>guesses - (firstKey << 3));
  for (let at: usize = 0; at < bytes; at += 16) {
    const keys = i32x4.max_s(i32x4.shr_s(v128.load(near + at), shift), i32x4.splat(leastKey));
    v128.store(slots + at, i32x4.add(i32x4.shl(i32x4.min_s(keys, i32x4.splat(lastKey)), 3), starts));
  }
  const one = v128.load32_splat(ONES);
  const rhos = f32x4.splat(rho);
  for (let at = slots; at < slots + bytes; at += 16, near += 16) {
    const low = v128.load64_lane(load<u32>(at, 4), v128.load64_zero(load<u32>(at)), 1);
    const high = v128.load64_lane(load<u32>(at, 12), v128.load64_zero(load<u32>(at, 8)), 1);
    const share = f32x4.mul(v128.load(near), v128.shuffle<f32>(low, high, 0, 2, 4, 6));
    const isPast = f32x4.ge(share, one);
    v128.store(near, f32x4.sub(one, v128.bitselect(f32x4.mul(share, rhos), share, isPast)));
    v128.store(at, i32x4.sub(v128.shuffle<f32>(low, high, 1, 3, 5, 7), isPast));
  }
}

function powersOf(t: v128, one: v128, two: v128, three: v128): v128 {
  return f32x4.mul(f32x4.mul(f32x4.pmax(t, one), f32x4.pmax(t, two)), f32x4.pmax(t, three));
}

/** Adds (1, t, t², t³) to each row's slot. Apart from `findEdges`, so that no addition waits for another's address. */
export function addPowers(
  near: usize,
  nearRows: usize,
  slots: usize,
  count: i32,
  votes: usize,
  classCount: i32,
  sums: usize,
): void {
  const bytes = (<usize>count) << 2;
  const one = v128.load(ONES);
  const two = v128.load(ONES, 16);
  const three = v128.load(ONES, 32);
  if (classCount == 0) {
    for (let at: usize = 0; at < bytes; at += 4) {
      const t = v128.load32_splat(near + at);
      const powers = powersOf(t, one, two, three);
      const vote = votes + load<i32>(nearRows + at);
      const to = sums + (load<i32>(slots + at) << 5);
      const weight = f32x4.add(v128.load(to), f32x4.mul(powers, v128.load32_splat(vote)));
      const target = f32x4.add(v128.load(to, 16), f32x4.mul(powers, v128.load32_splat(vote, 4)));
      v128.store(to, weight);
      v128.store(to, target, 16);
    }
    return;
  }
  for (let at: usize = 0; at < bytes; at += 4) {
    const t = v128.load32_splat(near + at);
    const powers = powersOf(t, one, two, three);
    const vote = votes + load<i32>(nearRows + at);
    addTo(
      sums + ((load<i32>(slots + at) * classCount + load<i32>(vote, 16)) << 4),
      f32x4.mul(powers, v128.load32_splat(vote)),
    );
  }
}

/** Carries each slot's powers on to the next, where t becomes (1 − ρ) + ρt, by the binomial theorem. */
export function carryPowers(sums: usize, channels: i32, first: i32, last: i32, rho: f32): void {
  const rest = <f32>1 - rho;
  const byZeroth = f32x4(1, rest, rest * rest, rest * rest * rest);
  const byFirst = f32x4(0, rho, 2 * rest * rho, 3 * rest * rest * rho);
  const bySecond = f32x4(0, 0, rho * rho, 3 * rest * rho * rho);
  const byThird = f32x4(0, 0, 0, rho * rho * rho);
  const slotBytes = channels << 4;
  for (let at = sums + first * slotBytes; at < sums + last * slotBytes; at += 16) {
    const low = f32x4.add(
      f32x4.mul(v128.load32_splat(at), byZeroth),
      f32x4.mul(v128.load32_splat(at, 4), byFirst),
    );
    const high = f32x4.add(
      f32x4.mul(v128.load32_splat(at, 8), bySecond),
      f32x4.mul(v128.load32_splat(at, 12), byThird),
    );
    addTo(at + slotBytes, f32x4.add(low, high));
  }
}

/**
 * Finds the node below each distance, and puts its share of the way to the next in the distance's place. Those are the
 * float's bits above and below `shift`, except that node 0 lies at zero.
 */
export function findNodes(near: usize, count: i32, shift: i32, firstKey: i32, slots: usize): void {
  const firstKeys = i32x4.splat(firstKey);
  const fractions = i32x4.splat((1 << shift) - 1);
  const perFraction = f32x4.splat(<f32>1 / <f32>(1 << shift));
  const perFirstGap = f32x4.splat(<f32>1 / reinterpret<f32>((firstKey + 1) << shift));
  for (let at: usize = 0; at < (<usize>count) << 2; at += 16) {
    const distances = v128.load(near + at);
    const keys = i32x4.max_s(i32x4.shr_s(distances, shift), firstKeys);
    const shares = f32x4.mul(f32x4.convert_i32x4_s(v128.and(distances, fractions)), perFraction);
    v128.store(slots + at, i32x4.sub(keys, firstKeys));
    v128.store(
      near + at,
      v128.bitselect(f32x4.mul(distances, perFirstGap), shares, i32x4.eq(keys, firstKeys)),
    );
  }
}

/** Shares each row between its two nodes: a mass is (copies, target) for the lower, then for the upper. */
export function addMasses(
  near: usize,
  nearRows: usize,
  slots: usize,
  count: i32,
  votes: usize,
  nodeCount: i32,
  masses: usize,
): void {
  const whole = v128.load(ONES, 16);
  const signs = f32x4.sub(f32x4.sub(f32x4.splat(1), whole), whole);
  for (let at: usize = 0; at < (<usize>count) << 2; at += 4) {
    const vote = votes + load<i32>(nearRows + at);
    const shares = f32x4.add(whole, f32x4.mul(signs, v128.load32_splat(near + at)));
    const node = load<i32>(vote, 16) * nodeCount + load<i32>(slots + at);
    addTo(masses + (node << 4), f32x4.mul(shares, v128.load(vote)));
  }
}

/** Empties one class's masses into a list of (copies, target, node × 16), and returns the list's end. */
function listOccupied(masses: usize, firstNode: i32, lastNode: i32, list: usize): usize {
  const zero = f32x4.splat(0);
  let below = zero;
  for (let node = firstNode << 4; node <= lastNode << 4; node += 16) {
    const own = v128.load(masses + node);
    const mass = f32x4.add(own, below);
    below = v128.shuffle<f32>(own, own, 2, 3, 2, 3);
    v128.store(masses + node, zero);
    v128.store(list, mass);
    store<i32>(list, node, 8);
    list += (<usize>(i32x4.extract_lane(mass, 0) > 0)) << 4;
  }
  v128.store(list, zero);
  return list;
}

/**
 * The nodes' masses times their `weights`, which has a row of nodes per slot, and four bandwidths to a vector. A slot's
 * weights end at its entry in `lastNodes`. A bandwidth whose edge is no farther than `nearest` gets no weight.
 */
export function sumByNodes(
  masses: usize,
  nodeCount: i32,
  firstNode: i32,
  lastNode: i32,
  classCount: i32,
  weights: usize,
  lastNodes: usize,
  edges: usize,
  nearest: f32,
  firstSlot: i32,
  lastSlot: i32,
  list: usize,
  sums: usize,
): void {
  const channels = classCount > 0 ? classCount : 2;
  for (let c = 0; c < max(classCount, 1); c++) {
    const end = listOccupied(masses + ((c * nodeCount) << 4), firstNode, lastNode, list);
    let reached = list;
    for (let slot = firstSlot; slot <= lastSlot; slot++) {
      const farthest = load<i32>(lastNodes + (slot << 2)) << 4;
      while (reached < end && load<i32>(reached, 8) <= farthest) reached += 16;
      const row = weights + ((slot * nodeCount) << 4);
      let total = f32x4.splat(0);
      let target = total;
      for (let at = list; at < reached; at += 32) {
        const even = v128.load(row + load<i32>(at, 8));
        const odd = v128.load(row + load<i32>(at, 24));
        total = f32x4.add(
          total,
          f32x4.add(f32x4.mul(even, v128.load32_splat(at)), f32x4.mul(odd, v128.load32_splat(at, 16))),
        );
        target = f32x4.add(
          target,
          f32x4.add(f32x4.mul(even, v128.load32_splat(at, 4)), f32x4.mul(odd, v128.load32_splat(at, 20))),
        );
      }
      const to = sums + ((slot * channels + c) << 4);
      v128.store(to, v128.and(total, f32x4.gt(v128.load(edges + (slot << 4)), f32x4.splat(nearest))));
      if (classCount == 0) v128.store(to, target, 16);
    }
  }
}

/** Gives the rows at distance `nearest` a `trace` of weight in every slot, so that they answer where all else underflows. */
export function addTraceOfNearest(
  near: usize,
  nearRows: usize,
  count: i32,
  votes: usize,
  classCount: i32,
  nearest: f32,
  trace: f32,
  firstSlot: i32,
  lastSlot: i32,
  sums: usize,
): void {
  const channels = classCount > 0 ? classCount : 2;
  for (let at: usize = 0; at < (<usize>count) << 2; at += 4) {
    if (load<f32>(near + at) > nearest) continue;
    const vote = votes + load<i32>(nearRows + at);
    for (let slot = firstSlot; slot <= lastSlot; slot++) {
      const to = sums + ((slot * channels + load<i32>(vote, 16)) << 4);
      addTo(to, f32x4.splat(trace * load<f32>(vote)));
      if (classCount == 0) addTo(to + 16, f32x4.splat(trace * load<f32>(vote, 4)));
    }
  }
}
