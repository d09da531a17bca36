import { once } from 'node:events';
import { mkdtemp, rm } from 'node:fs/promises';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { InputError, quote } from '@motewise/core';
import {
  startGateway,
  type Gateway,
  type GatewaySettings,
  type SimulationHook,
} from '@motewise/gateway';
import type { Network } from '@motewise/radio';
import { connectSite, SIMULATED_FIRMWARE, type Site, type SiteOptions } from '@motewise/sim';
import type { ServiceFlags } from '../command/service.js';
import { Ledger } from './ledger.js';
import { showcase } from './showcase.js';

export const SLOT_MS = 10;

/** Every simulated node connects, so the gateway need never go on without one. */
const NEVER_MS = 3_600_000;
/** In a mesh, a node out of everyone's range never joins. */
const MESH_SETTLE_MS = 3000;
/** A simulated node goes offline only when it is killed. */
const ABSENT_MS = 500;

export interface DemoOptions extends ServiceFlags {
  readonly sink: string;
  readonly seed?: number;
  readonly wiring?: 'direct' | 'mesh';
  /** For a site that sleeps. */
  readonly demands?: GatewaySettings;
  /** A live demo is for visiting, so it prefers the usual ports. */
  readonly isLive: boolean;
  readonly stopping: AbortSignal;
}

/** A gateway and a simulated site that know each other only through MQTT. */
export interface Demo {
  readonly gateway: Gateway;
  readonly site: Site;
  readonly ledger: Ledger;
  readonly isMesh: boolean;
  readonly stopping: AbortSignal;
  close(): Promise<void>;
}

async function portIfFree(port: number): Promise<number> {
  const probe = createServer();
  try {
    await once(probe.listen(port, '127.0.0.1'), 'listening');
    await once(probe.close(), 'close');
    return port;
  } catch {
    return 0;
  }
}

/** Nodes of an earlier demo keep their address and count on from their boot, so no reading clashes. */
function identities(gateway: Gateway): SiteOptions['identify'] {
  const known = new Map(gateway.nodes().map((node) => [node.id, node]));
  let lastAddress = gateway.nodes().at(-1)?.address ?? 0;
  return (id) => ({
    address: known.get(id)?.address ?? ++lastAddress,
    memory: { boot: known.get(id)?.boot ?? 0 },
  });
}

/** The site starts after the gateway, whose store may also hold the nodes of an earlier demo. */
function switchesOf({ nodes }: Network, site: () => Site | undefined): SimulationHook {
  const ids = new Set(nodes.map(({ id }) => id));
  return {
    kill: (id) => site()?.kill(id),
    revive: (id) => site()?.revive(id),
    isAlive: (id) => !ids.has(id) || site()?.simulation.isAlive(id) !== false,
  };
}

export async function openDemo(network: Network, options: DemoOptions): Promise<Demo> {
  const { sink, seed, wiring, isLive, stopping } = options;
  const isMesh = wiring === 'mesh';
  if (network.nodes.length < 2)
    throw new InputError('the demo needs a sink and at least one more node');
  const data = options.data ?? (await mkdtemp(join(tmpdir(), 'motewise-demo-')));
  let gateway: Gateway | undefined;
  let site: Site | undefined;
  let closing: Promise<void> | undefined;
  const closeOnce = async (): Promise<void> => {
    await site?.close();
    await gateway?.close();
    if (options.data === undefined) await rm(data, { recursive: true, force: true });
  };
  const close = (): Promise<void> => (closing ??= closeOnce());
  const shown = isLive ? showcase(network, sink) : {};
  try {
    gateway = await startGateway({
      ...shown,
      ...options.demands,
      simulation: isLive ? switchesOf(network, () => site) : undefined,
      data,
      seed,
      httpPort: options.httpPort ?? (isLive ? await portIfFree(8080) : 0),
      mqttPort: options.mqttPort ?? (isLive ? await portIfFree(1883) : 0),
      slotMs: SLOT_MS,
      expectedNodes: network.nodes.length,
      settleMs: isMesh ? MESH_SETTLE_MS : NEVER_MS,
      absentMs: ABSENT_MS,
      logLevel: 'error',
      approval: 'manual',
      startOver(nodes) {
        const real = nodes.find(({ firmware }) => firmware !== SIMULATED_FIRMWARE);
        if (real === undefined) return true;
        throw new InputError(
          `holds a real site, with node ${quote(real.id)}; give the demo a folder of its own`,
          { file: data },
        );
      },
    });
    const ledger = new Ledger(shown.groups?.[0].nodes);
    const { sense, onReading } = ledger;
    site = connectSite(network, {
      url: gateway.mqttUrl,
      sink,
      seed,
      wiring,
      sense,
      onReading,
      identify: identities(gateway),
    });
    // Closing ends whatever the demo is waiting for; its own call to close reports any fault.
    stopping.addEventListener('abort', () => void close().catch(() => undefined));
    return { gateway, site, ledger, isMesh, stopping, close };
  } catch (error) {
    await close();
    throw error;
  }
}
