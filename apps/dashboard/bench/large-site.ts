import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { startGateway, type Gateway } from '@motewise/gateway';
import { generateSite } from '@motewise/radio';
import { connectSite, type Site } from '@motewise/sim';

const NODES_AN_ANCHOR = 23;

export interface RunningSite {
  readonly gateway: Gateway;
  readonly site: Site;
  close(): Promise<void>;
}

/** A generated site that its gateway has surveyed, located and planned. */
export async function startSite(nodes: number): Promise<RunningSite> {
  const network = generateSite({ nodes, seed: 1 });
  const data = await mkdtemp(join(tmpdir(), 'motewise-bench-'));
  const gateway = await startGateway({
    data,
    httpPort: 0,
    mqttPort: 0,
    logLevel: 'error',
    expectedNodes: nodes,
    settleMs: 600_000,
    surveyRounds: 64,
    anchors: network.nodes
      .filter((_, at) => at % NODES_AN_ANCHOR === 0)
      .map(({ id, x = 0, y = 0 }) => ({ id, x, y })),
  });
  const site = connectSite(network, {
    url: gateway.mqttUrl,
    sink: '0',
    sense: (_, slot) => [{ quantity: 1, value: 20 + Math.sin(slot / 5000) }],
  });
  while (!gateway.plan()) {
    const isDue = (): boolean => (gateway.status().dueSlot ?? -1) >= site.simulation.slot;
    await gateway.until(() => gateway.plan() ?? isDue());
    if (isDue()) await site.run((gateway.status().dueSlot ?? 0) + 1 - site.simulation.slot);
  }
  await gateway.until(() => (gateway.positions()?.positions.length ?? 0) > nodes / 2);
  return {
    gateway,
    site,
    async close() {
      await site.close();
      await gateway.close();
      await rm(data, { recursive: true });
    },
  };
}
