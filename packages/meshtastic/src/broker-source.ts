import { connectBroker } from '@motewise/uplink';
import type { Observer } from './observer.js';
import type { Source, SourceListener } from './source.js';

/** The root is free text of any depth, so a topic is read from its end. Older nodes also send JSON. */
const ENVELOPE_TOPIC = /\/2\/(?:e\/[^/]*\/[^/]*|map\/?)$/;

/** Subscribes, and never publishes: it has no last will either. */
export function listenToBroker(
  url: string,
  root: string,
  observer: Observer,
  { onOutcome, onProblem }: SourceListener,
): Source {
  return connectBroker({
    url,
    subscriptions: [root.endsWith('#') ? root : `${root.replace(/\/$/, '')}/#`],
    onConnect: () => onProblem(undefined),
    onDisconnect: () => onProblem('the Meshtastic broker has closed the connection'),
    onError: ({ message, name }) =>
      onProblem(`the Meshtastic broker cannot be used: ${message || name}`),
    onMessage(topic, payload, retained) {
      // A broker's replay is no sign of life.
      if (!retained && ENVELOPE_TOPIC.test(topic)) onOutcome(observer.readEnvelope(payload));
    },
  });
}
