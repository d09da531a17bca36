import { InputError } from '@motewise/core';
import { listenToBroker } from './broker-source.js';
import { Observer, type ObserverOptions, type Outcome } from './observer.js';
import { listenToPort } from './serial-source.js';
import type { SourceListener } from './source.js';

export interface WatchOptions extends ObserverOptions {
  /** The URL of the broker that the nodes uplink to. There is no default. */
  readonly broker?: string;
  /** The nodes' root topic, or a filter. Default `msh`. */
  readonly topic?: string;
  /** The path of a node's serial port. */
  readonly port?: string;
  readonly onOutcome: (outcome: Outcome) => void;
  /** Called when `problems` has changed. */
  readonly onChange?: () => void;
}

export interface MeshWatch {
  /** The broker or the port works. */
  readonly isListening: boolean;
  /** What is wrong with either, without any secret. Both are tried until `close`. */
  readonly problems: readonly string[];
  close(): Promise<void>;
}

/** Listens to a broker, a serial port or both. A packet that comes both ways counts once. */
export function watchMesh(options: WatchOptions): MeshWatch {
  const { broker, topic = 'msh', port, onOutcome, onChange } = options;
  if (broker === undefined && port === undefined)
    throw new InputError('needs a broker or a port', { item: 'options' });
  const observer = new Observer(options);
  const states = new Map<'broker' | 'port', string | undefined>();
  const listener = (source: 'broker' | 'port'): SourceListener => ({
    onOutcome,
    onProblem(problem) {
      if (states.has(source) && states.get(source) === problem) return;
      states.set(source, problem);
      onChange?.();
    },
  });
  const sources = [
    ...(broker === undefined ? [] : [listenToBroker(broker, topic, observer, listener('broker'))]),
    ...(port === undefined ? [] : [listenToPort(port, observer, listener('port'))]),
  ];
  return {
    get isListening() {
      return [...states.values()].includes(undefined);
    },
    get problems() {
      return [...states.values()].filter((problem) => problem !== undefined);
    },
    close: async () => void (await Promise.all(sources.map((source) => source.close()))),
  };
}
