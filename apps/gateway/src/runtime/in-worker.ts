import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { slice, unslice, type Sliced } from './slices.js';
import type { JobRequest, Jobs } from './worker.js';

/** The built file, whether this one runs from `dist` or, under test, from `src`. */
const WORKER_FILE = new URL('../../dist/runtime/worker.js', import.meta.url);

/** A new thread spends most of a second loading and compiling the planner, so one waits this long for another job. */
const SPARE_MS = 30_000;
/** After a longer job that second matters less than the memory that the thread holds. */
const SHORT_JOB_MS = 3000;

let spare: { readonly worker: Worker; readonly timer: NodeJS.Timeout } | undefined;

function takeThread(): Worker {
  if (!spare) return new Worker(WORKER_FILE, { execArgv: [] });
  const { worker, timer } = spare;
  spare = undefined;
  clearTimeout(timer);
  worker.ref();
  return worker;
}

/** A spare thread does not keep the process alive. */
function keepThread(worker: Worker): void {
  const timer = setTimeout(() => void takeThread().terminate(), SPARE_MS).unref();
  worker.unref();
  spare = { worker, timer };
}

/** Runs a job off the event loop. Jobs that overlap each get a thread. */
export async function inWorker<Job extends keyof Jobs>(
  job: Job,
  input: Parameters<Jobs[Job]>,
  signal?: AbortSignal,
): Promise<Awaited<ReturnType<Jobs[Job]>>> {
  const sliced: Sliced[] = [];
  for (const argument of input) sliced.push(await slice(argument));
  const [worker, startMs] = [takeThread(), performance.now()];
  let result: Sliced;
  try {
    worker.postMessage({ job, sliced } satisfies JobRequest);
    [result] = (await once(worker, 'message', { signal })) as [Sliced];
  } catch (error) {
    await worker.terminate();
    throw error;
  }
  if (!spare && performance.now() - startMs < SHORT_JOB_MS) keepThread(worker);
  else await worker.terminate();
  return (await unslice(result)) as Awaited<ReturnType<Jobs[Job]>>;
}
