import type { SleepingPlanFile } from '@motewise/planner';
import type { Outcome } from '../finding.js';
import type { NodeForecast } from '../report.js';
import type { Survey } from '../survey.js';
import { count } from '../words.js';

/** A radio that is on this many times as long as planned is worth a look. */
const OVER_FORECAST = 1.5;

const years = (value: number): string => `${Number(value.toPrecision(3))} years`;
const duty = (share: number): string => `${(100 * share).toFixed(3)}%`;

function forecastCells({ dutyCycle, currentUa = 0, lifetimeYears }: NodeForecast): string[] {
  if (dutyCycle === undefined) return ['not in the plan', '', ''];
  return [
    lifetimeYears ? years(lifetimeYears) : 'on mains',
    `${currentUa.toFixed(1)} µA`,
    duty(dutyCycle),
  ];
}

export function findBatteryLife(
  { nodes, names }: Survey,
  forecasts: readonly NodeForecast[],
  plan?: SleepingPlanFile,
): Outcome {
  if (forecasts.length === 0) return undefined;
  const known = new Map(nodes.map(({ id }, node) => [id, names[node]]));
  const nameOf = ({ id }: NodeForecast): string => known.get(id) ?? id;
  const shortest = forecasts[0].lifetimeYears ?? undefined;
  const bound = plan?.report?.lifetimeYears.upperBound ?? undefined;
  const hasReports = forecasts.some(({ reportedDutyCycle }) => reportedDutyCycle !== undefined);
  const overworked = forecasts.filter(
    ({ dutyCycle = Infinity, reportedDutyCycle = 0 }) =>
      reportedDutyCycle > OVER_FORECAST * dutyCycle,
  );
  const noLife = plan
    ? 'No planned node runs on a battery'
    : 'Without a plan for sleeping nodes, no battery life is forecast';
  const advice = [
    overworked.length > 0 &&
      `${count(overworked.length, 'node reports its', 'nodes report their')} radio on for over ${OVER_FORECAST} times the forecast, ${nameOf(overworked[0])} among them. A battery will not last as shown while that goes on.`,
    bound && `No routes over these links give more than ${years(bound)}.`,
    shortest &&
      'For a longer life, read less often, put the first nodes below on mains, or add relays: motewise add-relays says where.',
  ];
  return {
    kind: 'battery-life',
    stake: Math.max(
      overworked.length / forecasts.length,
      Math.min(1, 0.5 / (shortest ?? Infinity)),
    ),
    headline: shortest
      ? `The first battery to end is that of ${nameOf(forecasts[0])}, after ${years(shortest)} by the forecast`
      : noLife,
    advice: advice.filter(Boolean).join(' '),
    basis: plan
      ? `A forecast for fresh batteries under a Motewise plan, with the currents of the profile ${plan.profile.name}. It does not hold for other firmware, and cold shortens it.`
      : 'As the nodes report it.',
    figures: {
      nodes: forecasts.length,
      overForecast: overworked.length,
      ...(shortest && { shortestYears: shortest }),
      ...(bound && { upperBoundYears: bound }),
    },
    columns: [
      'Node',
      'Forecast life',
      'Mean current',
      'Radio on, forecast',
      ...(hasReports ? ['Radio on, reported'] : []),
    ],
    rows: forecasts.map((node) => {
      const reported =
        node.reportedDutyCycle === undefined ? 'not reported' : duty(node.reportedDutyCycle);
      return {
        nodes: [node.id],
        cells: [nameOf(node), ...forecastCells(node), ...(hasReports ? [reported] : [])],
      };
    }),
  };
}
