import { findPort, type PortSpec } from '@motewise/bridge';
import type { Firmware } from '@motewise/firmware';
import type { BoardSpec } from '../file/rig-schema.js';
import { spawnGuarded } from '../guarded-process.js';
import { asRigFault, RigError } from '../rig-error.js';
import type { Board } from './board.js';

const DEFAULT_TIMEOUT_SECONDS = 60;
/** After a flash or a power cut, the board's USB port must come back first. */
const MAX_START_MS = 15_000;
const PLACEHOLDER = /\$(image|hex|id|path|serialNumber|usbPath)\b/g;

export const COMMAND_KEYS = ['flash', 'reset', 'powerOff', 'powerOn'] as const;

export interface PhysicalSetting {
  /** The rig's folder, in which commands run. */
  readonly folder: string;
  /** For messages. */
  readonly name: string;
  readonly firmware?: Firmware;
}

export function portOf({ path, serialNumber, usbPath, baudRate }: BoardSpec): PortSpec {
  return { path, serialNumber, usbPath, baudRate };
}

const timeoutMsOf = ({ timeoutSeconds = DEFAULT_TIMEOUT_SECONDS }: BoardSpec): number =>
  1000 * timeoutSeconds;

/** Runs one of a board's commands, if it has it. A value stays within its argument: there is no shell. */
export async function runCommand(
  spec: BoardSpec,
  key: (typeof COMMAND_KEYS)[number],
  { folder, name, firmware }: PhysicalSetting,
): Promise<void> {
  const command = spec[key];
  if (command === undefined) return;
  const fail = (cause: string): never => {
    throw new RigError(`${name}: its ${key} command (${command.join(' ')}) ${cause}`);
  };
  const needsPath = command.some((word) => word.includes('$path'));
  const path = needsPath ? await asRigFault(() => findPort(portOf(spec)), name) : undefined;
  const { id, serialNumber, usbPath } = spec;
  const values: Record<string, string | undefined> = {
    ...firmware,
    id,
    path,
    serialNumber,
    usbPath,
  };
  const [program, ...args] = command.map((word) =>
    word.replace(
      PLACEHOLDER,
      (whole, field: string) => values[field] ?? fail(`uses ${whole}, which this board lacks`),
    ),
  );

  const running = spawnGuarded(program, args, { cwd: folder, stdio: ['ignore', 'ignore', 'pipe'] });
  let hasTimedOut = false;
  const timer = setTimeout(() => {
    hasTimedOut = true;
    void running.stop();
  }, timeoutMsOf(spec));
  const outcome = await running.exited;
  clearTimeout(timer);
  if (hasTimedOut)
    fail(`took more than ${timeoutMsOf(spec) / 1000} s: check it by hand, or raise timeoutSeconds`);
  if (outcome !== 0) fail(`failed (${outcome}): ${running.errorText()}`);
}

/** A board on a serial port, which is reset and powered by the rig file's commands. */
export function openPhysicalBoard(spec: BoardSpec, setting: PhysicalSetting): Board {
  const power =
    spec.powerOn && ((on: boolean) => runCommand(spec, on ? 'powerOn' : 'powerOff', setting));
  const cycle = power && (() => power(false).then(() => power(true)));
  return {
    port: portOf(spec),
    startMs: Math.min(MAX_START_MS, timeoutMsOf(spec)),
    reset: spec.reset ? () => runCommand(spec, 'reset', setting) : cycle,
    power,
    close: () => Promise.resolve(),
  };
}
