import { buildNeeds, findProgram, type Need } from '@motewise/firmware';
import { MOSQUITTO } from './broker.js';
import { COMMAND_KEYS } from './drivers/physical.js';
import { QEMU } from './drivers/qemu.js';
import type { RigSpec } from './file/rig-file.js';
import type { BoardSpec } from './file/rig-schema.js';
import { RigError } from './rig-error.js';

const INSTALL_LINES = new Map([
  ['pyocd', 'pipx install pyocd'],
  ['openocd', 'apt-get install openocd'],
  ['uhubctl', 'apt-get install uhubctl'],
]);

export function needsBuild({ driver, flash, image }: BoardSpec): boolean {
  const usesImage =
    driver === 'qemu' || (driver === 'physical' && /\$(image|hex)\b/.test(String(flash)));
  return usesImage && image === undefined;
}

function commandNeeds(board: BoardSpec): Need[] {
  return COMMAND_KEYS.flatMap((key) => board[key]?.[0] ?? []).map((program) => ({
    program,
    install: INSTALL_LINES.get(program) ?? 'install it, or correct the command in the rig file',
  }));
}

/** The programs that a rig runs. */
export function rigNeeds({ boards, broker }: RigSpec): Need[] {
  const needs = [
    ...(boards.some(({ driver }) => driver === 'qemu') ? [QEMU] : []),
    ...(boards.some(needsBuild) ? buildNeeds() : []),
    ...boards.filter(({ driver }) => driver === 'physical').flatMap(commandNeeds),
    ...(broker === 'mosquitto' ? [MOSQUITTO] : []),
  ];
  return [...new Map(needs.map((need) => [need.program, need])).values()];
}

export function requirePrograms(spec: RigSpec): void {
  const missing = rigNeeds(spec).filter(({ program }) => !findProgram(program, spec.folder));
  const lines = missing.map(({ program, install }) => `${program} is missing: ${install}`);
  if (lines.length > 0) throw new RigError(lines.join('; '), true);
}
