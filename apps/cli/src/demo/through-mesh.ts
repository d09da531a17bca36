import { setTimeout } from 'node:timers/promises';
import type { Demo } from './open-demo.js';

const SLOTS_AT_ONCE = 32;

/** Awaits the gateway. In a mesh the nodes' messages need slots, which run whenever any may be on the way. */
export async function throughMesh<Value>(demo: Demo, awaited: Promise<Value>): Promise<Value> {
  const { gateway, site, isMesh } = demo;
  const progress = { isDone: !isMesh };
  const finish = (): void => void (progress.isDone = true);
  awaited.then(finish, finish);
  while (!progress.isDone) {
    if (site.isBusy() || ['waiting', 'surveying'].includes(gateway.status().phase))
      await site.run(SLOTS_AT_ONCE);
    await setTimeout(1);
  }
  return awaited;
}
