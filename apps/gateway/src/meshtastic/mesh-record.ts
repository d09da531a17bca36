import type { Observation } from '@motewise/meshtastic';
import type { Context } from '../context.js';
import { isOnline, type KnownNode } from '../roster.js';
import type { Settings } from '../settings.js';
import { blend, linksInto } from './link-quality.js';
import { NO_PROFILE, profileOf, type Profile, type Signal } from './profile.js';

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

/** Writes what is observed of a mesh into the roster and the store, and ages it. */
export class MeshRecord {
  constructor(
    private readonly context: Context,
    private readonly settings: MeshSettings,
  ) {
    // The SNR floor may have changed.
    for (const node of context.roster.all()) {
      const profile = profileOf(context.store, node.id);
      if (profile) this.saveLinks(node, profile);
    }
  }

  /** Takes all that one packet showed. */
  take(observations: readonly Observation[], idOf: (node: number) => string): void {
    const { roster } = this.context;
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

  /** Takes silent nodes for offline, and drops old links. */
  age(): void {
    const { roster, store, record } = this.context;
    const { silentMs } = this.settings;
    const [nowMs, lifeMs] = [Date.now(), LINK_LIFE * silentMs];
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
    const { roster, store } = this.context;
    for (const node of roster.all()) this.dropSignals(node, (sender) => sender === id);
    if (profileOf(store, id)) store.results.keep({ kind: 'profile', name: id, value: NO_PROFILE });
  }

  private hear({ node: address, isUplink }: Seen<'heard'>, id: string): void {
    const { roster, store, tally, record } = this.context;
    const known = roster.byId(id);
    const isBack = known && !isOnline(known);
    const node = roster.overhear({ ...IDENTITY, address, id, sink: isUplink || !!known?.sink });
    if (typeof node === 'string') return tally.drop(node, { cause: `Meshtastic node ${id}` });
    store.nodes.save(node);
    store.facts.setRemoved(address, false);
    if (Date.now() - this.profile(node).heardMs >= HEARD_STEP * this.settings.silentMs)
      this.change(node, { heardMs: Date.now() });
    if (!known) record({ kind: 'node.joined', node: id, message: 'was heard for the first time' });
    if (isBack) record({ kind: 'node.online', node: id, message: 'is online again' });
  }

  /** The packet's id keeps a copy out of the store even across a restart. Nodes' clocks are often unset. */
  private addReading({ node: origin, packetId, measurements }: Seen<'reading'>): void {
    const { store, settings, tally, changes } = this.context;
    const slot = Math.floor(Date.now() / settings.slotMs);
    const [boot, sequence] = packetId === 0 ? [1, Math.floor(Date.now() / 1000)] : [0, packetId];
    const commit = store.committer.addReadings([{ origin, boot, sequence, slot, measurements }]);
    if (!commit) return tally.drop('overloaded');
    commit.then(
      () => changes.notify(),
      ({ message: cause }: Error) => tally.drop('storeFault', { cause }),
    );
  }

  private place(node: KnownNode, { lat, lon, isBlurred }: Seen<'position'>): void {
    if (this.change(node, { place: isBlurred ? undefined : { lat, lon } }))
      this.context.tally.reports++;
  }

  private addLinks(node: KnownNode, links: Seen<'link'>[], idOf: (node: number) => string): void {
    const [signals, atMs] = [{ ...this.profile(node).signals }, Date.now()];
    for (const { from, snrDb, rssiDbm } of links) {
      const id = idOf(from);
      const hasRoom = id in signals || Object.keys(signals).length < MAX_SIGNALS;
      if (hasRoom && this.context.roster.byId(id))
        signals[id] = blend(signals[id], { snrDb, rssiDbm, atMs });
    }
    const listed = links.filter(({ source }) => source === 'neighbors').length;
    const listing = listed > 0 && { listedMs: listed < FULL_LIST ? atMs : undefined };
    this.change(node, { signals, ...listing });
    this.saveLinks(node, this.profile(node));
  }

  private dropSignals(node: KnownNode, isGone: (sender: string, signal: Signal) => boolean): void {
    const all = Object.entries(this.profile(node).signals);
    const kept = all.filter((entry) => !isGone(...entry));
    if (kept.length === all.length) return;
    this.change(node, { signals: Object.fromEntries(kept) });
    this.saveLinks(node, this.profile(node));
  }

  private saveLinks({ address }: KnownNode, profile: Profile): void {
    const { context, settings } = this;
    context.store.links.replace(address, linksInto(context, address, profile, settings.snrFloorDb));
    context.tally.reports++;
  }

  private profile({ id }: KnownNode): Profile {
    return profileOf(this.context.store, id) ?? NO_PROFILE;
  }

  /** False if it changes nothing. */
  private change(node: KnownNode, fields: Partial<Profile>): boolean {
    const former = this.profile(node);
    const value = { ...former, ...fields };
    if (JSON.stringify(value) === JSON.stringify(former)) return false;
    this.context.store.results.keep({ kind: 'profile', name: node.id, value });
    return true;
  }
}
