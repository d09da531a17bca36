import type { VNode } from 'preact';
import { withQuery } from '../api/client.js';
import { useLive } from '../api/live.js';
import { useResource } from '../api/resource.js';
import { useSite } from '../api/site.js';
import type { NodeDetail } from '../api/types.js';
import { energyFacts } from '../batteries/batteries-view.js';
import { DemandForm } from '../batteries/demand-form.js';
import { useActions } from '../parts/action.js';
import { nodeFacts, powerButton, StateBadge } from '../parts/node-facts.js';
import { Card, Empty, Facts, Meter, NodeLink, Pending } from '../parts/pieces.js';
import { Table, type Column } from '../parts/table.js';
import { linkTo } from '../place.js';
import { NONE, percent } from '../wording.js';
import { EventFeed } from './events-view.js';
import { NodeCharts } from './node-charts.js';

const EVERY_MS = 10_000;

const delivery = (pdr: number | null): VNode | string =>
  pdr === null ? NONE : <Meter share={pdr}>{percent(pdr)}</Meter>;

const NEIGHBORS: Column<NodeDetail['heard'][number]>[] = [
  { title: 'Node', cell: ({ from }) => <NodeLink id={from} />, order: ({ from }) => from },
  { title: 'From it', cell: ({ pdr }) => delivery(pdr), order: ({ pdr }) => pdr },
  {
    title: 'To it',
    cell: ({ returnPdr }) => delivery(returnPdr),
    order: ({ returnPdr }) => returnPdr ?? 0,
  },
  {
    title: 'Signal',
    cell: ({ rssiDbm }) => (rssiDbm === null ? NONE : `${Math.round(rssiDbm)} dBm`),
    order: ({ rssiDbm }) => rssiDbm ?? -Infinity,
    look: 'fitted',
  },
];

export function NodeView({ id }: { id: string }): VNode {
  const { events, status } = useLive();
  const [site, actions] = [useSite(), useActions()];
  const node = site.data?.byId.get(id);
  const detail = useResource<NodeDetail>(node && withQuery('node', { id }), {
    stamp: `${status.phase}/${status.planVersion}/${node?.state}`,
    everyMs: EVERY_MS,
  });
  if (!site.data) return <Pending of={site} />;
  if (!node)
    return (
      <Empty title="No node has that name">
        See <a href={linkTo('nodes')}>all nodes</a>.
      </Empty>
    );
  const { address, firmware, boot, planVersion, heard } = detail.data ?? {};
  return (
    <div class="columns lead-narrow">
      <div class="stack">
        <Card
          title={
            <>
              Node <bdi>{id}</bdi>
            </>
          }
          tools={<StateBadge node={node} />}
        >
          <Facts
            facts={[
              ...nodeFacts(site.data, node, 'nodes'),
              ...energyFacts(detail.data),
              ['Follows plan', planVersion || undefined],
              ['Address', address],
              ['Firmware', firmware],
              ['Boots', boot || undefined],
            ]}
          />
          <div class="tools">
            <a class="button" href={linkTo('map', { node: id })}>
              On the map
            </a>
            <a class="button" href={linkTo('schedule', { node: id })}>
              Its cells
            </a>
            {powerButton(site.data, node, actions)}
          </div>
          {actions.failure}
        </Card>
        {!node.sink && status.phase !== 'observing' && (
          <Card title="What it asks for">
            <DemandForm node={id} />
          </Card>
        )}
        <Card title="Its events">
          <EventFeed events={events.filter((event) => event.node === id)} />
        </Card>
      </div>
      <div class="stack">
        <NodeCharts id={id} />
        <Card title="Neighbors">
          {heard ? (
            <Table
              rows={heard.toSorted((one, other) => other.pdr - one.pdr)}
              columns={NEIGHBORS}
              keyOf={({ from }) => from}
              none="It has reported none yet."
              pageRows={10}
            />
          ) : (
            <Pending of={detail} />
          )}
        </Card>
      </div>
    </div>
  );
}
