import { expect } from 'vitest';

export function expectClose(actual: ArrayLike<number>, expected: number[], digits = 9): void {
  expect(Array.from(actual)).toEqual(expected.map((value) => expect.closeTo(value, digits)));
}
