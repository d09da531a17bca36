import { CHANNEL_COUNT, type Link, type NetworkNode } from '@motewise/radio';
import { parseNodeDuration } from '../network/duty.js';
import {
  LQI,
  pdrFromEtx,
  pdrFromLqi,
  pdrFromSignal,
  spreadingFactorIn,
} from '../network/quality.js';
import { isRssiPlaceholder, RSSI_DBM } from '../network/rssi.js';
import { parseMoment } from '../table/times.js';
import { mediumNamed, roleNamed, supplyNamed, truthNamed } from '../table/words.js';
import type { Source } from '../source.js';
import type { JsonItem } from '../json/json-item.js';
import type { MeshBuilder } from './mesh-builder.js';

export const RATIO = { min: 0, max: 1 };

type Place = Pick<NetworkNode, 'lat' | 'lon'>;

/** Exports give 0, 0 for a node whose owner has set no place. */
export function readDegrees(latItem: JsonItem, lonItem: JsonItem, source: Source): Place {
  const [lat, lon] = [latItem.number(), lonItem.number()];
  if (lat === undefined && lon === undefined) return {};
  const isValid =
    lat !== undefined && lon !== undefined && Math.abs(lat) <= 90 && Math.abs(lon) <= 360;
  if (isValid && (lat !== 0 || lon !== 0)) return { lat, lon };
  source.warn('place', 'a location that is 0, 0, half given or off the globe counts as unknown');
  return {};
}

export function readLocation(item: JsonItem, source: Source): Place {
  return readDegrees(item.get('latitude', 'lat'), item.get('longitude', 'lng', 'lon'), source);
}

/** What NetJSON and GeoJSON leave to free properties. The names are those of our tables. */
export function readNodeProperties(properties: JsonItem, place: Place): Omit<NetworkNode, 'id'> {
  const isGateway = properties.get('gateway', 'is_gateway').value === true;
  const isOffline =
    properties.get('offline').flag() ??
    (properties.get('online', 'is_online').flag() === false || isDown(properties));
  const meters = (axis: string): number | undefined =>
    place.lat === undefined ? properties.get(axis).number() : undefined;
  const [x, y] = [meters('x'), meters('y')];
  if ((x === undefined) !== (y === undefined))
    throw properties.fault('needs both x and y, or neither');
  return {
    ...{ x, y, z: properties.get('z').number(), ...place },
    name: properties.get('name', 'label', 'hostname').text(),
    role: isGateway ? 'gateway' : roleNamed(properties.get('role').text() ?? ''),
    offline: isOffline || undefined,
    lastSeenMs: properties.get('last_seen').parse(parseMoment),
    periodMs: properties.get('period').parse((text) => parseNodeDuration(text, 'period')),
    deadlineMs: properties.get('deadline').parse((text) => parseNodeDuration(text, 'deadline')),
    power: properties.get('power', 'power_source').parse(supplyNamed),
    batteryMah: properties.get('battery_mah').number({ above: 0 }),
    relay: properties.get('relay').parse(truthNamed),
    weight: properties.get('weight').number({ min: 0 }),
    rangeM: properties.get('range').number({ min: 0 }),
    interferenceRangeM: properties.get('interference_range').number({ min: 0 }),
  };
}

function readChannels(item: JsonItem): number[] | undefined {
  if (item.isAbsent) return undefined;
  const ratios = item.list().map((ratio) => ratio.number(RATIO) ?? 0);
  if (ratios.length !== CHANNEL_COUNT) throw item.fault(`must hold ${CHANNEL_COUNT} ratios`);
  return ratios;
}

function isDown(item: JsonItem): boolean {
  const isOff = item.get('up', 'active', 'online', 'is_online').value === false;
  return (
    isOff ||
    /^(?:down|offline|inactive|lost|dead|disconnected)\.?$/i.test(
      item.get('status', 'state').text() ?? '',
    )
  );
}

/** OLSR's figures: the link quality rates the way to the source, and the neighbor's the way from it. */
function readOlsrRatios(properties: JsonItem): { there: number; back: number } | undefined {
  const [there, back] = [
    properties.get('neighbor_link_quality', 'neighborLinkQuality', 'nlq'),
    properties.get('link_quality', 'linkQuality', 'lq'),
  ];
  if (there.isAbsent || back.isAbsent) return undefined;
  return { there: Number(there.number(RATIO)), back: Number(back.number(RATIO)) };
}

function readRssi(source: Source, item: JsonItem): number | undefined {
  const rssiDbm = item.number();
  return rssiDbm === undefined || isRssiPlaceholder(source, rssiDbm, true)
    ? undefined
    : item.number(RSSI_DBM);
}

/** `owner` is a link or a feature, with its `properties`. `fromCost` gives the ratio that the format itself states. */
export function addDescribedLink(
  mesh: MeshBuilder,
  ends: Pick<Link, 'from' | 'to'>,
  owner: JsonItem,
  fromCost?: () => number | undefined,
): void {
  const { source } = mesh;
  const properties = owner.get('properties');
  const lqi = properties.get('lqi').number(LQI);
  const rssiDbm = readRssi(source, properties.get('rssi'));
  const isDead = isDown(properties) || isDown(owner);
  if (isDead) source.warn('down', 'links that are marked as down carry nothing');
  const olsr = isDead ? undefined : readOlsrRatios(properties);
  const etx = properties.get('etx');
  const sf = properties.get('sf', 'spreading_factor').parse(spreadingFactorIn);
  const pdr = isDead
    ? 0
    : (properties.get('pdr', 'tq').number(RATIO) ??
      olsr?.there ??
      fromCost?.() ??
      (etx.isAbsent ? undefined : pdrFromEtx(Number(etx.number()))) ??
      (lqi === undefined ? undefined : pdrFromLqi(lqi)) ??
      pdrFromSignal(source, { rssiDbm, snrDb: properties.get('snr').number(), sf }) ??
      (properties.get('rssi').isAbsent ? undefined : 0));
  if (pdr === undefined) source.warn('quality', 'links of no known quality count as perfect');
  // A free `type` names a medium only if we know the word.
  const typed = mediumNamed(properties.get('type').text() ?? '');
  const stated = properties.get('medium').text();
  const link: Link = {
    ...{ ...ends, pdr: pdr ?? 1, rssiDbm, lqi },
    distanceM: properties.get('distance').number(),
    channelPdr: readChannels(properties.get('channel_pdr')),
    medium: stated ? mediumNamed(stated) : typed === 'unknown' ? undefined : typed,
    assumed: properties.get('assumed').flag() || undefined,
  };
  mesh.addLink(link);
  if (olsr) mesh.addReverse(link, olsr.back);
  else if (!properties.get('directed').flag()) mesh.assumeReverse(link);
}
