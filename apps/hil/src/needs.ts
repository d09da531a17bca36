import { buildNeeds, findProgram, type Need } from '@motewise/firmware';
import { MOSQUITTO } from './broker.js';
import { COMMAND_KEYS } from './commands.js';
import { QEMU } from './drivers/qemu.js';
import { renodeNeed } from './drivers/renode/installation.js';
import type { RigSpec } from './file/rig-file.js';
import type { BoardSpec } from './file/rig-schema.js';
import { RigError } from './rig-error.js';

const INSTALL_LINES = new Map([
  ['pyocd', 'pipx install pyocd'],
  ['openocd', 'apt-get install openocd'],
  ['uhubctl', 'apt-get install uhubctl'],
  ['make', 'apt-get install make'],
  ['gcc', 'apt-get install gcc libc6-dev'],
  ['arm-none-eabi-gcc', 'apt-get install gcc-arm-none-eabi libnewlib-arm-none-eabi'],
]);

/** Whether the board takes Motewise's own firmware. */
export function needsBuild({ driver, protocol, flash, image }: BoardSpec): boolean {
  const usesImage =
    driver === 'qemu' || (driver === 'physical' && /\$(image|hex)\b/.test(String(flash)));
  return usesImage && protocol === 'motewise' && image === undefined;
}

function commandsOf(board: BoardSpec): (readonly string[] | undefined)[] {
  // A program that is named by a path may be what the build makes.
  const isInstalled = board.driver === 'host' && !/[/$]/.test(board.command?.[0] ?? '/');
  return [
    board.build,
    ...(isInstalled ? [board.command] : []),
    ...(board.driver === 'physical' ? COMMAND_KEYS.map((key) => board[key]) : []),
  ];
}

/** The programs that a rig runs. */
export function rigNeeds({ boards, broker, build }: RigSpec): Need[] {
  const programs = [build, ...boards.flatMap(commandsOf)].flatMap((command) => command?.[0] ?? []);
  const needs = [
    ...(boards.some(({ driver }) => driver === 'qemu') ? [QEMU] : []),
    ...(boards.some(({ driver }) => driver === 'renode') ? [renodeNeed()] : []),
    ...(boards.some(needsBuild) ? buildNeeds() : []),
    ...programs.map((program) => ({
      program,
      install: INSTALL_LINES.get(program) ?? 'install it, or correct the command in the rig file',
    })),
    ...(broker === 'mosquitto' ? [MOSQUITTO] : []),
  ];
  return [...new Map(needs.map((need) => [need.program, need])).values()];
}

export function requirePrograms(spec: RigSpec): void {
  const missing = rigNeeds(spec).filter(({ program }) => !findProgram(program, spec.folder));
  const lines = missing.map(({ program, install }) => `${program} is missing: ${install}`);
  if (lines.length > 0) throw new RigError(lines.join('; '), true);
}
