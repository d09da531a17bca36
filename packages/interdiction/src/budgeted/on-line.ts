import type { Evaluator } from '../capture/capture.js';
import { after, cutCycle, findLine, intervalFrom, type Interval, type Line } from '../line/line.js';
import { pierceMost, piercingSteps } from '../line/pierce-most.js';
import { exitsOf } from '../model/chain.js';

const MAX_STEPS = 2e9;
const MAX_CELLS = 2e7;
const DECIMAL_SCALES = [1, 10, 100, 1000];

/**
 * Each route covers an interval that ends beside the target. The share of the routes through one
 * exit that pass a place, less that of the next place, is the share that turns back there.
 */
function routeIntervals({ model, solvers }: Evaluator, line: Line): Interval[] {
  const nothing = new Uint8Array(model.costs.length);
  const shares = new Float64Array(model.costs.length);
  const count = line.sites.length;
  return model.chains.flatMap((chain, at) =>
    exitsOf(chain).flatMap((exit) => {
      solvers[at].solve(nothing, shares, chain.weight, exit);
      const intervalOf = (length: number, weight = 0): Interval =>
        intervalFrom(line, chain.target, chain.sites[exit], length, weight);
      const start = line.places[chain.sites[exit]];
      const direction = intervalOf(2).first === start ? 1 : -1;
      const shareAt = (offset: number): number => {
        const place = start + direction * offset;
        return line.isCycle || (place >= 0 && place < count)
          ? shares[line.sites[(place + count) % count]]
          : 0;
      };
      const intervals: Interval[] = [];
      for (let length = 1; shareAt(length - 1) > 0; length++)
        intervals.push(intervalOf(length, shareAt(length - 1) - shareAt(length)));
      for (const site of chain.sites) shares[site] = 0;
      return intervals.filter(({ weight }) => weight > 0);
    }),
  );
}

function greatestDivisor(a: number, b: number): number {
  while (b > 0) [a, b] = [b, a % b];
  return a;
}

/** The costs and the budget as small whole numbers, where the costs have at most three decimals. */
function inWholeUnits(
  costs: number[],
  budget: number,
): { costs: number[]; budget: number } | undefined {
  const usable = costs.filter((cost) => cost <= budget);
  const scale = DECIMAL_SCALES.find((factor) =>
    usable.every((cost) => Math.round(cost * factor) / factor === cost),
  );
  if (scale === undefined) return undefined;
  const unit =
    usable.reduce((divisor, cost) => greatestDivisor(divisor, Math.round(cost * scale)), 0) || 1;
  const whole = costs.map((cost) => (cost <= budget ? Math.round(cost * scale) / unit : Infinity));
  const all = whole.filter(Number.isFinite).reduce((sum, cost) => sum + cost, 0);
  return { costs: whole, budget: Math.min(all, Math.floor((budget * scale) / unit)) };
}

/** The best sites on paths or a cycle (Theorems 3 to 5), or the reason that this method does not apply. */
export function placeOnLine(evaluator: Evaluator, limit: number): number[] | string {
  const line = findLine(evaluator.model);
  if (!line) return 'needs evaders that keep to paths or to one cycle';
  const whole = inWholeUnits(
    line.sites.map((site) => evaluator.model.costs[site]),
    limit,
  );
  if (!whole) return 'needs costs with at most three decimals';
  const { costs, budget } = whole;
  const intervals = routeIntervals(evaluator, line);
  const count = costs.length;
  if (
    piercingSteps(count, intervals, budget) * (line.isCycle ? count : 1) > MAX_STEPS ||
    count * budget > MAX_CELLS
  ) {
    return `passes its limit of ${MAX_STEPS} operations or ${MAX_CELLS} cells`;
  }
  if (!line.isCycle)
    return pierceMost(costs, intervals, budget).places.map((place) => line.sites[place]);

  const weightOf = (some: Interval[]): number => some.reduce((sum, { weight }) => sum + weight, 0);
  let best = { missed: weightOf(intervals), sites: [] as number[] };
  for (const [place, cost] of costs.entries()) {
    if (cost > budget) continue;
    const rest = cutCycle(intervals, count, place);
    const { places, weight } = pierceMost(after(costs, place), rest, budget - cost);
    const missed = weightOf(rest) - weight;
    if (missed < best.missed)
      best = {
        missed,
        sites: [-1, ...places].map((offset) => line.sites[(place + 1 + offset) % count]),
      };
  }
  return best.sites;
}
