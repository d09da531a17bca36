import { InputError, quote, requireNumber } from '@motewise/core';
import { DEFAULT_SITE, siteTopics } from '@motewise/protocol';
import { requireBrokerUrl, type BrokerConnectionOptions } from '@motewise/uplink';
import { attach, type Attachment, type AttachOptions } from './attachment.js';
import type { PortSpec } from './ports.js';
import { Spool, type Publisher } from './spool.js';
import { Station } from './station.js';

export interface BridgeOptions {
  /** The broker. */
  readonly url: string;
  /** For an `mqtts` or `wss` broker. */
  readonly tls?: BrokerConnectionOptions['tls'];
  readonly site?: string;
  /** The folder where readings wait for the gateway's acknowledgement. */
  readonly spool: string;
  /** With this many spooled, further readings stay on the boards. Default 1,000,000. */
  readonly maxSpooled?: number;
  /** Gets troubles with the broker and the spool. */
  readonly onProblem?: (problem: string) => void;
}

export interface Bridge {
  /** The readings that the gateway has yet to acknowledge. */
  readonly spooled: number;
  /** Joins a port's board to the gateway. The port need not exist yet. */
  attach(port: PortSpec, options?: AttachOptions): Attachment;
  /** Spooled readings stay, and the next bridge on the same folder sends them. */
  close(): Promise<void>;
}

/** Starts a bridge, which at once sends what an earlier one left in the spool. */
export function startBridge(options: BridgeOptions): Bridge {
  const { url, tls, site = DEFAULT_SITE, maxSpooled = 1_000_000 } = options;
  requireBrokerUrl(url);
  siteTopics(site); // Only to refuse a bad name.
  requireNumber(maxSpooled, 'maxSpooled', { integer: true, min: 1 });
  const spool = Spool.open(options.spool, site);
  const stations = new Map<string, Station>();
  const attachments = new Set<Attachment>();
  const leaving = new Set<Promise<unknown>>();
  let lastProblem: string | undefined;
  let closing: Promise<void> | undefined;

  function onProblem(problem: string): void {
    if (problem !== lastProblem) options.onProblem?.(problem);
    lastProblem = problem;
  }

  function retire(station: Station): void {
    if (stations.get(station.node.id) !== station) return;
    stations.delete(station.node.id);
    const closed: Promise<unknown> = station.close().finally(() => leaving.delete(closed));
    leaving.add(closed);
  }

  function claim({ id, address }: Publisher): Station {
    const known = stations.get(id);
    if (known?.board) {
      throw new InputError(
        `is node ${quote(id)}, and so is another board: give one a new identity`,
      );
    }
    if (known?.node.address === address) return known;
    if (known) retire(known);
    const station = new Station(
      { id, address },
      { url, tls, site, spool, onProblem, onIdle: retire },
    );
    stations.set(id, station);
    return station;
  }

  function takesReadings(): boolean {
    if (spool.size < maxSpooled) return true;
    onProblem(`the spool is full at ${maxSpooled} readings, so further ones stay on the boards`);
    return false;
  }

  async function close(): Promise<void> {
    await Promise.all([...attachments].map((attachment) => attachment.close()));
    for (const station of stations.values()) retire(station);
    await Promise.all(leaving);
    spool.close();
  }

  for (const publisher of spool.publishers()) claim(publisher);
  return {
    get spooled() {
      return spool.size;
    },
    attach(port, attachOptions = {}) {
      if (closing) throw new Error('the bridge has closed');
      const attachment = attach(port, attachOptions, { claim, takesReadings });
      attachments.add(attachment);
      return attachment;
    },
    close: () => (closing ??= close()),
  };
}
