import { InputError, quote, toVerdict, type Verdict } from '@motewise/core';
import { readPlacement, readProblem } from '../input.js';
import type { InterdictionProblem, Placement } from '../problem.js';
import { walkOf, type Walk } from './walk.js';

/** Moves of probability mass for each evader, after which a slow chain is left with a wide range. */
const MAX_MOVES = 1e8;
const TOLERANCE = 1e-6;

type IsWatched = (from: string, to: string) => boolean;

/** Pushes the evader's probability along its moves. Capture lies between what was caught and that plus the rest. */
function captureRange({ starts, moves }: Walk, isWatched: IsWatched): [number, number] {
  const places = new Map([...moves.keys()].map((id) => [id, { mass: 0 }]));
  for (const [id, mass] of starts) if (places.has(id)) places.set(id, { mass });
  const [caught, arrived] = [{ mass: 0 }, { mass: 0 }];
  const flows = [...places].map(([id, place]) => ({
    place,
    steps: (moves.get(id) ?? []).map(([next, chance]) => ({
      into: isWatched(id, next) ? caught : (places.get(next) ?? arrived),
      chance,
    })),
  }));
  let rest = 1;
  for (let made = 0; rest > TOLERANCE / 100 && made < MAX_MOVES;) {
    for (const { place, steps } of flows) {
      for (const { into, chance } of steps) into.mass += place.mass * chance;
      place.mass = 0;
      made += 1 + steps.length;
    }
    rest = flows.reduce((sum, { place }) => sum + place.mass, 0);
  }
  return [caught.mass, caught.mass + rest];
}

function hasOpenRoute({ starts, moves, target }: Walk, isWatched: IsWatched): boolean {
  const reached = new Set(starts.map(([id]) => id));
  for (const id of reached)
    for (const [next] of moves.get(id) ?? []) if (!isWatched(id, next)) reached.add(next);
  return reached.has(target);
}

/** A cost as given, where `null` forbids a sensor. */
function costIn(table: InterdictionProblem['costs'] = {}, id: string): number {
  return Object.hasOwn(table, id) ? (table[id] ?? Infinity) : 1;
}

function costOf(problem: InterdictionProblem, { nodes, edges }: Placement): number {
  const { costs, edgeCosts, sensorsOn } = problem;
  if ((sensorsOn === 'edges' ? nodes : edges).length > 0) return Infinity;
  return [
    ...nodes.map((id) => costIn(costs, id)),
    ...edges.map(([from, to]) => costIn(edgeCosts?.[from], to)),
  ].reduce((sum, cost) => sum + cost, 0);
}

/** Whether each sensor is listed once, on a node that the problem names or an edge that an evader can take. */
function arePlacesKnown(
  { graph, costs, evaders }: InterdictionProblem,
  walks: readonly Walk[],
  { nodes, edges }: Placement,
): boolean {
  const named = new Set([
    ...(graph?.ids ?? []),
    ...Object.keys(costs ?? {}),
    ...evaders.flatMap((evader) => ('moves' in evader ? Object.keys(evader.moves) : [])),
    ...walks.flatMap(({ moves, target }) => [...moves.keys(), target]),
  ]);
  const isTaken = ([from, to]: string[]): boolean =>
    walks.some(({ moves }) => moves.get(from)?.some(([next]) => next === to));
  const listed = [...nodes, ...edges].map((place) => JSON.stringify(place));
  return (
    new Set(listed).size === listed.length &&
    nodes.every((id) => named.has(id)) &&
    edges.every(isTaken)
  );
}

/** Checks the cost; with a `budget`, that it is kept and the weight `captured`; without, that no evader has a route. */
export function checkPlacement(
  problem: InterdictionProblem,
  placement: Placement & { readonly captured?: number },
  budget?: number,
): Verdict {
  problem = readProblem(problem);
  placement = readPlacement(placement);
  const { evaders, graph } = problem;
  if (typeof evaders?.map !== 'function')
    throw new InputError('must be a list', { item: 'evaders' });
  const names = evaders.map(({ id }, at) => `evader ${id === undefined ? at + 1 : quote(id)}`);
  const walks = evaders.map((evader, at) => walkOf(evader, names[at], graph));
  const nodes = new Set(placement.nodes);
  const edges = new Set(placement.edges.map((edge) => JSON.stringify(edge)));
  const isWatched: IsWatched = (from, to) =>
    nodes.has(from) || (edges.size > 0 && edges.has(JSON.stringify([from, to])));

  const cost = costOf(problem, placement);
  const faults: string[] = [];
  if (!arePlacesKnown(problem, walks, placement))
    faults.push('a sensor is listed twice, or at an unknown place');
  if (cost === Infinity) faults.push('a sensor is at a place that allows none');
  else if (!(Math.abs(cost - placement.cost) <= TOLERANCE * cost))
    faults.push(`the cost is ${cost}, not ${placement.cost}`);
  if (budget === undefined) {
    const free = names.filter((_, at) => hasOpenRoute(walks[at], isWatched));
    return toVerdict([...faults, ...free.map((name) => `${name} has a route without a sensor`)]);
  }

  if (cost > budget * (1 + TOLERANCE))
    faults.push(`the cost of ${cost} is over the budget of ${budget}`);
  let [least, most] = [0, 0];
  for (const [at, { weight = 1 }] of evaders.entries()) {
    const [low, high] = captureRange(walks[at], isWatched);
    least += weight * (low - TOLERANCE);
    most += weight * (high + TOLERANCE);
  }
  const { captured = NaN } = placement;
  if (!(captured >= least && captured <= most))
    faults.push(`the weight captured is between ${least} and ${most}, not ${captured}`);
  return toVerdict(faults);
}
