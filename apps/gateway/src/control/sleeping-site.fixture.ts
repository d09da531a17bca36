// A site, by default meshed, with a period under a real gateway, in virtual time. Benchmarks and tests share it.
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { isSleepingPlan, type SleepingPlan } from '@motewise/planner';
import { encodeDownlink, siteTopics, type Measurement, type Reading } from '@motewise/protocol';
import type { Network } from '@motewise/radio';
import { connectSite, type Site, type SiteOptions } from '@motewise/sim';
import { connectBroker } from '@motewise/uplink';
import { startGateway, type Gateway, type GatewayOptions } from '../index.js';
import type { Request } from '../mqtt/requests.js';

export const MINUTE = 6000;
const SLOTS_AT_ONCE = { unplanned: 32, busy: 500, calm: 6000 };

/** When a reading was taken, and when it first reached the sink. */
export interface Fate {
  readonly takenSlot: number;
  arrivedSlot?: number;
}

export class SleepingSite {
  isSensing = true;
  /** By node, then by sequence. No node may restart while this is used. */
  readonly fates = new Map<string, Fate[]>();
  readonly site: Site;
  private lastRequest = 0;

  private constructor(
    public gateway: Gateway,
    network: Network,
    private readonly settings: GatewayOptions & { data: string },
    options: Partial<SiteOptions>,
  ) {
    for (const { id } of network.nodes) this.fates.set(id, []);
    const sense = (id: string, takenSlot: number): Measurement[] | undefined =>
      this.isSensing && this.fates.get(id)?.push({ takenSlot })
        ? [{ quantity: 1, value: 20 }]
        : undefined;
    const onReading = ({ origin, sequence }: Reading, slot: number): void => {
      const fate = this.fates.get(network.nodes[origin - 1].id)?.[sequence];
      if (fate) fate.arrivedSlot ??= slot;
    };
    const sink = network.nodes[0].id;
    this.site = connectSite(network, {
      url: gateway.mqttUrl,
      sink,
      wiring: 'mesh',
      sense,
      onReading,
      ...options,
    });
  }

  /** The first node is the sink. */
  static async open(
    network: Network,
    given: GatewayOptions = {},
    options: Partial<SiteOptions> = {},
  ): Promise<SleepingSite> {
    const settings = {
      ...{
        data: await mkdtemp(join(tmpdir(), 'motewise-sleep-')),
        httpPort: 0,
        mqttPort: 0,
        logLevel: 'silent' as const,
      },
      ...{ period: '1min', expectedNodes: network.nodes.length, seed: options.seed },
      // Virtual time outruns the clock.
      ...{ settleMs: 600_000, absentMs: 0, maxMessagesPerSecond: 1_000_000 },
      ...given,
    };
    const opened = new SleepingSite(await startGateway(settings), network, settings, options);
    const wired = network.nodes.filter(({ id }) => opened.site.simulation.isWired(id));
    await opened.gateway.until(() => opened.gateway.status().online >= wired.length);
    return opened;
  }

  get slot(): number {
    return this.site.simulation.slot;
  }

  get plan(): SleepingPlan {
    const plan = this.gateway.plan();
    if (!plan || !isSleepingPlan(plan))
      throw new Error(`no sleeping plan is in effect: ${this.gateway.status().problem}`);
    return plan;
  }

  /** Time stands still while the gateway computes, and passes slowly while it has requests on the way. */
  async runUntil(condition: () => unknown, mostSlots = 120 * MINUTE): Promise<number> {
    const start = this.slot;
    while (!condition()) {
      const { phase, planVersion, problem } = this.gateway.status();
      if (this.slot - start > mostSlots)
        throw new Error(`still ${phase} after ${mostSlots} slots: ${problem}`);
      const isCalm = phase === 'running' && !this.site.isBusy();
      const slots = SLOTS_AT_ONCE[planVersion === 0 ? 'unplanned' : isCalm ? 'calm' : 'busy'];
      if (phase !== 'planning') await this.site.run(slots);
      // A minute passes at once here, and the store must not seem to be that far behind.
      if (isCalm) await this.site.drained();
      await setTimeout(planVersion === 0 || isCalm ? 1 : 2);
    }
    return this.slot - start;
  }

  async run(slots: number): Promise<void> {
    const end = this.slot + slots;
    await this.runUntil(() => this.slot >= end, Infinity);
  }

  /** Until a plan is in effect that every node in it has said it follows. */
  runToPlan(version = 1): Promise<number> {
    return this.runUntil(() => {
      const { planVersion } = this.gateway.status();
      if (planVersion < version) return false;
      return this.gateway
        .nodes()
        .every((node) => node.parent === null || node.planVersion === planVersion);
    });
  }

  /** The readings that were taken in a span of slots: all, those that arrived, and those within their deadline. */
  count(fromSlot: number, toSlot = Infinity): { taken: number; arrived: number; timely: number } {
    const counts = { taken: 0, arrived: 0, timely: 0 };
    for (const { id, deadlineSlots } of this.plan.nodes) {
      for (const { takenSlot, arrivedSlot = Infinity } of this.fates.get(id) ?? []) {
        if (takenSlot < fromSlot || takenSlot >= toSlot) continue;
        counts.taken++;
        counts.arrived += Number(arrivedSlot < Infinity);
        counts.timely += Number(arrivedSlot - takenSlot < deadlineSlots);
      }
    }
    return counts;
  }

  /** Hands a request to the sink's host as the gateway would, and resolves once the host has it. No slot runs. */
  async ask(id: string, request: Request): Promise<void> {
    const broker = connectBroker({
      url: this.gateway.mqttUrl,
      subscriptions: [siteTopics().everyNode],
      onConnect() {},
      onMessage() {},
    });
    while (!broker.connected) await setTimeout(1);
    const address = this.site.simulation.addresses.get(id) ?? 0;
    const message = { ...request, address, request: ++this.lastRequest };
    broker.publish(siteTopics().down(id, request.kind), encodeDownlink(message));
    while (!this.site.isBusy()) await setTimeout(1);
    await broker.close();
  }

  async restartGateway(more: GatewayOptions = {}): Promise<void> {
    const mqttPort = Number(new URL(this.gateway.mqttUrl).port);
    await this.gateway.close();
    this.gateway = await startGateway({ ...this.settings, mqttPort, ...more });
  }

  async close(): Promise<void> {
    await this.site.close();
    await this.gateway.close();
    await rm(this.settings.data, { recursive: true, force: true });
  }
}
