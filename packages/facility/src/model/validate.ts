import { InputError, quote, requireNumber } from '@motewise/core';
import { indexIds } from '@motewise/graph';
import type { CostTable, FacilityProblem, Site } from '../problem.js';

/** Far from overflow, even when summed over every client. */
const COST = { min: 0, max: 1e100 };
const DEMAND = { above: 0, max: COST.max };
/** Its tenth power, times a demand, stays finite. */
const LENGTH = { min: 0, max: 1e15 };
const COORDINATE = { min: -LENGTH.max, max: LENGTH.max };

function requireCost(cost: number, describe: () => string): void {
  const isUsual = typeof cost === 'number' && cost >= 0 && cost <= COST.max;
  if (!isUsual && cost !== Infinity) requireNumber(cost, describe(), COST);
}

function validateFacilities(facilities: CostTable['facilities'], count?: number): void {
  for (const { id, openingCost } of facilities) {
    requireCost(openingCost, () => `opening cost of ${quote(id)}`);
  }
  if (count === undefined) return;
  requireNumber(count, 'count', { integer: true, min: 1 });
  const candidates = facilities.filter(({ openingCost }) => openingCost < Infinity).length;
  if (count > candidates) {
    throw new InputError(`cannot open ${count}, as there are only ${candidates} to choose from`);
  }
}

function validateTable({ facilities, clients, count }: CostTable): void {
  indexIds(facilities.map(({ id }) => id));
  indexIds(clients.map(({ id }) => id));
  validateFacilities(facilities, count);
  for (const { id, costs, demand = 1 } of clients) {
    const item = `client ${quote(id)}`;
    requireNumber(demand, `demand of ${item}`, DEMAND);
    if (costs?.length !== facilities.length) {
      const reason = `has ${costs?.length ?? 0} costs for ${facilities.length} facilities`;
      throw new InputError(reason, { item });
    }
    facilities.forEach((facility, at) => {
      requireCost(costs[at], () => `cost of ${item} at ${quote(facility.id)}`);
      if (count !== undefined && costs[at] === Infinity) {
        throw new InputError('with a count, every cost must be finite', { item });
      }
    });
  }
}

function validateSite({ nodes, links, exponent = 1, count }: Site): void {
  const indexOf = indexIds(nodes.map(({ id }) => id));
  requireNumber(exponent, 'exponent', { min: 1, max: 10 });
  validateFacilities(nodes, count);
  for (const { id, demand = 1, x, y, z = 0 } of nodes) {
    const item = `node ${quote(id)}`;
    requireNumber(demand, `demand of ${item}`, DEMAND);
    if (links) continue;
    if (x === undefined) throw new InputError('has no position', { item });
    for (const value of [x, y, z]) requireNumber(value, `position of ${item}`, COORDINATE);
  }
  links?.forEach(({ from, to, length }, at) => {
    const item = `link number ${at + 1}`;
    for (const id of [from, to]) {
      if (!indexOf.has(id)) throw new InputError(`unknown node ${quote(String(id))}`, { item });
    }
    requireNumber(length, `length of ${item}`, LENGTH);
  });
}

export function validateProblem(problem: FacilityProblem): void {
  const { nodes, facilities, clients } = (problem ?? {}) as Partial<Site & CostTable>;
  if (
    nodes === undefined
      ? !Array.isArray(facilities) || !Array.isArray(clients)
      : !Array.isArray(nodes)
  ) {
    throw new InputError('must list nodes, or facilities and clients', { item: 'problem' });
  }
  if ('nodes' in problem) validateSite(problem);
  else validateTable(problem);
}
