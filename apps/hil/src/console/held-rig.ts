// A rig that `hil run --keep` holds serves its consoles on a socket. A client's first line names a board.
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { lstatSync, mkdirSync, rmSync } from 'node:fs';
import { connect, createServer, type Socket } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { RigError } from '../rig-error.js';
import type { Rig } from '../rig/rig.js';
import { attachTerminal } from './terminal.js';

/** No board has an empty id. */
const RELEASE = '';
const SHOWN_LINES = 20;

/** In a folder that is the user's alone, since a console can do anything to a board. */
function socketOf(rigFile: string): string {
  const uid = process.getuid?.();
  const folder = join(tmpdir(), `motewise-held-${uid}`);
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  if (lstatSync(folder).uid !== uid) throw new RigError(`${folder} is another user's: remove it`);
  return join(folder, createHash('sha256').update(rigFile).digest('hex').slice(0, 16));
}

/** Resolves when `releaseHeldRig` is called. The caller holds the rig's lock. */
export async function holdRig(rig: Rig, rigFile: string, onHeld: () => void): Promise<void> {
  const path = socketOf(rigFile);
  const closing = new AbortController();
  const sessions = new Map<Socket, Promise<unknown>>();

  async function serve(socket: Socket): Promise<void> {
    const [first] = (await once(socket, 'data', { signal: closing.signal })) as [Buffer];
    const id = String(first).split('\n')[0];
    if (id === RELEASE) return closing.abort();
    const { console, log } = rig.node(id);
    const unreadLines = console.unread.split('\n').length - 1;
    const read = log.slice(0, Math.max(0, log.length - unreadLines)).slice(-SHOWN_LINES);
    socket.write(read.map((line) => `${line}\n`).join(''));
    const typed = first.subarray(first.indexOf('\n') + 1);
    if (typed.length > 0) console.write(typed);
    const terminal = { input: socket, output: socket, signal: closing.signal };
    const ending = await attachTerminal(console, terminal);
    if (ending) socket.write(`[the board ${ending}]\n`);
  }

  rmSync(path, { force: true });
  const server = createServer({ allowHalfOpen: true }, (socket) => {
    socket.on('error', () => undefined);
    const session = serve(socket)
      .catch((error: unknown) => socket.write(`[${(error as Error).message}]\n`))
      .finally(() => {
        socket.destroySoon();
        sessions.delete(socket);
      });
    sessions.set(socket, session);
  });
  await once(server.listen(path), 'listening');
  onHeld();
  await once(closing.signal, 'abort');
  server.close();
  await Promise.all(sessions.values());
}

/** A connection to a board's console, if the rig is held. */
export async function joinHeldRig(rigFile: string, id: string): Promise<Socket | undefined> {
  const socket = connect({ path: socketOf(rigFile) });
  try {
    await once(socket, 'connect');
  } catch {
    return undefined;
  }
  socket.on('error', () => undefined).write(`${id}\n`);
  return socket;
}

/** Whether a rig was held. */
export async function releaseHeldRig(rigFile: string): Promise<boolean> {
  const socket = await joinHeldRig(rigFile, RELEASE);
  socket?.end().resume();
  return socket !== undefined;
}
