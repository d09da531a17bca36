import { readFileSync } from 'node:fs';
import { InputError } from '@motewise/core';
import protobuf from 'protobufjs';
import type { z } from 'zod';

const { root } = protobuf.parse(
  readFileSync(new URL('../proto/motewise.proto', import.meta.url), 'utf8'),
);

const AS_PLAIN_DATA = { longs: Number, defaults: true, oneofs: true };

export interface Codec<Message> {
  /** Throws an `InputError` for a message that the other side would refuse. */
  readonly encode: (message: Message) => Uint8Array;
  /** Throws an `InputError` for bytes that are too many, malformed or out of range. */
  readonly decode: (bytes: Uint8Array) => Message;
}

/** Returns the checked value, or throws an error that names the first field at fault. */
export function check<Value>(schema: z.ZodType<Value>, value: unknown, name: string): Value {
  const result = schema.safeParse(value);
  if (result.success) return result.data;
  const [{ path, message }] = result.error.issues;
  throw new InputError(message, { item: [name, ...path].join('.') });
}

/**
 * The codec of an envelope with a `oneof kind`. In TypeScript the envelope's fields and its body's
 * stand side by side: `{ kind: 'goodbye', address, connection }`.
 */
export function envelopeCodec<Message extends { kind: string }>(
  name: string,
  schema: z.ZodType<Message>,
  maxBytes: number,
): Codec<Message> {
  const type = root.lookupType(`motewise.v1.${name}`);

  function requireSize(bytes: Uint8Array): Uint8Array {
    if (bytes.length <= maxBytes) return bytes;
    throw new InputError(`has ${bytes.length} bytes; the limit is ${maxBytes}`, { item: name });
  }

  function parse(bytes: Uint8Array): Record<string, unknown> {
    try {
      return type.toObject(type.decode(bytes), AS_PLAIN_DATA);
    } catch (error) {
      throw new InputError(`is not protobuf: ${(error as Error).message}`, { item: name });
    }
  }

  return {
    encode(message) {
      // protobufjs writes a negative or fractional number as some other one, in silence.
      const checked = check(schema, message, name);
      return requireSize(type.encode({ ...checked, [checked.kind]: checked }).finish());
    },
    decode(bytes) {
      const envelope = parse(requireSize(bytes));
      const { kind } = envelope;
      if (typeof kind !== 'string') throw new InputError('is of no known kind', { item: name });
      const body = envelope[kind] as Record<string, unknown>;
      const message: Record<string, unknown> = { ...envelope, [kind]: undefined };
      for (const field in body) message[field] = body[field] ?? undefined;
      return check(schema, message, name);
    },
  };
}
