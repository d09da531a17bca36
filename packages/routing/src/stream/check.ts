import { createListener } from '@motewise/capacity/internal';
import { quote, toVerdict, type Verdict } from '@motewise/core';
import { dbmToMilliwatts } from '@motewise/radio';
import { nameOf, pathFaults } from '../check-paths.js';
import { readProblem } from '../input.js';
import { mediumOf, type StreamPlan, type StreamProblem } from './problem.js';
import { CHANNELS, MARGIN_DB, PACKET_MBPS, packetsPerSlot, PERIOD_SLOTS, RATES } from './wifi.js';

const isBelow = (value: number, limit: number): boolean =>
  Number.isInteger(value) && value >= 0 && value < limit;

/** Faults that leave a plan without a meaning. */
export function* formFaults(
  { model, links, cells, paths }: StreamPlan,
  requestCount: number,
): Generator<string> {
  for (const link of links) {
    if (!RATES.some(({ mbps }) => mbps === link.rateMbps))
      yield `link ${nameOf(link)} has no rate of 802.11g`;
    if (model === 'contention' && !isBelow(link.channel ?? NaN, CHANNELS))
      yield `link ${nameOf(link)} needs a channel from 0 to ${CHANNELS - 1}`;
  }
  for (const [at, { slot, channel, link }] of cells.entries()) {
    if (!isBelow(slot, PERIOD_SLOTS) || !isBelow(channel, CHANNELS) || !isBelow(link, links.length))
      yield `cell ${at} lies outside the table`;
  }
  for (const [at, path] of paths.entries()) {
    const isKnown =
      isBelow(path.request, requestCount) &&
      path.links.every((link) => isBelow(link, links.length));
    if (!isKnown || !isBelow(path.flow, 1e6))
      yield `path ${at} has an unknown request or link, or no whole flow`;
  }
}

function* planFaults(problem: StreamProblem, plan: StreamPlan): Generator<string> {
  const { links, cells, paths } = plan;
  const medium = mediumOf(problem);
  const hear = createListener(medium);
  const heardMw = (from: string, to: string): number =>
    dbmToMilliwatts(medium.powerDbm + hear(from, to));
  const capacities = links.map(() => 0);
  const busy = new Set<string>();
  for (const cell of cells) {
    const link = links[cell.link];
    const rate = RATES.find(({ mbps }) => mbps === link.rateMbps) ?? RATES[0];
    capacities[cell.link] += packetsPerSlot(rate);
    for (const id of [link.from, link.to]) {
      if (busy.size === busy.add(`${cell.slot} ${id}`).size)
        yield `slot ${cell.slot} uses node ${quote(id)} twice`;
    }
    const others = cells.filter(
      (other) => other !== cell && other.slot === cell.slot && other.channel === cell.channel,
    );
    for (const [from, to, { thresholdDb }] of [
      [link.from, link.to, rate],
      [link.to, link.from, RATES[0]],
    ] as const) {
      const heard = others.map((other) =>
        Math.max(heardMw(links[other.link].from, to), heardMw(links[other.link].to, to)),
      );
      const isPairwise = plan.model === 'radius' && heard.length > 0;
      const restMw = isPairwise ? Math.max(...heard) : heard.reduce((sum, mw) => sum + mw, 0);
      const sinrDb =
        10 * Math.log10(heardMw(from, to) / (dbmToMilliwatts(medium.noiseDbm) + restMw));
      if (sinrDb >= thresholdDb + (isPairwise ? MARGIN_DB : 0) - 1e-6) continue;
      yield `in slot ${cell.slot}, ${nameOf({ from, to })} has an SINR of ${sinrDb.toFixed(2)} dB`;
    }
  }
  yield* pathFaults(problem.requests, links, paths, capacities);
  for (const [at, request] of problem.requests.entries()) {
    const mbps =
      PACKET_MBPS * paths.reduce((sum, path) => sum + (path.request === at ? path.flow : 0), 0);
    if (!(Math.abs(mbps - plan.ratesMbps[at]) <= 1e-9))
      yield `stream ${nameOf(request)} gets ${mbps} Mbit/s, not ${plan.ratesMbps[at]}`;
  }
}

/** Checks every cell under the plan's model of interference, and that the cells carry the paths. */
export function checkStreams(problem: StreamProblem, plan: StreamPlan): Verdict {
  problem = readProblem(problem);
  const form = toVerdict(formFaults(plan, problem.requests.length));
  if (form.valid && plan.model === 'contention')
    return toVerdict(['the plan has no table, so nothing assures its rates; simulate it']);
  return form.valid ? toVerdict(planFaults(problem, plan)) : form;
}
