// Replays a trace through a gateway and its broker while relays die. A benchmark and a test share it.
import { setTimeout } from 'node:timers/promises';
import { createRandom } from '@motewise/core';
import type { Trace } from '@motewise/formats';
import { isNeighborPdr, type Link } from '@motewise/radio';
import { connectSite, type Site } from '@motewise/sim';
import { startGateway, type Gateway, type PlanView } from '../index.js';
import { Ledger } from './replay-ledger.fixture.js';

const SINK = '0';
const SLOT_MS = 10;
const KILLED_SHARE = 0.1;
/** The queues have drained when nothing has arrived for this long. */
const QUIET_FRAMES = 200;

export interface ReplayOptions {
  readonly data: string;
  readonly seed: number;
  /** The whole trace passes in this many slots. */
  readonly slots: number;
  readonly wiring: 'direct' | 'mesh';
}

export interface Replay {
  /** Of the readings of the nodes still connected at the end, leaving aside `held`. */
  readonly delivery: number;
  readonly readings: number;
  /** Those that a relay held when it died. */
  readonly held: number;
  /** Of those that count as lost: the ones left in a node that is alive, but cut off. */
  readonly stranded: number;
  /** The share of the arrivals that took two frames or less. */
  readonly timely: number;
  readonly connected: number;
  readonly isAllStored: boolean;
  /** For each death: until a plan without the node was in effect, and the nodes that that plan changed. */
  readonly deaths: readonly { frames: number; changed: number }[];
  readonly plans: ReturnType<Gateway['plans']>;
}

function connectedNodes(links: readonly Link[], dead: ReadonlySet<string>): Set<string> {
  const good = links.filter(({ to, pdr }) => isNeighborPdr(pdr) && !dead.has(to));
  const pairs = new Set(good.map(({ from, to }) => `${from} ${to}`));
  const joined = new Set([SINK]);
  for (const id of joined) {
    for (const { from, to } of good) if (from === id && pairs.has(`${to} ${from}`)) joined.add(to);
  }
  return joined;
}

function relaysOf({ nodes }: PlanView, dead: ReadonlySet<string>): string[] {
  const parents = nodes.flatMap(({ parent }) => parent ?? []);
  return [...new Set(parents)].filter((id) => id !== SINK && !dead.has(id));
}

/** Runs one frame. Virtual time keeps up with the clock while the gateway thinks, and otherwise outruns it. */
async function runFrame(gateway: Gateway, site: Site, periodSlots: number): Promise<void> {
  const endMs = performance.now() + periodSlots * SLOT_MS;
  await site.run(periodSlots);
  const isThinking = (): boolean => {
    const { phase } = gateway.status();
    return phase === 'staging' ? !site.isBusy() : phase === 'planning' || phase === 'proposed';
  };
  while (isThinking() && performance.now() < endMs) await setTimeout(2);
}

async function replayOn(gateway: Gateway, trace: Trace, options: ReplayOptions): Promise<Replay> {
  const { seed, slots, wiring } = options;
  const { nodes, windows, durationMs } = trace;
  const ledger = new Ledger((id) => site.simulation.addresses.get(id) as number);
  const { sense, onReading } = ledger;
  const site: Site = connectSite(
    { nodes, links: windows[0].links },
    { url: gateway.mqttUrl, sink: SINK, seed, wiring, sense, onReading },
  );
  try {
    const { simulation } = site;
    await gateway.until(() => gateway.status().online >= (wiring === 'mesh' ? 1 : nodes.length));
    while (!gateway.plan()) {
      const { dueSlot = -1, phase } = gateway.status();
      const isDue = dueSlot >= simulation.slot || (wiring === 'mesh' && phase !== 'planning');
      await (isDue ? site.run(100) : setTimeout(2));
    }
    const plan = (): PlanView => gateway.plan() as PlanView;
    const random = createRandom(seed, 7);
    const dead = new Set<string>();
    const deathCount = Math.ceil(KILLED_SHARE * relaysOf(plan(), dead).length);
    const deaths: { id: string; slot: number; periodSlots: number; healer?: PlanView }[] = [];
    const startSlot = simulation.slot;
    let window = 0;

    async function advance(): Promise<void> {
      const active = plan();
      ledger.deadlineSlots = 2 * active.periodSlots;
      await runFrame(gateway, site, active.periodSlots);
      for (const death of deaths.filter(({ healer }) => !healer)) {
        if (!active.nodes.some(({ id }) => id === death.id)) death.healer = active;
      }
    }

    ledger.isSensing = true;
    for (let done = 0; done < 1; done = (simulation.slot - startSlot) / slots) {
      const current = windows.findLastIndex(({ startMs }) => startMs <= done * durationMs);
      if (current !== window) simulation.setLinks(windows[(window = current)].links);
      if (deaths.length < deathCount && done >= (deaths.length + 1) / (deathCount + 1)) {
        const relays = relaysOf(plan(), dead);
        const id = relays[random.int(relays.length)];
        ledger.diedHolding(site.kill(id));
        dead.add(id);
        deaths.push({ id, slot: simulation.slot, periodSlots: plan().periodSlots });
      }
      await advance();
    }
    ledger.isSensing = false;
    const connected = connectedNodes(windows[window].links, dead);
    for (let before = Infinity; ledger.count(connected).missing < before;) {
      before = ledger.count(connected).missing;
      for (let frame = 0; frame < QUIET_FRAMES; frame++) await advance();
    }
    await site.drained();

    const { missing, held, arrived } = ledger.count(connected);
    for (const { id } of nodes) if (!connected.has(id)) ledger.diedHolding(site.kill(id));
    const stranded = missing - ledger.count(connected).missing;
    const plans = gateway.plans();
    return {
      delivery: arrived / (arrived + missing),
      readings: arrived + missing,
      held,
      stranded,
      timely: 1 - ledger.late / ledger.arrived,
      connected: connected.size,
      isAllStored: gateway.status().storedReadings === ledger.arrived,
      deaths: deaths.map(({ slot, periodSlots, healer }) => {
        const { added = NaN, changed = NaN } =
          plans.find(({ version }) => version === healer?.version) ?? {};
        const frames = Math.ceil(((healer?.startSlot ?? Infinity) - slot) / periodSlots);
        return { frames, changed: added + changed };
      }),
      plans,
    };
  } finally {
    await site.close();
  }
}

export async function replay(trace: Trace, options: ReplayOptions): Promise<Replay> {
  const { data, seed } = options;
  const gateway = await startGateway({
    ...{ data, seed, httpPort: 0, mqttPort: 0, logLevel: 'silent' },
    expectedNodes: trace.nodes.length,
    settleMs: 600_000,
    // Virtual time outruns the clock.
    maxMessagesPerSecond: 1_000_000,
  });
  try {
    return await replayOn(gateway, trace, options);
  } finally {
    await gateway.close();
  }
}
