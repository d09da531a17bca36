import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { fileURLToPath } from 'node:url';
import { scratchFolder } from '@motewise/test-support';

const BIN = fileURLToPath(new URL('../bin/motewise.js', import.meta.url));

/** A folder that holds `files`, in which the built command runs as a process of its own. */
export function workspace(files: Record<string, string> = {}) {
  const folder = scratchFolder();
  const save = (name: string, content: string) => writeFileSync(join(folder, name), content);
  for (const [name, content] of Object.entries(files)) save(name, content);
  const start = (...args: string[]) => spawn(process.execPath, [BIN, ...args], { cwd: folder });

  async function run(...args: string[]) {
    const child = start(...args);
    const [stdout, stderr, [status]] = await Promise.all([
      text(child.stdout),
      text(child.stderr),
      once(child, 'close'),
    ]);
    return { status, stdout, stderr };
  }

  return { folder, save, start, run };
}

/** A chain s – a – b, and a node that is heard one way only. */
export const SITE = {
  'nodes.csv': 'id,x,y\ns,0,0\na,10,0\nb,20,0\nfar,,\n',
  'links.csv': 'src,dst,pdr\ns,a,1\na,s,1\na,b,1\nb,a,1\nfar,b,0.9\n',
};
