import { once } from 'node:events';
import { connect, type Socket } from 'node:net';
import { encodeUplink, siteTopics, type Uplink } from '@motewise/protocol';
import { generate } from 'mqtt-packet';

const topics = siteTopics();
const STATUS = {
  slot: 0,
  activeVersion: 0,
  stagedVersion: 0,
  announcedVersion: 0,
  queued: 0,
  dropped: 0,
  broadcast: 0,
};
const CAPACITY = { neighbors: 512, queue: 20_000, cells: 200_000, relays: 2048 };

function packet(message: Uplink): Buffer {
  const [topic, payload] = [
    topics.up(`n${message.address}`, message.kind),
    Buffer.from(encodeUplink(message)),
  ];
  return generate({ cmd: 'publish', topic, payload, qos: 0, dup: false, retain: false });
}

const fromEach = (nodes: number, messageOf: (address: number) => Uplink): Buffer =>
  Buffer.concat(Array.from({ length: nodes }, (_, at) => packet(messageOf(at + 1))));

/** The first is the sink. */
export function hellos(nodes: number): Buffer {
  const fixed = { boot: 1, firmware: 'load', capacity: CAPACITY, status: STATUS, connection: 1 };
  return fromEach(nodes, (address) => ({
    kind: 'hello',
    address,
    id: `n${address}`,
    sink: address === 1,
    ...fixed,
  }));
}

/** A message from each node, with `batch` readings in it. */
export function round(nodes: number, number: number, batch = 1): Buffer {
  return fromEach(nodes, (origin) => ({
    kind: 'readings',
    address: origin,
    readings: Array.from({ length: batch }, (_, at) => ({
      origin,
      boot: 1,
      sequence: number * batch + at,
      slot: 1000 * number,
      measurements: [{ quantity: 1, value: 20 + Math.sin(origin + number) }],
    })),
  }));
}

/** Stands for all nodes on one bare socket, so that it takes little of the machine. It lets the acks come. */
export async function openPublisher(port: number): Promise<Socket> {
  const socket = connect(port, '127.0.0.1');
  socket.write(generate({ cmd: 'connect', clientId: '', clean: true, keepalive: 0 }));
  await once(socket, 'data');
  socket.write(
    generate({
      cmd: 'subscribe',
      messageId: 1,
      subscriptions: [{ topic: 'motewise/v1/default/down/+/ack', qos: 0 }],
    }),
  );
  await once(socket, 'data');
  return socket.resume();
}
