import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { rm } from 'node:fs/promises';
import { connect, createServer } from 'node:net';
import { hostname, tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { requireNumber } from '@motewise/core';
import { RigError } from './rig-error.js';

const ANSWER_TIMEOUT_MS = 2000;
const MAX_ANSWER_CHARACTERS = 500;
const RETRY_MS = 250;

/** Linux frees an abstract socket when its owner dies. Elsewhere a file stays, which nobody answers on. */
function socketOf(rigFile: string): string {
  const name = `motewise-rig-${createHash('sha256').update(rigFile).digest('hex').slice(0, 24)}`;
  return process.platform === 'linux' ? `\0${name}` : join(tmpdir(), name);
}

/** Who holds the lock, or undefined if nobody does. */
export function lockHolder(rigFile: string): Promise<string | undefined> {
  return new Promise((resolve) => {
    const socket = connect(socketOf(rigFile)).setEncoding('utf8').setTimeout(ANSWER_TIMEOUT_MS);
    const answer = (holder?: string): void => {
      resolve(holder?.slice(0, MAX_ANSWER_CHARACTERS));
      socket.destroy();
    };
    socket.once('data', (text: string) => answer(text));
    socket.once('timeout', () => answer('a process that does not answer'));
    socket.on('error', () => answer()).once('end', () => answer());
  });
}

export function lockedMessage(rigFile: string, holder: string): string {
  return `${rigFile}: is in use by ${holder}. Wait for it (--wait SECONDS) or end it: the lock ends with that process`;
}

export interface Waiting {
  /** How long to wait for a rig that is in use. Default 0. */
  readonly waitSeconds?: number;
  /** Gets a line when the wait begins, and others of that kind. */
  readonly onNotice?: (line: string) => void;
}

/** Takes a rig for this process, and returns the function that frees it. */
export async function lockRig(
  rigFile: string,
  { waitSeconds = 0, onNotice }: Waiting = {},
): Promise<() => Promise<void>> {
  const deadlineMs =
    performance.now() + 1000 * requireNumber(waitSeconds, 'waitSeconds', { min: 0 });
  for (let known: string | undefined; ; await delay(RETRY_MS)) {
    const outcome = await tryLock(rigFile);
    if (typeof outcome !== 'string') return outcome;
    if (performance.now() >= deadlineMs) throw new RigError(lockedMessage(rigFile, outcome));
    if (outcome !== known) onNotice?.(`waiting for the rig, which is in use by ${outcome}`);
    known = outcome;
  }
}

/** Gives the function that frees the rig, or its holder. */
async function tryLock(rigFile: string): Promise<(() => Promise<void>) | string> {
  const user = process.env.USER ?? process.env.LOGNAME ?? `user ${process.getuid?.()}`;
  const holder = `process ${process.pid} of ${user} on ${hostname()}, since ${new Date().toISOString()}`;
  const path = socketOf(rigFile);
  for (let attempt = 1; ; attempt++) {
    const server = createServer((socket) =>
      socket
        .on('error', () => undefined)
        .end(holder)
        .destroySoon(),
    );
    try {
      await once(server.listen(path).unref(), 'listening');
      return () => new Promise((resolve) => server.close(() => resolve()));
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EADDRINUSE' || attempt === 3) throw error;
    }
    const other = await lockHolder(rigFile);
    if (other !== undefined) return other;
    if (!path.startsWith('\0')) await rm(path, { force: true });
  }
}
