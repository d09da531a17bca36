import { InputError } from '@motewise/core';
import { channelHash, expandKey, unseal } from './channel-key.js';
import { isNode, type Observation } from './observation.js';
import { describeContent, describeLink, describeOwner, describePosition } from './payloads.js';
import { RecentKeys } from './recent-keys.js';
import { decode, type Messages, type Packet } from './wire.js';

/** A packet on the air has at most 256 bytes. */
const MAX_MESSAGE_BYTES = 2048;
const REMEMBERED_FACTS = 50_000;
/** A device lists a few hundred nodes at most. */
const MAX_DIRECTORY = 5000;
const MAX_PORT = 511;
const LORA_TRANSPORT = 1;
const RSSI_DBM = { lowest: -200, highest: -1 };

export interface Outcome {
  /** What is news. A copy of a packet adds only the links that it alone shows. */
  readonly observations: Observation[];
  /** Why the message could not be read. */
  readonly fault?: { readonly reason: 'malformed' | 'encrypted'; readonly cause: string };
  /** The device has restarted, and must be asked again to send what it hears. */
  readonly hasRestarted?: boolean;
}

export interface ObserverOptions {
  /** Channel keys in base64, as the apps show them. Default `['AQ==']`, the public one. */
  readonly keys?: readonly string[];
}

function malformed(error: unknown): Outcome {
  if (!(error instanceof InputError)) throw error;
  return { observations: [], fault: { reason: 'malformed', cause: error.message } };
}

function decodeShort<Name extends keyof Messages>(name: Name, bytes: Uint8Array): Messages[Name] {
  if (bytes.length <= MAX_MESSAGE_BYTES) return decode(name, bytes);
  throw new InputError(`has over ${MAX_MESSAGE_BYTES} bytes`, { item: name });
}

/** The SNR and RSSI are those of the last hop, so they tell of the sender only if there was no other. */
function describeReception(packet: Packet, uplink: number): Observation[] {
  const { from, snrDb, rssiDbm, hopsLeft, hopsAtStart, transport } = packet;
  const hasRssi = rssiDbm >= RSSI_DBM.lowest && rssiDbm <= RSSI_DBM.highest;
  const isOnAir = transport <= LORA_TRANSPORT && (hasRssi || snrDb !== 0);
  if (!isOnAir || hopsAtStart === 0 || hopsAtStart !== hopsLeft) return [];
  return describeLink({
    from,
    to: uplink,
    snrDb,
    ...(hasRssi && { rssiDbm }),
    source: 'reception',
  });
}

/** Turns a mesh's messages into observations. It does no I/O, and no bytes make it throw. */
export class Observer {
  private readonly keys: Buffer[];
  private readonly seen = new RecentKeys(REMEMBERED_FACTS);
  /** What the device remembers of nodes that may be long gone. It is told once they are heard. */
  private readonly directory = new Map<number, Observation[]>();
  private device = 0;

  /** Throws an `InputError` for a key that is not one. */
  constructor({ keys = ['AQ=='] }: ObserverOptions = {}) {
    this.keys = keys.map((key, at) => expandKey(key, `keys[${at}]`));
  }

  /** Takes a ServiceEnvelope, as it comes over MQTT. */
  readEnvelope(bytes: Uint8Array): Outcome {
    try {
      const { packet, channelName, uplinker } = decodeShort('Envelope', bytes);
      if (!packet) throw new InputError('holds no packet', { item: 'Envelope' });
      const uplink = /^![0-9a-f]{8}$/i.test(uplinker) ? parseInt(uplinker.slice(1), 16) : 0;
      return this.readPacket(packet, uplink, channelName);
    } catch (error) {
      return malformed(error);
    }
  }

  /** Takes a FromRadio message, as one device sends it to its client. */
  readFromRadio(bytes: Uint8Array): Outcome {
    try {
      const { packet, self, entry, hasRestarted } = decodeShort('FromDevice', bytes);
      if (packet) return this.readPacket(packet, this.device);
      if (hasRestarted) return { observations: [], hasRestarted };
      if (self && isNode(self.node)) this.device = self.node;
      if (entry && this.directory.size < MAX_DIRECTORY) this.note(entry);
      const isOwn = self !== null || entry?.node === this.device;
      return { observations: isOwn ? this.hear([], this.device) : [] };
    } catch (error) {
      return malformed(error);
    }
  }

  private note({ node, owner, position }: NonNullable<Messages['FromDevice']['entry']>): void {
    // The list need not say whether another node's position was blurred.
    const isUsable = position && (node === this.device || position.precisionBits > 0);
    this.directory.set(node, [
      ...(owner ? describeOwner(node, owner) : []),
      ...(isUsable ? describePosition(node, position) : []),
    ]);
  }

  private readPacket(packet: Packet, uplink: number, channelName?: Uint8Array): Outcome {
    const { from, id, viaMqtt } = packet;
    if (!isNode(from)) throw new InputError('has no sender', { item: 'Packet' });
    const told = packet.plain
      ? describeContent(packet, packet.plain)
      : this.open(packet, channelName);
    // Anyone in range can be heard. Only those on a channel that we can read are our mesh.
    if (!told) {
      const cause = packet.isPrivate ? 'it is for one node' : 'no key opens its channel';
      return { observations: [], fault: { reason: 'encrypted', cause } };
    }
    const isNew = (detail = ''): boolean => id === 0 || this.seen.add(`${from}/${id}${detail}`);
    const isFirst = isNew();
    // What came over the internet may be from a mesh far away, and says nothing of our air.
    const news = [...describeReception(packet, uplink), ...told].filter((each) =>
      each.kind === 'link' ? !viaMqtt && isNew(`/${each.from}/${each.to}`) : isFirst,
    );
    const ends = news.flatMap((each) => (each.kind === 'link' ? [each.from, each.to] : []));
    return { observations: [...this.hear(isFirst ? [from, ...ends] : ends, uplink), ...news] };
  }

  /** A wrong key can give bytes that parse, so the channel's hash must match as well. */
  private open(packet: Packet, channelName?: Uint8Array): Observation[] | undefined {
    if (packet.sealed.length === 0) throw new InputError('is empty', { item: 'Packet' });
    // A device opens the packets of its own channels itself.
    if (!channelName || packet.isPrivate) return undefined;
    for (const key of this.keys) {
      if (channelHash(channelName, key) !== packet.channelHash) continue;
      try {
        const content = decode('Content', unseal(packet, key));
        if (content.port > 0 && content.port <= MAX_PORT) return describeContent(packet, content);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
      }
    }
    return undefined;
  }

  private hear(nodes: readonly number[], uplink: number): Observation[] {
    return [...new Set([...nodes, uplink])].filter(isNode).flatMap((node) => {
      const known = this.directory.get(node) ?? [];
      this.directory.delete(node);
      return [{ kind: 'heard', node, isUplink: node === uplink }, ...known];
    });
  }
}
