import type { Plan, PlanOptions, Repair } from '@motewise/planner';
import { ConflictError } from '../../runtime/conflict-error.js';
import type { Context } from '../../context.js';
import { inWorker } from '../../runtime/in-worker.js';
import type { KnownNode } from '../../site/roster.js';
import type { StoredPlan } from '../../store/plan-record.js';
import { estimateLinks, networkOf, type SiteEstimate } from './site-estimate.js';
import type { Damage } from '../diagnosis/damage.js';
import { setbacksIn } from '../diagnosis/hold-off.js';
import { USABLE_PDR } from '../diagnosis/link-estimates.js';
import type { Trigger } from '../diagnosis/trigger.js';

/** A review replaces the plan only if its frame is over this times a fresh plan's. */
const MAX_STRETCH = 1.25;

/** A plan that is not stored yet, and what it rests on. */
export interface Draft extends Pick<SiteEstimate, 'links' | 'fades'> {
  readonly plan: Plan;
  readonly method: Repair['method'];
  /** Whether nodes may keep their configs from the plan in effect, and which beacon cycle they then need. */
  readonly amends: boolean;
  readonly beaconFrames?: number;
}

/** Today's site, in which whatever has not changed since `stored` was planned stays as it was then. */
async function estimateSite(
  context: Context,
  damage: Damage,
  stored?: StoredPlan,
): Promise<SiteEstimate> {
  const { nodes, diagnosis, faded } = damage;
  const links = await estimateLinks(context, nodes, stored?.basis?.links, diagnosis);
  const known = diagnosis ? (context.store.plans.active?.basis?.fades ?? []) : [];
  const lasting = known.filter(({ untilSlot }) => untilSlot > context.reports.slot);
  const found = faded.map(({ child, parent, pdr, untilSlot }) => ({
    child,
    parent,
    pdr,
    untilSlot,
  }));
  const fades = new Map(
    [...lasting, ...found].map((fade) => [`${fade.child}\0${fade.parent}`, fade]),
  );
  return { nodes, links, fades: [...fades.values()] };
}

function planOptions(
  { settings, store }: Context,
  sink: KnownNode,
  { nodes }: SiteEstimate,
): PlanOptions {
  return {
    sink: sink.id,
    // A plan that failed is not made again.
    seed: settings.seed + setbacksIn(store.plans.history).length,
    slotMs: settings.slotMs,
    weakLinkPdr: USABLE_PDR,
    // The protocol has nodes lower their power in cells only.
    fullPowerBeacons: true,
    capacities: new Map(nodes.map(({ id, capacity }) => [id, capacity])),
  };
}

/** The plan that was in effect before, exactly as it was. */
async function draftRollback({ store }: Context, active: StoredPlan): Promise<Draft> {
  const former = await store.plans.find(active.notes.base ?? 0);
  if (!former) throw new Error(`the plan before plan ${active.version} is no longer stored`);
  const { links = [], fades = [], layout } = former.basis ?? {};
  const { plan } = former;
  return {
    plan,
    links,
    fades,
    method: 'replanned',
    amends: true,
    beaconFrames: layout?.beaconFrames,
  };
}

export async function draftFor(
  context: Context,
  need: Trigger,
  signal: AbortSignal,
): Promise<Draft> {
  const { method, sink, damage } = need;
  const active = method === 'afresh' ? undefined : context.store.plans.active;
  if (active && method === 'rollback') return draftRollback(context, active);
  const estimate = await estimateSite(context, damage, method === 'repair' ? active : undefined);
  const [network, options] = [await networkOf(estimate), planOptions(context, sink, estimate)];
  const basis = { links: estimate.links, fades: estimate.fades, amends: active !== undefined };
  if (active && method === 'repair') {
    const repair = await inWorker('repair', [network, options, active.plan], signal);
    const isRepair = repair.method !== 'replanned';
    const beaconFrames = isRepair ? active.basis?.layout.beaconFrames : undefined;
    return { ...basis, plan: repair.plan, method: repair.method, beaconFrames };
  }
  const plan = await inWorker('plan', [network, options], signal);
  if (active && method === 'review' && active.plan.frameSlots <= MAX_STRETCH * plan.frameSlots) {
    return { ...basis, plan: active.plan, method: 'kept' };
  }
  return { ...basis, plan, method: 'replanned' };
}

/** An earlier plan again, if it passes `checkPlan` on today's links. */
export async function draftRevert(
  context: Context,
  { sink, damage, method }: Trigger,
  former: StoredPlan,
  signal: AbortSignal,
): Promise<Draft> {
  const refusal = `plan ${former.version} does not suit the site as it is`;
  if (former.plan.sink !== sink.id) throw new ConflictError(`${refusal}: it has another sink`);
  const estimate = await estimateSite(context, damage, former);
  // Which nodes are out of reach may have changed, without any bearing on the plan.
  const served = new Set(former.plan.nodes.map(({ id }) => id));
  const unreachable = estimate.nodes.map(({ id }) => id).filter((id) => !served.has(id));
  const plan = { ...former.plan, unreachable };
  const options = planOptions(context, sink, estimate);
  const { faults } = await inWorker('check', [await networkOf(estimate), options, plan], signal);
  if (faults.length > 0) throw new ConflictError(`${refusal}: ${faults[0].message}`);
  const { links, fades } = estimate;
  const beaconFrames = former.basis?.layout.beaconFrames;
  return { plan, links, fades, method: 'replanned', amends: method !== 'afresh', beaconFrames };
}
