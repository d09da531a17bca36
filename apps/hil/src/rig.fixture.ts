import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildNeeds, findProgram } from '@motewise/firmware';
import { needTool, scratchFolder } from '@motewise/test-support';
import { onTestFinished } from 'vitest';
import { renodeNeed } from './drivers/renode/installation.js';
import { openBench } from './index.js';

export const PAIR = `medium: { range: 10 }
boards:
  - { id: sink, x: 0, y: 0 }
  - { id: a, x: 5, y: 0 }
`;

export function rigFolder(rig, files = {}) {
  const folder = scratchFolder();
  for (const [name, text] of Object.entries({ ...files, 'rig.yaml': rig }))
    writeFileSync(join(folder, name), text);
  return folder;
}

export async function benchOf(rig, files) {
  const folder = rigFolder(rig, files);
  const bench = await openBench(folder);
  onTestFinished(() => bench.close());
  return { ...bench, folder };
}

export function needQemu(context) {
  needTool(context, 'qemu-system-arm');
  for (const { program, install } of buildNeeds())
    needTool(context, program, install.replace('apt-get install ', ''));
}

export function needArmCompiler(context) {
  needTool(context, 'make');
  needTool(context, 'arm-none-eabi-gcc', 'gcc-arm-none-eabi libnewlib-arm-none-eabi');
}

export function needRenode(context) {
  needArmCompiler(context);
  const { program, install } = renodeNeed();
  if (findProgram(program)) return;
  if (process.env.CI === 'true') throw new Error(`${program} is missing: ${install}`);
  context.skip(`${program} is missing: ${install}`);
}

/** The files of a shipped example, by name. */
export function exampleFiles(name) {
  const folder = join('hil-rigs', name);
  const files = readdirSync(folder, { withFileTypes: true }).filter((entry) => entry.isFile());
  return Object.fromEntries(
    files.map((file) => [file.name, readFileSync(join(folder, file.name), 'utf8')]),
  );
}

/** One row of these fields for each packet. The dissectors that guess at a payload are off. */
export function tshark(file, fields, ...flags) {
  const off = ['6lowpan', 'zbee_nwk', 'zbee_nwk_gp', 'lwm'].flatMap((name) => [
    '--disable-protocol',
    name,
  ]);
  const args = [
    '-r',
    file,
    ...off,
    ...flags,
    '-T',
    'fields',
    ...fields.flatMap((each) => ['-e', each]),
  ];
  const printed = execFileSync('tshark', args, { encoding: 'utf8', stdio: 'pipe' });
  return printed
    .split('\n')
    .slice(0, -1)
    .map((line) => line.split('\t'));
}

export function isAlive(pid) {
  try {
    // A process that has died, and that nobody has waited for yet, has no command line.
    return readFileSync(`/proc/${pid}/cmdline`).length > 0;
  } catch {
    return false;
  }
}
