import { setImmediate, setTimeout } from 'node:timers/promises';
import { InputError } from '@motewise/core';
import type { Reading } from '@motewise/protocol';
import type { Network } from '@motewise/radio';
import { connectNode, type NodeLink } from '@motewise/uplink';
import { Simulation, type SimulationOptions } from './simulation.js';

/** Each node holds a socket of its own. */
const MAX_NODES = 2000;

/** The sink takes one reading a slot, so this many slots cannot overfill its link. */
const SLOTS_PER_TURN = 500;
/** In a mesh the gateway's answers race the slots, so while requests travel it gets a moment this often. */
const MESH_SLOTS_PER_TURN = 32;
const SLEEPING_SLOTS_PER_TURN = 6000;
const MAX_UNACKNOWLEDGED = 20_000;

export interface SiteOptions extends Omit<SimulationOptions, 'send' | 'host'> {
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
  /** Whether a request is on its way through the mesh, and needs slots to run. */
  isBusy(): boolean;
  /** Cuts a node's power, and with it its own link. Returns the readings that it held. */
  kill(id: string): Reading[];
  /** Starts a dead node again, with its memory. */
  revive(id: string): void;
  /** Resolves once the gateway has acknowledged all that reached the sink. */
  drained(): Promise<void>;
  close(): Promise<void>;
}

/** A simulation whose wired nodes each have an MQTT connection. Time moves only in `run`. */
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
    host: () => links.get(options.sink)?.mesh,
    send(id, message) {
      if (!links.get(id)?.send(message)) return false;
      if (message.kind === 'readings')
        for (const reading of message.readings) onReading?.(reading, simulation.slot);
      return true;
    },
  });
  const leaving: Promise<void>[] = [];
  let isClosed = false;

  function connect(id: string): void {
    if (isClosed || links.has(id) || !simulation.isWired(id)) return;
    const link: NodeLink = connectNode({
      url,
      site,
      id,
      address: simulation.addresses.get(id) as number,
      onError,
      onDownlink(message) {
        if (links.get(id) === link) simulation.nodes.get(id)?.handle(message);
      },
    });
    links.set(id, link);
    simulation.nodes.get(id)?.callRoll();
  }

  async function close(): Promise<void> {
    isClosed = true;
    await Promise.all([...leaving, ...[...links.values()].map((link) => link.close())]);
  }

  const ids = [...simulation.addresses.keys()];
  try {
    ids.forEach(connect);
  } catch (error) {
    void close();
    throw error;
  }
  const isMesh = ids.some((id) => !simulation.isWired(id));
  // A sleeping site does about as much in a slotframe as another in a few slots.
  const sleeps = (): boolean =>
    simulation.nodes.get(options.sink)?.status.readingSlots !== undefined;
  function slotsPerTurn(): number {
    if (sleeps()) return isBusy() ? SLOTS_PER_TURN : SLEEPING_SLOTS_PER_TURN;
    return isMesh ? MESH_SLOTS_PER_TURN : SLOTS_PER_TURN;
  }
  const sinkLink = (): NodeLink | undefined => links.get(options.sink);
  const drained = async (): Promise<void> => sinkLink()?.drained();
  const isBusy = (): boolean => sinkLink()?.mesh.isBusy ?? false;

  return {
    simulation,
    async run(slots) {
      for (const end = simulation.slot + slots; simulation.slot < end;) {
        if (isClosed) throw new Error('the site has closed');
        simulation.run(Math.min(end - simulation.slot, slotsPerTurn()));
        if ((sinkLink()?.unacknowledged ?? 0) > MAX_UNACKNOWLEDGED) await drained();
        else await (isBusy() ? setTimeout(1) : setImmediate());
      }
    },
    isBusy,
    kill(id) {
      const held = simulation.kill(id);
      const link = links.get(id);
      if (link) leaving.push(link.close());
      links.delete(id);
      return held;
    },
    revive(id) {
      simulation.revive(id);
      connect(id);
    },
    drained,
    close,
  };
}
