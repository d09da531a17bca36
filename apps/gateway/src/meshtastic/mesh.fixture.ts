import * as make from '../../../../packages/meshtastic/src/packets.fixture.js';

export const KEY = Buffer.alloc(32, 'a farm’s own key');
const SPACING_M = 1000;
const METERS_PER_DEGREE = { lat: 111_132, lon: 78_847 };

/** Two squares of 16 nodes at 45° north, which only the node between them joins. */
export const NODES = [
  ...Array.from({ length: 32 }, (_, at) => ({
    x: SPACING_M * ((at % 4) + (at < 16 ? 0 : 6.6)),
    y: SPACING_M * ((at >> 2) % 4),
    hasGps: [0, 3, 5, 10, 12, 15].includes(at % 16),
  })),
  { x: 4.8 * SPACING_M, y: 1.5 * SPACING_M, hasGps: true },
].map((node, at) => ({ ...node, number: 0xa0000000 + at, id: make.idOf(0xa0000000 + at) }));

export const [UPLINK, BRIDGE] = [NODES[5], NODES[32]];

export const distanceM = (one, other) => Math.hypot(one.x - other.x, one.y - other.y);
const snrDb = (one, other) =>
  Math.round(4 * (-3 - 35 * Math.log10(distanceM(one, other) / 1000))) / 4;

/** The envelope in which the uplink passes on what `node` sent. */
export function uplinked(node, content, more = {}) {
  const snr = snrDb(node, UPLINK);
  const air =
    snr > -17 ? { hops: [3, 3], snr, rssi: Math.round(snr - 120) } : { hops: [3, 1], snr: 2 };
  const options = { key: KEY, channel: 'farm', ...(node !== UPLINK && air), ...more };
  return make.envelope(UPLINK.number, node.number, content, options);
}

export const positionOf = ({ x, y }, bits) =>
  make.position(45 + y / METERS_PER_DEGREE.lat, 7 + x / METERS_PER_DEGREE.lon, bits);

/** Each node's name, neighbors and position. Those without GPS send a blurred one, 3 km off. */
export function introductions() {
  return NODES.flatMap((node, at) => {
    const heard = NODES.filter((other) => other !== node && snrDb(node, other) > -17)
      .map((other) => [other.number, snrDb(node, other)])
      .sort((one, other) => other[1] - one[1]);
    return [
      make.owner(`Field ${at}`, at === 0 ? 1 : 0),
      node.hasGps ? positionOf(node, 32) : positionOf({ x: node.x + 3000, y: node.y }, 13),
      make.neighbors(node.number, heard.slice(0, 10)),
    ].map((content) => uplinked(node, content));
  });
}
