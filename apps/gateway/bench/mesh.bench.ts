// Measured sites with only the sink wired, through a gateway: how long each step takes at 10 ms a slot.
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { readNetwork } from '@motewise/formats';
import { startGateway, type Gateway } from '@motewise/gateway';
import type { Network } from '@motewise/radio';
import { connectSite } from '@motewise/sim';
import { findDataset, report } from '@motewise/test-support/bench';

const SLOTS_PER_SECOND = 100;
const MAX_STEP_SLOTS = 500_000;
const SITES = {
  '6TiSCH': ['k7/6tisch-grenoble.k7.gz'],
  Grenoble: ['mercator/grenoble-nodes.csv', 'mercator/grenoble-links.csv.gz'],
};

async function measure(name: string, network: Network, gateway: Gateway): Promise<void> {
  let delays: number[] = [];
  const site = connectSite(network, {
    url: gateway.mqttUrl,
    sink: network.nodes[0].id,
    wiring: 'mesh',
    sense: () => [{ quantity: 1, value: 20 }],
    onReading: (reading, slot) => delays.push(slot - reading.slot),
  });
  async function step(title: string, isDone: () => boolean): Promise<void> {
    const start = site.simulation.slot;
    while (!isDone()) {
      if (site.simulation.slot - start > MAX_STEP_SLOTS) throw new Error(`${title} never ended`);
      const isThinking = ['planning', 'staging'].includes(gateway.status().phase);
      if (site.isBusy() || !isThinking) await site.run(32);
      await setTimeout(1);
    }
    report(`${name}: ${title}`, (site.simulation.slot - start) / SLOTS_PER_SECOND, 's');
  }

  try {
    await gateway.until(() => gateway.status().online > 0);
    await step('all join', () => gateway.status().online === network.nodes.length);
    await step(
      'the survey ends',
      () => site.simulation.slot > (gateway.status().dueSlot ?? Infinity),
    );
    await step('its reports arrive', () => gateway.status().phase !== 'surveying');
    await step('the plan starts', () => gateway.status().phase === 'running');
    const { nodes = [], periodSlots = 0 } = gateway.plan() ?? {};
    report(`${name}: nodes served`, nodes.length, '', { atLeast: network.nodes.length });
    await site.run(100 * periodSlots);
    delays = [];
    let unanswered: string[] | undefined;
    void gateway.setSamplePeriod(1).then((ids) => (unanswered = ids));
    await step('a request to every node, under the plan', () => unanswered !== undefined);
    report(`${name}: unanswered`, unanswered?.length ?? NaN, '', { atMost: 0 });
    const timely = delays.filter((slots) => slots < 2 * periodSlots).length;
    report(`${name}: meanwhile within two frames`, (100 * timely) / delays.length, '%', {
      atLeast: 99.9,
    });
  } finally {
    await site.close();
  }
}

for (const [name, files] of Object.entries(SITES)) {
  const paths = files.flatMap((file) => findDataset(file) ?? []);
  if (paths.length < files.length) continue;
  const network = await readNetwork(paths);
  const data = await mkdtemp(join(tmpdir(), 'motewise-mesh-'));
  const gateway = await startGateway({
    ...{ data, httpPort: 0, mqttPort: 0, logLevel: 'silent' },
    expectedNodes: network.nodes.length,
    // Virtual time outruns the clock.
    settleMs: 600_000,
    maxMessagesPerSecond: 1_000_000,
  });
  await measure(name, network, gateway).finally(async () => {
    await gateway.close();
    await rm(data, { recursive: true, force: true });
  });
}
