import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import type { Cell, Plan } from '../api/types.js';
import { NodeFinder } from '../parts/node-finder.js';
import { Card, Facts, NodeLink } from '../parts/pieces.js';
import { Table, type Column } from '../parts/table.js';
import { counted, measured, whole } from '../wording.js';

const COLUMNS: Column<Cell>[] = [
  { title: 'From', cell: ({ from }) => <NodeLink id={from} />, order: ({ from }) => from },
  { title: 'To', cell: ({ to }) => <NodeLink id={to} />, order: ({ to }) => to },
  { title: 'First slot', cell: ({ slot }) => whole(slot), order: ({ slot }) => slot },
  { title: 'Cells', cell: ({ count }) => count, order: ({ count = 1 }) => count },
  {
    title: 'Recurs every',
    cell: ({ periodSlots = 0 }) => counted(periodSlots, 'slot'),
    order: ({ periodSlots = 0 }) => periodSlots,
  },
  { title: 'Channel offset', cell: ({ channelOffset }) => channelOffset, look: 'minor' },
];

/** Its cells are too few and too far apart for a grid. */
export function SleepingSchedule({
  plan,
  node,
  onFind,
}: {
  plan: Plan;
  node?: string;
  onFind: (id?: string) => void;
}): VNode {
  const { cells, report, sink } = plan;
  const ids = useMemo(() => [sink, ...new Set(cells.map(({ from }) => from))], [plan]);
  return (
    <>
      <Facts
        look="figures"
        facts={[
          ['Shared slots recur every', counted(plan.frameSlots, 'slot')],
          ['Longest route', counted(report.maxHops, 'hop')],
          ['Expected latency', measured(report.latencyMs.mean / 1000, 's')],
        ]}
      />
      <Card
        title={`Data cells of plan ${plan.version}`}
        tools={<NodeFinder ids={ids} chosen={node} onChoose={onFind} />}
      >
        <Table
          key={node}
          rows={cells.filter(({ from, to }) => node === undefined || from === node || to === node)}
          columns={COLUMNS}
          keyOf={({ slot, from }) => `${slot}/${from}`}
          none="There is none."
        />
      </Card>
    </>
  );
}
