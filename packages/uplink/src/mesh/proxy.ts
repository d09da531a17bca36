import { quote } from '@motewise/core';
import { encodeUplink, type SiteTopics, type Uplink } from '@motewise/protocol';
import type { BrokerConnection } from '../broker-connection.js';

/** A node's messages that wait for the broker's word on its subscription. */
const MAX_HELD = 64;

interface Seat {
  readonly address: number;
  /** Undefined once the subscription holds. */
  held: Uplink[] | undefined;
}

/**
 * Publishes and subscribes for other nodes, each on its own topics. Nothing is published for a node
 * that the broker will not subscribe to, since some brokers would hang up on all for that.
 */
export class NodeProxy {
  private readonly seats = new Map<string, Seat>();

  constructor(
    private readonly broker: BrokerConnection,
    private readonly topics: SiteTopics,
    private readonly onError?: (error: Error) => void,
  ) {}

  /** Subscriptions end with their connection. */
  reset(): void {
    this.seats.clear();
  }

  /** The node that a downlink's topic is for, if it is one of these. */
  addressOf(topic: string): number | undefined {
    return this.seats.get(`${topic.slice(0, topic.lastIndexOf('/'))}/+`)?.address;
  }

  publish(id: string, message: Uplink): void {
    const filter = this.topics.downlinksOf(id);
    if (message.kind === 'hello' && !this.seats.has(filter)) this.subscribe(id, message.address);
    const seat = this.seats.get(filter);
    if (seat?.address !== message.address) return;
    if (!seat.held) this.broker.publish(this.topics.up(id, message.kind), encodeUplink(message));
    else if (seat.held.length < MAX_HELD) seat.held.push(message);
  }

  private subscribe(id: string, address: number): void {
    if (!this.broker.connected) return;
    const filter = this.topics.downlinksOf(id);
    const held: Uplink[] = [];
    const seat: Seat = { address, held };
    this.seats.set(filter, seat);
    this.broker.subscribe(filter, (error) => {
      if (this.seats.get(filter) !== seat) return;
      if (error) {
        this.seats.delete(filter);
        return this.onError?.(new Error(`cannot speak for node ${quote(id)}: ${error.message}`));
      }
      seat.held = undefined;
      for (const message of held) this.publish(id, message);
    });
  }
}
