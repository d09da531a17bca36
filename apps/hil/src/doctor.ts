import { checkPort } from '@motewise/bridge';
import { quote } from '@motewise/core';
import { buildFirmware, buildNeeds, findProgram, type Need } from '@motewise/firmware';
import { portOf } from './commands.js';
import { loadPty } from './drivers/pty.js';
import { QEMU } from './drivers/qemu.js';
import { readRigFile, type RigSpec } from './file/rig-file.js';
import { lockedMessage, lockHolder } from './lock.js';
import { needsBuild, rigNeeds } from './needs.js';

export interface Finding {
  readonly subject: string;
  readonly ok: boolean;
  /** What was found, or what to do. */
  readonly detail: string;
}

async function examine(subject: string, look: () => string | Promise<string>): Promise<Finding> {
  try {
    return { subject, ok: true, detail: await look() };
  } catch (error) {
    return { subject, ok: false, detail: (error as Error).message };
  }
}

function examineProgram({ program, install }: Need, folder?: string): Finding {
  const path = findProgram(program, folder);
  return { subject: program, ok: path !== undefined, detail: path ?? install };
}

async function examineAccess({ file, boards }: RigSpec): Promise<Finding[]> {
  const holder = await lockHolder(file);
  if (holder) return [{ subject: 'lock', ok: false, detail: lockedMessage(file, holder) }];
  const ports = boards
    .filter(({ driver }) => driver === 'physical')
    .map((board) =>
      examine(`board ${quote(board.id)}`, () =>
        checkPort(portOf(board)).then(() => 'its port opens'),
      ),
    );
  return [{ subject: 'lock', ok: true, detail: 'free' }, ...(await Promise.all(ports))];
}

/** Looks for all that a rig needs; without one, for all that simulated and emulated boards need. */
export async function examineRig(path?: string): Promise<Finding[]> {
  const spec = path === undefined ? undefined : await readRigFile(path);
  const needs = spec ? rigNeeds(spec) : [QEMU, ...buildNeeds()];
  const findings = needs.map((need) => examineProgram(need, spec?.folder));
  if (spec?.boards.some(({ driver }) => driver === 'simulated' || driver === 'host') ?? true) {
    findings.unshift(await examine('ptys', () => loadPty() && 'available'));
  }
  if (buildNeeds().every(({ program }) => findProgram(program))) {
    const sources = new Set(
      spec?.boards.filter(needsBuild).map(({ source }) => source) ?? [undefined],
    );
    for (const source of sources) {
      findings.push(await examine('firmware', async () => (await buildFirmware({ source })).image));
    }
  }
  return spec ? [...findings, ...(await examineAccess(spec))] : findings;
}
