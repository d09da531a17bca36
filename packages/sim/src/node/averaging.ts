import { LiMoSense } from '@motewise/aggregation';
import type { AirFrame, Gossip, Measurement, Status } from '@motewise/protocol';
import {
  BOOT_STRIDE,
  LINK_NUMBERS,
  MAX_IGNORED_TURNS,
  MAX_LENT_WEIGHT,
  MAX_MAGNITUDE,
  MAX_SILENT_BEACONS,
  MIN_PEER_BEACONS,
} from './constants.js';
import type { NeighborEntry } from './neighbor-table.js';

interface Peer {
  readonly address: number;
  readonly link: number;
  peerLink: number;
  /** It has shown that it hears us. Until then it is given nothing. */
  isConfirmed: boolean;
  silentBeacons: number;
  ignoredBeacons: number;
}

/** LiMoSense on beacons: each carries a push to the next neighbor in turn. */
export class Averaging {
  private quantity = 0;
  private node: LiMoSense | undefined;
  private peers: Peer[] = [];
  private turn = 0;
  private lastLink: number;
  /** The air neither repeats nor reorders beacons, so they are numbered as they come. */
  private heard = 0;

  constructor(
    private readonly address: number,
    boot: number,
    private readonly maxPeers: number,
  ) {
    this.lastLink = ((boot % LINK_NUMBERS) * BOOT_STRIDE) % LINK_NUMBERS;
  }

  get status(): Status['average'] {
    return this.node && { quantity: this.quantity, estimate: this.node.estimate };
  }

  follow(quantity: number): void {
    if (quantity === this.quantity) return;
    [this.quantity, this.peers, this.turn] = [quantity, [], 0];
    this.node =
      quantity === 0 ? undefined : new LiMoSense({ id: String(this.address), pullShare: 0 });
  }

  sense(measurements: readonly Measurement[]): void {
    const measurement = measurements.find(({ quantity }) => quantity === this.quantity);
    if (measurement) this.node?.change(measurement.value);
  }

  /** What the next beacon carries. */
  next(): Gossip | undefined {
    const { node, quantity } = this;
    if (!node) return undefined;
    for (const peer of [...this.peers])
      if (++peer.silentBeacons > MAX_SILENT_BEACONS) this.drop(peer);
    const peers = this.peers.length;
    if (peers === 0) return undefined;
    this.turn = (this.turn + 1) % peers;
    const { address: to, link, peerLink, isConfirmed } = this.peers[this.turn];
    const { sent, received } = node.summary(String(to));
    if (isConfirmed && sent.weight - received.weight < MAX_LENT_WEIGHT) node.send(String(to));
    return { to, quantity, link, peerLink, peers, ...node.summary(String(to)).sent };
  }

  hear({ sender, gossip }: AirFrame<'beacon'>, neighbor: NeighborEntry | undefined): void {
    if (!this.node || sender === this.address) return;
    let peer = this.peers.find(({ address }) => address === sender) ?? this.admit(neighbor);
    if (!peer) return;
    peer.silentBeacons = 0;
    if (gossip?.to === this.address && gossip.quantity === this.quantity) {
      const { link, peerLink, sum, weight } = gossip;
      if (link !== peer.peerLink) {
        // The other end has started over, so this one's summaries are void too.
        this.drop(peer);
        peer = this.add(sender, peer.link, link);
      }
      if (peerLink === peer.link && Math.max(Math.abs(sum), Math.abs(weight)) < MAX_MAGNITUDE) {
        [peer.isConfirmed, peer.ignoredBeacons] = [true, 0];
        const ends = { from: String(sender), to: this.node.id };
        this.node.receive({ kind: 'push', ...ends, boot: 0, number: ++this.heard, sum, weight });
      }
    } else if (++peer.ignoredBeacons > MAX_IGNORED_TURNS * (gossip?.peers ?? this.peers.length))
      this.drop(peer);
  }

  private admit(neighbor: NeighborEntry | undefined): Peer | undefined {
    if (!neighbor || this.peers.length >= this.maxPeers) return undefined;
    if (neighbor.received < MIN_PEER_BEACONS || 2 * neighbor.received < neighbor.sent)
      return undefined;
    this.lastLink = (this.lastLink % LINK_NUMBERS) + 1;
    return this.add(neighbor.address, this.lastLink, 0);
  }

  private add(address: number, link: number, peerLink: number): Peer {
    const peer = {
      address,
      link,
      peerLink,
      isConfirmed: false,
      silentBeacons: 0,
      ignoredBeacons: 0,
    };
    this.peers.push(peer);
    this.node?.addNeighbor(String(address));
    return peer;
  }

  private drop(peer: Peer): void {
    this.peers.splice(this.peers.indexOf(peer), 1);
    this.node?.removeNeighbor(String(peer.address));
  }
}
