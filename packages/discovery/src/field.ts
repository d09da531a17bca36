import { InputError, quote, requireNumber } from '@motewise/core';
import { indexIds, neighborsOf, type Graph } from '@motewise/graph';

/** One width for all antennas, or one for each node by id. */
export type BeamWidths = number | Readonly<Record<string, number>>;

const BEAM_WIDTH_DEG = { min: 2, max: 360 };

/** The nodes, which are neighbors, and their antennas. */
export interface Field {
  readonly graph: Graph;
  readonly beamWidthsDeg: readonly number[];
  readonly sectors: readonly number[];
  readonly mostSectors: number;
}

/** 360 / (360 / 7) must not round up to 8. */
export function roundUp(value: number): number {
  return Math.ceil(value * (1 - 1e-12));
}

function readWidths({ ids }: Graph, widths: BeamWidths): number[] {
  if (typeof widths !== 'object' || widths === null) {
    return new Array<number>(ids.length).fill(
      requireNumber(widths, 'beamWidthDeg', BEAM_WIDTH_DEG),
    );
  }
  const indexOf = indexIds(ids);
  const unknown = Object.keys(widths).find((id) => !indexOf.has(id));
  if (unknown !== undefined)
    throw new InputError(`unknown node ${quote(unknown)}`, { item: 'beamWidthDeg' });
  return ids.map((id) =>
    requireNumber(widths[id], `beam width of node ${quote(id)}`, BEAM_WIDTH_DEG),
  );
}

export function createField(graph: Graph, widths: BeamWidths): Field {
  const beamWidthsDeg = readWidths(graph, widths);
  const sectors = beamWidthsDeg.map((width) => roundUp(360 / width));
  return {
    graph,
    beamWidthsDeg,
    sectors,
    mostSectors: sectors.reduce((most, count) => Math.max(most, count), 1),
  };
}

/** The largest `value` over all neighbors, taken both ways; 0 without any. */
export function mostOverPairs(
  graph: Graph,
  value: (node: number, other: number) => number,
): number {
  let most = 0;
  for (let node = 0; node < graph.ids.length; node++) {
    for (const other of neighborsOf(graph, node)) most = Math.max(most, value(node, other));
  }
  return most;
}
