import type { Observation } from '@motewise/meshtastic';
import type { Changes } from '../runtime/changes.js';
import type { Settings } from '../settings/settings.js';
import type { MessageCounts } from '../site/message-counts.js';
import { isOnline, type KnownNode, type Roster } from '../site/roster.js';
import type { RecordEvent } from '../store/event-table.js';
import type { Store } from '../store/store.js';
import { blend, linksInto } from './link-quality.js';
import { NO_PROFILE, profileOf, type Profile, type Signal } from './profile.js';

export interface RecordParts {
  readonly settings: Pick<Settings, 'slotMs'>;
  readonly store: Pick<Store, 'committer' | 'facts' | 'links' | 'nodes' | 'results'>;
  readonly roster: Roster;
  readonly counts: MessageCounts;
  readonly changes: Pick<Changes, 'notify'>;
  readonly record: RecordEvent;
}

export type MeshSettings = NonNullable<Settings['meshtastic']>;
type Seen<Kind> = Extract<Observation, { kind: Kind }>;

const IDENTITY = {
  boot: 0,
  firmware: 'Meshtastic',
  capacity: { neighbors: 0, queue: 0, cells: 0, relays: 0 },
};
/** A link outlasts its nodes' silence this many times, since neighbors are listed only every few hours. */
const LINK_LIFE = 4;
/** The time that a node was heard is stored to this share of `silentMs`, to spare the disk. */
const HEARD_STEP = 0.01;
/** Links into one node. A device remembers fewer nodes than this. */
const MAX_SIGNALS = 512;
/** A list of neighbors this long may have been cut off. */
const FULL_LIST = 10;
/** A node's links are written all together, so under a flood that may take only this share of the time. */
const WRITING_SHARE = 0.05;

/** Writes what is observed of a mesh into the roster and the store, and ages it. */
export class MeshRecord {
  /** New signals, by their receiver. */
  private readonly drafts = new Map<
    KnownNode,
    { signals: Map<string, Signal>; listedMs?: number }
  >();
  private timer: NodeJS.Timeout | undefined;
  private restMs = 0;

  constructor(
    private readonly parts: RecordParts,
    private readonly settings: MeshSettings,
  ) {
    // The SNR floor may have changed.
    for (const node of parts.roster.all()) {
      const profile = profileOf(parts.store, node.id);
      if (profile) this.saveLinks(node, profile);
    }
  }

  /** Takes all that one packet showed. */
  take(observations: readonly Observation[], idOf: (node: number) => string): void {
    const { roster } = this.parts;
    const heardBy = new Map<KnownNode, Seen<'link'>[]>();
    for (const seen of observations) {
      if (seen.kind === 'heard') this.hear(seen, idOf(seen.node));
      const address = seen.kind === 'link' ? seen.to : seen.node;
      const node = roster.byId(idOf(address));
      if (node?.address !== address) continue;
      if (seen.kind === 'link') heardBy.set(node, [...(heardBy.get(node) ?? []), seen]);
      else if (seen.kind === 'reading') this.addReading(seen);
      else if (seen.kind === 'position') this.place(node, seen);
      else if (seen.kind === 'name')
        this.change(node, { name: seen.name || undefined, relays: seen.relays });
    }
    for (const [node, links] of heardBy) this.addLinks(node, links, idOf);
  }

  /** Stores the links that wait. */
  flush(): void {
    const startMs = performance.now();
    clearTimeout(this.timer);
    this.timer = undefined;
    if (this.drafts.size === 0) return;
    for (const [node, { signals, listedMs }] of this.drafts) {
      this.change(node, { signals: Object.fromEntries(signals), listedMs });
      this.saveLinks(node, this.profile(node));
    }
    this.drafts.clear();
    this.restMs = (performance.now() - startMs) / WRITING_SHARE;
    this.parts.changes.notify();
  }

  /** Takes silent nodes for offline, and drops old links. */
  age(): void {
    const { roster, store, record } = this.parts;
    const { silentMs } = this.settings;
    const [nowMs, lifeMs] = [Date.now(), LINK_LIFE * silentMs];
    this.flush();
    for (const node of roster.all()) {
      const profile = profileOf(store, node.id);
      if (!profile) continue;
      if (isOnline(node) && nowMs - profile.heardMs >= silentMs) {
        roster.disconnect(node, node.connection);
        record({ kind: 'node.offline', node: node.id, message: 'has fallen silent' });
      }
      if (nowMs - (profile.listedMs ?? nowMs) >= lifeMs) this.change(node, { listedMs: undefined });
      this.dropSignals(node, (_, { atMs }) => nowMs - atMs >= lifeMs);
    }
  }

