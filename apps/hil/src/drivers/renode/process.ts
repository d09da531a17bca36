import { once } from 'node:events';
import { mkdtemp, rm } from 'node:fs/promises';
import { createServer, type AddressInfo, type Socket } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import type { Cleanup } from '../../cleanup.js';
import type { BoardSpec } from '../../file/rig-schema.js';
import { spawnGuarded } from '../../guarded-process.js';
import { RigError } from '../../rig-error.js';
import { findRenode } from './installation.js';
import { SCRIPT, writeScript } from './script.js';

const TIMEOUT_MS = 180_000;
const KEPT_LINES = 12;
const CHATTER =
  /^\s*$|registered at|^Current 'PATH'|\[(INFO|WARNING)\]|^Renode(, version| is quitting)|^\(\w+\) /;

/** Sends commands to `renode/Bench.cs`, and resolves with the words of each line that it reports. */
export type Ask = (commands: readonly string[]) => Promise<string[][]>;

/** Starts one Renode for all these boards. `onLog` gets the errors that it logs. */
export async function launchRenode(
  boards: readonly BoardSpec[],
  { folder, onLog }: { folder: string; onLog: (line: string) => void },
  cleanup: Cleanup,
): Promise<Ask> {
  const { program, root, env } = findRenode();
  const scratch = await mkdtemp(join(tmpdir(), 'motewise-renode-'));
  cleanup.add(() => rm(scratch, { recursive: true, force: true }));
  const server = createServer().listen(0, '127.0.0.1');
  cleanup.add(() => server.close());
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  writeScript(boards, { scratch, rigFolder: folder, renodeRoot: root }, port);

  const flags = ['--disable-gui', '--console', '--plain', '--config', join(scratch, 'config')];
  const { child, exited, errorText, stop } = spawnGuarded(
    program,
    [...flags, '-e', `include @${SCRIPT}`],
    { cwd: scratch, env: { ...process.env, ...env, TMPDIR: scratch }, stdio: 'pipe' },
  );
  cleanup.add(stop);
  // The monitor reads this only if the script fails.
  child.stdin?.write('quit\n');
  let printed: string[] = [];
  if (child.stdout) {
    createInterface({ input: child.stdout }).on('line', (line) => {
      if (CHATTER.test(line)) return;
      printed = [...printed.slice(1 - KEPT_LINES), line];
      onLog(line);
    });
  }

  let fault: RigError | undefined;
  let interrupt: ((fault: RigError) => void) | undefined;
  function fail(cause: string): void {
    fault ??= new RigError([`Renode ${cause}:`, ...printed, errorText()].join('\n').trim());
    interrupt?.(fault);
  }
  void exited.then((outcome) => fail(`has exited (${outcome})`));
  async function inTime<Value>(work: Promise<Value>): Promise<Value> {
    if (fault) throw fault;
    const timer = setTimeout(fail, TIMEOUT_MS, `gave no answer for ${TIMEOUT_MS / 1000} s`);
    return new Promise<Value>((resolve, reject) => {
      interrupt = reject;
      work.then(resolve, reject);
    }).finally(() => clearTimeout(timer));
  }

  const [socket] = (await inTime(once(server, 'connection'))) as [Socket];
  server.close();
  cleanup.add(() => socket.destroy());
  let reports: string[][] = [];
  let answer: (reports: string[][]) => void;
  createInterface({ input: socket.setNoDelay() })
    .on('error', () => undefined)
    .on('line', (line) => {
      reports.push(line.split(' '));
      if (!line.startsWith('now ')) return;
      answer(reports);
      reports = [];
    });

  let last: Promise<unknown> = Promise.resolve();
  const exchange = (commands: readonly string[]): Promise<string[][]> =>
    new Promise((resolve) => {
      answer = resolve;
      socket.write(`${[...commands, 'report'].join('\n')}\n`);
    });
  return (commands) => {
    const asked = last.then(() => inTime(exchange(commands)));
    last = asked.catch(() => undefined);
    return asked;
  };
}
