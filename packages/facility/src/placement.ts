import { bestOffer } from './model/instance.js';
import type { Model } from './model/model.js';
import type { Placement } from './problem.js';

/** The share of a cost that rounding may account for. */
export const TOLERANCE = 1e-9;

export function meets(bound: number, cost: number): boolean {
  return bound >= cost * (1 - TOLERANCE);
}

export function toPlacement(model: Model, open: Uint8Array, bound: number): Placement {
  const { facilityIds, clientIds, offers } = model;
  const opened = model.candidates.filter((facility) => open[facility]);
  const openingCost = opened.reduce((sum, facility) => sum + model.openingCosts[facility], 0);
  let serviceCost = 0;
  const assignment = Object.fromEntries(
    clientIds.map((id, client) => {
      const at = bestOffer(model, open, client);
      const [facility, cost] =
        at < 0 ? model.serve(client, open) : [offers.items[at], offers.costs[at]];
      serviceCost += cost;
      return [id, facilityIds[facility]];
    }),
  );
  const openIds = new Set(opened.map((facility) => facilityIds[facility]));
  const listed = 'nodes' in model.input ? model.input.nodes : model.input.facilities;
  const cost = openingCost + serviceCost;
  const optimal = meets(bound, cost);
  return {
    open: listed.map(({ id }) => id).filter((id) => openIds.has(id)),
    cost,
    lowerBound: optimal ? cost : bound,
    optimal,
    openingCost,
    serviceCost,
    assignment,
  };
}
