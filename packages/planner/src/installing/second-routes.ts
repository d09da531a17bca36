import { sliceBudget, type Budget, type Random } from '@motewise/core';
import { Dijkstra } from '@motewise/graph';
import { findDominators, inwardOf, reached, type Onward } from './dominators.js';
import { hittingSet } from './hitting-set.js';

const STEPS_PER_HITTING_SET = 3_000_000;
const STAGE = 'relay sites';

/** The network's nodes come first in `onward`, and the sites from `firstSite` on. */
export interface SiteGraph {
  readonly onward: Onward;
  readonly sink: number;
  readonly firstSite: number;
}

/** `node` has no route once `dead` has died; or none at all, if that is -1. */
export interface Risk {
  readonly node: number;
  readonly dead: number;
}

/** The risks to `nodes` when relays stand at the sites for which `hasRelay` is true. */
export function risksOf(
  { onward, sink, firstSite }: SiteGraph,
  nodes: readonly number[],
  hasRelay: (site: number) => boolean,
): Risk[] {
  const { above } = findDominators(onward, [sink], (node) => node < firstSite || hasRelay(node));
  return nodes.flatMap((node) => (above[node] === sink ? [] : { node, dead: above[node] }));
}

/**
 * Chooses sites so that no single death cuts off any of `nodes`, by implicit hitting sets. Each risk
 * shows cuts: sets of sites, one of which any answer has. The fewest sites that meet all the cuts
 * seen so far are a lower bound, and the start of the next answer, whose own risks show further cuts.
 */
export class SecondRoutes {
  private readonly inward: Onward;
  private readonly cuts = new Map<string, number[]>();
  private readonly links: number;

  /** Relays at all sites must leave `nodes` without a risk. */
  constructor(
    private readonly graph: SiteGraph,
    private readonly nodes: readonly number[],
    private readonly budget: Budget,
    private readonly random: Random,
  ) {
    this.inward = inwardOf(graph.onward);
    this.links = graph.onward.reduce((sum, next) => sum + next.length + 1, 0);
  }

  /** Stops early at `enough` sites. */
  search(enough: number): { sites: number[]; lowerBound: number } {
    let best = this.prune(this.complete([]));
    let lowerBound = Math.min(1, best.length);
    while (best.length > Math.max(enough, lowerBound) && this.budget.spend(1, STAGE)) {
      const slice = sliceBudget(this.budget, STEPS_PER_HITTING_SET, STAGE);
      const start = hittingSet([...this.cuts.values()], slice);
      lowerBound = Math.max(lowerBound, start.lowerBound);
      if (lowerBound === best.length) break;
      const sites = this.prune(this.complete(start.members));
      if (sites.length < best.length) best = sites;
    }
    return { sites: best, lowerBound };
  }

  private risks(chosen: ReadonlySet<number>): Risk[] {
    const { graph, nodes, budget, links } = this;
    budget.spend((links * (graph.firstSite + chosen.size)) / graph.onward.length, STAGE);
    return risksOf(graph, nodes, (site) => chosen.has(site));
  }

  private complete(start: readonly number[]): Set<number> {
    const chosen = new Set(start);
    for (let risks; (risks = this.risks(chosen)).length > 0;) {
      const risk = risks[this.random.int(risks.length)];
      this.learnCuts(risk, chosen);
      for (const site of this.bypass(risk, chosen)) chosen.add(site);
    }
    return chosen;
  }

  private prune(chosen: Set<number>): number[] {
    for (const site of this.random.shuffle([...chosen])) {
      chosen.delete(site);
      if (this.risks(chosen).length > 0) chosen.add(site);
    }
    return [...chosen];
  }

  /** A route that avoids the dead node crosses each ring of empty sites around the node at risk. */
  private learnCuts({ node, dead }: Risk, chosen: ReadonlySet<number>): void {
    const { onward, sink, firstSite } = this.graph;
    const passed = new Set(chosen);
    for (;;) {
      const inside = reached(
        this.inward,
        node,
        (at) => at !== dead && (at < firstSite || passed.has(at)),
      );
      if (inside.has(sink)) return;
      const ring = new Set(
        [...inside].flatMap((at) =>
          this.inward[at].filter((other) => other !== dead && !inside.has(other)),
        ),
      );
      // A site that can be reached only through others of the ring would weaken the cut.
      const outside = reached(
        onward,
        sink,
        (at) => at !== dead && !inside.has(at) && !ring.has(at),
      );
      const cut = [...ring]
        .filter((site) => this.inward[site].some((other) => outside.has(other)))
        .sort((a, b) => a - b);
      this.cuts.set(cut.join(), cut);
      this.budget.spend(this.links, STAGE);
      for (const site of ring) passed.add(site);
    }
  }

  /** The new sites on a route around the dead node that has few, preferring those in many cuts that are not yet met. */
  private bypass({ node, dead }: Risk, chosen: ReadonlySet<number>): number[] {
    const { onward, sink, firstSite } = this.graph;
    const wanted = new Float64Array(onward.length).map(() => this.random.float());
    for (const cut of this.cuts.values())
      if (!cut.some((site) => chosen.has(site))) for (const site of cut) wanted[site]++;
    const isEmpty = (at: number): boolean => at >= firstSite && !chosen.has(at);
    const search = new Dijkstra(onward.length);
    search.reach(sink, 0);
    for (let at = search.next(); at !== node; at = search.next()) {
      for (const next of onward[at]) {
        const cost = isEmpty(next) ? 1 + 1 / (1 + wanted[next]) : 0;
        if (next !== dead) search.reach(next, search.distances[at] + cost, at);
      }
    }
    this.budget.spend(this.links, STAGE);
    const route: number[] = [];
    for (let at = node; at !== sink; at = search.via[at]) route.push(at);
    return route.filter(isEmpty);
  }
}
