import { quote } from '@motewise/core';
import { RADIO_ON_US } from '@motewise/radio';
import type { Demand } from '../../sleeping/demands.js';
import {
  BEACON_BYTES,
  HOURS_PER_YEAR,
  SELF_REPORT,
  type SleepingNode,
  type SleepingPlanFile,
} from '../../sleeping/plan.js';
import type { Survey } from '../survey.js';
import { successOf } from './deadlines.js';

/** A forecast may be this far from what the checker finds. */
const TOLERANCE = 0.1;

export interface NodeEnergy {
  readonly dutyCycle: number;
  readonly currentUa: number;
  /** Null on mains. */
  readonly lifetimeYears: number | null;
}

/** What the plan's cells cost each of `sources`, which are the served nodes but the sink, each after its parent. */
export function energyOf(
  plan: SleepingPlanFile,
  survey: Survey,
  sources: readonly SleepingNode[],
  demands: ReadonlyMap<string, Demand>,
): Map<string, NodeEnergy> {
  const { idle, send, receive, sendAck, receiveAck, missAck } = RADIO_ON_US;
  const { payloadBytes, profile, slotMs } = plan;
  // All rates are for one slot.
  const use = new Map(
    plan.nodes.map(({ id }) => [id, { onUs: 0, wakes: 0, packets: 0, down: 0, beacons: 0 }]),
  );
  const of = (id: string | null): NonNullable<ReturnType<typeof use.get>> =>
    use.get(id as string) ?? { onUs: 0, wakes: 0, packets: 0, down: 0, beacons: 0 };
  const spend = (id: string | null, times: number, onUs: number, wakes = 1): void => {
    of(id).onUs += times * onUs;
    of(id).wakes += times * wakes;
  };
  let shared = 0;
  for (const { kind, from, count, periodSlots } of plan.controlCells) {
    if (kind === 'shared') shared += 1 / periodSlots;
    else of(from)[kind === 'down' ? 'down' : 'beacons'] += count / periodSlots;
  }
  for (const { to, count, periodSlots } of plan.cells) spend(to, count / periodSlots, idle);
  for (const { id, parent, periodSlots, endDevice } of sources.toReversed()) {
    of(id).packets +=
      1 / periodSlots + 1 / Math.max(SELF_REPORT.slots, SELF_REPORT.readings * periodSlots);
    const { packets, beacons } = of(id);
    of(parent).packets += packets;
    const tries = packets / successOf(survey, id, parent as string);
    spend(id, packets, send(payloadBytes) + receiveAck);
    spend(id, tries - packets, send(payloadBytes) + missAck);
    const heard = survey.of(parent as string).hears.get(id)?.pdr ?? 0;
    spend(parent, tries, receive(payloadBytes) + heard * sendAck - idle, 0);
    spend(id, beacons, send(BEACON_BYTES));
    spend(id, of(parent).down, idle);
    spend(id, of(parent).beacons, receive(BEACON_BYTES) - idle, 0);
    if (!endDevice) spend(id, shared, idle);
  }
  return new Map(
    sources.map(({ id }) => {
      const dutyCycle = of(id).onUs / 1000 / slotMs;
      const currentUa =
        profile.sleepUa +
        1000 * profile.radioMa * dutyCycle +
        (1000 * profile.wakeUc * of(id).wakes) / slotMs;
      const { batteryMah } = demands.get(id) as Demand;
      const yearlyMah =
        (currentUa / 1000) * HOURS_PER_YEAR + profile.selfDischargePerYear * batteryMah;
      return [
        id,
        {
          dutyCycle,
          currentUa,
          lifetimeYears: batteryMah < Infinity ? batteryMah / yearlyMah : null,
        },
      ];
    }),
  );
}

/** Rule 10: what the plan says of itself is true. */
export function* forecastFaults(
  plan: SleepingPlanFile,
  energy: ReadonlyMap<string, NodeEnergy>,
): Iterable<string> {
  const differ = (said: number | null, found: number | null): boolean =>
    said === null || found === null
      ? said !== found
      : !(Math.abs(said - found) <= TOLERANCE * found);
  const show = (value: number | null): string =>
    value === null ? 'none' : String(Number(value.toPrecision(3)));
  const misstated = (name: string, said: number | null, found: number | null): string[] =>
    differ(said, found)
      ? [`${name} is given as ${show(said)}, and its cells come to ${show(found)}`]
      : [];
  for (const node of plan.nodes) {
    const found = energy.get(node.id);
    if (!found) continue;
    for (const figure of ['dutyCycle', 'currentUa', 'lifetimeYears'] as const)
      yield* misstated(`the ${figure} of node ${quote(node.id)}`, node[figure], found[figure]);
  }
  if (!plan.report) return;
  const { dutyCycle, lifetimeYears, optimal } = plan.report;
  const batteries = [...energy.values()].filter((node) => node.lifetimeYears !== null);
  const shortest = batteries.reduce(
    (least, node) => Math.min(least, node.lifetimeYears as number),
    Infinity,
  );
  yield* misstated(
    "the report's mean dutyCycle",
    dutyCycle.mean,
    batteries.reduce((sum, node) => sum + node.dutyCycle / batteries.length, 0),
  );
  yield* misstated(
    "the report's highest dutyCycle",
    dutyCycle.max,
    batteries.reduce((most, node) => Math.max(most, node.dutyCycle), 0),
  );
  yield* misstated(
    "the report's shortest life",
    lifetimeYears.min,
    batteries.length > 0 ? shortest : null,
  );
  const [min, bound] = [lifetimeYears.min ?? Infinity, lifetimeYears.upperBound ?? Infinity];
  if (min > bound * (1 + 1e-9))
    yield `the report's shortest life is above its own bound, ${show(bound)} years`;
  else if (optimal !== min >= bound)
    yield `the report says that optimal is ${optimal}, against its bound of ${show(bound)} years`;
}
