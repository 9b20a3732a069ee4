// Engines round Math.exp, Math.log and ** differently in the last bit. These give the same bits everywhere.
import { loops } from './loops';

type OfOneNumber = (x: number) => number;

export const { exp, log, log1p, cos, pow } = loops<{
  exp: OfOneNumber;
  log: OfOneNumber;
  log1p: OfOneNumber;
  cos: OfOneNumber;
  pow: (base: number, exponent: number) => number;
}>();

export function square(x: number): number {
  return x * x;
}
