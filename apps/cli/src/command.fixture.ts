import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { fileURLToPath } from 'node:url';
import { scratchFolder } from '@motewise/test-support';
import { onTestFinished } from 'vitest';

export const BIN = fileURLToPath(new URL('../bin/motewise.js', import.meta.url));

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

/** Starts a verb that runs a gateway, on free ports, and waits until it prints its address. */
export async function serve({ start }: ReturnType<typeof workspace>, ...args: string[]) {
  const child = start(...args, '--http-port', '0', '--mqtt-port', '0');
  const stderr = text(child.stderr);
  const exited = once(child, 'close').then(([status]) => status);
  const stop = () => (child.kill('SIGTERM'), exited);
  onTestFinished(stop);
  let stdout = '';
  const [, url, broker] = await new Promise<string[]>((resolve, reject) => {
    child.stdout.on('data', (chunk) => {
      const match = /Gateway: (\S+)\nBroker: +(\S+)\n/.exec((stdout += chunk));
      if (match) resolve(match);
    });
    void stderr.then((message) => reject(new Error(message)));
  });
  return { url, broker, stop, get: async (path: string) => (await fetch(url + path)).json() };
}

/** A chain s – a – b, and a node that is heard one way only. */
export const SITE = {
  'nodes.csv': 'id,x,y\ns,0,0\na,10,0\nb,20,0\nfar,,\n',
  'links.csv': 'src,dst,pdr\ns,a,1\na,s,1\na,b,1\nb,a,1\nfar,b,0.9\n',
};
