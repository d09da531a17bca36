import type { VNode } from 'preact';
import { useEffect, useMemo, useState } from 'preact/hooks';
import { withQuery } from '../api/client.js';
import { useLive } from '../api/live.js';
import { useResource } from '../api/resource.js';
import type { Cell, Plan } from '../api/types.js';
import { Early } from '../parts/early.js';
import { NodeFinder } from '../parts/node-finder.js';
import { Card, Facts, NodeLink, Pending } from '../parts/pieces.js';
import { Table, type Column } from '../parts/table.js';
import { moveTo } from '../place.js';
import { counted, measured, whole } from '../wording.js';
import { Grid } from './grid.js';
import { SleepingSchedule } from './sleeping-schedule.js';

const COLUMNS: Column<Cell>[] = [
  { title: 'Slot', cell: ({ slot }) => slot },
  { title: 'Channel offset', cell: ({ channelOffset }) => channelOffset },
  { title: 'From', cell: ({ from }) => <NodeLink id={from} /> },
  { title: 'To', cell: ({ to }) => <NodeLink id={to} /> },
];

function Cells({ title, cells }: { title: VNode | string; cells: readonly Cell[] }): VNode {
  return (
    <Card title={title} tools={<span class="note">{counted(cells.length, 'cell')}</span>}>
      <Table
        rows={cells}
        columns={COLUMNS}
        keyOf={({ slot, from }) => `${slot}/${from}`}
        none="There is none."
        pageRows={10}
      />
    </Card>
  );
}

function Key({ node }: { node?: string }): VNode {
  const entries =
    node === undefined
      ? [
          ['sends', 'S', 'To the sink'],
          ['used', '1', 'The count of links in it'],
        ]
      : [
          ['sends', '↑', 'It sends'],
          ['receives', '↓', 'It receives'],
          ['other', '·', 'Other nodes'],
        ];
  return (
    <ul class="legend">
      <li>Slots across, channel offsets down</li>
      {entries.map(([look, sign, meaning]) => (
        <li key={meaning}>
          <span class={`square ${look}`}>{sign}</span>
          {meaning}
        </li>
      ))}
    </ul>
  );
}

function indexPlan({ frameSlots, cells, sink }: Plan): { slots: Cell[][]; ids: string[] } {
  const slots = Array.from({ length: frameSlots }, (): Cell[] => []);
  for (const cell of cells) slots[cell.slot].push(cell);
  return { slots, ids: [sink, ...new Set(cells.map(({ from }) => from))] };
}

function Schedule({
  plan,
  node,
  onFind,
}: {
  plan: Plan;
  node?: string;
  onFind: (id?: string) => void;
}): VNode {
  const { frameSlots, report } = plan;
  const { slots, ids } = useMemo(() => indexPlan(plan), [plan]);
  const own = useMemo(
    () => plan.cells.filter(({ from, to }) => from === node || to === node),
    [plan, node],
  );
  const [wanted, choose] = useState(0);
  useEffect(() => choose((former) => own.at(0)?.slot ?? former), [own]);
  const chosen = Math.min(wanted, frameSlots - 1);
  return (
    <>
      <Facts
        look="figures"
        facts={[
          ['Frame', counted(frameSlots, 'slot')],
          ['Lower bound', counted(report.lowerBound, 'slot')],
          ['Longest route', counted(report.maxHops, 'hop')],
          ['Expected latency', measured(report.latencyMs.mean / 1000, 's')],
        ]}
      />
      {frameSlots > 0 && (
        <>
          <Card
            title={`Schedule of plan ${plan.version}`}
            tools={<NodeFinder ids={ids} chosen={node} onChoose={onFind} />}
          >
            <Grid slots={slots} sink={plan.sink} node={node} chosen={chosen} onChoose={choose} />
            <label class="slider">
              <span>Slot {whole(chosen)}</span>
              <input
                type="range"
                aria-label="Slot"
                min={0}
                max={frameSlots - 1}
                value={chosen}
                onInput={(event) => choose(event.currentTarget.valueAsNumber)}
              />
            </label>
            <Key node={node} />
          </Card>
          <div class={node === undefined ? '' : 'columns halves'}>
            <Cells
              title={`Slot ${whole(chosen)}`}
              cells={slots[chosen].toSorted(
                (one, other) => one.channelOffset - other.channelOffset,
              )}
            />
            {node !== undefined && (
              <Cells
                title={
                  <>
                    Node <bdi>{node}</bdi>
                  </>
                }
                cells={own}
              />
            )}
          </div>
        </>
      )}
    </>
  );
}

/** A plan never changes, so it is fetched once. */
export function ScheduleView({ version, node }: { version?: number; node?: string }): VNode {
  const { planVersion } = useLive().status;
  const shown = version ?? planVersion;
  const plan = useResource<Plan>(
    shown > 0 ? withQuery('plans/version', { version: shown }) : undefined,
  );
  if (shown === 0) return <Early />;
  if (!plan.data) return <Pending of={plan} />;
  const Shown = plan.data.formatVersion === 2 ? SleepingSchedule : Schedule;
  return (
    <Shown
      plan={plan.data}
      node={node}
      onFind={(id) => moveTo('schedule', { version, node: id })}
    />
  );
}
