import type { Ends } from '@motewise/capacity/internal';
import { Dijkstra } from '@motewise/graph';

/** Directed links, which may be parallel, and the requests to route over them. */
export interface FlowNetwork<Link extends Ends = Ends> {
  readonly links: readonly Link[];
  /** For each node, the links that leave it. */
  readonly outgoing: readonly (readonly number[])[];
  readonly requests: readonly Demand[];
}

export interface Demand extends Ends {
  readonly demand: number;
}

export interface Path {
  readonly request: number;
  readonly links: readonly number[];
}

export interface FlowPath extends Path {
  readonly flow: number;
}

export function cheapestPath(
  { links, outgoing }: Omit<FlowNetwork, 'requests'>,
  { from, to }: Ends,
  costOf: (link: number) => number,
): number[] | undefined {
  const search = new Dijkstra(outgoing.length);
  const { distances: costs, via: arrivals } = search;
  search.reach(from, 0);
  for (let node = search.next(); node >= 0 && node !== to; node = search.next()) {
    for (const link of outgoing[node]) {
      // A price from a linear program can be a hair below 0.
      search.reach(links[link].to, costs[node] + Math.max(0, costOf(link)), link);
    }
  }
  if (costs[to] === Infinity) return undefined;
  const path: number[] = [];
  for (let node = to; node !== from; node = links[arrivals[node]].from) path.push(arrivals[node]);
  return path.reverse();
}

export function cheapestPaths(network: FlowNetwork, costOf: (link: number) => number): Path[] {
  return network.requests.map((ends, request) => ({
    request,
    links: cheapestPath(network, ends, costOf) ?? [],
  }));
}

/** Keeps the requests that have a path. `places` says where each stood in `asked`. */
export function createFlowNetwork<Link extends Ends>(
  nodeCount: number,
  links: readonly Link[],
  asked: readonly Demand[],
): FlowNetwork<Link> & { readonly places: number[] } {
  const outgoing = Array.from({ length: nodeCount }, (): number[] => []);
  links.forEach(({ from }, link) => outgoing[from].push(link));
  const places = [...asked.keys()].filter((place) =>
    cheapestPath({ links, outgoing }, asked[place], () => 1),
  );
  return { links, outgoing, places, requests: places.map((place) => asked[place]) };
}

/** The flow on each link that has any. */
export function loadsOf(paths: readonly FlowPath[]): Map<number, number> {
  const loads = new Map<number, number>();
  for (const { links, flow } of paths)
    for (const link of links) loads.set(link, (loads.get(link) ?? 0) + flow);
  return loads;
}

/** What each request gets, their sum, and the least share of a demand that is met. */
export function serviceOf(
  { requests }: FlowNetwork,
  paths: readonly FlowPath[],
): { rates: number[]; total: number; minRatio: number } {
  const rates = requests.map(() => 0);
  for (const { request, flow } of paths) rates[request] += flow;
  return {
    rates,
    total: rates.reduce((sum, rate) => sum + rate, 0),
    minRatio: rates.reduce(
      (least, rate, at) => Math.min(least, rate / requests[at].demand),
      Math.min(1, rates.length),
    ),
  };
}

/** Columns of a program: a list that takes each entry once. */
export class Pool<Entry> {
  readonly entries: Entry[] = [];
  private readonly keys = new Set<string>();

  constructor(private readonly keyOf: (entry: Entry) => string) {}

  /** Returns how many were new. */
  add(entries: readonly Entry[]): number {
    const before = this.entries.length;
    for (const entry of entries) {
      if (this.keys.size < this.keys.add(this.keyOf(entry)).size) this.entries.push(entry);
    }
    return this.entries.length - before;
  }

  retain(isKept: (entry: Entry, at: number) => boolean): void {
    const kept = this.entries.splice(0).filter(isKept);
    this.keys.clear();
    this.add(kept);
  }
}

export function createPathPool(): Pool<Path> {
  return new Pool(({ request, links }) => `${request}:${links.join()}`);
}
