import { InputError } from '@motewise/core';
import { finiteField, isPrimePower, modular, type Arithmetic } from './finite-field.js';

/** Steps times colors. */
const MOST_ENTRIES = 20_000_000;

interface Plane {
  readonly arithmetic: Arithmetic;
  /** How many directions it has, of which any two cross in every way. */
  readonly directions: number;
}

function passesNeeded({ directions }: Plane, colors: number): number {
  let passes = 1;
  while (directions ** passes < colors) passes++;
  return passes;
}

function shortestPlane(colors: number, sectors: number): Plane {
  const length = (plane: Plane): number =>
    passesNeeded(plane, colors) * plane.arithmetic.order ** 2;
  // Rows, columns and diagonals cross in every way whatever the order.
  let best: Plane = { arithmetic: modular(sectors), directions: 3 };
  for (let order = sectors; order ** 2 < length(best); order++) {
    if (!isPrimePower(order)) continue;
    const plane = { arithmetic: finiteField(order), directions: order + 1 };
    if (length(plane) < length(best)) best = plane;
  }
  return best;
}

/**
 * A covering array: rows of one sector for each color, in which any two colors show every pair of
 * sectors. A row is a point of a finite plane, a color is a direction, and its sector is the line
 * through the point. With more colors than directions, there is a pass for each digit of the color.
 */
export function planeArray(colors: number, sectors: number): Uint8Array[] {
  if (sectors === 1) return [new Uint8Array(colors)];
  const plane = shortestPlane(colors, sectors);
  const { arithmetic, directions } = plane;
  const { order } = arithmetic;
  const length = passesNeeded(plane, colors) * order ** 2;
  if (length * colors > MOST_ENTRIES) {
    throw new InputError(
      `${colors} colors of ${length} steps are past the limit of ${MOST_ENTRIES} in all; use wider beams or prime delays`,
    );
  }
  return Array.from({ length }, (_, step) => {
    const [pass, x, y] = [
      Math.floor(step / order ** 2),
      Math.floor(step / order) % order,
      step % order,
    ];
    return new Uint8Array(colors).map((_, color) => {
      const direction = Math.floor(color / directions ** pass) % directions;
      const line = direction === 0 ? x : arithmetic.add(arithmetic.multiply(direction - 1, x), y);
      return line % sectors;
    });
  });
}
