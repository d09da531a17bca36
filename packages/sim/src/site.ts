import { setImmediate } from 'node:timers/promises';
import { InputError } from '@motewise/core';
import type { Reading } from '@motewise/protocol';
import type { Network } from '@motewise/radio';
import { connectNode, type NodeLink } from '@motewise/uplink';
import { Simulation, type SimulationOptions } from './simulation.js';

/** Each node holds a socket of its own. */
const MAX_NODES = 2000;

/** The sink takes one reading a slot, so this many slots cannot overfill its link. */
const SLOTS_PER_TURN = 500;
const MAX_UNACKNOWLEDGED = 20_000;

export interface SiteOptions extends Omit<SimulationOptions, 'send'> {
  /** The broker. */
  readonly url: string;
  readonly site?: string;
  /** Called for each reading that reaches the sink, twice if it came by two routes. */
  readonly onReading?: (reading: Reading, slot: number) => void;
  readonly onError?: (error: Error) => void;
}

export interface Site {
  readonly simulation: Simulation;
  /** Runs as fast as it can while messages flow. It waits for a gateway that has fallen behind. */
  run(slots: number): Promise<void>;
  /** Resolves once the gateway has acknowledged all that reached the sink. */
  drained(): Promise<void>;
  close(): Promise<void>;
}

/** A simulation in which each node has an MQTT connection of its own. Time moves only in `run`. */
export function connectSite(network: Network, options: SiteOptions): Site {
  const { url, site, onReading, onError } = options;
  if (network.nodes.length > MAX_NODES) {
    throw new InputError(
      `a simulated site has at most ${MAX_NODES} nodes; found ${network.nodes.length}`,
    );
  }
  const links = new Map<string, NodeLink>();
  const simulation: Simulation = new Simulation(network, {
    ...options,
    send(id, message) {
      if (!links.get(id)?.send(message)) return false;
      if (message.kind === 'readings')
        for (const reading of message.readings) onReading?.(reading, simulation.slot);
      return true;
    },
  });
  let isClosed = false;
  const close = async (): Promise<void> => {
    isClosed = true;
    await Promise.all([...links.values()].map((link) => link.close()));
  };
  try {
    for (const [id, address] of simulation.addresses) {
      links.set(
        id,
        connectNode({
          url,
          site,
          id,
          address,
          onError,
          onDownlink: (message) => simulation.nodes.get(id)?.handle(message),
        }),
      );
    }
  } catch (error) {
    void close();
    throw error;
  }
  const sinkLink = links.get(options.sink) as NodeLink;

  return {
    simulation,
    async run(slots) {
      for (let left = slots; left > 0; left -= SLOTS_PER_TURN) {
        if (isClosed) throw new Error('the site has closed');
        simulation.run(Math.min(left, SLOTS_PER_TURN));
        await (sinkLink.unacknowledged > MAX_UNACKNOWLEDGED ? sinkLink.drained() : setImmediate());
      }
    },
    drained: () => sinkLink.drained(),
    close,
  };
}
