import type { Packing } from './packing-flow.js';

/** The conflicts of all pairs are worked out once, and take a byte each. */
const MAX_LINKS = 5000;
const CLIQUES_PER_ROUND = 8;

function conflictTable(count: number, inConflict: (a: number, b: number) => boolean): Uint8Array[] {
  const table = Array.from({ length: count }, () => new Uint8Array(count));
  for (let a = 0; a < count; a++) {
    for (let b = 0; b < a; b++) if (inConflict(a, b)) table[a][b] = table[b][a] = 1;
  }
  return table;
}

/**
 * Finds overloaded cliques. Links that exclude each other in pairs must take turns, so their shares of the
 * time add up to 1 at most in any schedule. With too many links it finds none.
 */
export function cliqueSeparator(
  count: number,
  inConflict: (a: number, b: number) => boolean,
  airtimeOf: (link: number) => number,
): Packing['separate'] {
  if (count > MAX_LINKS) return undefined;
  const table = conflictTable(count, inConflict);
  const degrees = table.map((row) => row.reduce((sum, conflict) => sum + conflict, 0));
  const loudestFirst = [...degrees.keys()].sort((a, b) => degrees[b] - degrees[a]);

  function grow(order: number[]): number[] {
    const clique: number[] = [];
    for (let open = order; open.length > 0;) {
      const conflicts = table[open[0]];
      clique.push(open[0]);
      open = open.filter((link) => conflicts[link]);
    }
    return clique;
  }

  return (loads) => {
    const timeOf = (link: number): number => (loads.get(link) ?? 0) * airtimeOf(link);
    const busiestFirst = [...loads.keys()].sort((a, b) => timeOf(b) - timeOf(a));
    const found = busiestFirst
      .map((link) => grow([link, ...busiestFirst]).sort((a, b) => a - b))
      .map((clique) => ({ clique, time: clique.reduce((sum, link) => sum + timeOf(link), 0) }))
      .filter(({ time }) => time > 1.001)
      .sort((a, b) => b.time - a.time)
      .filter(({ time }, at, all) => time !== all[at - 1]?.time);
    return found.slice(0, CLIQUES_PER_ROUND).map(({ clique }) => {
      const row = new Float64Array(count);
      for (const link of grow([...clique, ...loudestFirst])) row[link] = airtimeOf(link);
      return row;
    });
  };
}
