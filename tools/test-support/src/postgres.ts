import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { chownSync, existsSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { freePort } from './ports.js';

const DEBIAN_FOLDER = '/usr/lib/postgresql';

/** Where Debian keeps the server's programs, which are not on the PATH. */
export function postgresFolders(): string[] {
  return existsSync(DEBIAN_FOLDER)
    ? readdirSync(DEBIAN_FOLDER).map((version) => join(DEBIAN_FOLDER, version, 'bin'))
    : [];
}

export interface Postgres {
  readonly url: string;
  /** As a crash would. `start` brings it back with its data. */
  crash(): Promise<void>;
  start(): Promise<void>;
  close(): Promise<void>;
}

/** A server of its own on a free loopback port. `programs` is the folder of `initdb`. */
export async function startPostgres(programs: string): Promise<Postgres> {
  const folder = mkdtempSync(join(tmpdir(), 'motewise-postgres-'));
  // PostgreSQL refuses to run as root.
  const idOf = (flag: string): number => Number(execFileSync('id', [flag, 'nobody']));
  const user = process.getuid?.() === 0 ? { uid: idOf('-u'), gid: idOf('-g') } : undefined;
  if (user) chownSync(folder, user.uid, user.gid);
  const options = { ...user, cwd: folder };
  const init = [
    '-D',
    'data',
    '-U',
    'motewise',
    '-A',
    'trust',
    '-E',
    'UTF8',
    '--locale=C',
    '--no-sync',
  ];
  execFileSync(join(programs, 'initdb'), init, { ...options, stdio: 'ignore' });
  const port = await freePort();
  let stop = async (): Promise<void> => {};

  async function start(): Promise<void> {
    const flags = ['-D', 'data', '-p', String(port), '-h', '127.0.0.1', '-k', ''];
    const server = spawn(join(programs, 'postgres'), flags, {
      ...options,
      stdio: ['ignore', 'ignore', 'pipe'],
    });
    const exited = once(server, 'exit');
    stop = async () => void (server.kill('SIGQUIT'), await exited);
    await new Promise((resolve, reject) => {
      createInterface(server.stderr).on(
        'line',
        (line) => line.includes('ready to accept') && resolve(line),
      );
      exited.then(() => reject(new Error('PostgreSQL did not start')), reject);
    });
  }

  await start();
  return {
    url: `postgres://motewise@127.0.0.1:${port}/postgres`,
    crash: () => stop(),
    start,
    async close() {
      await stop();
      rmSync(folder, { recursive: true, force: true });
    },
  };
}
