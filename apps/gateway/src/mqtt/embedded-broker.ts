import { createServer, type Socket } from 'node:net';
import { MAX_DOWNLINK_BYTES } from '@motewise/protocol';
import { Aedes } from 'aedes';
import { listenOnLoopback, LOOPBACK } from '../loopback.js';
import { watchPacketLengths } from './packet-limit.js';

/** aedes would buffer any packet up to 256 MB. This leaves room for a topic of any length. */
const MAX_PACKET_BYTES = MAX_DOWNLINK_BYTES + 65_536;

export interface EmbeddedBroker {
  readonly url: string;
  close(): Promise<void>;
}

export interface BrokerOptions {
  /** On loopback. Default 0, any free one. */
  readonly port?: number;
  /** Default 1,000. */
  readonly maxConnections?: number;
  /** Called when a client is dropped for a packet larger than any Motewise message. */
  readonly onOversized?: () => void;
}

/** The MQTT 3.1.1 broker that a gateway embeds, on its own. */
export async function startBroker(options: BrokerOptions = {}): Promise<EmbeddedBroker> {
  const { port = 0, maxConnections = 1000, onOversized } = options;
  const broker = await Aedes.createBroker();
  const closeBroker = (): Promise<void> => new Promise((resolve) => broker.close(resolve));
  const sockets = new Set<Socket>();
  const server = createServer({ noDelay: true }, (socket) => {
    sockets.add(socket.once('close', () => sockets.delete(socket)));
    broker.handle(socket);
    const isWithinLimit = watchPacketLengths(MAX_PACKET_BYTES);
    // aedes pulls from the socket, so this listener sees each chunk and does not set the pace.
    socket.on('data', (chunk: Buffer) => {
      if (socket.destroyed || isWithinLimit(chunk)) return;
      onOversized?.();
      socket.destroy();
    });
  });
  server.maxConnections = maxConnections;
  try {
    const url = `mqtt://${LOOPBACK}:${await listenOnLoopback(server, port, 'MQTT port')}`;
    return {
      url,
      async close() {
        const closed = new Promise((resolve) => server.close(resolve));
        for (const socket of sockets) socket.destroy();
        await Promise.all([closeBroker(), closed]);
      },
    };
  } catch (error) {
    await closeBroker();
    throw error;
  }
}
