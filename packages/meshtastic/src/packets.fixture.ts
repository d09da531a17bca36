import { createCipheriv } from 'node:crypto';
import protobuf from 'protobufjs';

// Written by field number, so that a slip in the schema is not repeated here.
const TAGS = { uint32: 0, int32: 0, bytes: 2, string: 2, fixed32: 5, sfixed32: 5, float: 5 };

export function fields(...all) {
  const writer = protobuf.Writer.create();
  for (const [number, type, value] of all)
    if (value !== undefined) writer.uint32(8 * number + TAGS[type])[type](value);
  return Buffer.from(writer.finish());
}

const each = (number, type, values = []) => values.map((value) => [number, type, value]);
const data = (port, payload, answers) =>
  fields([1, 'uint32', port], [2, 'bytes', payload], [6, 'fixed32', answers]);
const floats = (values) => Object.entries(values).map(([at, value]) => [+at, 'float', value]);

export const PUBLIC_KEY = Buffer.from('1PG7OiApB1nwvP+rz05pAQ==', 'base64');
export const idOf = (node) => `!${node.toString(16).padStart(8, '0')}`;

export const text = (words = 'hi') => data(1, Buffer.from(words));
export const environment = (values) => data(67, fields([3, 'bytes', fields(...floats(values))]));
export const device = (level, values) =>
  data(67, fields([2, 'bytes', fields([1, 'uint32', level], ...floats(values))]));
export const user = (name, role) => fields([2, 'string', name], [7, 'uint32', role]);
export const owner = (name, role) => data(4, user(name, role));
export const place = (lat, lon, bits) =>
  fields(
    [1, 'sfixed32', Math.round(lat * 1e7)],
    [2, 'sfixed32', Math.round(lon * 1e7)],
    [23, 'uint32', bits],
  );
export const position = (lat, lon, bits) => data(3, place(lat, lon, bits));

export function neighbors(reporter, heard) {
  const entries = heard.map(([node, snr]) => fields([1, 'uint32', node], [2, 'float', snr]));
  return data(71, fields([1, 'uint32', reporter], ...each(4, 'bytes', entries)));
}

export function trace({ route, towards, routeBack, back, answers }) {
  const there = [...each(1, 'fixed32', route), ...each(2, 'int32', towards)];
  return data(
    70,
    fields(...there, ...each(3, 'fixed32', routeBack), ...each(4, 'int32', back)),
    answers,
  );
}

let lastId = 1000;

/** With a `key` it is sealed for the channel. */
export function packet(from, content, more = {}) {
  const { id = ++lastId, to = 0xffffffff, key, channel = 'LongFast', hops = [] } = more;
  const counter = Buffer.alloc(16);
  counter.writeBigUInt64LE(BigInt(id));
  counter.writeUInt32LE(from, 8);
  const hash = key && [...Buffer.from(channel), ...key].reduce((sum, byte) => sum ^ byte);
  return fields(
    [1, 'fixed32', from],
    [2, 'fixed32', to],
    [3, 'uint32', more.hash ?? hash],
    key
      ? [5, 'bytes', createCipheriv(`aes-${8 * key.length}-ctr`, key, counter).update(content)]
      : [4, 'bytes', content],
    [6, 'fixed32', id],
    [8, 'float', more.snr],
    [9, 'uint32', hops[1]],
    [12, 'int32', more.rssi],
    [14, 'uint32', more.viaMqtt],
    [15, 'uint32', hops[0]],
    [21, 'uint32', more.transport],
  );
}

export function envelope(uplink, from, content, more = {}) {
  return fields(
    [1, 'bytes', packet(from, content, more)],
    [2, 'string', more.channel ?? 'LongFast'],
    [3, 'string', idOf(uplink)],
  );
}

export const fromRadio = {
  packet: (...given) => fields([2, 'bytes', packet(...given)]),
  self: (node) => fields([3, 'bytes', fields([1, 'uint32', node])]),
  entry: (node, who, where) =>
    fields([4, 'bytes', fields([1, 'uint32', node], [2, 'bytes', who], [3, 'bytes', where])]),
  rebooted: () => fields([8, 'uint32', 1]),
};

export const framed = (body) =>
  Buffer.from([0x94, 0xc3, body.length >> 8, body.length & 255, ...body]);
