// AssemblyScript's Math is compiled from musl's, with IEEE arithmetic alone, so every engine gives the same bits.

export function exp(x: f64): f64 {
  return Math.exp(x);
}

export function log(x: f64): f64 {
  return Math.log(x);
}

export function log1p(x: f64): f64 {
  return Math.log1p(x);
}

export function pow(base: f64, exponent: f64): f64 {
  return Math.pow(base, exponent);
}

export function cos(x: f64): f64 {
  return Math.cos(x);
}
