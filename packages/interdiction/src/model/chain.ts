/** The probabilities of the sites that come next. */
export type Steps = readonly (readonly [site: number, probability: number])[];

/** How an evader moves over sites: the nodes, and the edges too where sensors go on those. */
export interface Motion {
  readonly target: number;
  readonly starts: Steps;
  readonly stepsFrom: (site: number) => Steps;
}

/** A motion's reachable part, without the target. Its states count from 0. */
export interface Chain {
  readonly name: string;
  readonly weight: number;
  readonly target: number;
  /** By state: its site, and the probabilities of starting there and of stepping to the target. */
  readonly sites: number[];
  readonly starts: number[];
  readonly arrivals: number[];
  /** The moves of state `s` are those from `offsets[s]` up to `offsets[s + 1]`. */
  readonly offsets: number[];
  readonly heads: number[];
  readonly probabilities: number[];
  readonly startsAtTarget: boolean;
}

/** Waiting in place changes no route, so such moves are dropped and the rest scaled up. */
export function toChain(
  name: string,
  weight: number,
  { target, starts, stepsFrom }: Motion,
): Chain {
  const startsAtTarget = starts.some(([site]) => site === target);
  const chain: Chain = {
    name,
    weight,
    target,
    sites: [],
    starts: [],
    arrivals: [],
    offsets: [0],
    heads: [],
    probabilities: [],
    startsAtTarget,
  };
  const states = new Map<number, number>();
  function stateOf(site: number): number {
    const known = states.get(site);
    if (known !== undefined) return known;
    states.set(site, chain.sites.length);
    chain.starts.push(0);
    return chain.sites.push(site) - 1;
  }
  for (const [site, probability] of starts)
    if (site !== target) chain.starts[stateOf(site)] = probability;
  for (const site of chain.sites) {
    const steps = stepsFrom(site).filter(([next]) => next !== site);
    const total = steps.reduce((sum, [, probability]) => sum + probability, 0);
    let arrival = 0;
    for (const [next, probability] of steps) {
      if (next === target) {
        arrival += probability / total;
      } else {
        chain.heads.push(stateOf(next));
        chain.probabilities.push(probability / total);
      }
    }
    chain.arrivals.push(arrival);
    chain.offsets.push(chain.heads.length);
  }
  return chain;
}

export function successorsOf({ heads, offsets }: Chain, state: number): number[] {
  return heads.slice(offsets[state], offsets[state + 1]);
}

/** By state: the states that move to it. */
export function predecessorsOf(chain: Chain): number[][] {
  const predecessors = chain.sites.map((): number[] => []);
  for (const state of chain.sites.keys())
    for (const next of successorsOf(chain, state)) predecessors[next].push(state);
  return predecessors;
}

/** The states that step to the target. */
export function exitsOf({ arrivals }: Chain): number[] {
  return [...arrivals.keys()].filter((state) => arrivals[state] > 0);
}

/** Whether some route passes no site that `watched` marks. */
export function canEscape(chain: Chain, watched: Uint8Array): boolean {
  const { sites, starts, arrivals, offsets, heads } = chain;
  const seen = new Uint8Array(sites.length);
  const queue: number[] = [];
  for (let state = 0; state < sites.length; state++) if (starts[state] > 0) queue.push(state);
  for (const state of queue) {
    if (seen[state] || watched[sites[state]]) continue;
    if (arrivals[state] > 0) return true;
    seen[state] = 1;
    for (let move = offsets[state]; move < offsets[state + 1]; move++) queue.push(heads[move]);
  }
  return chain.startsAtTarget;
}
