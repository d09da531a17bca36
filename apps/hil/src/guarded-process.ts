import { spawn, type ChildProcess, type SpawnOptions } from 'node:child_process';

const KEPT_CHARACTERS = 2000;

/** Its input ends when we die, however that happens. */
const WATCHDOG = 'read line; kill -9 -"$1"';

export interface Guarded {
  readonly child: ChildProcess;
  /** Resolves with the exit code, or with why there is none. */
  readonly exited: Promise<number | string>;
  /** The end of what it printed on a piped stderr. */
  readonly errorText: () => string;
  /** Kills it with all that it started. */
  readonly stop: () => Promise<void>;
}

/** Starts a program that cannot outlive this process, and whose children cannot outlive it. */
export function spawnGuarded(
  program: string,
  args: readonly string[],
  options: SpawnOptions,
): Guarded {
  const child = spawn(program, args, { ...options, detached: true });
  const { pid } = child;
  let errorText = '';
  child.stderr?.on(
    'data',
    (chunk) => (errorText = (errorText + String(chunk)).slice(-KEPT_CHARACTERS)),
  );
  child.stdin?.on('error', () => undefined);
  const closed = new Promise<number | string>((resolve) => {
    child.once('error', ({ message }) => resolve(message));
    child.once('close', (code, signal) => resolve(code ?? `signal ${signal}`));
  });
  if (pid === undefined) {
    return { child, exited: closed, errorText: () => '', stop: () => closed.then(() => undefined) };
  }

  const watchdog = spawn('/bin/sh', ['-c', WATCHDOG, 'watchdog', String(pid)], {
    detached: true,
    stdio: ['pipe', 'ignore', 'ignore'],
  });
  const fired = new Promise((resolve) => watchdog.once('exit', resolve).once('error', resolve));
  const fire = (): void => void watchdog.stdin.destroy();
  child.once('exit', fire);
  const exited = Promise.all([closed, fired]).then(([outcome]) => outcome);
  return {
    child,
    exited,
    errorText: () => errorText.trim(),
    async stop() {
      fire();
      await exited;
    },
  };
}
