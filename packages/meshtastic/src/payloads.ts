import { InputError } from '@motewise/core';
import { QUANTITIES } from '@motewise/protocol';
import { isNode, type LinkObservation, type Observation } from './observation.js';
import { decode, type Content, type Messages, type Packet } from './wire.js';

const PORTS = { position: 3, owner: 4, telemetry: 67, trace: 70, neighbors: 71 } as const;
const MUTE_ROLE = 1;
const MAX_NAME_CHARACTERS = 64;
const UNITS_PER_DEGREE = 1e7;
const EXACT_BITS = 32;
/** A traceroute can give no more, and gives −32 dB for a hop that it did not measure. */
const MAX_SNR_DB = 31.75;

export function describeOwner(node: number, { name, role }: Messages['Owner']): Observation[] {
  const text = Buffer.from(name)
    .toString()
    .replace(/\p{Cc}/gu, ' ');
  const short = [...text.trim()].slice(0, MAX_NAME_CHARACTERS).join('');
  return [{ kind: 'name', node, name: short, relays: role !== MUTE_ROLE }];
}

export function describePosition(node: number, position: Messages['Position']): Observation[] {
  const [lat, lon] = [position.lat / UNITS_PER_DEGREE, position.lon / UNITS_PER_DEGREE];
  // A node without a fix sends zeros.
  if ((lat === 0 && lon === 0) || Math.abs(lat) > 90 || Math.abs(lon) > 180) return [];
  const isBlurred = position.precisionBits > 0 && position.precisionBits < EXACT_BITS;
  return [{ kind: 'position', node, lat, lon, isBlurred }];
}

function describeTelemetry({ from, id }: Packet, telemetry: Messages['Telemetry']): Observation[] {
  const metrics = { ...telemetry.device, ...telemetry.environment };
  const measurements = Object.entries(QUANTITIES).flatMap(([name, quantity]) => {
    const value = metrics[name] ?? NaN;
    // A level above 100 says only that the node is plugged in.
    const isValue = Number.isFinite(value) && !(name === 'batteryPercent' && value > 100);
    return isValue ? { quantity, value } : [];
  });
  return measurements.length > 0
    ? [{ kind: 'reading', node: from, packetId: id, measurements }]
    : [];
}

export function describeLink(link: Omit<LinkObservation, 'kind'>): LinkObservation[] {
  const { from, to, snrDb } = link;
  const isSound = isNode(from) && isNode(to) && from !== to && Math.abs(snrDb) <= MAX_SNR_DB;
  return isSound ? [{ kind: 'link', ...link }] : [];
}

function describeNeighbors(to: number, { reporter, heard }: Messages['Neighbors']): Observation[] {
  if (reporter !== to)
    throw new InputError('is in the name of another node', { item: 'Neighbors' });
  return heard.flatMap(({ node, snrDb }) =>
    describeLink({ from: node, to, snrDb, source: 'neighbors' }),
  );
}

/** Each relay adds itself and the SNR that it heard; the last node adds only the SNR. */
function describeWay(from: number, relays: number[], to: number, snrs: number[]): Observation[] {
  const surplus = snrs.length - relays.length;
  // Older firmware adds no SNR, and then none can be matched to its hop.
  if (surplus !== 0 && surplus !== 1) return [];
  const path = [from, ...relays, to];
  return snrs.flatMap((quarters, at) =>
    describeLink({ from: path[at], to: path[at + 1], snrDb: quarters / 4, source: 'traceroute' }),
  );
}

function describeTrace({ from, to }: Packet, { answers, payload }: Content): Observation[] {
  const { there, thereQuarterDb, back, backQuarterDb } = decode('Trace', payload);
  if (answers === 0) return describeWay(from, there, to, thereQuarterDb);
  return [
    ...describeWay(to, there, from, thereQuarterDb),
    ...describeWay(from, back, to, backQuarterDb),
  ];
}

/** Nothing for the ports that we do not read, such as people's messages. */
export function describeContent(packet: Packet, content: Content): Observation[] {
  const { payload } = content;
  switch (content.port) {
    case PORTS.position:
      return describePosition(packet.from, decode('Position', payload));
    case PORTS.owner:
      return describeOwner(packet.from, decode('Owner', payload));
    case PORTS.telemetry:
      return describeTelemetry(packet, decode('Telemetry', payload));
    case PORTS.neighbors:
      return describeNeighbors(packet.from, decode('Neighbors', payload));
    case PORTS.trace:
      return describeTrace(packet, content);
    default:
      return [];
  }
}
