import { InputError, quote, requireNumber, type SearchOptions } from '@motewise/core';
import {
  planSleepingNetwork,
  type SleepingOptions,
  type SleepingPlanFile,
} from '@motewise/planner';
import type { Network } from '@motewise/radio';
import type { NodeForecast } from './report.js';

export interface BatteryOptions {
  /** Plans the network for these, and shows each node's forecast. Periods on the nodes alone do so too. */
  readonly demands?: Pick<
    SleepingOptions,
    'periodMs' | 'deadlineMs' | 'power' | 'batteryMah' | 'profile' | 'payloadBytes'
  >;
  /** A plan of format 2 that is in force. Its forecasts are shown, and nothing is planned. */
  readonly plan?: SleepingPlanFile;
  /** By node id: the share of time, from 0 to 1, that the node says its radio was on. */
  readonly reportedDutyCycles?: ReadonlyMap<string, number> | Readonly<Record<string, number>>;
}

/** The plan to forecast from; or why periods that came with the nodes give none. */
export function planToShow(
  { nodes, links }: Network,
  gateways: readonly string[],
  { plan, demands }: BatteryOptions,
  search: SearchOptions,
): SleepingPlanFile | { readonly unknown: string } | undefined {
  if (plan && plan.formatVersion !== 2)
    throw new InputError('must be of format 2, which has forecasts', { item: 'plan' });
  if (plan && demands) throw new InputError('cannot be given with a plan', { item: 'demands' });
  if (plan || (!demands && nodes.every(({ periodMs }) => periodMs === undefined))) return plan;
  try {
    if (gateways.length !== 1)
      throw new InputError(
        `a forecast of battery life needs one sink, and there are ${gateways.length}`,
      );
    const radio = links.filter(({ medium }) => medium !== 'cable' && medium !== 'tunnel');
    return planSleepingNetwork(
      { nodes, links: radio },
      { ...search, ...demands, sink: gateways[0] },
    );
  } catch (error) {
    if (demands || !(error instanceof InputError)) throw error;
    return { unknown: `How long the batteries last: ${error.message}.` };
  }
}

/** The shortest life first. A node that only reports comes last. */
export function forecastsOf(
  plan: SleepingPlanFile | undefined,
  given: BatteryOptions['reportedDutyCycles'] = {},
): NodeForecast[] {
  const reported = new Map<string, number>(given instanceof Map ? given : Object.entries(given));
  const life = ({ lifetimeYears }: NodeForecast): number => lifetimeYears ?? Number.MAX_VALUE;
  const planned = (plan?.nodes ?? [])
    .filter(({ parent }) => parent !== null)
    .map(({ id, dutyCycle, currentUa, lifetimeYears }) => ({
      id,
      dutyCycle,
      currentUa,
      lifetimeYears,
    }))
    .sort((a, b) => life(a) - life(b));
  const byId = new Map<string, NodeForecast>(planned.map((node) => [node.id, node]));
  for (const [id, reportedDutyCycle] of reported) {
    requireNumber(reportedDutyCycle, `reported duty cycle of ${quote(id)}`, { min: 0, max: 1 });
    if (id !== plan?.sink) byId.set(id, { id, ...byId.get(id), reportedDutyCycle });
  }
  return [...byId.values()];
}
