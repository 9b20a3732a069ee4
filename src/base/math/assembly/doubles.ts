// Lists of doubles, by their address. The compiler inlines all of these.

export function get(list: usize, at: i32): f64 {
  return load<f64>(list + ((<usize>at) << 3));
}

export function put(list: usize, at: i32, value: f64): void {
  store<f64>(list + ((<usize>at) << 3), value);
}

export function addAt(list: usize, at: i32, value: f64): void {
  put(list, at, get(list, at) + value);
}

/** The list from its `at`th value on. */
export function from(list: usize, at: i32): usize {
  return list + ((<usize>at) << 3);
}

export function clear(list: usize, count: i32): void {
  memory.fill(list, 0, (<usize>count) << 3);
}

export function copy(target: usize, source: usize, count: i32): void {
  memory.copy(target, source, (<usize>count) << 3);
}

/** total + a × b, rounded twice as on every processor. */
export function plusProduct(total: v128, a: v128, b: v128): v128 {
  return f64x2.add(total, f64x2.mul(a, b));
}
