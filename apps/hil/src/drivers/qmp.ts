import { createInterface } from 'node:readline';
import type { Readable, Writable } from 'node:stream';
import type { Guarded } from '../guarded-process.js';
import { RigError } from '../rig-error.js';

const TIMEOUT_MS = 20_000;

interface Message {
  readonly id?: number;
  readonly event?: string;
  readonly return?: unknown;
  readonly error?: { desc: string };
}

/** Runs a command, and waits for its result and for `event` if one is named. */
export type Qmp = (command: string, event?: string) => Promise<unknown>;

/** Speaks QEMU's machine protocol over a pair of streams. */
export function connectQmp(
  { exited, errorText }: Guarded,
  [input, output]: [Readable, Writable],
  name: string,
): Qmp {
  const listeners = new Set<(message: Message) => void>();
  let lastId = 0;
  let ending: string | undefined;
  const tell = (message: Message): void => listeners.forEach((listener) => listener(message));
  // A broken stream means that QEMU has exited, which is told below.
  output.on('error', () => undefined);
  createInterface({ input })
    .on('error', () => undefined)
    .on('line', (line) => {
      if (line.startsWith('{') && line.endsWith('}')) tell(JSON.parse(line) as Message);
    });
  void exited.then((outcome) => {
    ending = `QEMU has exited (${outcome}): ${errorText()}`;
    tell({});
  });

  return (command, event) =>
    new Promise((resolve, reject) => {
      const id = ++lastId;
      let answer: Message | undefined;
      let hasHappened = event === undefined;
      const finish = (fault?: string): void => {
        clearTimeout(timer);
        listeners.delete(listen);
        if (fault === undefined) resolve(answer?.return);
        else reject(new RigError(`${name}: ${fault}`));
      };
      const timer = setTimeout(finish, TIMEOUT_MS, `QEMU did not answer ${command}`);
      const listen = (message: Message): void => {
        if (message.id === id) answer = message;
        hasHappened ||= message.event === event;
        if (ending ?? answer?.error) finish(ending ?? answer?.error?.desc);
        else if (answer && hasHappened) finish();
      };
      listeners.add(listen);
      output.write(`${JSON.stringify({ execute: command, id })}\n`);
      listen({});
    });
}
