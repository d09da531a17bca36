// The entry point of the planning thread.
import { parentPort, workerData } from 'node:worker_threads';
import { checkPlan, planNetwork } from '@motewise/planner';
import type { PlanJob } from './plan-in-worker.js';

const { network, options } = workerData as PlanJob;
const plan = planNetwork(network, options);
const { valid, faults } = checkPlan(plan, network, { capacities: options.capacities });
if (!valid) throw new Error(`the plan fails its check: ${faults[0].message}`);
parentPort?.postMessage(plan);