  forget({ id }: KnownNode): void {
    const { roster, store } = this.parts;
    this.flush();
    for (const node of roster.all()) this.dropSignals(node, (sender) => sender === id);
    if (profileOf(store, id)) store.results.keep({ kind: 'profile', name: id, value: NO_PROFILE });
  }

  private hear({ node: address, isUplink }: Seen<'heard'>, id: string): void {
    const { roster, store, counts, record } = this.parts;
    const known = roster.byId(id);
    const isBack = known && !isOnline(known);
    const node = roster.overhear({ ...IDENTITY, address, id, sink: isUplink || !!known?.sink });
    if (typeof node === 'string') return counts.drop(node, { cause: `Meshtastic node ${id}` });
    store.nodes.save(node);
    store.facts.setRemoved(address, false);
    if (Date.now() - this.profile(node).heardMs >= HEARD_STEP * this.settings.silentMs)
      this.change(node, { heardMs: Date.now() });
    if (!known) record({ kind: 'node.joined', node: id, message: 'was heard for the first time' });
    if (isBack) record({ kind: 'node.online', node: id, message: 'is online again' });
  }

  /** The packet's id keeps a copy out of the store even across a restart. Nodes' clocks are often unset. */
  private addReading({ node: origin, packetId, measurements }: Seen<'reading'>): void {
    const { store, settings, counts, changes } = this.parts;
    const slot = Math.floor(Date.now() / settings.slotMs);
    const [boot, sequence] = packetId === 0 ? [1, Math.floor(Date.now() / 1000)] : [0, packetId];
    const commit = store.committer.addReadings([{ origin, boot, sequence, slot, measurements }]);
    if (!commit) return counts.drop('overloaded');
    commit.then(
      () => changes.notify(),
      ({ message: cause }: Error) => counts.drop('storeFault', { cause }),
    );
  }

  private place(node: KnownNode, { lat, lon, isBlurred }: Seen<'position'>): void {
    if (this.change(node, { place: isBlurred ? undefined : { lat, lon } }))
      this.parts.counts.reports++;
  }

  private addLinks(node: KnownNode, links: Seen<'link'>[], idOf: (node: number) => string): void {
    const { signals, listedMs } = this.profile(node);
    const draft = this.drafts.get(node) ?? { signals: new Map(Object.entries(signals)), listedMs };
    const atMs = Date.now();
    for (const { from, snrDb, rssiDbm } of links) {
      const [id, former] = [idOf(from), draft.signals.get(idOf(from))];
      if ((former || draft.signals.size < MAX_SIGNALS) && this.parts.roster.byId(id))
        draft.signals.set(id, blend(former, { snrDb, rssiDbm, atMs }));
    }
    const listed = links.filter(({ source }) => source === 'neighbors').length;
    if (listed > 0) draft.listedMs = listed < FULL_LIST ? atMs : undefined;
    this.drafts.set(node, draft);
    this.timer ??= setTimeout(() => this.flush(), this.restMs);
  }

  private dropSignals(node: KnownNode, isGone: (sender: string, signal: Signal) => boolean): void {
    const all = Object.entries(this.profile(node).signals);
    const kept = all.filter((entry) => !isGone(...entry));
    if (kept.length === all.length) return;
    this.change(node, { signals: Object.fromEntries(kept) });
    this.saveLinks(node, this.profile(node));
  }

  private saveLinks({ address }: KnownNode, profile: Profile): void {
    const { parts, settings } = this;
    parts.store.links.replace(address, linksInto(parts, address, profile, settings.snrFloorDb));
    parts.counts.reports++;
  }

  private profile({ id }: KnownNode): Profile {
    return profileOf(this.parts.store, id) ?? NO_PROFILE;
  }

  /** False if it changes nothing. */
  private change(node: KnownNode, fields: Partial<Profile>): boolean {
    const former = this.profile(node);
    const value = { ...former, ...fields };
    if (JSON.stringify(value) === JSON.stringify(former)) return false;
    this.parts.store.results.keep({ kind: 'profile', name: node.id, value });
    return true;
  }
}
