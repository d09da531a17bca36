import {
  findLink,
  isNeighborPdr,
  neighborGraph,
  pdrFromRssi,
  sinrDb,
  type LinkIndex,
} from '@motewise/radio';
import type { Cell, Plan } from './plan.js';

/** Half of the packets are lost at −90 dBm, so these leave 6 dB and 10 dB for fading. */
const BEACON_FLOOR_DBM = -84;
const CELL_FLOOR_DBM = -80;
/** From here up a link loses under one packet in a million, and so needs no retry cell. */
const LOSSLESS_DBM = -69;
/** The share of a link's spare tries that each direction's added losses may take. */
const SPARE_SHARE = 0.02;
/** As in the schedule: the 6 dB that a valid plan needs, and 3 for fading. */
const REQUIRED_SINR_DB = 9;

function grouped(cells: readonly Cell[], keyOf: (cell: Cell) => string): Iterable<Cell[]> {
  const groups = new Map<string, Cell[]>();
  for (const cell of cells)
    if (!groups.get(keyOf(cell))?.push(cell)) groups.set(keyOf(cell), [cell]);
  return groups.values();
}

function packetsByNode({ nodes, sink }: Plan): Map<string, number> {
  const children = new Map(nodes.map(({ id }) => [id, [] as string[]]));
  for (const { id, parent } of nodes) if (parent !== null) children.get(parent)?.push(id);
  const order = [sink];
  for (const id of order) for (const child of children.get(id) ?? []) order.push(child);
  const packets = new Map<string, number>();
  for (const id of order.toReversed()) {
    packets.set(
      id,
      (children.get(id) ?? []).reduce((sum, child) => sum + (packets.get(child) ?? 0), 1),
    );
  }
  return packets;
}

/** By node, the lowest power that keeps what the plan relies on. NaN where an RSSI is unknown. */
export function powerFloors(plan: Plan, index: LinkIndex): Float64Array {
  const { from, pdr, rssiDbm, reverse } = index;
  const floors = new Float64Array(index.ids.length).fill(-Infinity);
  const raise = (link: number, powerDbm: number): void => {
    floors[from[link]] = Math.max(floors[from[link]], powerDbm);
  };
  const linkOf = (cell: Cell): number =>
    findLink(index, index.indexOf.get(cell.from) ?? 0, index.indexOf.get(cell.to) ?? 0);

  const packets = packetsByNode(plan);
  for (const cells of grouped(plan.cells, (cell) => cell.from)) {
    const link = linkOf(cells[0]);
    const spare =
      1 - (packets.get(cells[0].from) ?? 1) / (cells.length * pdr[link] * pdr[reverse[link]]);
    let neededDbm = CELL_FLOOR_DBM;
    while (neededDbm < LOSSLESS_DBM && 1 - pdrFromRssi(neededDbm) > SPARE_SHARE * spare)
      neededDbm++;
    for (const way of [link, reverse[link]]) raise(way, neededDbm - rssiDbm[way]);
  }

  // Frames and acknowledgements must stand out even from others at full power.
  for (const cells of grouped(
    plan.cells,
    ({ slot, channelOffset }) => `${slot} ${channelOffset}`,
  )) {
    if (cells.length === 1) continue;
    const frames = cells.map(linkOf);
    for (const links of [frames, frames.map((link) => reverse[link])]) {
      const senders = links.map((link) => from[link]);
      for (const link of links) raise(link, REQUIRED_SINR_DB - sinrDb(index, link, senders));
    }
  }

  if (plan.fullPowerBeacons) return floors;
  const { offsets, targets } = neighborGraph(index);
  for (const node of floors.keys()) {
    for (const neighbor of targets.subarray(offsets[node], offsets[node + 1])) {
      const link = findLink(index, node, neighbor);
      const staysNeighbor = isNeighborPdr(pdr[link] * pdrFromRssi(BEACON_FLOOR_DBM));
      raise(link, (staysNeighbor ? BEACON_FLOOR_DBM : LOSSLESS_DBM) - rssiDbm[link]);
    }
  }
  return floors;
}
