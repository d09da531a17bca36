import { quote } from '@motewise/core';
import { REFUSALS, type Config } from '@motewise/protocol';
import type { Context } from '../context.js';
import type { Receipt } from '../mqtt/requests.js';
import type { KnownNode } from '../roster.js';
import type { StoredPlan } from '../store/plan-table.js';
import { airLayout, nodeConfigs } from './air-layout.js';
import { readSinkClock } from './sink-clock.js';

/** A node that the gateway cannot reach gets this many beacon cycles to overhear the change. */
const LEAD_BEACON_CYCLES = 2;

/** Takes the pending plan to the nodes, and keeps each node on the plan that is in effect. */
export class Rollout {
  private configs: { version: number; byId: Map<string, Config> } | undefined;

  constructor(private readonly context: Context) {}

  /** Sends each node its part, and fixes the start once they have confirmed. */
  async stage({ plan, version }: StoredPlan): Promise<void> {
    const { roster, store, log } = this.context;
    const nodes = plan.nodes.flatMap(({ id }) => roster.byId(id) ?? []);
    const receipts = await Promise.all(nodes.map((node) => this.sendConfig(node)));
    const refuser = nodes.find(
      (_, at) => (receipts[at]?.refusal ?? REFUSALS.none) !== REFUSALS.none,
    );
    const sink = nodes.find(({ id }) => id === plan.sink);
    if (this.context.changes.closed) return;
    if (refuser || !sink || !receipts[nodes.indexOf(sink)]) {
      await store.plans.advance('abandoned');
      const tooLarge = refuser && receipts[nodes.indexOf(refuser)]?.refusal === REFUSALS.tooLarge;
      const cause = refuser
        ? `node ${quote(refuser.id)} refused it${tooLarge ? ' as too large' : ''}`
        : 'the sink did not confirm it';
      throw new Error(`plan ${version} was abandoned: ${cause}`);
    }
    const unconfirmed = nodes.filter((_, at) => !receipts[at]).map(({ id }) => id);
    if (unconfirmed.length > 0) log.warn({ version, unconfirmed }, 'going on without some nodes');
    const startSlot = this.startAfter(await readSinkClock(this.context, sink));
    await store.plans.advance('armed', { startSlot });
  }

  /** Tells the start to every online node, those outside the plan too, since they must give way. */
  async announce(): Promise<void> {
    await Promise.all(this.context.roster.online().map((node) => this.catchUp(node)));
  }

  /** Sends a node whatever it lacks of the plan that is in effect or on its way. */
  async catchUp(node: KnownNode): Promise<void> {
    const { target } = this;
    const { status } = node;
    if (!target || !status || status.activeVersion === target.version) return;
    const { version, startSlot, plan } = target;
    if (status.stagedVersion !== version) await this.sendConfig(node);
    const isInPlan = this.configOf(node) !== undefined;
    if (startSlot === null || (!isInPlan && status.announcedVersion >= version)) return;
    const { periodSlots, cellSlots, beaconSlots } = airLayout(plan);
    await this.context.requests.ask(node, {
      kind: 'activate',
      version,
      startSlot,
      periodSlots,
      cellSlots,
      beaconSlots,
    });
  }

  /** Whether a start lies further ahead than one fixed now would: the clock has then gone back. */
  isOutOfStep(slot: number, startSlot: number): boolean {
    return startSlot > this.startAfter(slot);
  }

  private get target(): StoredPlan | undefined {
    const { pending, active } = this.context.store.plans;
    return pending && pending.state !== 'proposed' ? pending : active;
  }

  private configOf(node: KnownNode): Config | undefined {
    const { target } = this;
    if (!target) return undefined;
    if (this.configs?.version !== target.version) {
      const addressOf = (id: string): number => this.context.roster.byId(id)?.address ?? 0;
      this.configs = {
        version: target.version,
        byId: nodeConfigs(target.plan, target.version, addressOf),
      };
    }
    return this.configs.byId.get(node.id);
  }

  private async sendConfig(node: KnownNode): Promise<Receipt | undefined> {
    const config = this.configOf(node);
    return config && this.context.requests.ask(node, { kind: 'config', ...config });
  }

  /** Under an earlier plan the change falls between two of its frames. */
  private startAfter(slot: number): number {
    const { active } = this.context.store.plans;
    const { leadSlots } = this.context.settings;
    if (!active || active.startSlot === null) return slot + leadSlots;
    const { periodSlots, beaconFrames } = airLayout(active.plan);
    const earliest = slot + Math.max(leadSlots, LEAD_BEACON_CYCLES * beaconFrames * periodSlots);
    return active.startSlot + periodSlots * Math.ceil((earliest - active.startSlot) / periodSlots);
  }
}
