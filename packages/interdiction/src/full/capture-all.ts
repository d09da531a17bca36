import {
  createBudget,
  createRandom,
  InputError,
  sliceBudget,
  type SearchOptions,
} from '@motewise/core';
import { readOptions, readProblem } from '../input.js';
import { findLine } from '../line/line.js';
import { settleBound, solveProgram } from '../mip.js';
import { canEscape } from '../model/chain.js';
import { toModel, type Model } from '../model/model.js';
import { toMask, toPlacement, totalCost } from '../model/placement.js';
import type { InterdictionProblem, Placement } from '../problem.js';
import { chooseProgram } from './cover-program.js';
import { prune, type Cover } from './cover.js';
import { hitGreedily } from './hitting-set.js';
import { cutChain, cutInTurn } from './min-cut.js';
import { coverLine } from './on-line.js';
import { coverTreeEdges, coverTreeNodes, findDepths } from './on-tree.js';
import { listRoutes, MAX_ROUTE_STEPS, type Route } from './routes.js';
import { improveByWeighting } from './weighting-search.js';

export interface FullOptions extends SearchOptions {
  /** The default is never worse than any of these. */
  readonly algorithm?: 'line' | 'tree' | 'min-cut' | 'hitting-set';
}

export interface FullPlacement extends Placement {
  /** No placement that captures every evader costs less. */
  readonly lowerBound: number;
  readonly optimal: boolean;
}

const DEFAULT_STEPS = 2e8;

/** Each gives a cover, or the reason that it does not apply. */
const ON_ROUTES = {
  line(model: Model, routes: Route[]): Cover | string {
    const line = findLine(model);
    return line
      ? coverLine(model, routes, line)
      : 'needs evaders that keep to paths or to one cycle';
  },
  tree(model: Model, routes: Route[]): Cover | string {
    const depths = findDepths(model);
    if (!depths) return 'needs evaders that keep to a tree';
    if (model.edges.length > 0) return coverTreeEdges(model, routes, depths);
    const isEven = routes.every(({ sites }) =>
      sites.every((site) => model.costs[site] === model.costs[routes[0].sites[0]]),
    );
    return isEven ? coverTreeNodes(model, routes, depths) : 'needs nodes of equal cost';
  },
  'hitting-set': hitGreedily,
};

function runNamed(model: Model, algorithm: NonNullable<FullOptions['algorithm']>): Cover | string {
  if (algorithm === 'min-cut')
    return model.chains.length === 1
      ? cutChain(model.chains[0], model.costs)
      : 'needs exactly one evader';
  if (!Object.hasOwn(ON_ROUTES, algorithm))
    return 'without a budget, it must be line, tree, min-cut or hitting-set';
  const routes = listRoutes(model);
  return routes
    ? ON_ROUTES[algorithm](model, routes)
    : `listing the routes passes the limit of ${MAX_ROUTE_STEPS} steps`;
}

async function search(model: Model, options: SearchOptions): Promise<Cover> {
  const { costs, chains } = model;
  const budget = createBudget(options, Infinity);
  if (chains.length === 1) return cutChain(chains[0], costs);
  let [best, cost, bound] = [[] as number[], Infinity, 0];
  /** Keeps what is better, and says whether the best is now proved. */
  function offer(cover: Cover | string): boolean {
    if (typeof cover === 'string') return false;
    const isExact = cover.bound === totalCost(costs, cover.sites);
    const sites = isExact
      ? cover.sites
      : prune(
          model,
          cover.sites.toSorted((a, b) => costs[b] - costs[a]),
        );
    if (totalCost(costs, sites) < cost) [best, cost] = [sites, totalCost(costs, sites)];
    bound = Math.max(bound, cover.bound);
    return settleBound(bound, cost, costs).optimal;
  }

  const routes = listRoutes(model);
  const isProved =
    (routes && Object.values(ON_ROUTES).some((method) => offer(method(model, routes)))) ||
    offer(cutInTurn(model));
  if (isProved) return { sites: best, bound };

  const steps = DEFAULT_STEPS * (options.effort ?? 1);
  const improved = improveByWeighting(
    model,
    best,
    createRandom(options.seed),
    sliceBudget(budget, steps, 'weighting'),
  );
  if (
    offer({ sites: improved.sites, bound }) ||
    offer({ sites: best, bound: hitGreedily(model, improved.routes).bound })
  )
    return { sites: best, bound };

  const solved = await solveProgram(
    chooseProgram(model, routes, improved.routes, cost, options),
    cost,
    options,
    budget,
  );
  const sites = [...costs.keys()].filter((site) => solved.values?.[site] === 1);
  const watched = toMask(model, sites);
  offer({
    sites: chains.some((chain) => canEscape(chain, watched)) ? best : sites,
    bound: solved.bound,
  });
  return { sites: best, bound };
}

/** Full interdiction: the cheapest sensors that capture every evader, even one that sees them and reroutes. */
export async function captureAll(
  problem: InterdictionProblem,
  options: FullOptions = {},
): Promise<FullPlacement> {
  problem = readProblem(problem);
  options = readOptions(options);
  const model = toModel(problem);
  const everywhere = Uint8Array.from(model.costs, (cost) => Number(cost < Infinity));
  const free = model.chains.find((chain) => canEscape(chain, everywhere));
  if (free) {
    const cause = free.startsAtTarget
      ? 'it can start at its target'
      : 'one of its routes has no place that allows a sensor';
    throw new InputError(`cannot always be captured: ${cause}`, { item: free.name });
  }
  const cover =
    options.algorithm === undefined
      ? await search(model, options)
      : runNamed(model, options.algorithm);
  if (typeof cover === 'string')
    throw new InputError(cover, { item: `algorithm ${options.algorithm}` });
  const placement = toPlacement(model, cover.sites);
  return { ...placement, ...settleBound(cover.bound, placement.cost, model.costs) };
}
