import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import type { Plan, PlanOptions } from '@motewise/planner';
import type { Network } from '@motewise/radio';

export interface PlanJob {
  readonly network: Network;
  readonly options: PlanOptions;
}

/** The built file, whether this one runs from `dist` or, under test, from `src`. */
const WORKER_FILE = new URL('../../dist/control/plan-worker.js', import.meta.url);

/** Plans and checks off the event loop. Gives only a plan that has passed `checkPlan`. */
export async function planInWorker(job: PlanJob, signal: AbortSignal): Promise<Plan> {
  const worker = new Worker(WORKER_FILE, { workerData: job, execArgv: [] });
  try {
    const [plan] = (await once(worker, 'message', { signal })) as [Plan];
    return plan;
  } finally {
    await worker.terminate();
  }
}
