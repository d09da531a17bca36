import { REFUSALS, type Config, type Status } from '@motewise/protocol';
import type { Context } from '../../context.js';
import type { Receipt } from '../../mqtt/requests.js';
import { isOnline, type KnownNode } from '../../site/roster.js';
import type { StoredPlan } from '../../store/plan-record.js';
import { unscheduledConfig, isForMesh, layoutOf, nodeConfigs } from '../slotframe.js';
import { awaitAnswers } from '../answers.js';
import { MAX_NOTED_NODES, type PlanNotes } from '../../store/plan-record.js';
import { readSinkClock } from '../sink-clock.js';
import { namedNodes } from '../wording.js';

/** A node that the gateway cannot reach gets this many beacon cycles to overhear the change. */
const LEAD_BEACON_CYCLES = 2;
/** The slots that a first timetable gets to flood a mesh. */
const FLOOD_SLOTS = { perNode: 12, most: 600 };

/** A plan's configs, and for each node that it leaves unchanged the version that last changed it. */
interface Parts {
  readonly version: number;
  readonly configs: ReadonlyMap<string, Config>;
  readonly lastChange: ReadonlyMap<string, number>;
}

function floodSlots(first: StoredPlan | undefined): number {
  if (!first || !isForMesh(layoutOf(first))) return 0;
  return Math.min(FLOOD_SLOTS.most, FLOOD_SLOTS.perNode * first.plan.nodes.length);
}

/** Takes the pending plan to the nodes, and keeps each node on the plan that is in effect. */
export class Rollout {
  private parts: Parts | undefined;

  constructor(private readonly context: Context) {}

  /** Sends its part to each node that changes, and fixes the start once they have confirmed. */
  async stage(pending: StoredPlan): Promise<void> {
    const { roster, store, changes, record, requests } = this.context;
    const { plan, version, basis, notes } = pending;
    const { configs, lastChange } = this.partsOf(pending);
    const told = plan.nodes.flatMap(({ id }) =>
      lastChange.has(id) ? [] : (roster.byId(id) ?? []),
    );
    const sink = roster.byId(plan.sink);
    const connection = sink?.connection;
    // A node that kept its old cells would disturb the new ones. A rollback is better than none even so.
    const needsAll = basis?.amends !== undefined && notes.kind !== 'rollback';
    const asked = told.map((node) =>
      requests.ask(node, { kind: 'config', ...(configs.get(node.id) as Config) }),
    );
    const { answers: receipts, dead } = await awaitAnswers(this.context, told, asked, needsAll);
    if (changes.closed) return;
    await this.requireAccepted(version, told, receipts);
    const silent = told.filter((_, at) => !receipts[at]);
    // When the broker or the sink was away, the nodes are not to blame: they are asked again.
    if (silent.length > 0 && sink?.connection !== connection) return;
    const missing = silent.filter((node) => node === sink || needsAll);
    if (!sink || missing.length > 0) {
      // Nor are those who were waiting behind a dead relay.
      const ids = (dead.length > 0 ? dead : missing).map(({ id }) => id);
      const unconfirmed = ids.slice(0, MAX_NOTED_NODES).filter((id) => id !== plan.sink);
      return this.abandon(`${namedNodes(ids)} did not confirm it`, {
        verdict: 'unconfirmed',
        unconfirmed,
      });
    }

    const { active } = store.plans;
    const isJudged = active && notes.kind !== 'rollback' && notes.isComparable;
    const startSlot = this.startAfter(await readSinkClock(this.context, sink), pending);
    const lastReadingId = isJudged ? store.counters.lastId : undefined;
    await store.plans.advance('armed', { startSlot, notes: { lastReadingId } });
    const without = silent.length > 0 ? `, without ${namedNodes(silent.map(({ id }) => id))}` : '';
    const message = `plan ${version} starts in slot ${startSlot}${without}`;
    record({ kind: 'plan.armed', planVersion: version, message });
  }

  /** Gives up the pending plan. Nodes that stored their part of it never use it. */
  async abandon(cause: string, notes: PlanNotes = {}): Promise<void> {
    const { store, reports, record } = this.context;
    const planVersion = store.plans.pending?.version;
    const outcome = `abandoned: ${cause}`;
    await store.plans.advance('abandoned', {
      notes: { ...notes, outcome, verdictSlot: reports.slot },
    });
    record({ kind: 'plan.abandoned', planVersion, message: `plan ${planVersion} was ${outcome}` });
  }

