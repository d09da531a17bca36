import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { useSite, type SiteNode } from '../api/site.js';
import { Early } from '../parts/early.js';
import { ParentLink, StateBadge } from '../parts/node-facts.js';
import { Card, Choice, NodeLink, Pending, Search } from '../parts/pieces.js';
import { Table, type Column } from '../parts/table.js';
import { counted, matches, NONE } from '../wording.js';

const FILTERS = ['All', 'In trouble'] as const;

function columnsFor(nodes: readonly SiteNode[]): Column<SiteNode>[] {
  return [
    {
      title: 'Node',
      cell: ({ id, name }) => (
        <>
          <NodeLink id={id} /> <bdi>{name}</bdi>
        </>
      ),
      order: ({ id }) => id,
    },
    { title: 'State', cell: (node) => <StateBadge node={node} />, order: ({ state }) => state },
    { title: 'Role', cell: ({ role }) => role, order: ({ role }) => role, look: 'minor' },
    {
      title: 'Parent',
      cell: ({ parent }) => (parent === undefined ? NONE : <NodeLink id={nodes[parent].id} />),
      order: ({ parent }) => (parent === undefined ? '' : nodes[parent].id),
      look: 'minor',
    },
    {
      title: 'Link to parent',
      cell: (node) => <ParentLink node={node} />,
      order: ({ parentPercent }) => parentPercent ?? Infinity,
    },
    { title: 'Hops', cell: ({ hops }) => hops ?? NONE, order: ({ hops }) => hops ?? Infinity },
    {
      title: 'Children',
      cell: ({ children }) => children.length,
      order: ({ children }) => children.length,
      look: 'minor',
    },
  ];
}

export function NodesView(): VNode {
  const site = useSite();
  const [search, setSearch] = useState('');
  const [filter, setFilter] = useState<(typeof FILTERS)[number]>('All');
  if (!site.data) return <Pending of={site} />;
  const { nodes } = site.data;
  if (nodes.length === 0) return <Early />;
  const rows = nodes.filter(
    ({ id, name = id, state }) =>
      (matches(id, search) || matches(name, search)) && (filter === 'All' || state !== 'online'),
  );
  const tools = (
    <div class="tools">
      <Search label="Filter by name" value={search} onSearch={setSearch} />
      <Choice label="Show" options={FILTERS} value={filter} onChoose={setFilter} />
    </div>
  );
  return (
    <Card title={counted(nodes.length, 'node')} tools={tools}>
      <Table
        rows={rows}
        columns={columnsFor(nodes)}
        keyOf={({ index }) => index}
        none="No node matches."
      />
    </Card>
  );
}
