import type { VNode } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import { LiveContext, useSession } from './api/live.js';
import { BatteriesView } from './batteries/batteries-view.js';
import { MapView } from './map/map-view.js';
import { Banners, LostBanner } from './parts/banners.js';
import { Header } from './parts/header.js';
import { Empty } from './parts/pieces.js';
import { SignIn } from './parts/sign-in.js';
import { usePlace, type Place } from './place.js';
import { PlansView } from './plans/plans-view.js';
import { ScheduleView } from './schedule/schedule-view.js';
import { EventsView } from './views/events-view.js';
import { NodeView } from './views/node-view.js';
import { NodesView } from './views/nodes-view.js';
import { ValuesView } from './views/values-view.js';
import { capitalized } from './wording.js';

function View({ view, query }: Place): VNode {
  const node = query.get('node') ?? undefined;
  const version = Number(query.get('version')) || undefined;
  switch (view) {
    case 'map':
      return <MapView selectedId={node} />;
    case 'nodes':
      return node === undefined ? <NodesView /> : <NodeView key={node} id={node} />;
    case 'schedule':
      return <ScheduleView version={version} node={node} />;
    case 'batteries':
      return <BatteriesView />;
    case 'values':
      return <ValuesView />;
    case 'plans':
      return <PlansView version={version} />;
    case 'events':
      return <EventsView />;
    default:
      return <Empty title="There is no such page">Choose one from the menu above.</Empty>;
  }
}

export function App(): VNode {
  const session = useSession();
  const place = usePlace();
  const { state, status } = session;
  const main = useRef<HTMLElement>(null);
  const page = place.view === 'nodes' ? `nodes/${place.query.get('node')}` : place.view;
  useEffect(() => {
    document.title = [capitalized(place.view), status?.site, 'Motewise']
      .filter(Boolean)
      .join(' · ');
  }, [place.view, status?.site]);
  useEffect(() => {
    scrollTo(0, 0);
    // The link that had the focus has gone with its page.
    if (status && document.activeElement === document.body)
      main.current?.focus({ preventScroll: true });
  }, [page]);
  return (
    <>
      <Header session={session} view={place.view} />
      <main ref={main} tabIndex={-1}>
        {state === 'locked' && <SignIn signIn={session.signIn} />}
        {state === 'lost' && <LostBanner session={session} />}
        {status && (
          <LiveContext.Provider value={{ ...session, status }}>
            {state === 'open' && <Banners view={place.view} />}
            <View {...place} />
          </LiveContext.Provider>
        )}
      </main>
    </>
  );
}
