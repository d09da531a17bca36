import type { ComponentChildren, VNode } from 'preact';
import type { PlanDiff } from '../api/types.js';
import { Badge, Facts, NodeLink, type Tone } from '../parts/pieces.js';
import { Table, type Column } from '../parts/table.js';
import { capitalized, NONE, whole } from '../wording.js';

const SETTINGS = new Map([
  ['beaconSlot', 'beacon slot'],
  ['relayFor', 'relaying'],
  ['clusterHead', 'cluster head'],
  ['txPowerDbm', 'transmit power'],
]);

interface Change {
  readonly id: string;
  readonly tone: Tone;
  readonly kind: string;
  readonly details?: ComponentChildren;
}

const COLUMNS: Column<Change>[] = [
  { title: 'Node', cell: ({ id }) => <NodeLink id={id} /> },
  { title: 'Change', cell: ({ tone, kind }) => <Badge tone={tone}>{kind}</Badge> },
  { title: 'Settings', cell: ({ details }) => details },
];

function describe({ settings, parent }: PlanDiff['changed'][number]): ComponentChildren {
  const others = settings
    .filter((name) => name !== 'parent')
    .map((name) => SETTINGS.get(name) ?? name);
  if (!parent) return capitalized(others.join(', '));
  return (
    <>
      Parent <bdi>{parent.before ?? NONE}</bdi> → <bdi>{parent.after ?? NONE}</bdi>
      {others.map((name) => `, ${name}`)}
    </>
  );
}

export function Diff({ diff: { added, removed, changed, frameSlots } }: { diff: PlanDiff }): VNode {
  const { before, after } = frameSlots;
  const rows: Change[] = [
    ...removed.map((id): Change => ({ id, tone: 'bad', kind: 'Removed' })),
    ...added.map((id): Change => ({ id, tone: 'good', kind: 'Added' })),
    ...changed
      .toSorted((one, other) => Number(!one.parent) - Number(!other.parent))
      .map((node): Change => ({
        id: node.id,
        tone: 'plain',
        kind: 'Changed',
        details: describe(node),
      })),
  ];
  return (
    <>
      <Facts
        look="figures"
        facts={[
          ['Added', whole(added.length)],
          ['Removed', whole(removed.length)],
          ['Changed', whole(changed.length)],
          [
            'Frame, slots',
            before && before !== after ? `${whole(before)} → ${whole(after)}` : whole(after),
          ],
        ]}
      />
      <Table
        rows={rows}
        columns={COLUMNS}
        keyOf={({ id }) => id}
        none="No node differs."
        pageRows={10}
      />
    </>
  );
}
