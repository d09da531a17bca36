// Quick estimates of what relays at some of the sites would do for the batteries, without laying cells.
import { createBudget, type Random } from '@motewise/core';
import { Dijkstra } from '@motewise/graph';
import { shortestTree } from '../shortest-tree.js';
import { EnergyTree } from '../sleeping/energy-tree.js';
import { lengthenLife } from '../sleeping/lengthen-life.js';
import type { Problem } from '../sleeping/problem.js';
import { drainPerYear, inMicrocoulombs, packetPrices } from '../sleeping/radio-use.js';
import { shapeOf } from '../sleeping/tree-shape.js';

const STEPS = { least: 3000, perNode: 60, most: 100_000 };
const PROPOSALS = 16;
/** With no more sites than this, each is proposed. */
const FEW_SITES = 16;
/** What a packet costs a node that has energy to spare, beside the one that has least. */
const SPARE_WEIGHT = 0.01;
/** And what it costs an empty site, in turn: the dearer, the fewer and longer the new hops. */
const SITE_WEIGHTS = [0.03, 0.15, 0.5];

export interface Trial {
  readonly sites: readonly number[];
  readonly tree: EnergyTree;
  /** By node, in batteries a year; 0 on mains and without a route. */
  readonly drains: Float64Array;
}

/** `whole` has a relay at every site. They are its nodes from `firstSite` on. */
export class LifeTrials {
  private readonly prices: readonly { sender: number; receiver: number }[];

  constructor(
    private readonly whole: Problem,
    private readonly firstSite: number,
    private readonly random: Random,
  ) {
    const price = inMicrocoulombs(whole.profile);
    this.prices = Array.from(whole.uplinks.index.to, (_, link) => packetPrices(whole, price, link));
  }

  /** Routes the network with relays at `sites`, from the routes of an `earlier` trial with some of them. */
  run(sites: readonly number[], earlier?: Trial): Trial {
    const { whole, firstSite, random } = this;
    const { from, to } = whole.uplinks.index;
    const isThere = (node: number): boolean => node < firstSite || sites.includes(node);
    const entering = whole.uplinks.entering.map((links, node) =>
      isThere(node) ? links.filter((link) => isThere(from[link])) : [],
    );
    const { uplink, order } = shortestTree(
      { ...whole.uplinks, entering },
      new Float64Array(entering.length).fill(1),
    );
    const served = new Set(order);
    const choices = whole.uplinks.choices.map((links, node) =>
      served.has(node) ? links.filter((link) => served.has(to[link])) : [],
    );
    const sensors = order.slice(1);
    const problem = { ...whole, uplinks: { ...whole.uplinks, entering, choices, sensors } };
    for (const node of earlier?.tree.problem.uplinks.sensors ?? [])
      uplink[node] = earlier?.tree.uplink[node] ?? -1;
    const tree = new EnergyTree(problem, uplink);
    const steps = Math.min(STEPS.most, STEPS.least + STEPS.perNode * sensors.length);
    lengthenLife(tree, steps, createBudget({}, steps), random);
    const drains = new Float64Array(entering.length);
    for (const node of sensors)
      if (whole.demands[node].batteryMah < Infinity)
        drains[node] = drainPerYear(whole, node, tree.currentUa[node]);
    return { sites, tree, drains };
  }

  /** Choices in which one site stands in for two of `sites`, and is a neighbor of one of them; those of both first. */
  merges(sites: readonly number[]): number[][] {
    const { choices, index } = this.whole.uplinks;
    const near = sites.map(
      (site) =>
        new Set(
          choices[site]
            .map((link) => index.to[link])
            .filter((node) => node >= this.firstSite && !sites.includes(node)),
        ),
    );
    const [between, beside]: number[][][] = [[], []];
    for (let one = 1; one < sites.length; one++) {
      for (let other = 0; other < one; other++) {
        const rest = sites.filter((_, at) => at !== one && at !== other);
        for (const site of new Set([...near[one], ...near[other]]))
          (near[one].has(site) && near[other].has(site) ? between : beside).push([...rest, site]);
      }
    }
    return [...this.random.shuffle(between), ...this.random.shuffle(beside)];
  }

  /** Sites worth adding, each alone or with those that join it to the rest. */
  propose(trial: Trial): number[][] {
    const empty = this.whole.uplinks.sensors.filter(
      (node) => node >= this.firstSite && !trial.sites.includes(node),
    );
    const found = new Map(
      empty.length <= FEW_SITES ? empty.map((site) => [String(site), [site]]) : [],
    );
    for (let draw = 0; draw < PROPOSALS; draw++) {
      const ranked = this.shortcuts(
        trial,
        empty,
        2 ** (1 + (draw % 4)),
        SITE_WEIGHTS[draw % SITE_WEIGHTS.length],
      );
      const fresh = ranked.find((sites) => !found.has(sites.join()));
      if (fresh) found.set(fresh.join(), fresh);
    }
    return [...found.values()];
  }

  /** Weighs each node by a power of its drain, and ranks the empty sites by what routes through them would save. */
  private shortcuts(
    { tree, drains }: Trial,
    empty: readonly number[],
    power: number,
    siteWeight: number,
  ): number[][] {
    const { whole, prices, random } = this;
    const { index, sink, entering } = whole.uplinks;
    const fastest = drains.reduce((most, drain) => Math.max(most, drain), 0);
    const weights = drains.map(
      (drain) => ((drain / fastest) ** power + SPARE_WEIGHT) * (0.5 + random.float()),
    );
    for (const site of empty)
      weights[site] = whole.demands[site].batteryMah < Infinity ? siteWeight : siteWeight / 5;
    const costOf = (link: number): number =>
      weights[index.from[link]] * prices[link].sender +
      weights[index.to[link]] * prices[link].receiver;
    const everywhere = new Dijkstra(weights.length);
    everywhere.reach(sink, 0);
    for (let node = everywhere.next(); node >= 0; node = everywhere.next())
      for (const link of entering[node])
        everywhere.reach(index.from[link], everywhere.distances[node] + costOf(link), link);

    const { order, parent } = shapeOf(tree.problem.uplinks, tree.uplink);
    const [today, rate] = [0, 0].map(() => new Float64Array(weights.length));
    for (const node of order.slice(1))
      today[node] = today[parent[node]] + costOf(tree.uplink[node]);
    for (const node of order.slice(1).reverse())
      rate[parent[node]] += rate[node] += 1 / whole.demands[node].periodMs;
    const isEmpty = new Set(empty);
    const offers = empty.map((site) => {
      const sites: number[] = [];
      for (let node = site; node !== sink; node = index.to[everywhere.via[node]])
        if (isEmpty.has(node)) sites.push(node);
      let saved = 0;
      for (const link of entering[site]) {
        const child = index.from[link];
        saved +=
          rate[child] * Math.max(0, today[child] - costOf(link) - everywhere.distances[site]);
      }
      return { sites, worth: saved / Math.sqrt(sites.length) };
    });
    return offers
      .filter(({ worth }) => worth > 0)
      .sort((a, b) => b.worth - a.worth)
      .map(({ sites }) => sites);
  }
}
