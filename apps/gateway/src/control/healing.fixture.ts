import { setTimeout } from 'node:timers/promises';
import type { SiteOptions } from '@motewise/sim';
import { scratchFolder } from '@motewise/test-support';
import { vi } from 'vitest';
import { freePort, networkOf, openGateway, openSite, runTo } from '../gateway.fixture.js';

/** The sink `a`, two relays that can stand in for each other, and two leaves on the sink. */
export const ladder = networkOf(['ab', 'ac', 'bc', 'bd', 'cd', 'be', 'ce', 'af', 'ag', 'fg'], 0.95);

/** A site that runs its first plan. `configs` collects the ids of the nodes that are sent one from then on. */
export async function openRunning(
  settings = {},
  network = ladder,
  siteOptions: Partial<SiteOptions> = {},
) {
  const options = {
    data: scratchFolder(),
    mqttPort: await freePort(),
    expectedNodes: network.nodes.length,
    surveyRounds: 256,
    leadSlots: 100,
    ...settings,
  };
  let gateway = await openGateway(options);
  const site = openSite(network, gateway.mqttUrl, siteOptions);
  if (options.approval === 'manual') {
    await runTo('proposed', gateway, site);
    await gateway.approve();
  }
  if (siteOptions.wiring !== 'mesh') await runTo('running', gateway, site);
  else while (!gateway.plan()) await step();
  const configs: string[] = [];
  for (const [id, node] of site.simulation.nodes) {
    const handle = node.handle.bind(node);
    vi.spyOn(node, 'handle').mockImplementation((message) => {
      if (message.kind === 'config') configs.push(id);
      handle(message);
    });
  }

  /** Time stands still while the gateway computes, and otherwise moves a little at a time. */
  async function step(slots = 40) {
    if (gateway.status().phase !== 'planning') await site.run(slots);
    await setTimeout(1);
  }
  return {
    get gateway() {
      return gateway;
    },
    site,
    configs,
    parentOf: (id) => gateway.node(id).parent,
    async runUntil(condition, slotsAtOnce?) {
      while (!condition()) await step(slotsAtOnce);
    },
    async runFrames(frames, slotsAtOnce?) {
      const end = site.simulation.slot + frames * gateway.plan().periodSlots;
      while (site.simulation.slot < end) await step(slotsAtOnce);
    },
    async restart(more = {}) {
      await gateway.close();
      gateway = await openGateway({ ...options, ...more });
    },
    /** Gives the link between two nodes this delivery ratio both ways, and all others their first. */
    fade(ends, pdr) {
      const isHit = ({ from, to }) => ends.includes(from) && ends.includes(to);
      site.simulation.setLinks(
        network.links.map((link) => (isHit(link) ? { ...link, pdr } : link)),
      );
    },
  };
}
