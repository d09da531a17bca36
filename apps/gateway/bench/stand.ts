import { fork, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import type { GatewaySettings } from '@motewise/gateway';
import { freePort } from '@motewise/test-support/bench';
import type { Progress } from './consumer.js';

/** A folder that goes when the benchmark ends. */
export function scratch(): string {
  const folder = mkdtempSync(join(tmpdir(), 'motewise-bench-'));
  process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Undefined, with a note, where it is not installed. */
export async function startMosquitto(): Promise<
  { port: number; url: string; stop: () => void } | undefined
> {
  const [port, config] = [await freePort(), join(scratch(), 'mosquitto.conf')];
  writeFileSync(
    config,
    `listener ${port} 127.0.0.1\nallow_anonymous true\nmax_queued_messages 0\n`,
  );
  const child = spawn('mosquitto', ['-c', config], {
    env: { PATH: `${process.env.PATH}:/usr/sbin` },
  });
  const runs = await new Promise((resolve) => {
    createInterface(child.stderr).on('line', (line) => line.includes('running') && resolve(true));
    child.on('error', () => resolve(false));
  });
  if (!runs) console.log('  skipped: apt-get install mosquitto');
  process.on('exit', () => child.kill());
  return runs
    ? { port, url: `mqtt://127.0.0.1:${port}`, stop: () => void child.kill() }
    : undefined;
}

export interface Consumer {
  until(condition: (progress: Progress) => boolean): Promise<Progress>;
  stop(): Promise<unknown>;
}

/** A gateway, or with only a broker's URL a bare subscriber, in a process of its own. */
export async function startConsumer(settings: GatewaySettings | string): Promise<Consumer> {
  const child = fork(new URL('consumer.ts', import.meta.url), [JSON.stringify(settings)]);
  let latest: Progress;
  child.on('message', (progress: Progress) => (latest = progress));
  await once(child, 'message');
  return {
    async until(condition) {
      while (!condition(latest)) await once(child, 'message');
      return latest;
    },
    stop: () => (child.disconnect(), once(child, 'exit')),
  };
}
