import { createContext } from 'preact';
import { useContext, useEffect, useState } from 'preact/hooks';
import { causeOf, pause, Refusal, setToken } from './client.js';
import { follow, KEPT_EVENTS, type News } from './stream.js';
import type { SiteEvent, Status } from './types.js';

const RETRY_MS = { first: 500, longest: 5000 };

interface Connection {
  readonly state: 'connecting' | 'open' | 'lost' | 'locked';
  readonly cause?: string;
  /** Counts the streams that have opened. Another store may be behind each. */
  readonly epoch: number;
  readonly status?: Status;
  /** Oldest first. */
  readonly events: readonly SiteEvent[];
}

export interface Session extends Connection {
  /** Connects again with this token, or with none. */
  readonly signIn: (token: string) => void;
}

export type Live = Session & { readonly status: Status };

export const LiveContext = createContext<Live | undefined>(undefined);

export const useLive = (): Live => useContext(LiveContext) as Live;

function withNews(former: Connection, { status, events, isFirst }: News): Connection {
  const kept = isFirst ? [] : former.events;
  return {
    state: 'open',
    epoch: former.epoch + Number(isFirst),
    status: status ?? former.status,
    events: events.length > 0 ? [...kept, ...events].slice(-KEPT_EVENTS) : kept,
  };
}

type Update = (change: (former: Connection) => Connection) => void;

async function stayConnected(leaving: AbortSignal, update: Update): Promise<void> {
  for (let waitMs = RETRY_MS.first; !leaving.aborted;) {
    const error: unknown = await follow(leaving, (news) => {
      waitMs = RETRY_MS.first;
      update((former) => withNews(former, news));
    }).catch((thrown: unknown) => thrown);
    if (leaving.aborted) return;
    if (error instanceof Refusal && error.code === 401)
      return update(({ epoch }) => ({ state: 'locked', epoch, events: [] }));
    const cause = error instanceof Refusal ? causeOf(error) : undefined;
    update((former) => ({ ...former, state: 'lost', cause }));
    await pause(waitMs);
    waitMs = Math.min(2 * waitMs, RETRY_MS.longest);
  }
}

function useIsVisible(): boolean {
  const [isVisible, setIsVisible] = useState(!document.hidden);
  useEffect(() => {
    const check = (): void => setIsVisible(!document.hidden);
    document.addEventListener('visibilitychange', check);
    return () => document.removeEventListener('visibilitychange', check);
  }, []);
  return isVisible;
}

/** A hidden tab lets go of its stream, since a browser has only six connections to a host. */
export function useSession(): Session {
  const [connection, update] = useState<Connection>({ state: 'connecting', epoch: 0, events: [] });
  const [signIns, setSignIns] = useState(0);
  const isVisible = useIsVisible();
  useEffect(() => {
    const leaving = new AbortController();
    if (isVisible) void stayConnected(leaving.signal, update);
    return () => leaving.abort();
  }, [signIns, isVisible]);
  return {
    ...connection,
    signIn(token) {
      setToken(token);
      update(({ epoch }) => ({ state: 'connecting', epoch, events: [] }));
      setSignIns((count) => count + 1);
    },
  };
}