  /** Tells the start to every wired node, those outside the plan too, since they must give way. */
  async announce(): Promise<void> {
    const online = this.context.roster.online();
    for (const node of online) if (node.meshed) void this.catchUp(node);
    const nodes = online.filter(({ meshed }) => !meshed);
    await awaitAnswers(
      this.context,
      nodes,
      nodes.map((node) => this.catchUp(node)),
    );
  }

  /** Sends a node whatever it lacks of the plan that is in effect or on its way. */
  async catchUp(node: KnownNode): Promise<void> {
    const { target } = this;
    const { requests } = this.context;
    const { status } = node;
    if (!target || !status) return;
    const { version, startSlot, basis } = target;
    const config = this.lackedConfig(node, status, target);
    if (config) await requests.ask(node, { kind: 'config', ...config });
    // A meshed node has the timetable from beacons sooner than a request could bring it.
    if (startSlot === null || node.meshed || status.announcedVersion >= version) return;
    const { periodSlots, cellSlots, beaconSlots } = layoutOf(target);
    const timetable = { version, startSlot, periodSlots, cellSlots, beaconSlots };
    await requests.ask(node, { kind: 'activate', ...timetable, amends: basis?.amends });
  }

  /** Whether a start lies further ahead than one fixed now could: the clock has then gone back. */
  isOutOfStep(slot: number, startSlot: number): boolean {
    return startSlot > this.startAfter(slot);
  }

  /** What nodes said of cells that they no longer have says nothing of the new plan. */
  forgetOutdatedSamples(started: StoredPlan): void {
    const { reports, roster } = this.context;
    const { lastChange } = this.partsOf(started);
    for (const address of reports.samples.keys()) {
      if (!lastChange.has(roster.byAddress(address)?.id ?? '')) reports.samples.delete(address);
    }
  }

  private get target(): StoredPlan | undefined {
    const { pending, active } = this.context.store.plans;
    return pending && pending.state !== 'proposed' ? pending : active;
  }

  private partsOf(stored: StoredPlan): Parts {
    const { version, basis } = stored;
    if (this.parts?.version !== version) {
      const configs = nodeConfigs(stored, (id) => this.context.roster.byId(id)?.address ?? 0);
      this.parts = { version, configs, lastChange: new Map(basis?.unchanged) };
    }
    return this.parts;
  }

  /** A node carries its config into a plan that amends its own, even where that config is out of date. */
  private lackedConfig(node: KnownNode, status: Status, target: StoredPlan): Config | undefined {
    const { version, basis } = target;
    const { activeVersion, stagedVersion, carriedFrom = activeVersion } = status;
    if (stagedVersion === version) return undefined;
    const { configs, lastChange } = this.partsOf(target);
    const carries = activeVersion === version || activeVersion === basis?.amends;
    const config = configs.get(node.id);
    if (!config) return carries ? unscheduledConfig(version, node.address) : undefined;
    return carries && carriedFrom >= (lastChange.get(node.id) ?? version) ? undefined : config;
  }

  private async requireAccepted(
    version: number,
    nodes: readonly KnownNode[],
    receipts: readonly (Receipt | undefined)[],
  ): Promise<void> {
    const at = receipts.findIndex((receipt) => receipt && receipt.refusal !== REFUSALS.none);
    if (at < 0) return;
    const manner = receipts[at]?.refusal === REFUSALS.tooLarge ? ' as too large' : '';
    const cause = `${namedNodes([nodes[at].id])} refused it${manner}`;
    await this.abandon(cause, { verdict: 'unconfirmed', unconfirmed: [nodes[at].id] });
    throw new Error(`plan ${version} was abandoned: ${cause}`);
  }

  /** Under an earlier plan the change falls between two of its frames. */
  private startAfter(slot: number, pending?: StoredPlan): number {
    const { store, settings, roster } = this.context;
    const { active } = store.plans;
    if (!active || active.startSlot === null)
      return slot + settings.leadSlots + floodSlots(store.plans.pending);
    const { periodSlots, beaconFrames } = layoutOf(active);
    const isToldDirectly = ({ id }: { id: string }): boolean => {
      const node = roster.byId(id);
      return node !== undefined && isOnline(node) && !node.meshed;
    };
    const needsNoBeacons = pending?.basis?.amends && pending.plan.nodes.every(isToldDirectly);
    const overhearing = needsNoBeacons ? 0 : LEAD_BEACON_CYCLES * beaconFrames * periodSlots;
    const earliest = slot + Math.max(settings.leadSlots, overhearing);
    return active.startSlot + periodSlots * Math.ceil((earliest - active.startSlot) / periodSlots);
  }
}
