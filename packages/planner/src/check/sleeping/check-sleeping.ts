import { quote } from '@motewise/core';
import type { Network } from '@motewise/radio';
import type { Capacities } from '../../capacity.js';
import { demandsOf, requireProfile, requireSiteDemands } from '../../sleeping/demands.js';
import { CELLS_PER_BUNDLE, type SleepingNode, type SleepingPlanFile } from '../../sleeping/plan.js';
import { collect, percent, type Fault } from '../fault.js';
import { routeFaults, servedNodes } from '../routes.js';
import { surveyOf, type Survey } from '../survey.js';
import { overlapFaults, sleepingInterferenceFaults } from './collisions.js';
import { simulateDeadlines, successOf, type Deadlines } from './deadlines.js';
import { energyOf, forecastFaults } from './energy.js';
import { serviceFaults, sleepingStructureFaults } from './structure.js';

/** No node may have more than this many times the allowed share of late readings. */
const NODE_ALLOWANCES = 10;

export interface SleepingCheck {
  readonly faults: Fault[];
  readonly timelyDelivery: number;
  readonly latencyMs: { readonly mean: number; readonly p99: number };
}

/** Rule 6, first part: on each link, a track's cells carry more on average than comes to them. */
function* unstableQueues(
  plan: SleepingPlanFile,
  survey: Survey,
  sources: readonly SleepingNode[],
): Iterable<string> {
  const offered = new Map(plan.nodes.map(({ id }) => [id, new Map<number, number>()]));
  const cells = new Map<string, number>();
  for (const { from, track, count } of plan.cells)
    cells.set(`${track} ${from}`, (cells.get(`${track} ${from}`) ?? 0) + count);
  for (const { id, parent, track: own } of sources.toReversed()) {
    const [here, above] = [id, parent as string].map(
      (each) => offered.get(each) as Map<number, number>,
    );
    const success = successOf(survey, id, parent as string);
    for (const [track, packets] of here.set(own, (here.get(own) ?? 0) + 1)) {
      above.set(track, (above.get(track) ?? 0) + packets);
      const carried = success * (cells.get(`${track} ${id}`) ?? 0);
      if (success < 1 ? carried <= packets : carried < packets)
        yield `the queue of node ${quote(id)} grows without end: track ${track} brings ${packets} a period, and its cells carry ${Number(carried.toFixed(2))}`;
    }
  }
}

function* lateReadings({ tallies }: Deadlines, timely: number, target: number): Iterable<string> {
  const shares = [...tallies]
    .map(([id, { judged, timely }]) => ({ id, share: timely / judged }))
    .sort((a, b) => a.share - b.share);
  if (timely < target)
    yield `${percent(timely)} of readings meet their deadline, short of ${percent(target)}; those of node ${quote(shares[0].id)} fare worst`;
  for (const { id, share } of shares)
    if (1 - share > NODE_ALLOWANCES * (1 - target))
      yield `only ${percent(share)} of the readings of node ${quote(id)} meet their deadline`;
}

function* overfullTables(
  plan: SleepingPlanFile,
  { longest }: Deadlines,
  capacities: Capacities,
): Iterable<string> {
  const bundles = new Map<string, number>();
  for (const id of plan.cells.flatMap(({ from, to }) => [from, to]))
    bundles.set(id, (bundles.get(id) ?? 0) + 1);
  for (const [id, { cells = Infinity, queue = Infinity }] of capacities) {
    if (CELLS_PER_BUNDLE * (bundles.get(id) ?? 0) > cells)
      yield `node ${quote(id)} has ${bundles.get(id)} bundles of cells, and can store ${Math.floor(cells / CELLS_PER_BUNDLE)}`;
    if ((longest.get(id) ?? 0) > queue)
      yield `node ${quote(id)} may hold ${longest.get(id)} readings, and can queue ${queue}`;
  }
}

function latencyOf({ latencies }: Deadlines, slotMs: number): SleepingCheck['latencyMs'] {
  const sorted = [...latencies].sort(([a], [b]) => b - a);
  const all = sorted.reduce((sum, [, weight]) => sum + weight, 0);
  let slower = 0;
  const [p99 = 0] = sorted.find(([, weight]) => (slower += weight) > 0.01 * all) ?? [];
  return {
    mean: slotMs * sorted.reduce((sum, [slots, weight]) => sum + (slots * weight) / all, 0),
    p99: slotMs * p99,
  };
}

/** Judges a plan of format 2 by the rules of docs/batteries.md. */
export function checkSleepingPlan(
  plan: SleepingPlanFile,
  network: Network,
  {
    timelyDelivery: target,
    capacities,
    seed,
  }: { timelyDelivery: number; capacities: Capacities; seed?: number },
): SleepingCheck {
  requireProfile(plan.profile);
  const survey = surveyOf(network);
  const unsound = collect(sleepingStructureFaults(plan, survey), 0);
  if (unsound.length > 0)
    return { faults: unsound, timelyDelivery: 0, latencyMs: { mean: 0, p99: 0 } };

  const byId = new Map(plan.nodes.map((node) => [node.id, node]));
  const sources = [...servedNodes(plan)].slice(1).map((id) => byId.get(id) as SleepingNode);
  const listed = network.nodes.filter(({ id }) => byId.has(id));
  const asked = demandsOf(listed, plan.sink, requireSiteDemands(plan.demands));
  const demands = new Map(listed.map(({ id }, at) => [id, asked[at]]));
  const dueSlots = new Map(
    sources.map(({ id }) => [id, (demands.get(id)?.deadlineMs ?? 0) / plan.slotMs + 1e-9]),
  );
  const deadlines = simulateDeadlines(plan, survey, dueSlots, 1 - target, seed);
  let [all, timely] = [0, 0];
  for (const { id, periodSlots } of sources) {
    const { judged = 1, timely: met = 0 } = deadlines.tallies.get(id) ?? {};
    all += 1 / periodSlots;
    timely += met / judged / periodSlots;
  }
  const timelyDelivery = all > 0 ? timely / all : 1;
  const faults = [
    collect(routeFaults(plan, survey), 1),
    collect(overlapFaults(plan), 2),
    collect(sleepingInterferenceFaults(plan, survey), 3),
    collect(
      [
        ...unstableQueues(plan, survey, sources),
        ...lateReadings(deadlines, timelyDelivery, target),
      ],
      6,
    ),
    collect(overfullTables(plan, deadlines, capacities), 7),
    collect(serviceFaults(plan, demands), 9),
    collect(forecastFaults(plan, energyOf(plan, survey, sources, demands)), 10),
  ].flat();
  return { faults, timelyDelivery, latencyMs: latencyOf(deadlines, plan.slotMs) };
}
