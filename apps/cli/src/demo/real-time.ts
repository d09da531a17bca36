import { setInterval } from 'node:timers/promises';
import { SLOT_MS, type Demo } from './open-demo.js';
import { throughMesh } from './through-mesh.js';

/** A reading from each node every five seconds keeps a demo that is left running small. */
const SAMPLE_PERIOD_SLOTS = 500;
const SLOTS_PER_TICK = 5;

/** Runs the site at the pace of the clock, and lets it heal. Rejects when the demo is stopped. */
export async function runInRealTime(demo: Demo): Promise<void> {
  const { gateway, site, ledger, stopping } = demo;
  if (gateway.plan()?.formatVersion !== 2)
    await throughMesh(demo, gateway.setSamplePeriod(SAMPLE_PERIOD_SLOTS));
  ledger.isAlwaysOn = true;
  for await (const slots of setInterval(SLOTS_PER_TICK * SLOT_MS, SLOTS_PER_TICK, {
    signal: stopping,
  })) {
    await site.run(slots);
    // Plans are held for the sake of the opening comparison. A visitor may approve one first.
    if (gateway.status().phase === 'proposed') await gateway.approve().catch(() => undefined);
  }
}
