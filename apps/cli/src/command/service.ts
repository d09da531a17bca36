import { Option } from 'commander';
import { numberOption } from './options.js';

const PORT = { integer: true, min: 0, max: 65_535 };

export interface ServiceFlags {
  readonly data?: string;
  readonly httpPort?: number;
  readonly mqttPort?: number;
}

/** For every verb that starts a gateway. */
export function serviceOptions(defaultFolder: string): Option[] {
  return [
    new Option('--data <folder>', `where the store is kept (default: ${defaultFolder})`),
    numberOption('--http-port <port>', '0 for any free one (default: 8080)', PORT),
    numberOption('--mqtt-port <port>', '0 for any free one (default: 1883)', PORT),
  ];
}

/** Aborts at the first SIGINT or SIGTERM, so that the verb can close what it opened. */
export function stopSignal(): AbortSignal {
  const stopping = new AbortController();
  // npm passes Ctrl-C on to a child that has had it from the terminal too, so it may come twice.
  for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => stopping.abort());
  return stopping.signal;
}
