import type { Coloring } from '@motewise/coloring';
import { neighborsOf } from '@motewise/graph';
import type { Field } from '../field.js';

/** Columns times sectors. The tally takes five times its square in bytes. */
export const MOST_POINTINGS = 3000;

/** Nodes that share a sequence. */
export interface Column {
  readonly color: number;
  readonly sectors: number;
  /** The columns that hold a neighbor of one of these nodes. */
  readonly rivals: Set<number>;
}

export interface Columns {
  readonly columns: readonly Column[];
  readonly columnOf: readonly number[];
}

function group(
  { graph }: Field,
  { colorByIndex }: Coloring,
  sectorsOf: (node: number) => number,
): Columns {
  const columns: Column[] = [];
  const known = new Map<string, number>();
  const columnOf = graph.ids.map((_, node) => {
    const [color, sectors] = [colorByIndex[node], sectorsOf(node)];
    const key = `${color}/${sectors}`;
    const column = known.get(key) ?? columns.push({ color, sectors, rivals: new Set() }) - 1;
    known.set(key, column);
    return column;
  });
  columnOf.forEach((column, node) => {
    for (const other of neighborsOf(graph, node)) columns[column].rivals.add(columnOf[other]);
  });
  return { columns, columnOf };
}

/** By color and, unless that makes too many to search, by sectors: a wide beam needs fewer steps. */
export function findColumns(field: Field, coloring: Coloring): Columns {
  const fine = group(field, coloring, (node) => field.sectors[node]);
  if (fine.columns.length * field.mostSectors <= MOST_POINTINGS) return fine;
  return group(field, coloring, () => field.mostSectors);
}
