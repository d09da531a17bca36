import { InputError, quote } from '@motewise/core';
import { readPlacement, readProblem } from '../input.js';
import type { Chain } from '../model/chain.js';
import { toModel, type Model } from '../model/model.js';
import { toMask, toSites } from '../model/placement.js';
import type { InterdictionProblem, Placement } from '../problem.js';
import { acyclicSolver } from './acyclic-solver.js';
import type { ChainSolver } from './chain-solver.js';
import { EliminationSolver } from './elimination-solver.js';

export interface Capture {
  /** By evader. */
  readonly probabilities: number[];
  /** Their sum by weight, and the most it could be. */
  readonly captured: number;
  readonly totalWeight: number;
}

/** One evaluation of all evaders: about half a minute. */
const MAX_STEPS = 1e10;

function solverOf(chain: Chain): ChainSolver {
  return acyclicSolver(chain) ?? new EliminationSolver(chain);
}

/** Values placements, and every single addition to them. */
export class Evaluator {
  readonly solvers: ChainSolver[];
  /** The work of one evaluation. */
  readonly steps: number;
  readonly totalWeight: number;

  constructor(readonly model: Model) {
    let steps = 10 * model.costs.length + 200;
    this.solvers = model.chains.map((chain) => {
      const solver = solverOf(chain);
      if ((steps += solver.steps) <= MAX_STEPS) return solver;
      throw new InputError(`solving their chains passes the limit of ${MAX_STEPS} operations`, {
        item: 'evaders',
      });
    });
    this.steps = steps;
    this.totalWeight = model.chains.reduce((sum, { weight }) => sum + weight, 0);
  }

  /** `gains` is by site: what one more sensor there would capture. */
  evaluate(sites: readonly number[]): Capture & { readonly gains: Float64Array } {
    const { chains } = this.model;
    const watched = toMask(this.model, sites);
    const gains = new Float64Array(watched.length);
    const probabilities = this.solvers.map((solver, at) =>
      Math.min(1, solver.solve(watched, gains, chains[at].weight)),
    );
    const captured = probabilities.reduce(
      (sum, probability, at) => sum + probability * chains[at].weight,
      0,
    );
    return { probabilities, captured, totalWeight: this.totalWeight, gains };
  }
}

/** The exact probability that each evader passes a sensor before it reaches its target. */
export function captureProbability(
  problem: InterdictionProblem,
  placement: Partial<Placement>,
): Capture {
  problem = readProblem(problem);
  placement = readPlacement(placement);
  const model = toModel(problem);
  const known = new Set(model.ids);
  const unknown = [placement.nodes ?? [], ...(placement.edges ?? [])]
    .flat()
    .find((id) => !known.has(id));
  if (unknown !== undefined)
    throw new InputError(`${quote(String(unknown))} is not a node of the problem`, {
      item: 'sensors',
    });
  if (placement.edges?.length && problem.sensorsOn !== 'edges')
    throw new InputError("need sensorsOn: 'edges'", { item: 'edges' });
  const { probabilities, captured, totalWeight } = new Evaluator(model).evaluate(
    toSites(model, placement),
  );
  return { probabilities, captured, totalWeight };
}
