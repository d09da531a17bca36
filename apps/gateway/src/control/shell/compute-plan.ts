// Has the planner, in a worker thread, compute what a job asks for.
import { isSleepingPlan, type Plan } from '@motewise/planner';
import { inWorker } from '../../runtime/in-worker.js';
import type { StoredPlan } from '../../store/plan-record.js';
import type { Job, Proposal } from '../planning/job.js';
import { planOptions } from '../planning/plan-options.js';
import { proposalOf, type Draft } from '../planning/proposal.js';
import { estimateSite, networkOf } from '../planning/site-estimate.js';
import type { Seen } from '../site-view.js';
import { demandsKey, isForOtherDemands, shouldSleep, sleeps } from '../sleep.js';
import { diffFrom } from './diff-plans.js';

interface Site extends Seen<'demands' | 'links' | 'plans' | 'reports' | 'roster' | 'settings'> {
  readonly findPlan: (version: number) => Promise<StoredPlan | undefined>;
}

/** A review replaces the plan only if its frame is over this times a fresh plan's, or a fresh one lives this much longer. */
const MAX_STRETCH = 1.25;
/** A forecast was for the links of its day, and has no bearing on whether a plan works. */
const FORECAST_RULE = 10;

/** The plan that was in effect before, exactly as it was. */
async function draftRollback({ findPlan }: Site, active: StoredPlan): Promise<Draft> {
  const former = await findPlan(active.notes.base ?? 0);
  if (!former) throw new Error(`the plan before plan ${active.version} is no longer stored`);
  const { links = [], fades = [], layout, demands } = former.basis ?? {};
  const { plan } = former;
  return {
    plan,
    links,
    fades,
    demands,
    method: 'replanned',
    amends: true,
    beaconFrames: layout?.beaconFrames,
  };
}

const shortestLife = (plan: Plan): number =>
  (isSleepingPlan(plan) && plan.report.lifetimeYears.min) || 1;

function isMuchBetter(fresh: Plan, active: Plan): boolean {
  if (isSleepingPlan(fresh)) return shortestLife(fresh) > MAX_STRETCH * shortestLife(active);
  return active.frameSlots > MAX_STRETCH * fresh.frameSlots;
}

async function draftFor(site: Site, { trigger, base }: Job, signal: AbortSignal): Promise<Draft> {
  const { method, sink, damage } = trigger;
  const active = method === 'afresh' ? undefined : base;
  if (active && method === 'rollback') return draftRollback(site, active);
  const isAsleep = shouldSleep(site, sink);
  const demands = demandsKey(site.demands, isAsleep);
  const estimate = await estimateSite(site, damage, method === 'repair' ? active : undefined);
  const [network, options] = [
    await networkOf(estimate, site.demands),
    planOptions(site, sink, estimate.nodes),
  ];
  const common = {
    links: estimate.links,
    fades: estimate.fades,
    demands,
    amends: active !== undefined,
  };
  if (active && method === 'repair') {
    // A demand that has been withdrawn must not live on in the plan.
    const former = isSleepingPlan(active.plan) ? { ...active.plan, demands: {} } : active.plan;
    const repair = await inWorker('repair', [network, options, former], signal);
    const beaconFrames =
      repair.method === 'replanned' ? undefined : active.basis?.layout.beaconFrames;
    // With other demands the forecast changes, even if no cell does.
    const isNews = repair.method === 'kept' && demands !== active.basis?.demands;
    return {
      ...common,
      plan: repair.plan,
      method: isNews ? 'repaired' : repair.method,
      beaconFrames,
    };
  }
  const plan = await inWorker(isAsleep ? 'planSleeping' : 'plan', [network, options], signal);
  if (active && method === 'review' && !isMuchBetter(plan, active.plan))
    return { ...common, plan: active.plan, method: 'kept' };
  return { ...common, plan, method: 'replanned' };
}

/** An earlier plan again, if it passes `checkPlan` on today's links. */
async function draftRevert(
  site: Site,
  { trigger: { sink, damage, method } }: Job,
  former: StoredPlan,
  signal: AbortSignal,
): Promise<Draft> {
  const refusal = `plan ${former.version} does not suit the site as it is`;
  if (former.plan.sink !== sink.id) throw new Error(`${refusal}: it has another sink`);
  if (isForOtherDemands(site, former) || sleeps(former) !== shouldSleep(site, sink))
    throw new Error(`${refusal}: it was made for other demands`);
  const estimate = await estimateSite(site, damage, former);
  // Which nodes are out of reach may have changed, without any bearing on the plan.
  const served = new Set(former.plan.nodes.map(({ id }) => id));
  const unreachable = estimate.nodes.map(({ id }) => id).filter((id) => !served.has(id));
  const plan = { ...former.plan, unreachable };
  const options = planOptions(site, sink, estimate.nodes);
  const { faults } = await inWorker(
    'check',
    [await networkOf(estimate, site.demands), options, plan],
    signal,
  );
  const fault = faults.find(({ rule }) => rule !== FORECAST_RULE);
  if (fault) throw new Error(`${refusal}: ${fault.message}`);
  const { links, fades } = estimate;
  const beaconFrames = former.basis?.layout.beaconFrames;
  return {
    plan,
    links,
    fades,
    demands: former.basis?.demands,
    method: 'replanned',
    amends: method !== 'afresh',
    beaconFrames,
  };
}

export async function computePlan(site: Site, job: Job, signal: AbortSignal): Promise<Proposal> {
  const { base, former } = job;
  const draft = await (former
    ? draftRevert(site, job, former, signal)
    : draftFor(site, job, signal));
  const diff = await diffFrom(base, draft.plan);
  return proposalOf(
    draft,
    diff,
    base,
    site.roster.all().some(({ meshed }) => meshed),
  );
}
