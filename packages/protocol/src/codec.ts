import { readFileSync } from 'node:fs';
import { InputError } from '@motewise/core';
import protobuf from 'protobufjs';
import type { z } from 'zod';

const root = new protobuf.Root();
for (const file of ['motewise.proto', 'serial.proto']) {
  protobuf.parse(readFileSync(new URL(`../proto/${file}`, import.meta.url), 'utf8'), root);
}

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

type Fields = Record<string, unknown>;

/** How a message's shape in TypeScript differs from the one in the schema file. */
interface Reshape<Message> {
  readonly toWire: (message: Message) => object;
  readonly fromWire: (fields: Fields) => Fields;
}

const isMessage = (value: unknown): value is Fields => value?.constructor === Object;

/** protobufjs gives an absent message as null. */
function copyFields(from: Fields, into: Fields = {}): Fields {
  for (const field in from) {
    const value = from[field];
    into[field] = isMessage(value) ? copyFields(value) : (value ?? undefined);
  }
  return into;
}

export function messageCodec<Message extends object>(
  name: string,
  schema: z.ZodType<Message>,
  maxBytes: number,
  { toWire, fromWire }: Reshape<Message> = { toWire: (message) => message, fromWire: copyFields },
): Codec<Message> {
  const type = root.lookupType(`motewise.v1.${name}`);

  function requireSize(bytes: Uint8Array): Uint8Array {
    if (bytes.length <= maxBytes) return bytes;
    throw new InputError(`has ${bytes.length} bytes; the limit is ${maxBytes}`, { item: name });
  }

  function parse(bytes: Uint8Array): Fields {
    try {
      return type.toObject(type.decode(bytes), AS_PLAIN_DATA);
    } catch (error) {
      throw new InputError(`is not protobuf: ${(error as Error).message}`, { item: name });
    }
  }

  return {
    // protobufjs writes a negative or fractional number as some other one, in silence.
    encode: (message) => requireSize(type.encode(toWire(check(schema, message, name))).finish()),
    decode: (bytes) => check(schema, fromWire(parse(requireSize(bytes))), name),
  };
}

/**
 * The codec of an envelope with a `oneof kind`. In TypeScript the envelope's fields and its body's
 * stand side by side: `{ kind: 'goodbye', address, connection }`.
 */
export function envelopeCodec<Message extends { kind: string }>(
  name: string,
  schema: z.ZodType<Message>,
  maxBytes: number,
  beforeCheck = (received: Fields): Fields => received,
): Codec<Message> {
  return messageCodec(name, schema, maxBytes, {
    toWire: (message) => ({ ...message, [message.kind]: message }),
    fromWire(envelope) {
      const { kind } = envelope;
      if (typeof kind !== 'string') throw new InputError('is of no known kind', { item: name });
      return beforeCheck(copyFields(envelope[kind] as Fields, { ...envelope, [kind]: undefined }));
    },
  });
}

/** Measures envelopes without checking or writing them. */
export function envelopeBytes(name: string): (message: { kind: string }) => number {
  const type = root.lookupType(`motewise.v1.${name}`);
  const bodies = new Map(
    type.oneofs.kind.fieldsArray.map((field) => [
      field.name,
      field.resolve().resolvedType as protobuf.Type,
    ]),
  );
  return (message) => {
    // The envelope finds no body in a message of this shape, and so measures its own fields alone.
    const { len } = (bodies.get(message.kind) as protobuf.Type).encode(message);
    return type.encode(message).len + (len < 128 ? 2 : 3) + len;
  };
}
