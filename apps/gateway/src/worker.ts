// The entry point of the thread that does a gateway's long computations.
import { parentPort, workerData } from 'node:worker_threads';
import type { Localization, LocalizeOptions } from '@motewise/localization';
import type { Plan, PlanCheck, PlanDiff, PlanOptions, Repair } from '@motewise/planner';
import type { Network } from '@motewise/radio';
import { slice, unslice, type Sliced } from './slices.js';

/** Each loads only its own package, since a thread starts for every job. */
const JOBS = {
  /** Gives only a plan that has passed `checkPlan`. */
  async plan(network: Network, options: PlanOptions): Promise<Plan> {
    const { checkPlan, planNetwork } = await import('@motewise/planner');
    const plan = planNetwork(network, options);
    const { valid, faults } = checkPlan(plan, network, { capacities: options.capacities });
    if (!valid) throw new Error(`the plan fails its check: ${faults[0].message}`);
    return plan;
  },
  /** So does this. */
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

const { job, sliced } = workerData as { job: keyof Jobs; sliced: Sliced[] };
const run = JOBS[job] as (...input: unknown[]) => Promise<unknown>;
parentPort?.postMessage(await slice(await run(...(await Promise.all(sliced.map(unslice))))));
