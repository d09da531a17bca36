import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { withQuery } from '../api/client.js';
import { useLive } from '../api/live.js';
import { useResource } from '../api/resource.js';
import type { Fused, Group } from '../api/types.js';
import { Badge, Card, Empty, Facts, Meter, NodeLink, Pending } from '../parts/pieces.js';
import { Table, type Column } from '../parts/table.js';
import { TimeChart, type TimeChartProps } from '../parts/time-chart.js';
import { measured, quantityOf } from '../wording.js';

const EVERY_MS = 5000;
const CHARTED_VALUES = 500;
const TRUSTED_REPUTATION = 0.5;

function sensorColumns({ redundant }: Group): Column<Group['sensors'][number]>[] {
  function verdict(id: string, reputation: number): VNode {
    if (reputation < TRUSTED_REPUTATION) return <Badge tone="warn">Disagrees</Badge>;
    const peers = redundant.find((sensor) => sensor.id === id)?.explainedBy;
    if (!peers) return <Badge tone="good">Agrees</Badge>;
    return (
      <span title={`Its readings follow from those of ${peers.join(', ')}`}>
        <Badge tone="plain">Redundant</Badge>
      </span>
    );
  }
  return [
    { title: 'Sensor', cell: ({ id }) => <NodeLink id={id} /> },
    {
      title: 'Reputation',
      cell: ({ reputation }) => <Meter share={reputation}>{reputation.toFixed(2)}</Meter>,
    },
    { title: 'Verdict', cell: ({ id, reputation }) => verdict(id, reputation), look: 'fitted' },
  ];
}

function History({ group }: { group: Group }): VNode {
  const { name, unit } = quantityOf(group.quantity);
  const path = withQuery('fused', { group: group.name, limit: CHARTED_VALUES });
  const fused = useResource<Fused[]>(path, { everyMs: EVERY_MS });
  const columns = useMemo((): TimeChartProps['columns'] => {
    // A backlog is fused all at once. Of the values of one second, the last stands.
    const bySecond = new Map(
      fused.data?.map(({ storedAt, value }) => [Math.floor(Date.parse(storedAt) / 1000), value]),
    );
    const points = [...bySecond].sort(([one], [other]) => one - other);
    return [points.map(([second]) => second), points.map(([, value]) => value)];
  }, [fused.data]);
  if (!fused.data) return <Pending of={fused} />;
  if (group.value === null || fused.data.length === 0)
    return (
      <p class="note">The first value comes once its sensors have sent a round of readings.</p>
    );
  return (
    <>
      <h3>
        {name} <b>{measured(group.value, unit)}</b>
      </h3>
      <TimeChart label={name} unit={unit} columns={columns} />
    </>
  );
}

function Groups({ groups }: { groups: readonly Group[] }): VNode {
  const [chosen, choose] = useState('');
  const group = groups.find(({ name }) => name === chosen) ?? groups[0];
  const picker = groups.length > 1 && (
    <select
      aria-label="Group"
      value={group.name}
      onChange={(event) => choose(event.currentTarget.value)}
    >
      {groups.map(({ name }) => (
        <option key={name} value={name}>
          {name}
        </option>
      ))}
    </select>
  );
  return (
    <div class="columns halves">
      <Card
        title={
          <>
            Fused value of <bdi>{group.name}</bdi>
          </>
        }
        tools={picker}
      >
        <History group={group} />
      </Card>
      <Card title="Its sensors">
        <Table
          rows={group.sensors}
          columns={sensorColumns(group)}
          keyOf={({ id }) => id}
          none=""
          pageRows={16}
        />
        <p class="note">
          A sensor that strays from its peers loses reputation, and counts for less.
        </p>
      </Card>
    </div>
  );
}

export function ValuesView(): VNode {
  const { average } = useLive().status;
  const groups = useResource<Group[]>('groups', { everyMs: EVERY_MS });
  if (!groups.data) return <Pending of={groups} />;
  const { name, unit } = quantityOf(average?.quantity ?? 0);
  return (
    <>
      {average && (
        <Facts
          look="figures"
          facts={[[`${name}, averaged by the nodes`, measured(average.value, unit)]]}
        />
      )}
      {groups.data.length > 0 ? (
        <Groups groups={groups.data} />
      ) : (
        <Empty title="No sensor group is set up">
          List sensors that measure the same thing under <code>groups</code> in the gateway's
          settings. It then fuses their readings into one value, and shows which of them to
          distrust.
        </Empty>
      )}
    </>
  );
}
