// The commands that a rig file names. They run in its folder and without a shell.
import { fileURLToPath } from 'node:url';
import { findPort, type PortSpec } from '@motewise/bridge';
import type { Firmware } from '@motewise/firmware';
import type { BoardSpec } from './file/rig-schema.js';
import { spawnGuarded } from './guarded-process.js';
import { asRigFault, RigError } from './rig-error.js';

const DEFAULT_TIMEOUT_SECONDS = 60;
const BUILD_TIMEOUT_MS = 1_800_000;
const KEPT_CHARACTERS = 4000;
const PLACEHOLDER = /\$(image|hex|id|path|serialNumber|usbPath|networkKey|MOTEWISE_C)\b/g;
/** Holds `bench_radio.c` and its header. */
const MOTEWISE_C = fileURLToPath(new URL('../c', import.meta.url));

export const COMMAND_KEYS = ['flash', 'reset', 'powerOff', 'powerOn'] as const;

export interface CommandSetting {
  readonly folder: string;
  /** For messages. */
  readonly name: string;
  readonly firmware?: Firmware;
  readonly networkKey?: string;
}

type CommandOwner = Partial<BoardSpec>;

export function portOf({ path, serialNumber, usbPath, baudRate }: CommandOwner): PortSpec {
  return { path, serialNumber, usbPath, baudRate };
}

export function timeoutMsOf({ timeoutSeconds = DEFAULT_TIMEOUT_SECONDS }: CommandOwner): number {
  return 1000 * timeoutSeconds;
}

/** A command with its placeholders filled in. A value stays within its argument. */
export async function fillCommand(
  command: readonly string[],
  board: CommandOwner,
  { name, firmware, networkKey }: CommandSetting,
): Promise<string[]> {
  const needsPath = command.some((word) => word.includes('$path'));
  const path = needsPath ? await asRigFault(() => findPort(portOf(board)), name) : undefined;
  const { id, serialNumber, usbPath } = board;
  const values: Record<string, string | undefined> = {
    ...firmware,
    ...{ id, path, serialNumber, usbPath, networkKey, MOTEWISE_C },
  };
  const refuse = (whole: string): never => {
    throw new RigError(`${name}: (${command.join(' ')}) uses ${whole}, which this board lacks`);
  };
  return command.map((word) =>
    word.replace(PLACEHOLDER, (whole, field: string) => values[field] ?? refuse(whole)),
  );
}

/** Runs one of a board's commands, if it has it. */
export async function runCommand(
  board: CommandOwner,
  key: (typeof COMMAND_KEYS)[number] | 'build',
  setting: CommandSetting,
): Promise<void> {
  const command = board[key];
  if (command === undefined) return;
  const fail = (cause: string): never => {
    throw new RigError(`${setting.name}: its ${key} command (${command.join(' ')}) ${cause}`);
  };
  const [program, ...args] = await fillCommand(command, board, setting);
  const { child, exited, stop } = spawnGuarded(program, args, {
    cwd: setting.folder,
    env: { ...process.env, MOTEWISE_C },
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  let [printed, hasTimedOut] = ['', false];
  for (const stream of [child.stdout, child.stderr])
    stream?.on('data', (chunk) => (printed = (printed + String(chunk)).slice(-KEPT_CHARACTERS)));
  const timeoutMs = key === 'build' ? BUILD_TIMEOUT_MS : timeoutMsOf(board);
  const timer = setTimeout(() => {
    hasTimedOut = true;
    void stop();
  }, timeoutMs);
  const outcome = await exited;
  clearTimeout(timer);
  const advice = `check it by hand${key === 'build' ? '' : ', or raise timeoutSeconds'}`;
  if (hasTimedOut) fail(`took more than ${timeoutMs / 1000} s: ${advice}`);
  if (outcome !== 0) fail(`failed (${outcome}): ${printed.trim()}`);
}
