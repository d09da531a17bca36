// The checker's own reading of an evader. It shares nothing with `model`, so a fault there shows here.
import { InputError, quote } from '@motewise/core';
import type { Graph } from '@motewise/graph';
import type { Distribution, Evader, WalkingEvader } from '../problem.js';

export type Chances = readonly (readonly [id: string, probability: number])[];

export interface Walk {
  readonly target: string;
  readonly starts: Chances;
  /** For each node that the evader can reach, but for its target: where it goes when it leaves. */
  readonly moves: ReadonlyMap<string, Chances>;
}

type Rules = Omit<Walk, 'moves'> & { readonly from: (id: string) => Chances };

const chancesOf = (given: string | Distribution = {}): Chances =>
  typeof given === 'object' ? Object.entries(given) : [[given, 1]];

function scaled(chances: Chances): Chances {
  const total = chances.reduce((sum, [, chance]) => sum + chance, 0);
  return chances.filter(([, chance]) => chance > 0).map(([id, chance]) => [id, chance / total]);
}

function walkingRules({ start, target, wander = 0 }: WalkingEvader, graph?: Graph): Rules {
  const neighbors = new Map(
    graph?.ids.map((id, at) => {
      const row = graph.targets.subarray(graph.offsets[at], graph.offsets[at + 1]);
      return [id, Array.from(row, (other) => graph.ids[other])];
    }),
  );
  const hops = new Map([[target, 0]]);
  for (const [id, count] of hops)
    for (const next of neighbors.get(id) ?? []) if (!hops.has(next)) hops.set(next, count + 1);
  const anywhere = [...hops.keys()].slice(1).map((id) => [id, 1] as const);
  return {
    target,
    starts: start === undefined ? anywhere : chancesOf(start),
    from(id) {
      const all = neighbors.get(id) ?? [];
      const nearer = new Set(all.filter((next) => hops.get(next) === (hops.get(id) ?? 0) - 1));
      return all.map((next) => [
        next,
        wander / all.length + (nearer.has(next) ? (1 - wander) / nearer.size : 0),
      ]);
    },
  };
}

function rulesOf(evader: Evader, graph?: Graph): Rules {
  if ('route' in evader) {
    const { route } = evader;
    const after = new Map(route.map((id, at) => [id, route[at + 1]]));
    const from = (id: string): Chances => chancesOf(after.get(id));
    return { target: route[route.length - 1], starts: chancesOf(route[0]), from };
  }
  if (!('moves' in evader)) return walkingRules(evader, graph);
  const rows = new Map(Object.entries(evader.moves));
  const from = (id: string): Chances => chancesOf(rows.get(id));
  return { target: evader.target, starts: chancesOf(evader.start), from };
}

function firstStuck(moves: Walk['moves'], target: string): string | undefined {
  const comesFrom = new Map<string, string[]>();
  for (const [id, steps] of moves)
    for (const [next] of steps) if (!comesFrom.get(next)?.push(id)) comesFrom.set(next, [id]);
  const arriving = new Set([target]);
  for (const id of arriving) for (const earlier of comesFrom.get(id) ?? []) arriving.add(earlier);
  return [...moves.keys()].find((id) => !arriving.has(id));
}

export function walkOf(evader: Evader, name: string, graph?: Graph): Walk {
  const { target, starts: given, from } = rulesOf(evader, graph);
  const starts = scaled(given);
  if (starts.length === 0) throw new InputError('has nowhere to start', { item: name });
  const moves = new Map<string, Chances>();
  const reached = new Set(starts.map(([id]) => id));
  for (const id of reached) {
    if (id === target) continue;
    // Waiting in place changes no route.
    const steps = scaled(from(id).filter(([next]) => next !== id));
    moves.set(id, steps);
    for (const [next] of steps) reached.add(next);
  }
  const stuck = firstStuck(moves, target);
  if (stuck !== undefined)
    throw new InputError(`can be at ${quote(stuck)}, from where no moves lead to its target`, {
      item: name,
    });
  return { target, starts, moves };
}
