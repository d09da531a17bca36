import { affectanceMatrix, affectanceOn, headroomMw, ownGain } from '@motewise/capacity/internal';
import type { Budget } from '@motewise/core';
import type { Solver } from '@motewise/solver';
import { halfDuplexRows, joinRows, solvePacking, type Packing } from '../flow/packing-flow.js';
import { loadsOf, type Path } from '../flow/paths.js';
import type { Instance } from './instance.js';
import { disperse, multiColor } from './multi-color.js';
import type { SlotRun } from './problem.js';

/** Feasible slots, and paths over their links. */
export interface Draft {
  readonly paths: readonly Path[];
  readonly runs: readonly SlotRun[];
}

/** Links whose received powers lie within a factor of 2 share a bucket. */
function bucketsOf({ channel, links }: Instance): number[] {
  const signals = links.map((link) => link.powerMw * ownGain(channel, link));
  const weakest = signals.reduce((least, signal) => Math.min(least, signal), Infinity);
  return signals.map((signal) => Math.floor(Math.log2(signal / weakest) + 1e-9));
}

/** The paper's equation 2: a link's flow, and its mutual affectance with the longer links of its bucket. */
function interferenceRows(
  { channel, links }: Instance,
  buckets: readonly number[],
  gains: readonly number[],
): Packing {
  const rooms = links.map((link) => headroomMw(channel, link));
  const share = (source: number, victim: number): number =>
    Math.min(1, affectanceOn(channel, links[source], links[victim], rooms[victim]));
  return {
    rowCount: links.length,
    coefficient(row, link) {
      if (row === link) return 1;
      return buckets[row] === buckets[link] && gains[link] <= gains[row]
        ? share(row, link) + share(link, row)
        : 0;
    },
  };
}

/** The paper's period, longer where a request is due less than the one packet a slot that it assumes. */
function colorCount({ outgoing, links, requests, objective }: Instance): number {
  const least = requests.reduce((smallest, { demand }) => Math.min(smallest, demand), 1);
  const largest = requests.reduce((most, { demand }) => Math.max(most, demand), 1);
  const fairness = objective === 'total' ? 1 : outgoing.length * requests.length * largest;
  return Math.min(1e12, Math.ceil((2 * outgoing.length * links.length * fairness) / least));
}

/** Even, Matsri and Medina: the flow program, then multi-coloring and dispersal, one bucket after another. */
export function draftByBuckets(solver: Solver, instance: Instance, budget?: Budget): Draft {
  const { channel, links, objective } = instance;
  const buckets = bucketsOf(instance);
  const gains = links.map((link) => ownGain(channel, link));
  const rows = joinRows(interferenceRows(instance, buckets, gains), halfDuplexRows(instance));
  const flow = solvePacking(solver, instance, rows, objective, budget).paths;
  const period = colorCount(instance);
  const allLoads = loadsOf(flow);
  const paths = flow.filter((path) =>
    path.links.every((link) => (allLoads.get(link) ?? 0) * period >= 1),
  );
  const loads = [...loadsOf(paths)].sort(([a], [b]) => gains[a] - gains[b]);
  const runs = [...new Set(loads.map(([link]) => buckets[link]))].flatMap((bucket) => {
    const members = loads.filter(([link]) => buckets[link] === bucket);
    const { size, values } = affectanceMatrix(
      channel,
      members.map(([link]) => links[link]),
    );
    const capped = { size, values: values.map((value) => Math.min(1, value)) };
    const wanted = members.map(([, load]) => Math.max(1, Math.floor(load * period + 1e-6)));
    return multiColor(capped, wanted, period).flatMap(({ links: color, repeat }) =>
      disperse(capped, color).map((set) => ({
        links: set.map((member) => members[member][0]),
        repeat,
      })),
    );
  });
  return { paths, runs };
}
