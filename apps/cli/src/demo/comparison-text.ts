import { formatPower } from '../planning/plan-text.js';
import { formatPercent, formatTable } from '../output/table.js';
import type { Comparison } from './compare.js';
import type { Outcome } from './run-stretch.js';

const whole = (count: number): string => count.toLocaleString('en-US');
const seconds = (ms: number | undefined): string =>
  ms === undefined ? '-' : `${(ms / 1000).toFixed(2)} s`;
const share = (part: number, all: number, decimals: number): string =>
  all === 0 ? '-' : formatPercent(part / all, decimals);

export function formatComparison({
  nodes,
  frames,
  periodSlots,
  stored,
  power,
  unplanned,
  planned,
}: Comparison): string {
  if (periodSlots === 0) {
    return `${nodes} nodes joined, but the sink has no neighbor, so there is nothing to compare. Choose another --sink.`;
  }
  const row = (label: string, cell: (outcome: Outcome) => string): string[] => [
    label,
    cell(unplanned),
    cell(planned),
  ];
  const rows = [
    ['', 'Unplanned', 'Planned'],
    row('Readings taken', ({ taken }) => whole(taken)),
    row('Delivered', ({ delivered }) => whole(delivered)),
    row('Delivery', ({ delivered, taken }) => share(delivered, taken, 2)),
    row('Within two frames', ({ timely, taken }) => share(timely, taken, 2)),
    row('Collisions', ({ collisions }) => whole(collisions)),
    row('Radio on, slots', ({ radioOnSlots }) => whole(radioOnSlots)),
    row('Radio on, share', ({ radioOnSlots, slots }) => share(radioOnSlots, slots * nodes, 1)),
    row('Latency, mean', ({ latencyMs }) => seconds(latencyMs?.mean)),
    row('Latency, 99%', ({ latencyMs }) => seconds(latencyMs?.p99)),
  ];
  return [
    `${nodes} nodes; a reading from each every ${periodSlots} slots, ${frames} times each way.`,
    formatTable(rows, [1, 2]),
    `Planned transmit power is ${formatPower(power)}.`,
    `The gateway stored ${whole(stored)} readings.`,
  ].join('\n\n');
}
