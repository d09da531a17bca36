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

export async function startBroker(
  port: number,
  maxConnections: number,
  onOversized: () => void,
): Promise<EmbeddedBroker> {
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
      onOversized();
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
