import type { Plan, PowerReport, SleepingPlan } from '@motewise/planner';
import { formatList, formatPercent, formatTable } from '../output/table.js';
import { formatSleepingPlan } from './sleeping-text.js';

export function formatPower(power: PowerReport | undefined): string {
  if (!power?.loweredNodes) return 'as measured at every node';
  const { loweredNodes, savedShare, interference, fullPowerInterference } = power;
  return `lowered at ${loweredNodes} nodes: ${formatPercent(savedShare)} less radiated, interference ${interference} in place of ${fullPowerInterference}`;
}

/** A plan's figures, for a person. */
export function formatPlan(plan: Plan): string {
  if (plan.formatVersion === 2) return formatSleepingPlan(plan as SleepingPlan);
  const { sink, frameSlots, beaconSlots, nodes, cells, unreachable, report } = plan;
  const { sinkLimit, frameRatio, lowerBound, latencyMs, slotMs } = report;
  const heads = nodes.filter(({ id, clusterHead }) => id === clusterHead);
  const busiest = report.busiest.map(({ id, dutyCycle }) => `${id} (${formatPercent(dutyCycle)})`);
  const latency = `mean ${Math.round(latencyMs.mean)} ms, 99% within ${Math.ceil(latencyMs.p99)} ms`;
  return formatTable([
    ['Sink', sink],
    ['Nodes served', `${sinkLimit} besides the sink, tree depth ${report.maxHops}`],
    ['Unreachable', formatList(unreachable) || 'none'],
    ['Frame', `${frameSlots} slots, ${frameRatio.toFixed(3)} times the sink's limit`],
    ['Lower bound', `${lowerBound} slots${report.optimal ? ', so the frame is optimal' : ''}`],
    ['Cells', cells.length],
    ['Timely delivery', formatPercent(report.timelyDelivery, 3)],
    ['Latency', `${latency}, at ${slotMs} ms a slot`],
    ['Highest duty cycles', busiest.join(', ') || 'none'],
    ['Transmit power', formatPower(report.power)],
    ['Beacon slots', beaconSlots],
    ['Cluster heads', heads.length],
  ]);
}
