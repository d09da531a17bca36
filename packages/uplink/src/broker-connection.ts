import { randomBytes } from 'node:crypto';
import { Socket } from 'node:net';
import { InputError } from '@motewise/core';
import mqtt, { type IClientOptions } from 'mqtt';
import { PublishBurst } from './publish-burst.js';

const FIRST_RETRY_MS = 100;
const LONGEST_RETRY_MS = 5000;
const KEEPALIVE_SECONDS = 30;
const CLOSE_TIMEOUT_MS = 2000;
const MESSAGES_PER_TURN = 500;
/** Past this much unsent data the broker has stalled, and more would only fill memory. */
const MAX_UNSENT_BYTES = 64 * 1024 * 1024;

export interface BrokerConnectionOptions {
  /** `mqtt://`, `mqtts://`, `ws://` or `wss://`, with a user and password if the broker wants them. */
  readonly url: string;
  /** In PEM: who signed the broker's certificate, and this client's own for mutual TLS. */
  readonly tls?: {
    readonly ca?: string | Buffer;
    readonly cert?: string | Buffer;
    readonly key?: string | Buffer;
  };
  readonly subscriptions: readonly string[];
  /** Called before each attempt to connect, for that connection's last will. */
  readonly will?: () => { topic: string; payload: Uint8Array };
  /** The broker is to keep each message, and the will, for later subscribers. */
  readonly retain?: boolean;
  /** Called after each connect, once the subscriptions hold. */
  readonly onConnect: () => void;
  readonly onDisconnect?: () => void;
  readonly onMessage: (topic: string, payload: Uint8Array, retained: boolean) => void;
  readonly onError?: (error: Error) => void;
}

export interface BrokerConnection {
  readonly connected: boolean;
  /** False if the message was not sent. Nothing is queued for later. */
  publish(topic: string, payload: Uint8Array): boolean;
  /** Adds a subscription, until this connection ends. `onAnswer` gets the error if the broker refuses it. */
  subscribe(filter: string, onAnswer: (error?: Error) => void): void;
  close(): Promise<void>;
}

/** Throws the `InputError` that connecting would. */
export function requireBrokerUrl(url: string): void {
  const parsed = URL.canParse(url) ? new URL(url) : undefined;
  if (parsed?.hostname && /^(mqtts?|wss?):$/.test(parsed.protocol)) return;
  // The URL is not repeated, since it may hold a password.
  throw new InputError('must look like mqtt://host:1883 (or mqtts, ws, wss)', {
    item: 'broker URL',
  });
}

/**
 * An MQTT 3.1.1 connection that keeps trying, with backoff. All of it is QoS 0 on a clean session:
 * brokers lose messages that they have acknowledged, so Motewise confirms end to end instead.
 */
export function connectBroker(options: BrokerConnectionOptions): BrokerConnection {
  requireBrokerUrl(options.url);
  const nextWill = (): IClientOptions['will'] => {
    const will = options.will?.();
    return (
      will && { topic: will.topic, payload: Buffer.from(will.payload), retain: options.retain }
    );
  };
  const client = mqtt.connect(options.url, {
    ...options.tls,
    clientId: `motewise${randomBytes(7).toString('hex')}`,
    protocolVersion: 4,
    keepalive: KEEPALIVE_SECONDS,
    reconnectPeriod: FIRST_RETRY_MS,
    reconnectOnConnackError: true,
    resubscribe: false,
    queueQoSZero: false,
    writeCache: false,
    will: nextWill(),
  });
  let connected = false;
  const burst = new PublishBurst(
    (packets) => client.stream.writable && client.stream.write(packets),
  );
  let retryMs = FIRST_RETRY_MS;

  client.on('connect', () => {
    if (client.stream instanceof Socket) client.stream.setNoDelay();
    client.subscribe([...options.subscriptions], (error) => {
      if (error) {
        options.onError?.(error);
        client.stream.destroy();
        return;
      }
      connected = true;
      client.options.reconnectPeriod = retryMs = FIRST_RETRY_MS;
      options.onConnect();
    });
  });
  client.on('reconnect', () => {
    retryMs = Math.min(2 * retryMs, LONGEST_RETRY_MS);
    // The spread keeps a whole site from coming back in the same millisecond.
    client.options.reconnectPeriod = retryMs * (0.5 + Math.random() / 2);
    client.options.will = nextWill();
  });
  client.on('close', () => {
    if (!connected) return;
    connected = false;
    options.onDisconnect?.();
  });
  // A flood of messages would otherwise keep timers and other sockets waiting.
  let handled = 0;
  client.handleMessage = (_, next) =>
    void (++handled % MESSAGES_PER_TURN === 0 ? setImmediate(next) : next());
  client.on('error', (error) => options.onError?.(error));
  client.on('message', (topic, payload, { retain }) => options.onMessage(topic, payload, retain));

  return {
    get connected() {
      return connected;
    },
    publish(topic, payload) {
      if (!connected || client.stream.writableLength > MAX_UNSENT_BYTES) return false;
      burst.add(topic, payload, options.retain);
      return true;
    },
    subscribe(filter, onAnswer) {
      client.subscribe(filter, (error) => onAnswer(error ?? undefined));
    },
    async close() {
      burst.flush();
      const force = !connected;
      connected = false;
      const timeout = setTimeout(() => client.stream.destroy(), CLOSE_TIMEOUT_MS);
      await client.endAsync(force);
      clearTimeout(timeout);
    },
  };
}
