import type { SleepingNode, SleepingPlan } from '@motewise/planner';
import { formatList, formatPercent, formatTable } from '../output/table.js';

const NODES_SHOWN = 5;
const UNITS = [
  ['d', 86_400_000],
  ['h', 3_600_000],
  ['min', 60_000],
  ['s', 1000],
] as const;

function formatDuration(ms: number): string {
  const [unit, size] = UNITS.find(([, size]) => ms >= size) ?? ['ms', 1];
  return `${Number((ms / size).toPrecision(3))} ${unit}`;
}

export function formatYears(years: number | null): string {
  return years === null ? 'on mains' : `${years.toFixed(years < 10 ? 2 : 1)} years`;
}

const formatDuty = (share: number): string => `${(100 * share).toFixed(3)}%`;

function formatSpan(slots: readonly number[], slotMs: number): string {
  const sorted = slots.toSorted((a, b) => a - b).map((each) => formatDuration(each * slotMs));
  return sorted[0] === sorted.at(-1) ? sorted[0] : `${sorted[0]} to ${sorted.at(-1)}`;
}

function formatShortestLived(batteries: readonly SleepingNode[]): string {
  const rows = batteries
    .toSorted((a, b) => Number(a.lifetimeYears) - Number(b.lifetimeYears))
    .slice(0, NODES_SHOWN)
    .map(({ id, parent, dutyCycle, currentUa, lifetimeYears }) => [
      ...[id, parent ?? '', formatDuty(dutyCycle)],
      ...[`${currentUa.toFixed(1)} µA`, formatYears(lifetimeYears)],
    ]);
  return formatTable(
    [['First to end', 'Parent', 'Radio on', 'Current', 'Life'], ...rows],
    [2, 3, 4],
  );
}

/** The figures of a plan of format 2, for a person. */
export function formatSleepingPlan(plan: SleepingPlan): string {
  const { sink, nodes, unreachable, slotMs, profile, report } = plan;
  const { dutyCycle, lifetimeYears, latencyMs } = report;
  const sensors = nodes.filter(({ id }) => id !== sink);
  const batteries = sensors.filter((node) => node.lifetimeYears !== null);
  const span = (field: 'periodSlots' | 'deadlineSlots'): string =>
    formatSpan(
      sensors.map((node) => node[field]),
      slotMs,
    );
  const rows = [
    ['Sink', sink],
    ['Nodes served', `${sensors.length} besides the sink, tree depth ${report.maxHops}`],
    ['Unreachable', formatList(unreachable) || 'none'],
  ];
  if (sensors.length === 0) return formatTable(rows);
  rows.push(
    ['Readings', `every ${span('periodSlots')}, due within ${span('deadlineSlots')}`],
    ['Timely delivery', formatPercent(report.timelyDelivery, 3)],
    [
      'Latency',
      `mean ${formatDuration(latencyMs.mean)}, 99% within ${formatDuration(latencyMs.p99)}`,
    ],
    ['On batteries', `${batteries.length} of them, with the currents of ${profile.name}`],
  );
  if (batteries.length === 0) return formatTable(rows);
  rows.push(
    ['Radio on', `mean ${formatDuty(dutyCycle.mean)}, at most ${formatDuty(dutyCycle.max)}`],
    ['Shortest life', formatYears(lifetimeYears.min)],
    [
      'Upper bound',
      `${formatYears(lifetimeYears.upperBound)}${report.optimal ? ', so the life is optimal' : ''}`,
    ],
  );
  return `${formatTable(rows)}\n\n${formatShortestLived(batteries)}`;
}
