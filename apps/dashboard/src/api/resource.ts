import { useEffect, useRef, useState } from 'preact/hooks';
import { causeOf, get, pause, Refusal } from './client.js';
import { useLive, type Live } from './live.js';

const CHECK_MS = 100;
/** However much happens, a route is asked no sooner than this after its last answer. */
const REST_MS = 1000;
const RETRY_MS = 3000;

export interface Resource<Data> {
  readonly data?: Data;
  readonly error?: string;
}

export interface Refresh {
  /** It is asked again when this changes. */
  readonly stamp?: string | number;
  readonly everyMs?: number;
  /** Text for the end of the path, worked out at each request. */
  readonly suffix?: () => string;
}

/** Changes with anything that can alter the nodes or the plans. */
export function siteStamp({ status, events }: Live): string {
  const { phase, nodes, online, planVersion, pinned } = status;
  return [phase, nodes, online, planVersion, pinned, events.at(-1)?.id].join();
}

/** The answer to a GET, kept fresh while the gateway is connected and the tab is in view. */
export function useResource<Data>(path: string | undefined, refresh: Refresh = {}): Resource<Data> {
  const { epoch, state } = useLive();
  const [result, setResult] = useState<Resource<Data> & { path?: string }>({});
  const wanted = { ...refresh, stamp: `${epoch}/${refresh.stamp}`, isOpen: state === 'open' };
  const latest = useRef(wanted);
  latest.current = wanted;

  async function keepFresh(asked: string, signal: AbortSignal): Promise<void> {
    let [answeredStamp, dueMs] = ['', 0];
    while (!signal.aborted) {
      const { stamp, isOpen, everyMs = Infinity, suffix } = latest.current;
      const isDue = stamp !== answeredStamp || performance.now() >= dueMs;
      const shouldAsk = isDue && isOpen && !document.hidden;
      if (shouldAsk) {
        answeredStamp = stamp;
        try {
          setResult({ path: asked, data: await get(asked + (suffix?.() ?? ''), signal) });
          dueMs = performance.now() + everyMs;
        } catch (error) {
          if (signal.aborted) return;
          const isGone = error instanceof Refusal && error.code === 404;
          setResult((former) => ({
            ...(former.path === asked && !isGone && former),
            path: asked,
            error: causeOf(error),
          }));
          dueMs = performance.now() + (isGone ? everyMs : RETRY_MS);
        }
      }
      await pause(shouldAsk ? REST_MS : CHECK_MS);
    }
  }

  useEffect(() => {
    const leaving = new AbortController();
    if (path !== undefined) void keepFresh(path, leaving.signal);
    return () => leaving.abort();
  }, [path]);
  return result.path === path ? result : {};
}
