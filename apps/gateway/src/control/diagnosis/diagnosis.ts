import type { Silence } from '../../site/node-reports.js';
import { isOnline, type KnownNode } from '../../site/roster.js';
import type { StoredLink } from '../../store/link-table.js';
import type { StoredPlan } from '../../store/plan-record.js';
import type { Seen } from '../site-view.js';
import { SLEEPING_ABSENT_MS, sleeps } from '../sleep.js';
import { layoutOf } from '../slotframe.js';

/** A node reports at once when it misses a neighbor of which it hears this share, and when that ends. */
const STRONG_SHARE = 0.75;
const NOTABLE_CYCLES = 3;
/** No link is trusted to deliver more than this, since losses come in bursts. */
const MOST_TRUSTED_SHARE = 0.95;
/** A node is dead, or a link is, once a living one would have been heard but for this chance. */
const CHANCE = { deadNode: 1e-9, muteLink: 1e-7, silentChild: 1e-3 };
/** A child reports its parent silent after 3 frames. These further ones let a restart pass. */
const SILENT_FRAMES = 3;
/** A meshed parent that lives answers within this many frames. */
const PROBE_FRAMES = { awake: 12, asleep: 24 };

export type Evidence = Seen<'roster' | 'links' | 'reports' | 'settings' | 'nowMs'>;

const servedBy = new WeakMap<StoredPlan['plan'], ReadonlySet<string>>();

/** Reads the nodes' reports for nodes that have died, and links that have fallen mute, under a plan. */
export class Diagnosis {
  private readonly periodSlots: number;
  private readonly cycleSlots: number;
  private readonly sleeps: boolean;
  private readonly served: ReadonlySet<string>;
  /** By the parent's address. */
  private readonly silentChildren = new Map<number, number>();
  private readonly deafness = new Map<number, boolean>();

  constructor(
    private readonly site: Evidence,
    active: StoredPlan,
  ) {
    const { periodSlots, beaconFrames } = layoutOf(active);
    const { plan } = active;
    this.periodSlots = periodSlots;
    this.sleeps = sleeps(active);
    this.cycleSlots = periodSlots * beaconFrames;
    this.served = servedBy.get(plan) ?? new Set(plan.nodes.map(({ id }) => id));
    servedBy.set(plan, this.served);
    for (const [child, { address, silent, slot }] of site.reports.samples) {
      if (!silent || this.framesSince(slot) < SILENT_FRAMES || !this.isWitness(child)) continue;
      this.silentChildren.set(address, (this.silentChildren.get(address) ?? 0) + 1);
    }
  }

  framesSince(slot: number): number {
    return (this.site.reports.slot - slot) / this.periodSlots;
  }

  isMute(link: StoredLink): boolean {
    return this.chanceOf(link) < CHANCE.muteLink;
  }

  /** One witness will do for a node that is offline too. For another, most who hear it well must agree. */
  isDead(node: KnownNode): boolean {
    const { reports, links, settings, nowMs } = this.site;
    const { address } = node;
    const children = this.silentChildren.get(address) ?? 0;
    const heardWellBy = (listeners: Iterable<number>): StoredLink[] =>
      [...listeners]
        .flatMap((listener) => links.find(address, listener) ?? [])
        .filter((link) => isStrong(link) && this.isWitness(link.receiver));
    const missed = heardWellBy(reports.silences.get(address)?.keys() ?? []).filter((link) =>
      this.isMissed(link),
    );
    if (!isOnline(node)) {
      // Only a sink's word on a meshed node is sure. Without that it may just not have been heard from yet.
      const leastMs =
        this.sleeps && node.meshed !== false && !node.isGivenUp ? SLEEPING_ABSENT_MS : 0;
      const isAbsent = nowMs - node.offlineSinceMs >= Math.max(settings.absentMs, leastMs);
      return isAbsent || children + missed.length > 0;
    }
    if (this.isDeaf(address) || (children > 0 && this.failsProbe(address))) return true;
    const chance = this.chanceOfAll(missed) * CHANCE.silentChild ** children;
    if (missed.length === 0 || chance >= CHANCE.deadNode) return false;
    const listeners = heardWellBy(links.heardBy(address).map(({ sender }) => sender));
    return 2 * missed.length > listeners.length;
  }

  /** One that has lost its own parent has an excuse. */
  private failsProbe(address: number): boolean {
    const { probes, samples } = this.site.reports;
    const askedSlot = probes.get(address);
    if (askedSlot === undefined || samples.get(address)?.silent) return false;
    return this.framesSince(askedSlot) >= PROBE_FRAMES[this.sleeps ? 'asleep' : 'awake'];
  }

  /** A receiver can fail on its own. Its node is then heard as ever, and misses all that it heard well. */
  private isDeaf(address: number): boolean {
    const { reports, links } = this.site;
    if (!reports.listeners.has(address)) return false;
    let isDeaf = this.deafness.get(address);
    if (isDeaf === undefined) {
      const strong = links
        .heardBy(address)
        .filter((link) => isStrong(link) && this.isServed(link.sender));
      const missesAll = strong.length > 1 && strong.every((link) => this.isMissed(link));
      isDeaf = missesAll && this.chanceOfAll(strong) < CHANCE.deadNode;
      this.deafness.set(address, isDeaf);
    }
    return isDeaf;
  }

  private isServed(address: number): boolean {
    const node = this.site.roster.byAddress(address);
    return node !== undefined && isOnline(node) && this.served.has(node.id);
  }

  /** Another node would not take back what it has reported, or does not count beacon cycles. */
  private isWitness(address: number): boolean {
    return this.isServed(address) && !this.isDeaf(address);
  }

  private silenceOf({ sender, receiver }: StoredLink): Silence | undefined {
    return this.site.reports.silences.get(sender)?.get(receiver);
  }

  private isMissed(link: StoredLink): boolean {
    return (this.silenceOf(link)?.cycles ?? 0) >= NOTABLE_CYCLES;
  }

  private chanceOfAll(links: readonly StoredLink[]): number {
    return links.reduce((product, link) => product * this.chanceOf(link), 1);
  }

  /** The silence of a strong link is known to last, since its end would have been reported. */
  private chanceOf(link: StoredLink): number {
    const { cycles = 0, slot = 0 } = this.silenceOf(link) ?? {};
    const lasts = isStrong(link) && cycles >= NOTABLE_CYCLES;
    const since = lasts ? Math.floor((this.site.reports.slot - slot) / this.cycleSlots) : 0;
    const share = Math.min(MOST_TRUSTED_SHARE, link.received / link.sent);
    return (1 - share) ** (cycles + Math.max(0, since));
  }
}

function isStrong({ sent, received }: StoredLink): boolean {
  return received >= STRONG_SHARE * sent;
}
