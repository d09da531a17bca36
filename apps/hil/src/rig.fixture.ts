import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildNeeds } from '@motewise/firmware';
import { needTool, scratchFolder } from '@motewise/test-support';
import { onTestFinished } from 'vitest';
import { openBench } from './index.js';

export const PAIR = `medium: { range: 10 }
boards:
  - { id: sink, x: 0, y: 0 }
  - { id: a, x: 5, y: 0 }
`;

export function rigFolder(rig, files = {}) {
  const folder = scratchFolder();
  for (const [name, text] of Object.entries({ 'rig.yaml': rig, ...files }))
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

export function isAlive(pid) {
  try {
    // A process that has died, and that nobody has waited for yet, has no command line.
    return readFileSync(`/proc/${pid}/cmdline`).length > 0;
  } catch {
    return false;
  }
}
