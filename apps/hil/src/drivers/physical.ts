import { runCommand, portOf, timeoutMsOf, type CommandSetting } from '../commands.js';
import type { BoardSpec } from '../file/rig-schema.js';
import type { Board } from './board.js';

/** After a flash or a power cut, the board's USB port must come back first. */
const MAX_START_MS = 15_000;

/** A board on a serial port, which is reset and powered by the rig file's commands. */
export function openPhysicalBoard(spec: BoardSpec, setting: CommandSetting): Board {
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
