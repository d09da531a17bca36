import { quote, toVerdict, type Verdict } from '@motewise/core';
import { distance, type Point } from '@motewise/geometry';
import { readProblem } from './input.js';
import { validateProblem } from './model/validate.js';
import type { CostTable, FacilityProblem, Placement, Site } from './problem.js';

export type PlacementClaim = Pick<Placement, 'open' | 'assignment' | 'cost'>;
/** The cost of serving these clients from one facility, all by index. */
type Pricing = (facility: number, clients: readonly number[]) => number[];

function tablePricing({ clients }: CostTable): Pricing {
  return (facility, served) => served.map((client) => clients[client].costs[facility]);
}

/** Shortens paths from `source` until none can be, leaving out those that no target can need. */
function pathLengths(
  steps: Map<string, [string, number][]>,
  source: string,
  targets: readonly string[],
): number[] {
  const lengths = new Map([[source, 0]]);
  const lengthTo = (id: string): number => lengths.get(id) ?? Infinity;
  for (let frontier = new Set([source]); frontier.size > 0;) {
    const longest = targets.reduce((most, id) => Math.max(most, lengthTo(id)), 0);
    const next = new Set<string>();
    for (const from of frontier) {
      for (const [to, step] of steps.get(from) ?? []) {
        if (lengthTo(from) + step >= Math.min(lengthTo(to), longest)) continue;
        lengths.set(to, lengthTo(from) + step);
        next.add(to);
      }
    }
    frontier = next;
  }
  return targets.map(lengthTo);
}

function sitePricing({ nodes, links, exponent = 1 }: Site): Pricing {
  const steps = new Map(nodes.map(({ id }): [string, [string, number][]] => [id, []]));
  for (const { from, to, length } of links ?? []) {
    steps.get(from)?.push([to, length]);
    steps.get(to)?.push([from, length]);
  }
  return (facility, served) => {
    const lengths = links
      ? pathLengths(
          steps,
          nodes[facility].id,
          served.map((client) => nodes[client].id),
        )
      : served.map((client) => distance(nodes[facility] as Point, nodes[client] as Point));
    return lengths.map((length, at) => (nodes[served[at]].demand ?? 1) * length ** exponent);
  };
}

function* findFaults(
  problem: FacilityProblem,
  { open, assignment, cost }: PlacementClaim,
): Generator<string> {
  const [facilities, clients, price] =
    'nodes' in problem
      ? [problem.nodes, problem.nodes, sitePricing(problem)]
      : [problem.facilities, problem.clients, tablePricing(problem)];
  const served = new Map(open.map((id): [string, number[]] => [id, []]));
  if (served.size < open.length) yield 'a facility is listed twice';
  if (served.size !== (problem.count ?? served.size))
    yield `${served.size} are open, not ${problem.count}`;
  for (const [at, { id }] of clients.entries()) {
    if (!served.get(assignment[id])?.push(at)) yield `client ${quote(id)} has no open facility`;
  }
  const indexOf = new Map(facilities.map(({ id }, at) => [id, at]));
  let total = 0;
  for (const [id, members] of served) {
    const at = indexOf.get(id);
    if (at === undefined) yield `there is no facility ${quote(id)}`;
    else total += price(at, members).reduce((sum, part) => sum + part, facilities[at].openingCost);
  }
  if (!(Math.abs(total - cost) <= 1e-9 * cost) || total === Infinity)
    yield `the cost is ${total}, not ${cost}`;
}

/** Checks that an open facility serves every client, and that this costs what is claimed. */
export function checkPlacement(problem: FacilityProblem, placement: PlacementClaim): Verdict {
  problem = readProblem(problem);
  validateProblem(problem);
  return toVerdict(findFaults(problem, placement));
}
