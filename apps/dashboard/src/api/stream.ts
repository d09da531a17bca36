import { get, request } from './client.js';
import type { SiteEvent, Status } from './types.js';

export const KEPT_EVENTS = 1000;
/** The gateway sends at least a comment every 15 seconds. */
const SILENCE_MS = 25_000;

export interface News {
  readonly status?: Status;
  readonly events: readonly SiteEvent[];
  /** The first news of a connection, whose events are all that the gateway has. */
  readonly isFirst: boolean;
}

function dataOf<Data>(messages: readonly string[], name: string): Data[] {
  return messages.flatMap((message) => {
    const lines = message.split('\n');
    const data = lines.find((line) => line.startsWith('data: '))?.slice('data: '.length);
    return data && lines.includes(`event: ${name}`) ? [JSON.parse(data) as Data] : [];
  });
}

/** Follows the gateway until the stream ends, fails or falls silent. `EventSource` could send no token. */
export async function follow(leaving: AbortSignal, onNews: (news: News) => void): Promise<void> {
  const connection = new AbortController();
  const { signal } = connection;
  const hangUp = (): void => connection.abort();
  leaving.addEventListener('abort', hangUp, { signal });
  let watchdog = setTimeout(hangUp, SILENCE_MS);
  try {
    const { body } = await request('stream', signal);
    const reader = body?.pipeThrough(new TextDecoderStream()).getReader();
    // Asked once the stream is open, so that no event falls between the two.
    let past: SiteEvent[] | undefined = await get(`events?limit=${KEPT_EVENTS}`, signal);
    const lastPastId = past?.at(-1)?.id ?? 0;
    for (let unread = ''; reader;) {
      const { value, done } = await reader.read();
      if (done) return;
      clearTimeout(watchdog);
      watchdog = setTimeout(hangUp, SILENCE_MS);
      const messages = (unread + value).split('\n\n');
      unread = messages.pop() ?? '';
      const fresh = dataOf<SiteEvent>(messages, 'event').filter(({ id }) => id > lastPastId);
      const status = dataOf<Status>(messages, 'status').at(-1);
      onNews({ status, events: [...(past ?? []), ...fresh], isFirst: past !== undefined });
      past = undefined;
    }
  } finally {
    clearTimeout(watchdog);
    hangUp();
  }
}
