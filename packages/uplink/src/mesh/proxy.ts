import { quote } from '@motewise/core';
import { encodeUplink, type SiteTopics, type Uplink } from '@motewise/protocol';
import type { BrokerConnection } from '../broker-connection.js';

/** A node's messages that wait for the broker's word on its subscription. */
const MAX_HELD = 64;

interface Subscription {
  readonly address: number;
  /** Undefined once the subscription holds. */
  held: Uplink[] | undefined;
}

/**
 * Publishes and subscribes for other nodes, each on its own topics. Nothing is published for a node
 * that the broker will not subscribe to, since some brokers would hang up on all for that.
 */
export class NodeProxy {
  private readonly subscriptions = new Map<string, Subscription>();

  constructor(
    private readonly broker: BrokerConnection,
    private readonly topics: SiteTopics,
    private readonly onError?: (error: Error) => void,
  ) {}

  /** Subscriptions end with their connection. */
  reset(): void {
    this.subscriptions.clear();
  }

  /** The node that a downlink's topic is for, if it is one of these. */
  addressOf(topic: string): number | undefined {
    return this.subscriptions.get(`${topic.slice(0, topic.lastIndexOf('/'))}/+`)?.address;
  }

  publish(id: string, message: Uplink): void {
    const filter = this.topics.downlinksOf(id);
    if (message.kind === 'hello' && !this.subscriptions.has(filter))
      this.subscribe(id, message.address);
    const subscription = this.subscriptions.get(filter);
    if (subscription?.address !== message.address) return;
    if (!subscription.held)
      this.broker.publish(this.topics.up(id, message.kind), encodeUplink(message));
    else if (subscription.held.length < MAX_HELD) subscription.held.push(message);
  }

  private subscribe(id: string, address: number): void {
    if (!this.broker.connected) return;
    const filter = this.topics.downlinksOf(id);
    const held: Uplink[] = [];
    const subscription: Subscription = { address, held };
    this.subscriptions.set(filter, subscription);
    this.broker.subscribe(filter, (error) => {
      if (this.subscriptions.get(filter) !== subscription) return;
      if (error) {
        this.subscriptions.delete(filter);
        return this.onError?.(new Error(`cannot speak for node ${quote(id)}: ${error.message}`));
      }
      subscription.held = undefined;
      for (const message of held) this.publish(id, message);
    });
  }
}
