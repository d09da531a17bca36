import { InputError, type SearchOptions } from '@motewise/core';
import type * as MisPackage from '@motewise/mis';
import type { Problem } from '../input/graph-input.js';

export interface MisOptions extends SearchOptions {
  readonly k?: number;
}

export type MisAnswer = (MisPackage.IndependentSet | MisPackage.VertexCover) &
  Partial<MisPackage.ShiftingProof & MisPackage.LubyRun>;

type Solver = (mis: typeof MisPackage, problem: Problem, options: MisOptions) => MisAnswer;
type Construction = (...inputs: Parameters<Solver>) => { readonly nodes: string[] };

/** A construction proves nothing itself, so a short search supplies its bound. */
const BOUND_EFFORT = 0.05;

function weightsOf({ nodes }: Problem): number[] {
  return nodes.map(({ weight = 1 }) => weight);
}

/** The nodes in `chosen`, or all the others, with their weight. */
function pick(
  { nodes }: Problem,
  chosen: readonly string[],
  inside: boolean,
): { nodes: string[]; weight: number } {
  const ids = new Set(chosen);
  const picked = nodes.filter(({ id }) => ids.has(id) === inside);
  const weight = picked.reduce((sum, node) => sum + (node.weight ?? 1), 0);
  return { nodes: picked.map(({ id }) => id), weight };
}

function withBound(construct: Construction): Record<'set' | 'cover', Solver> {
  const quickly = (problem: Problem): MisPackage.IndependentSetOptions => ({
    weights: weightsOf(problem),
    effort: BOUND_EFFORT,
  });
  return {
    set(mis, problem, options) {
      const run = construct(mis, problem, options);
      const set = pick(problem, run.nodes, true);
      const upperBound = Math.max(
        set.weight,
        mis.independentSet(problem.graph, quickly(problem)).upperBound,
      );
      return { ...run, ...set, upperBound, optimal: set.weight === upperBound };
    },
    cover(mis, problem, options) {
      const run = construct(mis, problem, options);
      const cover = pick(problem, run.nodes, false);
      const lowerBound = Math.min(
        cover.weight,
        mis.vertexCover(problem.graph, quickly(problem)).lowerBound,
      );
      return { ...run, ...cover, lowerBound, optimal: cover.weight === lowerBound };
    },
  };
}

function shifting(scheme: 'shiftingIndependentSet' | 'shiftingVertexCover'): Solver {
  return (mis, { disks, model }, options) => {
    const nodes = disks('--algorithm shifting');
    if (model === 'beacon' || model === 'dimacs') {
      throw new InputError(`does not take the ${model} model`, { item: '--algorithm shifting' });
    }
    return mis[scheme](nodes, { ...options, model: model === 'neighbors' ? undefined : model });
  };
}

export const MIS_ALGORITHMS = {
  default: {
    set: (mis, problem, options) =>
      mis.independentSet(problem.graph, { ...options, weights: weightsOf(problem) }),
    cover: (mis, problem, options) =>
      mis.vertexCover(problem.graph, { ...options, weights: weightsOf(problem) }),
  },
  'smallest-radius': withBound((mis, { graph, disks }) => {
    const radii = disks('--algorithm smallest-radius').map((node) => node.interferenceRangeM);
    return mis.smallestRadiusIndependentSet(graph, radii);
  }),
  luby: withBound((mis, { graph }, { seed }) => mis.lubyIndependentSet(graph, { seed })),
  shifting: { set: shifting('shiftingIndependentSet'), cover: shifting('shiftingVertexCover') },
} satisfies Record<string, Record<'set' | 'cover', Solver>>;
