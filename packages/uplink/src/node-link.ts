import { randomInt } from 'node:crypto';
import { requireNumber } from '@motewise/core';
import {
  checkReading,
  decodeDownlink,
  encodeUplink,
  siteTopics,
  type Downlink,
  type Uplink,
} from '@motewise/protocol';
import { connectBroker, type BrokerConnectionOptions } from './broker-connection.js';
import { MeshHost, type MeshPort } from './mesh/mesh-host.js';
import { NodeProxy } from './mesh/proxy.js';
import { Outbox } from './outbox.js';

export interface NodeLinkOptions {
  readonly url: string;
  readonly tls?: BrokerConnectionOptions['tls'];
  readonly site?: string;
  readonly id: string;
  readonly address: number;
  /** Gets what the gateway sends, and an `identify` after each connect. Answer that with a hello. */
  readonly onDownlink: (message: Downlink) => void;
  /** Called when a request for a node behind this one has come, so that `mesh` may have a fragment. */
  readonly onMeshRequest?: () => void;
  readonly onError?: (error: Error) => void;
  /** The most readings kept for the gateway. Default 100,000. */
  readonly maxUnacknowledged?: number;
  /** A reading is sent again after one to two times this long. Default 5,000. */
  readonly resendMs?: number;
}

export interface NodeLink {
  readonly connected: boolean;
  readonly unacknowledged: number;
  /** For a sink. The link speaks for the nodes whose fragments it is given. */
  readonly mesh: MeshPort;
  /**
   * Readings are kept until the gateway acknowledges them, and false means that there is no room.
   * Other messages are not kept, as the gateway asks again, and false means no connection.
   */
  send(message: Uplink): boolean;
  /** Resolves once no reading is unacknowledged, or the link is closed. */
  drained(): Promise<void>;
  /** Says goodbye. Unacknowledged readings are gone with the link, so wait for `drained` first. */
  close(): Promise<void>;
}

/** Joins one node to its gateway, over an MQTT connection of its own with a last will. */
export function connectNode(options: NodeLinkOptions): NodeLink {
  const { id, address, maxUnacknowledged = 100_000, resendMs = 5000 } = options;
  const topics = siteTopics(options.site);
  const outbox = new Outbox(requireNumber(maxUnacknowledged, 'maxUnacknowledged', { min: 1 }));
  requireNumber(resendMs, 'resendMs', { min: 1 });
  const whenDrained: (() => void)[] = [];
  let connection = 0;
  /** A gateway answers a stranger's readings with `identify`, so they wait for the hello or the next resend. */
  let isHeld = true;
  /** The gateway takes the nodes behind a sink to be offline while the sink is. */
  let hasSaidHello = false;
  let flushing: NodeJS.Immediate | undefined;

  const broker = connectBroker({
    url: options.url,
    tls: options.tls,
    subscriptions: [topics.downlinksOf(id), topics.everyNode],
    will() {
      connection = randomInt(1, 2 ** 32);
      const payload = encodeUplink({ kind: 'goodbye', address, connection });
      return { topic: topics.up(id, 'goodbye'), payload };
    },
    onConnect() {
      proxy.reset();
      hasSaidHello = false;
      receive({ kind: 'identify', address, request: 0 });
    },
    onMessage(topic, payload, retained) {
      const message = retained ? undefined : tryDecode(payload);
      const target = proxy.addressOf(topic) ?? address;
      if (!message || (message.address !== target && message.address !== 0)) return;
      if (target === address) return receive(message);
      mesh.request(target, message);
      options.onMeshRequest?.();
    },
    onError: options.onError,
  });
  const proxy = new NodeProxy(broker, topics, options.onError);
  const mesh = new MeshHost({ sink: address, publish: publishFor, onError: options.onError });
  const resender = setInterval(() => {
    outbox.requeueOverdue();
    isHeld = false;
    flush();
  }, resendMs);

  function tryDecode(payload: Uint8Array): Downlink | undefined {
    try {
      return decodeDownlink(payload);
    } catch (error) {
      options.onError?.(error as Error);
      return undefined;
    }
  }

  function receive(message: Downlink): void {
    if (message.kind === 'ack') outbox.acknowledge(message.readings);
    // One side has just connected, so whatever was on its way is lost.
    if (message.kind === 'identify') {
      outbox.requeueAll();
      isHeld = true;
    }
    options.onDownlink(message);
    flush();
    if (outbox.size === 0) wakeWaiters();
  }

  function wakeWaiters(): void {
    for (const resolve of whenDrained.splice(0)) resolve();
  }

  function publish(message: Uplink): boolean {
    return broker.publish(topics.up(id, message.kind), encodeUplink(message));
  }

  function publishFor(nodeId: string, message: Uplink): void {
    if (!hasSaidHello || nodeId === id) return;
    proxy.publish(nodeId, 'connection' in message ? { ...message, connection } : message);
  }

  function flush(): void {
    clearImmediate(flushing);
    flushing = undefined;
    while (broker.connected && !isHeld) {
      const readings = outbox.nextBatch();
      if (readings.length === 0 || !publish({ kind: 'readings', address, readings })) return;
    }
  }

  return {
    get connected() {
      return broker.connected;
    },
    get unacknowledged() {
      return outbox.size;
    },
    mesh,
    send(message) {
      if (message.kind === 'goodbye') {
        hasSaidHello = false;
        return publish({ ...message, connection });
      }
      if (message.kind !== 'readings' && message.kind !== 'hello') return publish(message);
      flushing ??= setImmediate(flush);
      if (message.kind === 'readings') {
        for (const reading of message.readings) mesh.noteReading(reading);
        return outbox.add(message.readings.map(checkReading));
      }
      isHeld = false;
      hasSaidHello = publish({ ...message, connection });
      for (const hello of mesh.hellos()) publishFor(hello.id, hello);
      return hasSaidHello;
    },
    drained: () =>
      outbox.size === 0 ? Promise.resolve() : new Promise((resolve) => whenDrained.push(resolve)),
    async close() {
      clearInterval(resender);
      flush();
      publish({ kind: 'goodbye', address, connection });
      await broker.close();
      wakeWaiters();
    },
  };
}
