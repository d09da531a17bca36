import type { GatewaySettings } from '@motewise/gateway';
import type { Network } from '@motewise/radio';

const GROUP = { name: 'Cold room', sensors: 5, roundSlots: 500 };
/** Anchors stand near the points of a grid with this many along each side. */
const ANCHORS_A_SIDE = 3;

interface Spot {
  readonly id: string;
  readonly x: number;
  readonly y: number;
}

/** The spots by their distance from a point that lies at these shares of the site's width and height. */
function nearest(spots: readonly Spot[], across: number, up: number): Spot[] {
  const between = (values: number[], share: number): number =>
    (1 - share) * Math.min(...values) + share * Math.max(...values);
  const x = between(
    spots.map((spot) => spot.x),
    across,
  );
  const y = between(
    spots.map((spot) => spot.y),
    up,
  );
  const distance = (spot: Spot): number => Math.hypot(spot.x - x, spot.y - y);
  return spots.toSorted((one, other) => distance(one) - distance(other));
}

/** Anchors and a sensor group for a site with positions, so that a visitor has a map and a fused value to see. */
export function showcase(
  { nodes }: Network,
  sink: string,
): Pick<GatewaySettings, 'anchors' | 'groups'> {
  const spots = nodes.flatMap(({ id, x, y }) =>
    x === undefined || y === undefined ? [] : { id, x, y },
  );
  const sensors = spots.filter(({ id }) => id !== sink);
  if (sensors.length < GROUP.sensors) return {};
  const shares = Array.from({ length: ANCHORS_A_SIDE }, (_, at) => at / (ANCHORS_A_SIDE - 1));
  const anchors = new Set(
    shares.flatMap((across) => shares.map((up) => nearest(spots, across, up)[0])),
  );
  const members = nearest(sensors, 0.5, 0.5)
    .slice(0, GROUP.sensors)
    .map(({ id }) => id);
  const { name, roundSlots } = GROUP;
  return {
    anchors: [...anchors],
    groups: [{ name, quantity: 'temperatureC', nodes: members, roundSlots, tolerance: 0.2 }],
  };
}
