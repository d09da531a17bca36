import { createRandom } from '@motewise/core';
import type { CostTable, Site } from './problem.js';

/** Nodes at a density of one per unit of area, in a rectangle that is `aspect` times as wide as high. */
export function uniformSite(size: number, openingCost: number, seed = 1, aspect = 1): Site {
  const random = createRandom(seed);
  const height = Math.sqrt(size / aspect);
  const nodes = Array.from({ length: size }, (_, node) => {
    return {
      id: String(node),
      openingCost,
      x: random.float() * height * aspect,
      y: random.float() * height,
    };
  });
  return { nodes };
}

function table(
  facilities: number,
  clients: number,
  opening: () => number,
  cost: (facility: number, client: number) => number,
): CostTable {
  return {
    facilities: Array.from({ length: facilities }, (_, at) => ({
      id: `f${at}`,
      openingCost: opening(),
    })),
    clients: Array.from({ length: clients }, (_, client) => ({
      id: `c${client}`,
      costs: Array.from({ length: facilities }, (_, facility) => cost(facility, client)),
    })),
  };
}

/** Costs with no geometry behind them, on which the linear program's bound is weak. */
export function randomTable(
  facilities: number,
  clients: number,
  openingCost: number,
  seed = 1,
): CostTable {
  const random = createRandom(seed);
  const about = (cost: number): number => cost * (1 + random.float());
  return table(
    facilities,
    clients,
    () => about(openingCost),
    () => about(1000),
  );
}

/** Warehouses and customers in a unit square, with uneven demands and freight rates. */
export function warehouseTable(
  facilities: number,
  clients: number,
  openingCost: number,
  seed = 1,
): CostTable {
  const random = createRandom(seed);
  const place = (): number[] => [random.float(), random.float(), 1 + random.int(100)];
  const [sites, customers] = [facilities, clients].map((length) => Array.from({ length }, place));
  return table(
    facilities,
    clients,
    () => openingCost * (1 + random.float() / 2),
    (facility, client) => {
      const [[x, y], [toX, toY, demand]] = [sites[facility], customers[client]];
      return demand * Math.hypot(x - toX, y - toY) * (1 + random.float() / 4);
    },
  );
}
