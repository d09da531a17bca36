import type { Plan, PlanOptions, Repair } from '@motewise/planner';
import { ConflictError } from '../conflict-error.js';
import type { Context } from '../context.js';
import { inWorker } from '../in-worker.js';
import type { KnownNode } from '../roster.js';
import type { StoredPlan } from '../store/plan-table.js';
import { estimateLinks, networkOf, type Belief } from './belief.js';
import type { Damage } from './damage.js';
import { setbacksIn } from './hold-off.js';
import { USABLE_PDR } from './link-estimates.js';
import type { Need } from './plan-need.js';

/** A review replaces the plan only if its frame is over this times a fresh plan's. */
const MAX_STRETCH = 1.25;

/** A plan that is not stored yet, and what it rests on. */
export interface Draft extends Pick<Belief, 'links' | 'fades'> {
  readonly plan: Plan;
  readonly method: Repair['method'];
  /** Whether nodes may keep their configs from the plan in effect, and which beacon cycle they then need. */
  readonly amends: boolean;
  readonly beaconFrames?: number;
}

/** Today's site, in which whatever has not changed since `stored` was planned stays as it was then. */
async function believe(context: Context, damage: Damage, stored?: StoredPlan): Promise<Belief> {
  const { nodes, diagnosis, faded } = damage;
  const links = await estimateLinks(context, nodes, stored?.footing?.links, diagnosis);
  const known = diagnosis ? (context.store.plans.active?.footing?.fades ?? []) : [];
  const lasting = known.filter(({ untilSlot }) => untilSlot > context.health.slot);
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
  { nodes }: Belief,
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
  const { links = [], fades = [], layout } = former.footing ?? {};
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

export async function draftFor(context: Context, need: Need, signal: AbortSignal): Promise<Draft> {
  const { method, sink, damage } = need;
  const active = method === 'afresh' ? undefined : context.store.plans.active;
  if (active && method === 'rollback') return draftRollback(context, active);
  const belief = await believe(context, damage, method === 'repair' ? active : undefined);
  const [network, options] = [await networkOf(belief), planOptions(context, sink, belief)];
  const footing = { links: belief.links, fades: belief.fades, amends: active !== undefined };
  if (active && method === 'repair') {
    const repair = await inWorker('repair', [network, options, active.plan], signal);
    const isRepair = repair.method !== 'replanned';
    const beaconFrames = isRepair ? active.footing?.layout.beaconFrames : undefined;
    return { ...footing, plan: repair.plan, method: repair.method, beaconFrames };
  }
  const plan = await inWorker('plan', [network, options], signal);
  if (active && method === 'review' && active.plan.frameSlots <= MAX_STRETCH * plan.frameSlots) {
    return { ...footing, plan: active.plan, method: 'kept' };
  }
  return { ...footing, plan, method: 'replanned' };
}

/** An earlier plan again, if it passes `checkPlan` on today's links. */
export async function draftRevert(
  context: Context,
  { sink, damage, method }: Need,
  former: StoredPlan,
  signal: AbortSignal,
): Promise<Draft> {
  const refusal = `plan ${former.version} does not suit the site as it is`;
  if (former.plan.sink !== sink.id) throw new ConflictError(`${refusal}: it has another sink`);
  const belief = await believe(context, damage, former);
  // Which nodes are out of reach may have changed, without any bearing on the plan.
  const served = new Set(former.plan.nodes.map(({ id }) => id));
  const unreachable = belief.nodes.map(({ id }) => id).filter((id) => !served.has(id));
  const plan = { ...former.plan, unreachable };
  const options = planOptions(context, sink, belief);
  const { faults } = await inWorker('check', [await networkOf(belief), options, plan], signal);
  if (faults.length > 0) throw new ConflictError(`${refusal}: ${faults[0].message}`);
  const { links, fades } = belief;
  const beaconFrames = former.footing?.layout.beaconFrames;
  return { plan, links, fades, method: 'replanned', amends: method !== 'afresh', beaconFrames };
}
