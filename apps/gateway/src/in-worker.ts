import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { slice, unslice, type Sliced } from './slices.js';
import type { Jobs } from './worker.js';

/** The built file, whether this one runs from `dist` or, under test, from `src`. */
const WORKER_FILE = new URL('../dist/worker.js', import.meta.url);

/** Runs a job off the event loop. */
export async function inWorker<Job extends keyof Jobs>(
  job: Job,
  input: Parameters<Jobs[Job]>,
  signal?: AbortSignal,
): Promise<Awaited<ReturnType<Jobs[Job]>>> {
  const sliced: Sliced[] = [];
  for (const argument of input) sliced.push(await slice(argument));
  const worker = new Worker(WORKER_FILE, { workerData: { job, sliced }, execArgv: [] });
  try {
    const [result] = (await once(worker, 'message', { signal })) as [Sliced];
    return (await unslice(result)) as Awaited<ReturnType<Jobs[Job]>>;
  } finally {
    await worker.terminate();
  }
}
