import { createDecipheriv } from 'node:crypto';
import { InputError } from '@motewise/core';
import type { Packet } from './wire.js';

/** Every node ships with it, so it is no secret. */
const PUBLIC_KEY = 'd4f1bb3a20290759f0bcffabcf4e6901';
const BASE64 = /^(?:[\w+/-]{4})*(?:[\w+/-]{2}(?:==)?|[\w+/-]{3}=?)?$/;

/** The AES key that a channel's key in base64 stands for. Empty if the channel is not encrypted. */
export function expandKey(text: string, item = 'key'): Buffer {
  const given = Buffer.from(text, 'base64');
  if (!BASE64.test(text) || given.length > 32)
    throw new InputError('must be a channel key in base64, of at most 32 bytes', { item });
  if (given.length > 1) return Buffer.concat([given], given.length > 16 ? 32 : 16);
  if (!given[0]) return Buffer.alloc(0);
  const key = Buffer.from(PUBLIC_KEY, 'hex');
  key[15] += given[0] - 1;
  return key;
}

/** What a sealed packet says of its channel. */
export function channelHash(name: Uint8Array, key: Uint8Array): number {
  return [...name, ...key].reduce((hash, byte) => hash ^ byte, 0);
}

/** There is no authentication: any key gives some bytes. */
export function unseal(
  { id, from, sealed }: Pick<Packet, 'id' | 'from' | 'sealed'>,
  key: Uint8Array,
): Uint8Array {
  if (key.length === 0) return sealed;
  const counter = Buffer.alloc(16);
  counter.writeUInt32LE(id, 0);
  counter.writeUInt32LE(from, 8);
  return createDecipheriv(`aes-${8 * key.length}-ctr`, key, counter).update(sealed);
}
