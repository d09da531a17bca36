import type { Random } from '@motewise/core';
import type { RoutingTree } from '../routing-tree.js';
import type { Schedule } from '../schedule.js';
import { Traffic } from '../traffic.js';

/** A run ends once it has seen this many late readings. */
const ENOUGH_LATE = 100;
const MIN_FRAMES = 8;

/** The nodes with at least this share of the worst one's blame are named too. */
const NAMED_SHARE = 0.5;

/** The nodes at which late readings waited when a frame ended, or that were full; the worst first. */
export function blame(
  tree: RoutingTree,
  schedule: Schedule,
  frames: number,
  random: Random,
): number[] {
  const traffic = new Traffic(tree, schedule, random);
  const waits = new Float64Array(tree.parent.length);
  /** By origin: where its reading was when its own frame ended. */
  const firstWait = new Int32Array(tree.parent.length);
  for (let frame = 0, late = 0; frame < frames; frame++) {
    const missed = traffic.runFrame(frame);
    if (missed > 0) {
      traffic.forEachQueued(frame - 1, (holder, origin) => {
        waits[holder]++;
        waits[firstWait[origin]]++;
      });
    }
    traffic.forEachQueued(frame, (holder, origin) => (firstWait[origin] = holder));
    late += missed;
    if (late === Infinity || (late >= ENOUGH_LATE && frame >= MIN_FRAMES)) break;
  }
  const share = (node: number): number => waits[node] + traffic.refusals[node];
  const ranked = tree.uplinks.sensors.toSorted((a, b) => share(b) - share(a));
  return ranked.filter((node) => share(node) > NAMED_SHARE * share(ranked[0]));
}
