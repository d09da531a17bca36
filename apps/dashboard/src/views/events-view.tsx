import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { useLive } from '../api/live.js';
import type { SiteEvent } from '../api/types.js';
import { Badge, Card, Choice, NodeLink, Search, type Tone } from '../parts/pieces.js';
import { Table, type Column } from '../parts/table.js';
import { linkTo } from '../place.js';
import { capitalized, matches, moment } from '../wording.js';

const FEED_EVENTS = 6;
const FILTERS = ['All', 'Plans', 'Nodes', 'Trouble'] as const;
type Filter = (typeof FILTERS)[number];

function toneOf({ kind }: SiteEvent): Tone {
  if (/\.(lost|worse|abandoned|blocked)$/.test(kind)) return 'bad';
  if (/\.(offline|faded|restarted)$/.test(kind)) return 'warn';
  return /\.(active|kept|online|joined)$/.test(kind) ? 'good' : 'plain';
}

function passes(event: SiteEvent, filter: Filter): boolean {
  if (filter === 'Trouble') return ['bad', 'warn'].includes(toneOf(event));
  return filter === 'All' || event.kind.startsWith(filter === 'Plans' ? 'plan.' : 'node.');
}

/** An event about a node leaves the node's name out of its message. */
function sentenceOf({ kind, node, message }: SiteEvent): VNode | string {
  if (node === undefined) return capitalized(message);
  return (
    <span>
      Node <NodeLink id={node} />
      {kind.startsWith('node.') ? ' ' : ': '}
      {message}
    </span>
  );
}

function planOf({ planVersion }: SiteEvent): VNode | undefined {
  if (planVersion === undefined) return undefined;
  return <a href={linkTo('plans', { version: planVersion })}>Plan {planVersion}</a>;
}

const COLUMNS: Column<SiteEvent>[] = [
  { title: 'Time', cell: ({ at }) => <time dateTime={at}>{moment(at)}</time>, look: 'fitted' },
  {
    title: 'Kind',
    cell: (event) => <Badge tone={toneOf(event)}>{event.kind}</Badge>,
    look: 'minor fitted',
  },
  { title: 'What happened', cell: sentenceOf },
  { title: 'Plan', cell: planOf, look: 'minor fitted' },
];

/** The newest few. */
export function EventFeed({ events }: { events: readonly SiteEvent[] }): VNode {
  if (events.length === 0) return <p class="note">Nothing has happened lately.</p>;
  return (
    <ol class="feed">
      {events
        .slice(-FEED_EVENTS)
        .reverse()
        .map((event) => (
          <li key={event.id} class={toneOf(event)}>
            <span>{sentenceOf(event)}</span>
            <time dateTime={event.at}>{moment(event.at)}</time>
          </li>
        ))}
    </ol>
  );
}

export function EventsView(): VNode {
  const { events } = useLive();
  const [search, setSearch] = useState('');
  const [filter, setFilter] = useState<Filter>('All');
  const rows = events.filter(
    (event) =>
      passes(event, filter) &&
      matches(`${event.kind} ${event.node ?? ''} ${event.message}`, search),
  );
  const tools = (
    <div class="tools">
      <Search label="Filter by text" value={search} onSearch={setSearch} />
      <Choice label="Show" options={FILTERS} value={filter} onChoose={setFilter} />
    </div>
  );
  return (
    <Card title="Events" tools={tools}>
      <Table
        rows={rows.reverse()}
        columns={COLUMNS}
        keyOf={({ id }) => id}
        none={events.length > 0 ? 'No event matches.' : 'Nothing has happened yet.'}
      />
    </Card>
  );
}
