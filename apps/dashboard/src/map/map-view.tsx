import type { VNode } from 'preact';
import { useLive } from '../api/live.js';
import { useSite, type Site, type SiteNode } from '../api/site.js';
import { useActions } from '../parts/action.js';
import { Early, nextStep } from '../parts/early.js';
import { nodeFacts, powerButton, StateBadge } from '../parts/node-facts.js';
import { Banner, Card, Facts, Pending } from '../parts/pieces.js';
import { linkTo } from '../place.js';
import { EventFeed } from '../views/events-view.js';
import { whole } from '../wording.js';
import { MapCard } from './map-card.js';

function Selected({ site, node }: { site: Site; node: SiteNode }): VNode {
  const actions = useActions();
  return (
    <Card
      title={
        <>
          Node <bdi>{node.id}</bdi>
        </>
      }
      tools={<StateBadge node={node} />}
    >
      <Facts facts={nodeFacts(site, node, 'map')} />
      <div class="tools">
        <a class="button" href={linkTo('nodes', { node: node.id })}>
          Readings and links
        </a>
        {powerButton(site, node, actions)}
      </div>
      {actions.failure}
    </Card>
  );
}

function Hint({ site }: { site: Site }): VNode {
  const relays = site.nodes.filter(
    ({ sink, state, children }) => !sink && state === 'online' && children.length > 0,
  );
  const busiest = relays.sort((one, other) => other.children.length - one.children.length).at(0);
  if (!site.simulated || !busiest)
    return (
      <Card title="No node is selected">
        <p class="note">
          Choose one on the map, or find it by name, to see its links and its route.
        </p>
      </Card>
    );
  return (
    <Card title="Try a repair">
      <p class="note">
        This site is simulated. Select a node, kill it, and watch its children find another way.
      </p>
      <div class="tools">
        <a class="button primary" href={linkTo('map', { node: busiest.id })}>
          Select a busy relay
        </a>
      </div>
    </Card>
  );
}

export function MapView({ selectedId }: { selectedId?: string }): VNode {
  const { status, events } = useLive();
  const resource = useSite();
  const site = resource.data;
  if (!site) return <Pending of={resource} />;
  if (site.nodes.length === 0) return <Early />;
  const { online, nodes, planVersion, pinned, storedReadings, phase } = status;
  const selected = selectedId === undefined ? undefined : site.byId.get(selectedId);
  const [title, advice] = nextStep(status);
  return (
    <>
      {planVersion === 0 && phase !== 'proposed' && (
        <Banner tone="busy">
          <b>{title}.</b> {advice}
        </Banner>
      )}
      <Facts
        look="figures"
        facts={[
          [
            'Nodes online',
            <>
              {whole(online)} <small>of {whole(nodes)}</small>
            </>,
          ],
          [
            'Plan in effect',
            <>
              {planVersion || 'None'} {pinned && <small>pinned</small>}
            </>,
          ],
          ['Links', whole(site.links.length)],
          ['Readings stored', whole(storedReadings)],
        ]}
      />
      <div class="columns fills">
        <MapCard site={site} selectedId={selectedId} />
        <aside class="stack">
          {selected ? (
            <Selected key={selected.id} site={site} node={selected} />
          ) : (
            <Hint site={site} />
          )}
          <Card title="Latest events" tools={<a href={linkTo('events')}>See all</a>}>
            <EventFeed events={events} />
          </Card>
        </aside>
      </div>
    </>
  );
}
