// The entry point of the thread that does a gateway's long computations.
import { parentPort } from 'node:worker_threads';
import type { Localization, LocalizeOptions } from '@motewise/localization';
import type {
  Plan,
  PlanCheck,
  PlanDiff,
  PlanOptions,
  Repair,
  SleepingOptions,
} from '@motewise/planner';
import type { Network } from '@motewise/radio';
import { slice, unslice, type Sliced } from './slices.js';

/** Each loads only its own package, since a thread may start for just one job. */
const JOBS = {
  /** Gives only a plan that has passed `checkPlan`. */
  async plan(network: Network, options: PlanOptions): Promise<Plan> {
    const { checkPlan, planNetwork } = await import('@motewise/planner');
    const plan = planNetwork(network, options);
    const { valid, faults } = checkPlan(plan, network, { capacities: options.capacities });
    if (!valid) throw new Error(`the plan fails its check: ${faults[0].message}`);
    return plan;
  },
  /** So do these two. */
  async planSleeping(network: Network, options: SleepingOptions): Promise<Plan> {
    return (await import('@motewise/planner')).planSleepingNetwork(network, options);
  },
  async repair(network: Network, options: PlanOptions, plan: Plan): Promise<Repair> {
    return (await import('@motewise/planner')).repairPlan(plan, network, options);
  },
  async check(network: Network, { capacities }: PlanOptions, plan: Plan): Promise<PlanCheck> {
    return (await import('@motewise/planner')).checkPlan(plan, network, { capacities });
  },
  async diff(before: Plan, after: Plan): Promise<PlanDiff> {
    return (await import('@motewise/planner')).diffPlans(before, after);
  },
  async localize(network: Network, options: LocalizeOptions): Promise<Localization> {
    return (await import('@motewise/localization')).localize(network, options);
  },
};

export type Jobs = typeof JOBS;

export interface JobRequest {
  readonly job: keyof Jobs;
  readonly sliced: readonly Sliced[];
}

async function answer({ job, sliced }: JobRequest): Promise<void> {
  const jobs = JOBS as Record<keyof Jobs, (...input: never[]) => Promise<unknown>>;
  const input = (await Promise.all(sliced.map(unslice))) as never[];
  parentPort?.postMessage(await slice(await jobs[job](...input)));
}

// A job that fails ends the thread, and its error goes to the thread's owner.
parentPort?.on('message', (request: JobRequest) => {
  answer(request).catch((error: unknown) =>
    queueMicrotask(() => {
      throw error;
    }),
  );
});
