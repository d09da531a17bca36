import type { Context } from '../context.js';
import { isOnline, type KnownNode } from '../roster.js';
import type { StoredLink } from '../store/link-table.js';
import type { StoredPlan } from '../store/plan-table.js';
import { layoutOf } from './air-layout.js';
import type { Silence } from './health.js';

/** A node reports at once when it misses a neighbor of which it hears this share, and when that ends. */
const STRONG_SHARE = 0.75;
const NOTABLE_CYCLES = 3;
/** No link is trusted to deliver more than this, since losses come in bursts. */
const MOST_TRUSTED_SHARE = 0.95;
/** A node is dead, or a link is, once a living one would have been heard but for this chance. */
const CHANCE = { deadNode: 1e-9, muteLink: 1e-7, silentChild: 1e-3 };
/** A child reports its parent silent after 3 frames. These further ones let a restart pass. */
const SILENT_FRAMES = 3;

/** Reads the nodes' reports for nodes that have died, and links that have fallen mute, under a plan. */
export class Diagnosis {
  private readonly periodSlots: number;
  private readonly cycleSlots: number;
  /** By the parent's address. */
  private readonly silentChildren = new Map<number, number>();

  constructor(
    private readonly context: Context,
    active: StoredPlan,
  ) {
    const { periodSlots, beaconFrames } = layoutOf(active);
    this.periodSlots = periodSlots;
    this.cycleSlots = periodSlots * beaconFrames;
    for (const { address, silent, slot } of context.health.samples.values()) {
      if (!silent || this.framesSince(slot) < SILENT_FRAMES) continue;
      this.silentChildren.set(address, (this.silentChildren.get(address) ?? 0) + 1);
    }
  }

  framesSince(slot: number): number {
    return (this.context.health.slot - slot) / this.periodSlots;
  }

  isMute(link: StoredLink): boolean {
    const silence = this.context.health.silences.get(link.sender)?.get(link.receiver);
    return silence !== undefined && this.chanceOf(silence, link) < CHANCE.muteLink;
  }

  /** One witness will do for a node that is offline too. For another, most who hear it well must agree. */
  isDead(node: KnownNode): boolean {
    const { health, store, roster, settings } = this.context;
    const children = this.silentChildren.get(node.address) ?? 0;
    const missed = [...(health.silences.get(node.address) ?? [])].flatMap(([listener, silence]) => {
      const link = store.links.find(node.address, listener);
      return link && silence.cycles >= NOTABLE_CYCLES ? [{ link, silence }] : [];
    });
    const witnesses = missed.filter(({ link }) => isStrong(link)).length;
    if (!isOnline(node)) {
      const isAbsent = performance.now() - node.offlineSinceMs >= settings.absentMs;
      return isAbsent || children + witnesses > 0;
    }
    const chance = missed.reduce(
      (product, { link, silence }) => product * this.chanceOf(silence, link),
      CHANCE.silentChild ** children,
    );
    if (witnesses === 0 || chance >= CHANCE.deadNode) return false;
    const listeners = store.links.heardBy(node.address).filter(({ sender }) => {
      const [listener, link] = [roster.byAddress(sender), store.links.find(node.address, sender)];
      return listener && isOnline(listener) && link && isStrong(link);
    });
    return 2 * witnesses > listeners.length;
  }

  /** The silence of a strong link is known to last, since its end would have been reported. */
  private chanceOf({ cycles, slot }: Silence, link: StoredLink): number {
    const lasts = isStrong(link) && cycles >= NOTABLE_CYCLES;
    const since = lasts ? Math.floor((this.context.health.slot - slot) / this.cycleSlots) : 0;
    const share = Math.min(MOST_TRUSTED_SHARE, link.received / link.sent);
    return (1 - share) ** (cycles + Math.max(0, since));
  }
}

function isStrong({ sent, received }: StoredLink): boolean {
  return received >= STRONG_SHARE * sent;
}
