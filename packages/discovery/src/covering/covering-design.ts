import type { Coloring } from '@motewise/coloring';
import type { Budget, Random } from '@motewise/core';
import type { Field } from '../field.js';
import type { Design, Rotation } from '../schedule.js';
import { findColumns } from './columns.js';
import { planeArray } from './planes.js';
import { shorten } from './shorten.js';

/** Gives each node a sequence of sectors, so that any two neighbors point in every pair of ways. */
export function coveringDesign(
  field: Field,
  coloring: Coloring,
  random: Random,
  budget: Budget,
): Design {
  const { columns, columnOf } = findColumns(field, coloring);
  const start = planeArray(coloring.count, field.mostSectors).map((row) =>
    new Uint8Array(columns.length).map((_, at) => row[columns[at].color] % columns[at].sectors),
  );
  const rows = shorten(start, columns, random, budget);
  return {
    rotations: columns.map((_, at): Rotation => ({
      kind: 'sequence',
      sectors: rows.map((row) => row[at]),
    })),
    rotationOf: (node) => columnOf[node],
    stepBound: rows.length,
    failureProbability: 0,
  };
}
