import { once } from 'node:events';
import { mkdtemp, rm } from 'node:fs/promises';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { InputError, quote } from '@motewise/core';
import { startGateway, type Gateway } from '@motewise/gateway';
import type { Network } from '@motewise/radio';
import { connectSite, SIMULATED_FIRMWARE, type Site, type SiteOptions } from '@motewise/sim';
import type { ServiceFlags } from '../service.js';
import { Ledger } from './ledger.js';

export const SLOT_MS = 10;

/** Every simulated node connects, so the gateway need never go on without one. */
const NEVER_MS = 3_600_000;
/** A simulated node goes offline only when it is killed. */
const ABSENT_MS = 500;

export interface DemoOptions extends ServiceFlags {
  readonly sink: string;
  readonly seed?: number;
  /** A live demo is for visiting, so it prefers the usual ports. */
  readonly isLive: boolean;
  readonly stopping: AbortSignal;
}

/** A gateway and a simulated site that know each other only through MQTT. */
export interface Demo {
  readonly gateway: Gateway;
  readonly site: Site;
  readonly ledger: Ledger;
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

export async function openDemo(network: Network, options: DemoOptions): Promise<Demo> {
  const { sink, seed, isLive, stopping } = options;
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
  try {
    gateway = await startGateway({
      data,
      seed,
      httpPort: options.httpPort ?? (isLive ? await portIfFree(8080) : 0),
      mqttPort: options.mqttPort ?? (isLive ? await portIfFree(1883) : 0),
      slotMs: SLOT_MS,
      expectedNodes: network.nodes.length,
      settleMs: NEVER_MS,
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
    const ledger = new Ledger();
    const { sense, onReading } = ledger;
    site = connectSite(network, {
      url: gateway.mqttUrl,
      sink,
      seed,
      sense,
      onReading,
      identify: identities(gateway),
    });
    // Closing ends whatever the demo is waiting for; its own call to close reports any fault.
    stopping.addEventListener('abort', () => void close().catch(() => undefined));
    return { gateway, site, ledger, stopping, close };
  } catch (error) {
    await close();
    throw error;
  }
}
