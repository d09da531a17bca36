import { createServer, type Server, type Socket } from 'node:net';
import { createServer as createTlsServer } from 'node:tls';
import { MAX_DOWNLINK_BYTES } from '@motewise/protocol';
import type { Pem } from '@motewise/uplink';
import { Aedes } from 'aedes';
import { listen, LOOPBACK } from '../runtime/listen.js';
import { guardBroker, type GuardOptions } from './broker-guard.js';
import { watchPacketLengths } from './packet-limit.js';

/** aedes would buffer any packet up to 256 MB. This leaves room for a topic of any length. */
const MAX_PACKET_BYTES = MAX_DOWNLINK_BYTES + 65_536;
/** A client has this long for TLS, and as long to say who it is. */
const GREETING_MS = 30_000;

export interface EmbeddedBroker {
  readonly url: string;
  readonly close: () => Promise<void>;
}

export interface BrokerOptions {
  /** On loopback. Default 0, any free one. */
  readonly port?: number;
  /** Default 1,000. */
  readonly maxConnections?: number;
  /** Called when a client is dropped for a packet larger than any Motewise message. */
  readonly onOversized?: () => void;
}

interface Protection {
  readonly host: string;
  /** With `ca`, each client must show a certificate that it signed. */
  readonly tls?: Pem;
  readonly guard?: GuardOptions;
  /** How many the gateway itself makes. */
  readonly ownConnections?: number;
}

/** `ownUrl` is the gateway's way in, and holds its password. */
export async function startProtectedBroker(
  { port = 0, maxConnections = 1000, onOversized }: BrokerOptions,
  { host, tls, guard, ownConnections = 1 }: Protection,
): Promise<EmbeddedBroker & { readonly ownUrl: string }> {
  const broker = await Aedes.createBroker({ connectTimeout: GREETING_MS });
  const login = guard ? `gateway:${guardBroker(broker, guard)}@` : '';
  const servers: Server[] = [];
  const sockets = new Set<Socket>();

  function accept(socket: Socket): void {
    broker.handle(socket);
    const isWithinLimit = watchPacketLengths(MAX_PACKET_BYTES);
    // aedes pulls from the socket, so this listener sees each chunk and does not set the pace.
    socket.on('data', (chunk: Buffer) => {
      if (socket.destroyed || isWithinLimit(chunk)) return;
      onOversized?.();
      socket.destroy();
    });
  }

  function serve(server: Server, on: string, at: number): Promise<string> {
    servers.push(server);
    server.maxConnections = maxConnections;
    server.on('connection', (socket) =>
      sockets.add(socket.once('close', () => sockets.delete(socket))),
    );
    return listen(server, on, at, 'MQTT');
  }

  async function close(): Promise<void> {
    const closed = servers.map((server) => new Promise((resolve) => server.close(resolve)));
    for (const socket of sockets) socket.destroy();
    await Promise.all([new Promise<void>((resolve) => broker.close(resolve)), ...closed]);
  }

  try {
    if (!tls) {
      const address = await serve(createServer({ noDelay: true }, accept), host, port);
      return { url: `mqtt://${address}`, ownUrl: `mqtt://${login}${address}`, close };
    }
    const secure = {
      ...tls,
      noDelay: true,
      requestCert: tls.ca !== undefined,
      handshakeTimeout: GREETING_MS,
    };
    const address = await serve(createTlsServer(secure, accept), host, port);
    // The gateway has no client certificate, so it comes in by a loopback port with no room to spare.
    const ownServer = createServer({ noDelay: true }, accept);
    const own = await serve(ownServer, LOOPBACK, 0);
    ownServer.maxConnections = ownConnections;
    return { url: `mqtts://${address}`, ownUrl: `mqtt://${login}${own}`, close };
  } catch (error) {
    await close();
    throw error;
  }
}

/** The MQTT 3.1.1 broker that a gateway embeds, on its own: on loopback, and open to all. */
export async function startBroker(options: BrokerOptions = {}): Promise<EmbeddedBroker> {
  const { url, close } = await startProtectedBroker(options, { host: LOOPBACK });
  return { url, close };
}
