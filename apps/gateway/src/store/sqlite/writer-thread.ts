// The entry point of the thread that commits, so that no fsync holds up the event loop.
import { parentPort, workerData } from 'node:worker_threads';
import type { Batch, Committed } from '../database.js';
import { unpackReadings } from './packed-readings.js';
import { Writer } from './writer.js';

export type WriterRequest = (Omit<Batch, 'readings'> & { packed: Float64Array }) | 'close';
export type WriterReply = Committed | { fault: string };

const writer = new Writer(workerData as string);

function answer(request: Exclude<WriterRequest, 'close'>): WriterReply {
  try {
    return writer.commit({ ...request, readings: unpackReadings(request.packed) });
  } catch (error) {
    return { fault: (error as Error).message };
  }
}

parentPort?.on('message', (request: WriterRequest) => {
  if (request !== 'close') return parentPort?.postMessage(answer(request));
  writer.close();
  parentPort?.close();
});
